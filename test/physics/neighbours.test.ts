import fc from "fast-check";
import { expect, test } from "vitest";
import { Vector } from "../../src/index.ts";
import { distance, line, open, rect, system } from "../support/scenes.ts";
import { crosses } from "../support/watch.ts";

test("the SIMD search finds exactly those in range and in sight", async () => {
  const coordinate = fc.integer({ min: 0, max: 1200 }).map((cm) => cm / 100);
  const walls = fc.array(fc.tuple(coordinate, coordinate, coordinate, coordinate), { maxLength: 6 });
  const size = fc.constantFrom(12, 900);
  let pairs = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      walls,
      size,
      fc.integer({ min: 1, max: 150 }),
      fc.integer({ min: 1, max: 60 }),
      async (seed, ends, side, count, dm) => {
        const segments = ends.map(([x0, y0, x1, y1]) => line(x0, y0, x1 + 0.005, y1));
        const range = dm / 10;
        const check = system("check", "force", (world, { agents }) => {
          const { Position } = world.components;
          const at = (agent) => [Position.x[agent], Position.y[agent]];
          for (const agent of agents) {
            const number = world.neighbours.find(agent, range);
            const found = [...world.neighbours.found.subarray(0, number)];
            const isNear = (other) => other !== agent && distance(at(agent), at(other)) <= range;
            const isSeen = (other) => !segments.some((wall) => crosses(at(agent), at(other), wall));
            expect(found.sort()).toEqual(agents.filter((other) => isNear(other) && isSeen(other)).sort());
            pairs += number;
          }
        });
        const crowds = [{ area: rect(0, 0, 12, 12), count }];
        const scene = {
          version: 1,
          seed,
          model: "helbing-simple",
          collision: "none",
          floor: rect(0, 0, side, side),
          walls: segments,
          crowds,
        };
        (await open(scene, check)).step();
      },
    ),
    { seed: 4, numRuns: 40 },
  );
  expect(pairs).toBeGreaterThan(10_000);
});

test("the gap to the walls is exact among more of them than the kernels' lists hold, and after they change", async () => {
  const obstacles = Array.from({ length: 400 }, (_, i) => ({
    circle: [2 + 2.3 * (i % 20), 2 + 2.3 * Math.floor(i / 20)],
    radius: 0.2 + (i % 7) / 20,
  }));
  let checked = 0;
  const check = system("check", "force", (world, { agents }) => {
    const { Position } = world.components;
    for (const agent of agents) {
      const gap = world.floor.walls.distance(new Vector().set(Position.x[agent], Position.y[agent]), 3);
      checked += Number(Math.abs(world.neighbours.wallGap[agent] - gap) < 1e-4);
    }
  });
  const floor = rect(0, 0, 60, 50);
  const sim = await open({ version: 1, floor, obstacles, crowds: [{ area: floor, count: 800 }] }, check);
  sim.step(10);
  sim.setObstacle("crate", rect(52, 10, 52.01, 40));
  sim.step(2);
  expect(checked).toBe(12 * 800);
});
