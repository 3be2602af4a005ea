import { defineSystem, math } from "../../src/world/api.ts";
import { Link } from "../shared/link.ts";
import { Parties } from "./find-parties.ts";
import { perceptionParams } from "./params.ts";
import { noSprings, Voigt } from "./voigt.ts";

/** Equations 11 to 13: each other group whose centre is near and in view pushes on all of a group's members alike. */
export const repelGroups = defineSystem({
  name: "repel-groups",
  pass: "force",
  params: perceptionParams,
  state: noSprings,
  setup: (world, { model, params, state }) => ({
    parties: world.shared(Parties, model),
    voigt: new Voigt(params.psychological, params, state),
    link: new Link(),
  }),
  run(world, { model, params, cache: { parties, voigt, link } }) {
    const { Agent } = world.components;
    const { neighbours } = world;
    const { all, everyone } = parties;
    const cosHalfView = math.cos(params.fieldOfView / 2);
    link.reach = params.perception;
    for (let index = 0; index < parties.count; index++) {
      const party = all[index];
      if (Agent.model[party.middle] !== model) continue;
      const count = neighbours.find(party.middle, params.perception + party.offCentre + parties.widest);
      for (let i = 0; i < count; i++) {
        const other = all[parties.indexOf.array[neighbours.found[i]]];
        if (other === party || other.middle !== neighbours.found[i]) continue;
        link.offset.set(party.centre.x - other.centre.x, party.centre.y - other.centre.y);
        link.relative.set(other.velocity.x - party.velocity.x, other.velocity.y - party.velocity.y);
        link.measure();
        if (link.overlap < 0 || !party.sees(link, cosHalfView)) continue;
        voigt.hold(link, Agent.id[everyone[party.first]], Agent.id[everyone[other.first]], world.dt);
        for (let member = party.first; member < party.end; member++) link.accelerate(world, everyone[member]);
      }
    }
    voigt.endStep();
  },
});
