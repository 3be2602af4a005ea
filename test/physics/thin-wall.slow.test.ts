import { describe, expect, test } from "vitest";
import { ALL_MODELS, finish, open, rect, room, SOFT_MODELS, system } from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

/** Starts everyone eastward at this speed, and keeps pushing as hard as it takes to hold it. */
const gale = (speed) =>
  system("gale", "force", (world, { agents }) => {
    const { Acceleration, Velocity } = world.components;
    for (const agent of agents) {
      if (world.step === 0) Velocity.x[agent] = speed;
      Acceleration.x[agent] += 2 * speed;
    }
  });

describe.each(ALL_MODELS)("under %s", (model) => {
  test.each([
    ["rapier", 5, 0.05],
    ["rapier", 40, 0.2],
    ["grid", 5, 0.05],
    ["grid", 40, 0.2],
    ["none", 5, 0.05],
    ["none", 40, 0.2],
  ])("with collision %s, a dense crowd at %i m/s stays this side of a thin wall", async (collision, speed, dt) => {
    const walls = [
      [
        [12, 0],
        [14, 5],
        [12, 10],
      ],
    ];
    const crowds = [{ area: rect(0, 0, 8, 10), count: 150, speed }];
    const sim = await open(room({ model, collision, dt, walls, crowds, duration: 6 }), gale(speed));
    const seen = watch(sim);
    expect(finish(sim, seen.look).active).toBe(150);
    expect(seen.longestMove / dt).toBeGreaterThan(0.7 * speed);
    expect(seen.crossings).toBe(0);
    const give = SOFT_MODELS.includes(model) && collision === "none" ? Math.max(...sim.frame().radius) / 2 : 0;
    expect(seen.wallOverlap).toBeLessThan(give + (collision === "none" ? 0.002 : 0.03));
    if (collision !== "none" && speed === 5) expect(seen.overlap).toBeLessThan(0.05);
  });
});
