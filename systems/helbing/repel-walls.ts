import { defineSystem } from "../../src/world/api.ts";
import { excessBraking, wallBraking } from "../shared/wall-braking.ts";
import { mass, range, strength } from "./params.ts";

/** `wallBraking` helps only one who has made no headway for this many seconds, or it would widen every door. */
const PATIENCE = 5;

/** The same repulsion from the nearest point of each wall. */
export const repelWalls = defineSystem({
  name: "repel-walls",
  pass: "substep",
  requires: "find-contacts",
  params: { mass, strength, range, wallBraking: wallBraking.default(1) },
  uses: { excessBraking, PATIENCE },
  each(self, { mass, strength, range, wallBraking, excessBraking, PATIENCE }, math, world) {
    const { Acceleration, Headway, Steering } = self;
    let x = 0;
    let y = 0;
    for (const { isWall, overlap, normal } of self.contacts(8 * range)) {
      if (!isWall) continue;
      const push = (strength / mass) * math.exp(Math.min(overlap / range, 40));
      x += push * normal.x;
      y += push * normal.y;
    }
    const isStuck = Headway.steps > world.stepsIn(PATIENCE);
    const excess = isStuck ? excessBraking(-(x * Steering.x + y * Steering.y), Steering.speed, wallBraking) : 0;
    Acceleration.x += x + excess * Steering.x;
    Acceleration.y += y + excess * Steering.y;
  },
});
