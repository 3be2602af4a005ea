import { defineSystem } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { Spin } from "./components.ts";
import { Joints } from "./joints.ts";
import { jointParams, physical } from "./params.ts";
import { noSprings } from "./voigt.ts";

/** The physical force and torque between cylinders that overlap, and from walls: equations 6 and 8. */
export const touch = defineSystem({
  name: "touch",
  pass: "substep",
  components: [Spin],
  params: { ...jointParams, physical },
  state: noSprings,
  setup(world, { model, params, state }) {
    const { links } = world.shared(Contacts, model);
    return { links, joints: new Joints(world, links, params.physical, params, state) };
  },
  run(world, { agents, cache: { links, joints } }) {
    const { Agent } = world.components;
    if (world.substep === 0) joints.recall(agents, Agent.id);
    links.run("touch", joints.address, world.dt / world.substeps);
    if (world.substep === world.substeps - 1) joints.remember(agents, Agent.id);
  },
});
