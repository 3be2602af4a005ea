import fc from "fast-check";
import { expect, test } from "vitest";
import { Vector } from "../../src/index.ts";
import { distance, door, lengthOf, line, rect, room, run } from "../support/scenes.ts";
import { openPlain as open } from "../support/squads.ts";

const near = (x, y, digits = 2) => [expect.closeTo(x, digits), expect.closeTo(y, digits)];
/** A room far from the origin, with a wall whose door is 0.8 m wide, and a crate. */
const far = () => ({
  version: 1,
  floor: rect(1000, 500, 1020, 510),
  walls: [line(1010, 500, 1010, 508), line(1010, 508.8, 1010, 510)],
  obstacles: [rect(1003, 503, 1005, 505)],
  zones: { porch: rect(1001, 507, 1003, 509) },
});

test("findPath leads through a door that the body fits, and else as near as it can", async () => {
  const sim = await open(far());
  const small = sim.findPath([1008, 501], [1012, 501, 2]);
  expect([small.complete, small.points[0], small.points.at(-1)]).toEqual([true, [1008, 501], [1012, 501]]);
  expect(small.length).toBeCloseTo(lengthOf(small.points));
  expect(small.length).toBeGreaterThan(14.5);
  expect(small.length).toBeLessThan(16);
  expect(sim.findPath([1008, 501], [1012, 501], { radius: 0.5 })).toEqual({
    points: [[1008, 501], near(1009.5, 501)],
    length: expect.closeTo(1.5),
    complete: false,
  });
  expect(sim.findPath([1008, 501], [1008, 500.01]).complete).toBe(true);
  expect(sim.findPath([1004.9, 504], [1008, 504]).points).toEqual([near(1005.15, 504), [1008, 504]]);
  expect(sim.findPath([1008, 501], [1012, 501], { radius: 5 })).toEqual({ points: [], length: 0, complete: false });
});

test("nearestPoint and raycast see walls, doors and added obstacles at once", async () => {
  const sim = await open({ ...far(), doors: { gate: { line: line(1010, 508, 1010, 508.8) } } });
  sim.step();
  expect(sim.nearestPoint([1008, 501])).toEqual([1008, 501]);
  expect(sim.nearestPoint([1003.2, 504], { radius: 0.4 })).toEqual(near(1002.6, 504));
  expect(sim.nearestPoint([0, 0], { radius: 0.4 })).toEqual(near(1000.4, 500.4));
  expect(sim.nearestPoint([1008, 501], { radius: 5 })).toBeUndefined();
  expect(sim.raycast([1001, 504], [1019, 504])).toEqual({ point: [1003, 504], distance: 2 });
  expect(sim.raycast([1010, 508.4], [1010, 501])).toEqual({ point: near(1010, 508), distance: expect.closeTo(0.4) });
  expect(sim.raycast([1001, 508.4], [1019, 508.4])).toBeUndefined();
  sim.setDoor("gate", false);
  sim.setObstacle("cart", rect(1007, 500, 1008.5, 502));
  expect(sim.raycast([1001, 508.4], [1019, 508.4]).distance).toBeCloseTo(9);
  expect(sim.nearestPoint([1008, 501], { radius: 0.2 })).toEqual(near(1008.7, 501));
});

test("randomPoint keeps to its area and to what can be reached, and repeats for a seed", async () => {
  const sim = await open(far());
  const some = (options) => Array.from({ length: 100 }, (_, seed) => sim.randomPoint({ ...options, seed }));
  const west = (points) => points.filter(([x]) => x < 1010).length;
  expect(Math.abs(west(some({})) - 49)).toBeLessThan(15);
  expect(west(some({ near: [1009, 501], radius: 0.5 }))).toBe(100);
  const close = some({ near: [1006, 504], within: 3, radius: 0.3 });
  expect(Math.max(...close.map((point) => distance(point, [1006, 504])))).toBeLessThanOrEqual(3);
  for (const point of close) expect(distance(sim.nearestPoint(point, { radius: 0.3 }), point)).toBeLessThan(1e-3);
  for (const within of ["porch", rect(1001, 507, 1003, 509)])
    expect(some({ within }).filter(([x, y]) => Math.abs(x - 1002) > 1 || Math.abs(y - 508) > 1)).toEqual([]);
  expect(sim.randomPoint({ within: rect(1003, 503, 1005, 505) })).toBeUndefined();
  const [seeded, unseeded] = [sim.randomPoint({ seed: 4 }), sim.randomPoint()];
  sim.step();
  expect(sim.randomPoint({ seed: 4 })).toEqual(seeded);
  expect(sim.randomPoint()).not.toEqual(unseeded);
});

