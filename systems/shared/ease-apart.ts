import { defineSystem, z } from "../../src/world/api.ts";
import { Easing } from "./components.ts";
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
  setup: (world, { model }) => ({ links: world.shared(Contacts, model).links, anyone: false }),
  run(world, { model, params, cache }) {
    if (!params.easeApart) return;
    if (world.substep === 0) {
      cache.links.run("markEasing", model, world.step, SLIGHT);
      cache.anyone = world.loops.greatest() > 0;
    }
    if (cache.anyone) cache.links.run("easeApart", PARTING_SPEED, PARTING_TIME);
  },
});
