// Situations drawn at random, under the default model.
import fc from "fast-check";
import { expect, test } from "vitest";
import { finish, line, open, rect, room, run } from "../support/scenes.ts";
import { canCross, watch } from "../support/watch.ts";

const bothEnds = { out: { area: rect(19, 0, 20, 10) }, back: { area: rect(0, 0, 1, 10) } };

test("a narrow door never locks when it is reached from both sides", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.constantFrom(0.5, 0.6, 0.8, 1, 1.2),
      fc.constantFrom(0.01, 0.3, 2),
      fc.constantFrom(1, 4, 25),
      fc.constantFrom(0.15, 0.2),
      async (seed, width, depth, count, radius) => {
        const obstacles = [rect(10, -1, 10 + depth, 5 - width / 2), rect(10, 5 + width / 2, 10 + depth, 11)];
        const crowds = [
          { area: rect(3, 1, 8, 9), count, radius, route: ["out"] },
          { area: rect(13, 1, 18, 9), count, radius, route: ["back"] },
        ];
        const sim = await open(room({ seed, obstacles, targets: bothEnds, crowds, duration: 25 + 7 * count }));
        expect(finish(sim).arrived).toBe(2 * count);
      },
    ),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
});

test("on a random floor plan everyone who can arrive does, by target or by point, and nobody crosses a wall", async () => {
  const metres = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((cm) => cm / 100);
  const wall = fc
    .tuple(metres(4, 16), metres(-1, 11), metres(4, 16), metres(-1, 11))
    .map(([a, b, c, d]) => line(a, b, c + 0.005, d));
  const block = fc
    .tuple(metres(4, 13), metres(-1, 9), metres(0.25, 3), metres(0.25, 3))
    .map(([x, y, w, h]) => rect(x, y, x + w, y + h));
  const pillar = fc.record({ circle: fc.tuple(metres(5, 15), metres(0, 10)), radius: metres(0.25, 1) });
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.array(wall, { maxLength: 5 }),
      fc.array(fc.oneof(block, pillar), { minLength: 3, maxLength: 12, size: "max" }),
      fc.constantFrom(0.15, 0.2, 0.27, 0.4, 0.6),
      fc.constantFrom(undefined, 3, 8, { min: 1, max: 8 }),
      async (seed, walls, obstacles, radius, speed) => {
        const crowds = [
          { area: rect(1, 0, 3.5, 10), count: 10, radius, speed, route: ["out"] },
          { area: rect(16.5, 0, 19, 10), count: 10, radius, speed },
        ];
        const sim = await open(room({ seed, walls, obstacles, crowds, duration: 240 }));
        // Bodies wider than a metre fit only in two rows.
        for (let id = 11; id <= 20; id++) sim.setGoal(id, [radius > 0.5 && id % 2 ? 2.6 : 0.6, id - 10.5]);
        let arrivals = 0;
        sim.on("arrive", () => arrivals++);
        const seen = watch(sim);
        while (!sim.ended && arrivals < 20) run(sim, 0.05, seen.look);
        // A flood fill with a little to spare, or a little too much, bounds who can get across.
        const [surely, perhaps] = [0.03, -0.03].map((spare) => canCross(sim.scene, radius + spare));
        if (surely) expect(arrivals).toBe(20);
        else if (!perhaps) expect(sim.counts().unreachable).toBe(20);
        if (surely === perhaps) outcomes.add(surely ? "open" : "blocked");
        expect(seen.crossings).toBe(0);
        expect(seen.wallOverlap).toBeLessThan(0.03);
      },
    ),
    { seed: 2, numRuns: 30, endOnFailure: true },
  );
  expect(outcomes).toEqual(new Set(["open", "blocked"]));
});

test("a mixture of a game's sizes and speeds gets through a two-way door, and nobody crosses a wall", async () => {
  const body = fc.record({ radius: fc.constantFrom(0.15, 0.25, 0.4, 0.6), speed: fc.constantFrom(1.4, 3, 5, 8) });
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.array(body, { minLength: 2, maxLength: 4 }),
      fc.constantFrom(0.2, 1),
      fc.constantFrom("rapier", "grid"),
      async (seed, bodies, spare, collision) => {
        const half = Math.max(...bodies.map(({ radius }) => radius)) + spare / 2;
        const walls = [line(10, 0, 10, 5 - half), line(10, 5 + half, 10, 10)];
        const crowds = bodies.map((each, index) =>
          index % 2
            ? { ...each, count: 5, area: rect(12, 1, 18, 9), route: ["back"] }
            : { ...each, count: 5, area: rect(2, 1, 8, 9), route: ["out"] },
        );
        const sim = await open(room({ seed, walls, collision, targets: bothEnds, crowds, duration: 200 }));
        const seen = watch(sim);
        expect(finish(sim, seen.look).arrived).toBe(5 * bodies.length);
        expect(seen.crossings).toBe(0);
      },
    ),
    { seed: 3, numRuns: 30, endOnFailure: true },
  );
});
