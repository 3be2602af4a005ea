import type { Study } from "../../src/studies/schema.ts";
import { CLASSROOMS, classroom } from "../classroom.ts";
import { type Exits, FURNITURE, room } from "../rooms.ts";
import { casesOf } from "./cases.ts";

/** The pillars depend on the exits, so each number of exits is a study of its own. */
export function rooms(exits: Exits): Study {
  return {
    version: 1,
    description: `The six rooms of the social force report, with ${exits} of their doors in use.`,
    scene: room("empty", exits),
    seeds: 20,
    set: { "measure.paths": true },
    vary: { room: casesOf(FURNITURE, (furniture) => ({ scene: room(furniture, exits) })) },
    report: { plots: ["meanTimeToGoal", "arrived"], pictures: ["end"] },
  };
}

export function classrooms(asPublished: boolean): Study {
  return {
    version: 1,
    description: `Three ways to set out a classroom, ${asPublished ? "as published: the desks are only fields" : "with solid desks and path finding"}.`,
    scene: classroom("U", asPublished),
    seeds: 20,
    set: { "measure.paths": true },
    vary: { layout: casesOf(CLASSROOMS, (layout) => ({ scene: classroom(layout, asPublished) })) },
    report: { plots: ["meanTimeToGoal", "lastArrival", "arrived"], pictures: ["end"] },
  };
}
