import { defineSystem, z } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { mass } from "./params.ts";

/** Sliding friction: κ times the overlap times the speed of sliding, from bodies and from walls. */
export const resistSliding = defineSystem({
  name: "resist-sliding",
  pass: "substep",
  params: { mass, friction: z.number().min(0).max(1e8).default(2.4e5).describe("κ, in kg/(m s).") },
  setup: (world, { model }) => world.shared(Contacts, model),
  run(world, { params, cache: { links } }) {
    links.run("resistSliding", params.friction / params.mass, world.dt / world.substeps);
  },
});
