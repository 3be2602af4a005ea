import { defineSystem } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { mass, stiffness } from "./params.ts";

/** The body force: k times the overlap, from bodies and from walls. */
export const resistCompression = defineSystem({
  name: "resist-compression",
  pass: "substep",
  params: { mass, stiffness },
  setup: (world, { model }) => world.shared(Contacts, model),
  run(world, { params, cache: { all, count } }) {
    for (let i = 0; i < count; i++) {
      const contact = all[i];
      if (contact.overlap <= 0) continue;
      contact.pushing = (params.stiffness / params.mass) * contact.overlap;
      contact.dragging = 0;
      contact.accelerate(world, contact.agent);
    }
  },
});
