import { defineSystem, math } from "../../src/world/api.ts";
import { isInView, Parties } from "./find-parties.ts";
import { Link } from "./link.ts";
import { perceptionParams } from "./params.ts";
import { noSprings, Voigt } from "./voigt.ts";

/**
 * The out-group repulsion of equations 11 to 13, from the centre of each other group. It pushes on all members alike.
 * It acts between parties and not between agents, so it is no formula.
 */
export const repelGroups = defineSystem({
  name: "repel-groups",
  pass: "force",
  requires: "find-parties",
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
    const { everyone } = parties;
    const cosHalfView = math.cos(params.fieldOfView / 2);
    link.reach = params.perception;
    for (let index = 0; index < parties.count; index++) {
      const party = parties.all[index];
      const { centre, velocity, heading, middle } = party;
      if (model >= 0 && Agent.model[middle] !== model) continue;
      const id = Agent.id[everyone[party.first]];
      for (let i = neighbours.find(middle, params.perception + party.offCentre + parties.widest) - 1; i >= 0; i--) {
        const other = parties.all[parties.indexOf.array[neighbours.found[i]]];
        if (other.middle !== neighbours.found[i]) continue;
        const otherId = Agent.id[everyone[other.first]];
        link.offset.set(centre.x - other.centre.x, centre.y - other.centre.y);
        // Half are behind it, and a view that is no wider than a half turn can tell so at once.
        if (cosHalfView > 0 && link.offset.x * heading.x + link.offset.y * heading.y > 0) continue;
        link.part(id, otherId);
        link.relative.set(other.velocity.x - velocity.x, other.velocity.y - velocity.y);
        link.measure();
        if (link.overlap < 0 || !isInView(party, link, cosHalfView)) continue;
        voigt.hold(link, id, otherId, world.dt);
        for (let member = party.first; member < party.end; member++) link.accelerate(world, everyone[member]);
      }
    }
    voigt.endStep();
  },
});
