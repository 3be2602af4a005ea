import { defineSystem } from "../../src/world/api.ts";
import { perceptionParams } from "./params.ts";
import { Perception } from "./perception.ts";
import { noSprings } from "./voigt.ts";

/** The out-group repulsion from the centre of each other group. */
export const repelGroups = defineSystem({
  name: "repel-groups",
  pass: "force",
  params: perceptionParams,
  state: noSprings,
  setup: (world, { model, params, state }) => new Perception(world, model, params, state),
  run(world, { model, params, cache: perception }) {
    const { Agent } = world.components;
    const { neighbours } = world;
    const { parties, link } = perception;
    for (let index = 0; index < parties.count; index++) {
      const party = parties.all[index];
      if (Agent.model[party.middle] !== model) continue;
      const count = neighbours.find(party.middle, params.perception + party.offCentre + parties.widest);
      for (let i = 0; i < count; i++) {
        const other = parties.all[parties.indexOf.array[neighbours.found[i]]];
        if (other === party || other.middle !== neighbours.found[i]) continue;
        link.offset.set(party.centre.x - other.centre.x, party.centre.y - other.centre.y);
        link.relative.set(other.velocity.x - party.velocity.x, other.velocity.y - party.velocity.y);
        perception.mind(party, Agent.id[parties.everyone[other.first]]);
      }
    }
    perception.voigt.endStep();
  },
});
