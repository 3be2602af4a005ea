// Lines between agents.

import type { World } from "../../index.ts";
import { seriesColor } from "../../io/formats/colors.ts";
import { eachContact } from "./readings.ts";
import type { Sketch } from "./sketch.ts";

const CONTACT = 0xfcf7a0;

export function drawContacts(world: World, sketch: Sketch): void {
  const { x, y } = world.components.Position;
  eachContact(world, (one, other) => sketch.bar(x[one], y[one], x[other] - x[one], y[other] - y[one], 0.06, CONTACT));
}

/** Companions' ids follow each other. */
export function drawGroupLinks(world: World, sketch: Sketch): void {
  const {
    Group,
    Position: { x, y },
  } = world.components;
  let last = 0;
  for (const agent of world.population.agentsOf(-1)) {
    if (Group.id[agent] !== 0 && Group.id[agent] === Group.id[last])
      sketch.bar(x[last], y[last], x[agent] - x[last], y[agent] - y[last], 0.06, seriesColor(Group.id[agent]));
    last = agent;
  }
}
