import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxDimension, fractalTree } from "../../src/index.ts";
import { at, near } from "../support/forces.ts";
import { distance, finish, line, open, rect, room, walkers } from "../support/scenes.ts";

const DEGREE = Math.PI / 180;

describe("a fractal tree", () => {
  test("has each arm at its own angle and length", () => {
    const { paths } = fractalTree({
      root: [1, 1],
      heading: 90 * DEGREE,
      length: 4,
      depth: 1,
      angle: [90 * DEGREE, 30 * DEGREE],
      ratio: [0.5, 0.25],
    });
    expect(paths.flat(2)).toEqual(near([1, 1, 1, 5, -1, 5, 1, 1, 1, 5, 1.5, 5.866]));
  });

  test("is a line at 0°", () => {
    expect(fractalTree({ length: 2, depth: 3, angle: 0 }).positions.flat()).toEqual(
      near([0, 0, 2, 0, 4, 0, 6, 0, 8, 0]),
    );
  });

  test("is a honeycomb at 60°: no two places are nearer than an arm, and an inner one has three neighbours", () => {
    const { positions } = fractalTree({ length: 1, depth: 10, angle: 60 * DEGREE });
    const around = (place) => positions.map((other) => distance(place, other)).filter((apart) => apart < 1.7);
    for (const place of positions.filter((each) => distance(each, [1, 0]) < 3))
      expect(around(place).sort()).toEqual(near([0, 1, 1, 1]));
    expect(positions.length).toBeLessThan(200);
  });

  test("gives routes that agents walk to its tips", async () => {
    const { targets, routes, paths } = fractalTree({
      root: [1, 5],
      length: 6,
      depth: 2,
      angle: 25 * DEGREE,
      ratio: 0.7,
    });
    const sim = await open(
      room({ targets, crowds: routes.map((route, index) => walkers([[1, 5]], { route, start: 2 * index })) }),
    );
    const ends = [];
    sim.on("arrive", ({ id, position }) => ends.push(distance(position, paths[id - 1].at(-1))));
    finish(sim);
    expect(ends).toHaveLength(4);
    for (const miss of ends) expect(miss).toBeLessThan(0.51);
  });

  test("says what is wrong with its options", () => {
    expect(() => fractalTree({ length: 1, depth: 3, angle: 60 })).toThrow("fractalTree.angle: must be at most 3.14");
    expect(() => fractalTree({ length: 1, depth: 30, angle: 1 })).toThrow("fractalTree.depth: must be at most 14");
  });
});

describe("the box-counting dimension", () => {
  test("of a line is 1, at any angle, size and place", () => {
    fc.assert(
      fc.property(fc.nat(359), fc.integer({ min: 1, max: 5000 }), fc.nat(5e6), (degrees, length, x) => {
        const path = line(x, 0, x + length * Math.cos(degrees * DEGREE), length * Math.sin(degrees * DEGREE));
        expect(Math.abs(boxDimension([path]) - 1)).toBeLessThan(0.08);
      }),
      { seed: 3, numRuns: 100 },
    );
    expect(boxDimension([line(0, 0, 7, 0)])).toBeCloseTo(1, 9);
  });

  test.each([
    ["right-angled", [0, 1], 0.005],
    ["equilateral", [0.5, Math.sqrt(0.75)], 0.05],
  ])("of the %s Sierpinski triangle is 1.585", (_, apex, tolerance) => {
    let triangles = [[[0, 0], [1, 0], apex]];
    for (let level = 0; level < 9; level++) {
      triangles = triangles.flatMap((corners) =>
        corners.map((kept) => corners.map((corner) => corner.map((part, axis) => (part + kept[axis]) / 2))),
      );
    }
    // Each smallest triangle's middle, which lies on no edge of a box, and the corners that set the square.
    const middles = triangles.map((corners) => [
      [0, 1].map((axis) => (corners[0][axis] + corners[1][axis] + corners[2][axis]) / 3),
    ]);
    expect(Math.abs(boxDimension([...middles, [[0, 0]], [[1, 0]]]) - Math.log2(3))).toBeLessThan(tolerance);
  });

  test("of a filled square is 2, and of a point or nothing 0", () => {
    expect(boxDimension(Array.from({ length: 301 }, (_, y) => line(0, y, 300, y)))).toBeCloseTo(2, 9);
    expect(boxDimension([[[1, 2]]])).toBe(0);
    expect(boxDimension([])).toBe(0);
    expect(boxDimension([[]])).toBe(0);
    expect(() => boxDimension([[1, 2]])).toThrow("a list of points");
  });
});

test("a scene's paths are measured and drawn, also after their agents have left", async () => {
  const targets = { corner: { area: rect(7.9, 0.9, 8.1, 1.1) }, out: { area: rect(7.9, 8.9, 8.1, 9.1) } };
  const scene = {
    model: "helbing-simple",
    params: { "helbing-simple": { tau: 0.05 } },
    targets,
    measure: { paths: true },
  };
  const sim = await open(room({ ...scene, crowds: [{ ...at(2, 1), route: ["corner", "out"] }] }));
  // 6 m and then 8 m, to get 10 m away.
  expect(finish(sim).measures.paths).toEqual({ winding: expect.closeTo(1.4, 1), dimension: expect.closeTo(1, 0) });
  let drawn = 0;
  sim.draw({ line: (x0, y0, x1, y1) => (drawn += distance([x0, y0], [x1, y1])) });
  expect(drawn).toBeCloseTo(13.7, 0);
});
