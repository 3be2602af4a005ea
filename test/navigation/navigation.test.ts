import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineModel, Region } from "../../src/index.ts";
import {
  ALL_MODELS,
  distance,
  door,
  finish,
  lengthOf,
  line,
  MODELS,
  open,
  pathOf,
  positionsOf,
  rect,
  room,
  system,
  walkers,
} from "../support/scenes.ts";
import { crosses, distanceToSegment, watch } from "../support/watch.ts";

/** A model with no inertia and no forces, whose paths are the field's own. */
const follower = defineModel({
  name: "follower",
  collision: "none",
  systems: [
    system("follow", "integrate", (world, { agents }) => {
      const { Velocity, Steering } = world.components;
      for (const agent of agents) {
        Velocity.x[agent] = Steering.x[agent] * Steering.speed[agent];
        Velocity.y[agent] = Steering.y[agent] * Steering.speed[agent];
      }
    }),
  ],
});
const follow = (changes) => open(room({ model: "follower", ...changes }), follower);
const spot = (x, y) => ({ out: { area: { circle: [x, y], radius: 0.05 } } });

describe("paths", () => {
  test.each([5, 17, 22.5, 38])("run straight at %f° to the grid", async (degrees) => {
    const goal = [2 + 11 * Math.cos(degrees / 57.3), 1.3 + 11 * Math.sin(degrees / 57.3)];
    const path = pathOf(await follow({ targets: spot(...goal), crowds: [walkers([[2, 1.3]])] }));
    expect(Math.max(...path.map((point) => distanceToSegment(point, [[2, 1.3], goal])))).toBeLessThan(0.001);
    expect(lengthOf(path)).toBeGreaterThan(10.8);
  });

  test("round a thin wall are within 1.5 % of the shortest", async () => {
    const sim = await follow({ walls: [line(10, 0, 10, 7)], targets: spot(13, 1), crowds: [walkers([[7, 1]])] });
    // Two tangents to the circle of the body's radius about the wall's end, and the arc between them.
    const toEnd = Math.hypot(3, 6);
    const shortest = 2 * (Math.sqrt(toEnd ** 2 - 0.04) + 0.2 * (Math.atan2(6, 3) + Math.asin(0.2 / toEnd))) - 0.05;
    expect(Math.abs(lengthOf(pathOf(sim)) / shortest - 1)).toBeLessThan(0.015);
  });

  test("lead round a penalty area if that is cheaper, and through it if not", async () => {
    const nearest = async (cost) => {
      const sim = await follow({
        penalties: [{ area: rect(8, 2, 12, 8), cost }],
        targets: spot(18, 5),
        crowds: [walkers([[2, 5]])],
      });
      return Math.min(...pathOf(sim).map((point) => distance(point, [10, 5])));
    };
    // The way round is 1.4 m longer, and the way through costs 4 (cost − 1) more.
    expect(await nearest(1.2)).toBeLessThan(0.1);
    expect(await nearest(undefined)).toBeGreaterThan(2.9);
  });

  test("bend at a penalty area's edge by Snell's law", async () => {
    const sim = await follow({
      penalties: [{ area: rect(10, -1, 21, 11), cost: 2 }],
      targets: spot(16, 9),
      crowds: [walkers([[4, 1]])],
    });
    const ys = Array.from({ length: 1000 }, (_, i) => i / 100);
    const costVia = (y) => Math.hypot(6, y - 1) + 2 * Math.hypot(6, 9 - y);
    const best = ys.reduce((a, b) => (costVia(a) < costVia(b) ? a : b));
    expect(Math.abs(pathOf(sim).find(([x]) => x >= 10)[1] - best)).toBeLessThan(0.3);
  });
});

