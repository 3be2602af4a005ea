import { Easing } from "../../components/easing.ts";
import { defineSystem, z } from "../../src/world/api.ts";
import { Contacts } from "./find-contacts.ts";

/** Bodies part at this speed, in m/s, which they reach in about this time, in seconds. */
const PARTING_SPEED = 0.5;
const PARTING_TIME = 0.1;
/** A start overlap under this many metres is left to the contact forces. */
const SLIGHT = 0.001;

/** Ours. A stiff spring would shoot bodies that start in each other or in a wall across the room. */
export const easeApart = defineSystem({
  name: "ease-apart",
  pass: "substep",
  components: [Easing],
  params: {
    easeApart: z
      .boolean()
      .default(true)
      .describe("Whether bodies that start overlapping part gently. As published: false."),
  },
  setup: (world, { model }) => ({
    contacts: world.shared(Contacts, model),
    isEasing: world.scratch("u8"),
    anyone: false,
  }),
  run(world, { agents, params, cache }) {
    if (!params.easeApart) return;
    const { Agent, Easing } = world.components;
    const { all, count } = cache.contacts;
    const isEasing = cache.isEasing.array;
    if (world.substep === 0) {
      isEasing.fill(0);
      for (let i = 0; i < count; i++) {
        const { agent, other } = all[i];
        const isNew = Agent.entered[agent] === world.step || (other !== 0 && Agent.entered[other] === world.step);
        if (all[i].overlap > SLIGHT && (isNew || Easing.active[agent])) isEasing[agent] = 1;
      }
      for (const agent of agents) Easing.active[agent] = isEasing[agent];
      cache.anyone = isEasing.includes(1);
    }
    for (let i = 0; cache.anyone && i < count; i++) {
      const contact = all[i];
      if (contact.overlap <= 0 || !(isEasing[contact.agent] || isEasing[contact.other])) continue;
      contact.pushing = Math.max(0, PARTING_SPEED + contact.closing) / PARTING_TIME;
      contact.dragging = 0;
      contact.accelerate(world, contact.agent);
      // The forces that follow take it for far away.
      contact.overlap = -Infinity;
    }
  },
});
