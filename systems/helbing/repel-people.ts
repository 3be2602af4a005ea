import { defineSystem, math } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { DECAY_LENGTHS, repulsionParams } from "./params.ts";

/** The wish to keep away from others: A e^((r − d) / B) along the normal. */
export const repelPeople = defineSystem({
  name: "repel-people",
  pass: "substep",
  params: repulsionParams,
  setup: (world, { model, params }) => world.shared(Contacts, model).within(DECAY_LENGTHS * params.range),
  run(world, { params: { mass, strength, range }, cache: { all, count } }) {
    for (let i = 0; i < count; i++) {
      const contact = all[i];
      if (contact.other === 0 || contact.overlap < -DECAY_LENGTHS * range) continue;
      contact.pushing = (strength / mass) * math.exp(contact.overlap / range);
      contact.dragging = 0;
      contact.accelerate(world, contact.agent);
    }
  },
});
