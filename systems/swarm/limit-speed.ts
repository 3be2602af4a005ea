import { defineSystem } from "../../src/world/api.ts";
import { slowTo } from "../shared/cap-speed.ts";

/** The forward term asks for several times μ, so this limit is what sets the walking speed. */
export const limitSpeed = defineSystem({
  name: "limit-speed",
  pass: "integrate",
  uses: { slowTo },
  each: (self, { slowTo }, _, world) => slowTo(self, self.Steering.speed || self.Gait.speed, world.dt),
});
