import { Spin } from "../../components/spin.ts";
import { defineSystem, type World } from "../../src/world/api.ts";
import { type Contact, Contacts } from "../shared/find-contacts.ts";
import { jointParams, physical } from "./params.ts";
import { noSprings, Voigt } from "./voigt.ts";

/** The physical force and torque between cylinders that overlap, and from walls: equations 6 and 8. */
export const touch = defineSystem({
  name: "touch",
  pass: "substep",
  components: [Spin],
  params: { ...jointParams, physical },
  state: noSprings,
  setup: (world, { model, params, state }) => ({
    contacts: world.shared(Contacts, model),
    voigt: new Voigt(params.physical, params, state),
  }),
  run(world, { cache: { contacts, voigt } }) {
    const { Agent, Body, Spin } = world.components;
    const isLast = world.substep === world.substeps - 1;
    for (let i = 0; i < contacts.count; i++) {
      const contact = contacts.all[i];
      const { agent, other } = contact;
      if (world.substep === 0) voigt.recall(contact, Agent.id[agent], keyOf(world, contact));
      if (contact.overlap <= 0) {
        contact.spring = 0;
        continue;
      }
      contact.sliding += Spin.rate[agent] * Body.radius[agent] + Spin.rate[other] * Body.radius[other];
      voigt.load(contact, world.dt / world.substeps);
      contact.accelerate(world, agent);
      // A cylinder's moment of inertia is m r² / 2.
      Spin.acceleration[agent] -= (2 * contact.dragging) / Body.radius[agent];
      if (isLast) voigt.remember(contact, Agent.id[agent], keyOf(world, contact));
    }
    if (isLast) voigt.endStep();
  },
});

function keyOf(world: World, { other, wall }: Contact): number {
  return other === 0 ? ~wall : world.components.Agent.id[other];
}
