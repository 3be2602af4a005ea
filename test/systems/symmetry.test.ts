import { describe, expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { DisplacementField, projectScalar, projectVector } from "../../systems/helbing-simple/symmetry.ts";
import { at, near } from "../support/forces.ts";
import { finish, line, open, pathOf, positionsOf, rect, room, walkers } from "../support/scenes.ts";

/** The paper's table: for τ1 to τ4, the signs of vectors I, II and III and of the scalar at the four positions. */
const TABLE = [
  [1, ["+--+", "+-+-", "++++", "++++"]],
  [2, ["+-+-", "+--+", "++--", "++--"]],
  [3, ["++--", "++++", "+-+-", "+-+-"]],
  [4, ["++++", "++--", "+--+", "+--+"]],
];

test.each(TABLE)("projection gives the paper's basis functions of τ%i", (representation, rows) => {
  const position = [0.1, 0.3, 0];
  const signsOf = (row) => [...row].map((sign) => Number(`${sign}1`));
  for (const axis of [0, 1, 2]) {
    const along = (size) => [0, 0, 0].with(axis, size);
    const basis = projectVector(representation, position, along(1));
    expect(basis.map(({ value }) => value)).toEqual(signsOf(rows[axis]).map(along));
    expect(basis.flatMap((each) => each.position)).toEqual(near([0.1, 0.3, 0, 0.9, 0.7, 0, 0.9, 0.3, 0, 0.1, 0.7, 0]));
  }
  expect(projectScalar(representation, position).map(({ value }) => value)).toEqual(signsOf(rows[3]));
});

test("τ4's field closes in on the mirror line and parts again, and repeats with the cell", () => {
  const field = new DisplacementField(4, [2, 1]);
  const places = at(0.2, 0.1, 0.2, 0.9, 0.8, 0.1, 0.8, 0.9, -0.8, 3.1).positions;
  expect(places.flatMap(([x, y]) => field.at(x, y).slice(0, 2))).toEqual([2, 1, 2, -1, 2, -1, 2, 1, 2, 1]);
});

describe("a scene that steers by a field", () => {
  const steered = (symmetry) =>
    room({
      model: "helbing-simple",
      params: { "helbing-simple": { symmetry, tau: 0.05 } },
      crowds: [walkers([[1, 1]])],
    });
  const cell = line(0, 0, 16, 10);

  test("follows it in the cell, and the shortest way beyond", async () => {
    const path = pathOf(await open(steered({ cell, amplitudes: [2, 1] })));
    const heightAt = (x) => path.find((point) => point[0] >= x)[1];
    expect([heightAt(8), heightAt(15), heightAt(18.5)].map((y) => Math.round(2 * y) / 2)).toEqual([4.5, 1, 0.5]);
  });

  test("follows it only in the areas, if there are any", async () => {
    const path = pathOf(await open(steered({ cell, areas: [rect(3, 0, 5, 10)] })));
    expect(path.at(-1)[1]).toBeCloseTo(3, 0);
  });

  test("is refused if the field has no direction or no cell", async () => {
    await expect(open(steered({ cell, amplitudes: [0, 0] }))).rejects.toThrow("symmetry.amplitudes: both are 0");
    await expect(open(steered({ cell: line(0, 0, 0, 5) }))).rejects.toThrow("symmetry.cell: it has no area");
  });
});

test.each([...SCENES.keys()].filter((name) => name.startsWith("stadium")))(
  "%s seats 408, mirrored about its middle",
  async (name) => {
    const sim = await open(SCENES.get(name));
    const width = sim.scene.floor.rect[1][1];
    const keys = (flip) =>
      positionsOf(sim)
        .map(([x, y]) => `${x.toFixed(3)} ${(flip ? width - y : y).toFixed(3)}`)
        .sort();
    expect(new Set(keys(false)).size).toBe(408);
    expect(keys(true)).toEqual(keys(false));
  },
);

test("the press map holds the mean press of each cell, in the scene's coordinates", async () => {
  const scene = (pressCell) =>
    room({
      model: "helbing-simple",
      floor: rect(-4, 0, 20, 0.5),
      duration: 2,
      params: { "helbing-simple": { pressCell } },
      crowds: [at(8.2, 0.25), walkers([[7.8, 0.25]])],
    });
  const sim = await open({ ...scene(4), params: { "helbing-simple": { pressCell: 4, giveWay: false } } });
  expect(finish(sim).measures.pressMap).toEqual({
    corner: [-4, 0],
    cell: 4,
    rows: [[null, null, 0, expect.closeTo(1, 2), null, null]],
  });
  const squares = [];
  sim.draw({ square: (...args) => squares.push(args.slice(0, 3)) });
  expect(squares).toEqual([[12, 0, 4]]);
  await expect(open({ ...scene(0.05), floor: rect(0, 0, 100, 100) })).rejects.toThrow(
    "pressCell: the map would have 4000000 cells",
  );
});
