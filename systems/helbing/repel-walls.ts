import { defineSystem, math, Vector } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
import { LINK } from "../shared/links.ts";
import { addWallPush, wallBraking } from "../shared/wall-braking.ts";
import { DECAY_LENGTHS, repulsionParams } from "./params.ts";

/** `wallBraking` helps only one who has made no headway for this many seconds, or it would widen every door. */
const PATIENCE = 5;

/** The same repulsion from the nearest point of each wall. */
export const repelWalls = defineSystem({
  name: "repel-walls",
  pass: "substep",
  params: { ...repulsionParams, wallBraking: wallBraking.default(1) },
  setup: (world, { model, params }) => ({
    contacts: world.shared(Contacts, model).within(DECAY_LENGTHS * params.range),
    push: new Vector(),
  }),
  run(world, { params, cache: { contacts, push } }) {
    const { mass, strength, range } = params;
    const { Headway } = world.components;
    const patience = world.stepsIn(PATIENCE);
    const { links } = contacts;
    const { values } = links;
    for (const agent of contacts.besideWalls) {
      push.set(0, 0);
      for (let link = 0; link < links.wallCounts.array[agent]; link++) {
        const slot = links.slotOf(agent, link);
        if (values[slot + LINK.overlap] < -DECAY_LENGTHS * range) continue;
        const size = (strength / mass) * math.exp(values[slot + LINK.overlap] / range);
        push.x += size * values[slot + LINK.x];
        push.y += size * values[slot + LINK.y];
      }
      addWallPush(world, agent, push, Headway.steps[agent] > patience ? params.wallBraking : null);
    }
  },
});
