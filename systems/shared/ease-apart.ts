import { defineSystem, z } from "../../src/world/api.ts";
import { Easing } from "./components.ts";

/** Bodies part at this speed, in m/s, which they reach in about this time, in seconds. */
const PARTING_SPEED = 0.5;
const PARTING_TIME = 0.1;
/** A start overlap under this many metres is left to the contact forces. */
const SLIGHT = 0.001;

/** Ours. A stiff spring would shoot bodies that start in each other or in a wall across the room. */
export const easeApart = defineSystem({
  name: "ease-apart",
  pass: "substep",
  requires: "find-contacts",
  components: [Easing],
  params: {
    easeApart: z
      .boolean()
      .default(true)
      .describe("Whether bodies that start overlapping part gently. As published: false."),
  },
  uses: { PARTING_SPEED, PARTING_TIME, SLIGHT },
  formulas: {
    // Marks those who overlap, if either has just entered or they were marked before.
    mark(self, { SLIGHT }, _, { step }) {
      const isDue = self.Easing.active || self.Agent.entered === step;
      let eases = false;
      for (const { overlap, isWall, other } of self.contacts()) {
        if (overlap > SLIGHT && (isDue || (!isWall && other.Agent.entered === step))) eases = true;
      }
      self.Easing.active = Number(eases);
      return eases;
    },
    part(self, { PARTING_SPEED, PARTING_TIME }) {
      for (const contact of self.contacts()) {
        if (!self.Easing.active && !contact.other.Easing.active) continue;
        const push = Math.max(0, PARTING_SPEED + contact.closing) / PARTING_TIME;
        self.Acceleration.x += push * contact.normal.x;
        self.Acceleration.y += push * contact.normal.y;
        contact.overlap = -Infinity;
      }
    },
  },
  reset(world, { params }, agent) {
    if (params.easeApart) world.components.Easing.active[agent] = 1;
  },
  setup: () => ({ isAnyMarked: false }),
  run(world, { params, cache, formulas }) {
    if (!params.easeApart) return;
    if (world.substep === 0) cache.isAnyMarked = formulas.mark().length > 0;
    if (cache.isAnyMarked) formulas.part();
  },
});
