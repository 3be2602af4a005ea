import { defineComponent } from "../src/engine/component.ts";

/** Says who gives way: a pedestrian steps aside for one whose priority is higher. An agent without it has priority 0. */
export const Priority = defineComponent(
  "Priority",
  {
    /** Any number. Only its order among the agents counts. */
    value: "f32",
  },
  { optional: true },
);
// A mod that is older than this component may have one of the same name.
Object.assign(Priority, { fallbackName: "crowdwright/Priority" });
