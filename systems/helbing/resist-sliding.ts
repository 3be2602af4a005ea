import { defineSystem, z } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { mass } from "./params.ts";

/** Sliding friction: κ times the overlap times the speed of sliding, from bodies and from walls. */
export const resistSliding = defineSystem({
  name: "resist-sliding",
  pass: "substep",
  params: { mass, friction: z.number().min(0).max(1e8).default(2.4e5).describe("κ, in kg/(m s).") },
  setup: (world, { model }) => world.shared(Contacts, model),
  run(world, { params, cache: contacts }) {
    const { Acceleration } = world.components;
    const dt = world.dt / world.substeps;
    for (let first = 0, end = 0; first < contacts.count; first = end) {
      const { agent } = contacts.all[first];
      end = contacts.endOfAgent(first);
      let damping = 0;
      for (let i = first; i < end; i++) {
        const contact = contacts.all[i];
        if (contact.overlap <= 0) continue;
        const rate = (params.friction / params.mass) * contact.overlap;
        damping += rate * dt;
        contact.pushing = 0;
        contact.dragging = rate * contact.sliding;
        contact.accelerate(world, agent);
      }
      // Deep in a crush, one sub-step of friction would more than reverse the sliding. Scaling the whole
      // sum keeps the step stable, and leaves the speed of creep, at which the sum is zero, as it is.
      if (damping <= 1) continue;
      Acceleration.x[agent] /= damping;
      Acceleration.y[agent] /= damping;
    }
  },
});
