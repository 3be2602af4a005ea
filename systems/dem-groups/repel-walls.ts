import { NearWalls } from "../../src/physics/near-walls.ts";
import { defineSystem, math } from "../../src/world/api.ts";
import { isInView, Parties } from "./find-parties.ts";
import { Link } from "./link.ts";
import { perceptionParams } from "./params.ts";
import { noSprings, Voigt } from "./voigt.ts";

/** The out-group repulsion from each wall's nearest point to a group's centre. It pushes on all members alike. */
export const repelWalls = defineSystem({
  name: "repel-walls",
  pass: "force",
  requires: "find-parties",
  params: perceptionParams,
  state: noSprings,
  setup: (world, { model, params, state }) => ({
    parties: world.shared(Parties, model),
    voigt: new Voigt(params.psychological, params, state),
    near: new NearWalls(world),
    link: new Link(),
  }),
  run(world, { model, params, cache: { parties, voigt, near, link } }) {
    const { Agent } = world.components;
    const { walls } = world.floor;
    const { everyone } = parties;
    const cosHalfView = math.cos(params.fieldOfView / 2);
    link.reach = params.perception;
    for (let index = 0; index < parties.count; index++) {
      const party = parties.all[index];
      const { centre, velocity, middle } = party;
      if (Agent.model[middle] !== model) continue;
      if (world.neighbours.wallGap[middle] > params.perception + party.offCentre) continue;
      for (let i = near.find(centre, params.perception) - 1; i >= 0; i--) {
        walls.distanceTo(near.found[i], centre);
        link.offset.set(centre.x - walls.nearest.x, centre.y - walls.nearest.y);
        link.relative.set(-velocity.x, -velocity.y);
        link.measure();
        if (link.overlap < 0 || !isInView(party, link, cosHalfView)) continue;
        voigt.hold(link, Agent.id[everyone[party.first]], near.found[i], world.dt);
        for (let member = party.first; member < party.end; member++) link.accelerate(world, everyone[member]);
      }
    }
    voigt.endStep();
  },
});
