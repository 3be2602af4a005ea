import { defineSystem, math, Vector } from "../../src/world/api.ts";
import { Contacts } from "../shared/find-contacts.ts";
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
    for (let first = 0, end = 0; first < contacts.count; first = end) {
      end = contacts.endOfAgent(first);
      push.set(0, 0);
      for (let i = first; i < end; i++) {
        const contact = contacts.all[i];
        if (contact.other !== 0 || contact.overlap < -DECAY_LENGTHS * range) continue;
        const size = (strength / mass) * math.exp(contact.overlap / range);
        push.x += size * contact.x;
        push.y += size * contact.y;
      }
      const { agent } = contacts.all[first];
      addWallPush(world, agent, push, Headway.steps[agent] > patience ? params.wallBraking : null);
    }
  },
});
