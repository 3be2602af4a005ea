import { defineSystem } from "../../src/world/api.ts";
import { NearWalls } from "../shared/near-walls.ts";
import { perceptionParams } from "./params.ts";
import { Perception } from "./perception.ts";
import { noSprings } from "./voigt.ts";

/** The out-group repulsion from each wall's nearest point to a group's centre. */
export const repelWalls = defineSystem({
  name: "repel-walls",
  pass: "force",
  params: perceptionParams,
  state: noSprings,
  setup: (world, { model, params, state }) => ({
    perception: new Perception(world, model, params, state),
    near: new NearWalls(world),
  }),
  run(world, { model, params, cache: { perception, near } }) {
    const { Agent } = world.components;
    const { walls } = world.floor;
    const { parties, link } = perception;
    for (let index = 0; index < parties.count; index++) {
      const party = parties.all[index];
      const { centre, velocity, middle } = party;
      if (Agent.model[middle] !== model) continue;
      if (world.neighbours.wallGap[middle] > params.perception + party.offCentre) continue;
      for (let i = near.find(centre, params.perception) - 1; i >= 0; i--) {
        walls.distanceTo(near.found[i], centre);
        link.offset.set(centre.x - walls.nearest.x, centre.y - walls.nearest.y);
        link.relative.set(-velocity.x, -velocity.y);
        perception.mind(party, near.found[i]);
      }
    }
    perception.voigt.endStep();
  },
});