describe("a gap", () => {
  test("is passed exactly when the body fits, wherever it lies on the grid", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 8, max: 40 }),
        fc.constantFrom(-0.015, 0.015),
        fc.nat(100),
        fc.nat(300),
        async (cm, spare, shift, tilt) => {
          const [radius, y, length] = [cm / 100, 4.5 + shift / 100, Math.hypot(1, tilt / 1000)];
          const at = (along) => [10 + (along * tilt) / 1000 / length, y + along / length];
          const half = radius + spare / 2;
          const walls = [
            [at(-7), at(-half)],
            [at(half), at(7)],
          ];
          const summary = finish(await follow({ walls, crowds: [walkers([[7, 2]], { radius })] }));
          expect(summary).toMatchObject(spare > 0 ? { arrived: 1 } : { unreachable: 1, steps: 1 });
        },
      ),
      { seed: 7, numRuns: 30 },
    );
  });

  test.each([
    [0.39, { unreachable: 1 }],
    [0.42, { arrived: 1 }],
  ])("of %f m between a pillar and a corner gives %j", async (width, outcome) => {
    const obstacles = [
      { circle: [10, 2], radius: 3 },
      {
        polygon: [
          [10, 5 + width],
          [12, 11],
          [8, 11],
        ],
      },
    ];
    expect(finish(await follow({ obstacles, crowds: [walkers([[3, 7]])] }))).toMatchObject(outcome);
  });

  test("that is too narrow for one body sends it another way, and not a smaller one", async () => {
    const walls = [line(10, 0, 10, 1.75), line(10, 2.25, 10, 8.5)];
    const crowds = [walkers([[5, 2]], { radius: 0.2 }), walkers([[4, 2]], { radius: 0.3 })];
    const summary = finish(
      await follow({ walls, crowds, measure: { lines: { narrow: line(10, 1, 10, 3), wide: line(10, 8, 10, 10) } } }),
    );
    expect(summary).toMatchObject({ arrived: 2, lines: { narrow: { crossings: 1 }, wide: { crossings: 1 } } });
  });
});

describe("a goal", () => {
  test.each([
    ["walled off", { walls: [line(10, 0, 10, 10)] }],
    ["off the floor", { targets: spot(30, 5) }],
    ["inside an obstacle", { targets: spot(15, 5), obstacles: [{ circle: [15, 5], radius: 1 }] }],
  ])("that is %s is unreachable at once", async (_, changes) => {
    const sim = await open(room({ ...changes, crowds: [walkers([[2, 5]])] }));
    const events = [];
    sim.on("unreachable", ({ id }) => events.push(id));
    expect(finish(sim)).toMatchObject({ unreachable: 1, active: 1, steps: 1 });
    sim.step(5);
    expect(events).toEqual([1]);
  });

  test("among several is the quickest to reach, not the nearest", async () => {
    const targets = {
      near: { area: rect(11, 0, 12, 1) },
      far: { area: rect(0, 0, 1, 1) },
      last: { area: rect(0, 9, 1, 10) },
    };
    const sim = await open(
      room({ targets, walls: [line(10, 0, 10, 9)], crowds: [walkers([[9, 1]], { route: [["near", "far"], "last"] })] }),
    );
    const reached = [];
    for (const type of ["waypoint", "arrive"]) sim.on(type, ({ target }) => reached.push(`${type} ${target}`));
    finish(sim);
    expect(reached).toEqual(["waypoint far", "arrive last"]);
  });

  test("thinner than a stride is not stepped over", async () => {
    const sim = await follow({
      targets: { out: { area: rect(10, 0, 10.001, 10) } },
      crowds: [walkers([[2.03, 5]], { speed: 5 })],
    });
    expect(finish(sim).lastArrival).toBe(1.6);
  });

  test.each(MODELS)("with stay fills up and keeps its crowd under %s", async (model) => {
    const targets = { out: { area: rect(12, 3, 17, 8), stay: true } };
    const sim = await open(
      room({ model, targets, duration: 45, crowds: [{ area: rect(1, 1, 6, 9), count: 25, route: ["out"] }] }),
    );
    let arrivals = 0;
    sim.on("arrive", () => arrivals++);
    expect(finish(sim)).toMatchObject({ arrived: 0, active: 25, stuck: 0, time: 45 });
    expect(arrivals).toBe(25);
    expect(positionsOf(sim).filter(([x, y]) => x < 12 || x > 17 || y < 3 || y > 8)).toEqual([]);
    expect(Math.max(...sim.frame().vx.map(Math.abs))).toBeLessThan(0.01);
  });
});

