import { defineSystem, z } from "../../src/world/api.ts";

/** Limits the sum of the model's terms. A mod's force is added after it. */
export const capAcceleration = defineSystem({
  name: "cap-acceleration",
  pass: "force",
  params: { accelerationCap: z.number().positive().default(1.75).describe("In m/s².") },
  each({ Acceleration }, { accelerationCap }, math) {
    const excess = math.hypot(Acceleration.x, Acceleration.y) / accelerationCap;
    if (excess <= 1) return;
    Acceleration.x /= excess;
    Acceleration.y /= excess;
  },
});