test("randomPoint finds the one small room that can be reached on a large floor", async () => {
  const sim = await open({ version: 1, floor: rect(0, 0, 900, 900), walls: [[...line(2, 0, 2, 2), [0, 2]]] });
  expect(Math.max(...sim.randomPoint({ near: [1, 1] }))).toBeLessThan(2);
});

test("pathOf gives the path to a target or a point, also before the next step", async () => {
  const sim = await open(room({ walls: door(1, 9) }));
  const id = sim.spawn({ position: [5, 1] });
  expect([sim.pathOf(id), sim.pathOf(99)]).toEqual([[], undefined]);
  for (const [goal, end] of [
    [[15, 1], 15],
    [[12, 1], 12],
    ["out", 19],
  ]) {
    sim.setGoal(id, goal);
    for (let look = 0; look < 2; look++) {
      const path = sim.pathOf(id);
      expect(path[0]).toEqual(sim.agent(id).position);
      expect(path.at(-1)[0]).toBeCloseTo(end, 0);
      expect(path.slice(1).filter((point, i) => sim.raycast(path[i], point))).toEqual([]);
      sim.step(5);
    }
  }
  sim.setGoal(id, [40, 1]);
  expect(sim.pathOf(id)).toEqual([]);
});

test("among any obstacles, a path ends where the body fits, and no place that it can reach is nearer", async () => {
  const tenths = (most) => fc.integer({ min: 0, max: 10 * most }).map((n) => n / 10);
  const point = fc.tuple(tenths(20), tenths(10));
  const obstacle = fc.oneof(
    fc.tuple(point, tenths(5), tenths(5)).map(([[x, y], w, h]) => rect(x, y, x + w + 0.2, y + h + 0.2)),
    fc.tuple(point, tenths(2)).map(([circle, size]) => ({ circle, radius: size + 0.2 })),
  );
  const wall = fc.tuple(point, point).filter(([a, b]) => distance(a, b) > 0);
  const plan = fc.record({ obstacles: fc.array(obstacle, { maxLength: 5 }), walls: fc.array(wall, { maxLength: 5 }) });
  await fc.assert(
    fc.asyncProperty(plan, point, fc.integer({ min: 15, max: 60 }), async (given, click, centimetres) => {
      const radius = centimetres / 100;
      const sim = await open(room({ ...given }));
      const from = sim.randomPoint({ radius });
      const { points, complete } = sim.findPath(from, click, { radius });
      const [end, free] = [points.at(-1), sim.nearestPoint(click, { radius })];
      expect(sim.world.floor.fits(new Vector().set(...free), radius)).toBe(true);
      expect(sim.world.floor.fits(new Vector().set(...end), complete ? radius / 2 : radius)).toBe(true);
      expect(points.slice(1).filter((corner, i) => sim.raycast(points[i], corner))).toEqual([]);
      for (let seed = 0; seed < 50; seed++) {
        const [any, reachable] = [undefined, from].map((near) => sim.randomPoint({ near, radius, seed }));
        expect(distance(any, click)).toBeGreaterThan(distance(free, click) - 1e-3);
        if (!complete) expect(distance(reachable, click)).toBeGreaterThan(distance(end, click) - 1e-3);
      }
    }),
    { seed: 13, numRuns: 10 },
  );
});

test("a run is the same whether or not it is asked, also while the floor changes", async () => {
  const scene = room({
    walls: door(2),
    model: "pedestrian",
    penalties: [{ area: rect(12, 3, 14, 7), cost: 3 }],
    doors: { gate: { line: line(10, 4, 10, 6) } },
    crowds: [{ area: rect(1, 1, 8, 9), count: 12, route: ["out"], radius: { min: 0.15, max: 0.3 } }],
    script: [
      { at: 1, obstacle: "crate", shape: rect(8, 4, 9, 5) },
      { at: 2, crowd: "crowd-0", goal: { near: [16, 2] } },
      { at: 3, door: "gate", open: false },
    ],
  });
  const [quiet, asked] = [await open(scene), await open(scene)];
  run(quiet, 5);
  run(asked, 5, () => {
    const { step } = asked.world;
    const radius = 0.15 + (step % 4) / 10;
    const before = asked.hash();
    const spot = asked.randomPoint({ near: [2, 2], radius });
    asked.findPath(spot, asked.nearestPoint([step / 5, 11], { radius }), { radius });
    asked.raycast(spot, [19, 5]);
    asked.pathOf(1 + (step % 12));
    expect(asked.hash()).toBe(before);
  });
  expect(asked.hash()).toBe(quiet.hash());
});
