import { defineSystem } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { DECAY_LENGTHS, repulsionParams } from "./params.ts";

/** The wish to keep away from others: A e^((r − d) / B) along the normal. */
export const repelPeople = defineSystem({
  name: "repel-people",
  pass: "substep",
  params: repulsionParams,
  setup: (world, { model, params }) => world.shared(Contacts, model).within(DECAY_LENGTHS * params.range),
  run(_, { params: { mass, strength, range }, cache: { links } }) {
    links.run("repelPeople", strength / mass, range, DECAY_LENGTHS);
  },
});