test("a floor of 2 km keeps its doors", async () => {
  const walls = [line(1000, 0, 1000, 999.5), line(1000, 1000.5, 1000, 2000)];
  const scene = { floor: rect(0, 0, 2000, 2000), walls, targets: spot(1010, 990), crowds: [walkers([[990, 990]])] };
  expect(finish(await follow(scene)).arrived).toBe(1);
});

test.each(ALL_MODELS)("under %s, everyone crosses a random floor plan and nobody crosses a wall", async (model) => {
  const metres = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((cm) => cm / 100);
  // Nothing reaches above y = 8.5, so there is always a way.
  const wall = fc
    .tuple(metres(4, 17), metres(-1, 8), metres(4, 17), metres(0, 8))
    .map(([a, b, c, d]) => line(a, b, c + 0.005, d));
  const pillar = fc.record({ circle: fc.tuple(metres(5, 17), metres(0, 7)), radius: metres(0.25, 1) });
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.array(wall, { minLength: 2, maxLength: 5 }),
      fc.array(pillar, { maxLength: 5 }),
      async (seed, walls, obstacles) => {
        const crowds = [{ area: rect(0, 0, 3, 10), count: 6, route: ["out"], speed: { min: 1, max: 2 } }];
        const sim = await open(room({ model, seed, walls, obstacles, crowds }));
        const seen = watch(sim);
        expect(finish(sim, seen.look).arrived).toBe(6);
        expect(seen.crossings).toBe(0);
        expect(seen.wallOverlap).toBeLessThan(0.03);
      },
    ),
    { seed: 8, numRuns: 12 },
  );
});

test.each(MODELS)("under %s, a pillar exactly on the line is rounded without a stall", async (model) => {
  const sim = await open(
    room({ model, obstacles: [{ circle: [6, 5], radius: 0.5 }], walls: door(1), crowds: [walkers([[2, 5]])] }),
  );
  expect(finish(sim).lastArrival).toBeLessThan((1.2 * 17) / 1.34);
});

test("the navigation mesh finds a way exactly when a floor field does, about as short, and through no wall", async () => {
  // On a coarse grid, so that walls touch, overlap and share corners.
  const metres = (max) => fc.nat(4 * max).map((quarters) => quarters / 4);
  const point = fc.tuple(metres(20), metres(10));
  const wall = fc.uniqueArray(point, { minLength: 2, maxLength: 4, selector: String });
  const block = fc.tuple(point, metres(3), metres(3)).map(([[x, y], w, h]) => rect(x, y, x + w + 0.25, y + h + 0.25));
  const pillar = fc.record({ circle: point, radius: metres(1).map((radius) => radius + 0.05) });
  const ratios = [];
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.array(wall, { maxLength: 4 }),
      fc.array(fc.oneof(block, pillar), { maxLength: 15, size: "max" }),
      fc.constantFrom(0.1, 0.15, 0.22, 0.3),
      async (seed, walls, obstacles, radius) => {
        const sim = await follow({ seed, walls, obstacles, crowds: [{ area: rect(0, 0, 20, 10), count: 12, radius }] });
        const { world } = sim;
        const segments = Array.from({ length: world.floor.walls.found.length }, (_, i) =>
          line(...world.floor.walls.segments.subarray(4 * i, 4 * i + 4)),
        );
        const goal = sim.agent(1).position;
        const areas = [Region.rect(goal, goal)];
        for (let id = 2; id <= 12; id++) {
          const [byMesh, byField] = [
            world.ways.toPoint(world.entityOf(id), goal),
            world.ways.toAreas(world.entityOf(id), areas),
          ];
          expect(byMesh === undefined, `only the ${byMesh ? "mesh" : "field"} finds a path for agent ${id}`).toBe(
            byField === undefined,
          );
          if (!byMesh) continue;
          expect(
            byMesh.slice(1).filter((to, leg) => segments.some((segment) => crosses(byMesh[leg], to, segment))),
          ).toEqual([]);
          ratios.push(lengthOf(byMesh) / lengthOf(byField));
        }
      },
    ),
    { seed: 9, numRuns: 25, endOnFailure: true },
  );
  expect(ratios.reduce((sum, ratio) => sum + ratio) / ratios.length).toBeCloseTo(1, 1);
  expect(ratios.filter((ratio) => ratio > 1.2).length / ratios.length).toBeLessThan(0.03);
});
