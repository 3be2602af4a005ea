import { defineSystem } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { mass, stiffness } from "./params.ts";

/** The body force: k times the overlap, from bodies and from walls. */
export const resistCompression = defineSystem({
  name: "resist-compression",
  pass: "substep",
  params: { mass, stiffness },
  setup: (world, { model }) => world.shared(Contacts, model),
  run: (_, { params, cache: { links } }) => links.run("resistCompression", params.stiffness / params.mass),
});
