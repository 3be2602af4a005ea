import { expect, test } from "vitest";
import { imported } from "../support/plans.ts";

const entity = (type, layer, ...pairs) => [0, type, 8, layer, ...pairs];
const ring = (layer, x0, y0, x1, y1, ...more) =>
  entity("LWPOLYLINE", layer, 70, 1, 10, x0, 20, y0, 10, x1, 20, y0, ...more, 10, x1, 20, y1, 10, x0, 20, y1);
const line = (layer, x0, y0, x1, y1) => entity("LINE", layer, 10, x0, 20, y0, 11, x1, 21, y1);
const section = (name, ...pairs) => [0, "SECTION", 2, name, ...pairs.flat(), 0, "ENDSEC"];
const block = (name, ...entities) => [0, "BLOCK", 2, name, 10, 1, 20, 1, ...entities.flat(), 0, "ENDBLK"];
const textOf = (entities, { units = 6, blocks = [], layers = [], header = [] } = {}) =>
  [
    section("HEADER", 9, "$INSUNITS", 70, units, header),
    section("TABLES", 0, "TABLE", 2, "LAYER", layers, 0, "ENDTAB"),
    section("BLOCKS", ...blocks),
    section("ENTITIES", ...entities),
    0,
    "EOF",
  ]
    .flat()
    .join("\n");
const dxf = (entities, more, options) => imported("a.dxf", textOf(entities, more), options);
const ROOM = ring("walkable", 0, 0, 10, 10);

test("bulges and circles are followed", async () => {
  expect((await dxf([ring("walkable", 0, 0, 10, 10, 42, 1)])).area).toBeCloseTo(100 + 12.5 * Math.PI, 0);
  expect((await dxf([ROOM, entity("CIRCLE", "obstacles", 10, 5, 20, 5, 40, 1)])).area).toBeCloseTo(100 - Math.PI, 1);
});

test("loose lines that meet are an outline, and a ring within it is a hole", async () => {
  const sides = [
    line("0", 0, 0, 10, 0),
    line("0", 0, 10, 10, 10.0005),
    line("0", 10, 0, 10, 10),
    line("0", 0, 0, 0, 10),
  ];
  const old = [
    entity("POLYLINE", "0", 70, 1),
    ...[
      [2, 2],
      [4, 2],
      [4, 4],
    ].map(([x, y]) => entity("VERTEX", "0", 10, x, 20, y)),
    entity("SEQEND", "0"),
  ];
  expect((await dxf([...sides, ...old])).area).toBeCloseTo(98, 1);
  await expect(dxf(sides.slice(1))).rejects.toThrow(/outline is open at \[(0|10), 0\]/);
  expect((await dxf(sides.slice(1), {}, { solid: "0" })).scene.walls).toHaveLength(3);
});

test("a block is scaled, turned and repeated, and takes its insert's layer", async () => {
  const blocks = [block("desk", ring("0", 1, 1, 2, 2))];
  const { area, has } = await dxf(
    [ROOM, entity("INSERT", "obstacles", 2, "desk", 10, 5, 20, 1, 41, 2, 50, 90, 70, 2, 44, 4)],
    { blocks },
  );
  expect(area).toBeCloseTo(96);
  expect(has(4.5, 2.5)).toBe(false);
  expect(has(4.5, 4)).toBe(true);
  expect(has(4.5, 6.5)).toBe(false);
});

test("what is drawn from behind is mirrored", async () => {
  const { has } = await dxf([
    ROOM,
    [...ring("obstacles", -3, 1, -1, 3), 230, -1],
    entity("CIRCLE", "obstacles", 10, -7, 20, 7, 40, 1, 230, -1),
  ]);
  expect(has(2, 2)).toBe(false);
  expect(has(7, 7)).toBe(false);
});

test("a frozen layer and what draws no line are listed, and --solid takes the layer", async () => {
  const entities = [ROOM, ring("obstacles-old", 1, 1, 3, 3), entity("HATCH", "fill"), entity("MLINE", "fill")];
  const layers = [0, "LAYER", 2, "obstacles-old", 70, 1];
  const { area, told } = await dxf(entities, { layers });
  expect(area).toBe(100);
  expect((await dxf(entities, { layers }, { solid: "obstacles-old" })).area).toBe(96);
  expect(told).toMatch(/HATCH on layer "fill".*MLINE.*hidden layer "obstacles-old"/s);
});

test("the unit is the file's, and an implausible one asks for --unit", async () => {
  expect((await dxf([ROOM], { units: 2 })).area).toBeCloseTo(3.048 * 3.048);
  expect((await dxf([ROOM], { units: 0 })).told).toContain("taken as in metres");
  await expect(dxf([ROOM], { units: 4 })).rejects.toThrow("0.01 m across, which is too small to walk");
  await expect(dxf([ring("walkable", 0, 0, 5000, 4000)], { units: 0 })).rejects.toThrow("--unit");
  expect((await dxf([ROOM], { units: 4 }, { unit: "m" })).area).toBe(100);
});

test("layers are named in the file's code page", async () => {
  const text = textOf([ring("Fläche", 0, 0, 4, 4), ring("S\\U+00E4ule", 1, 1, 2, 2)], {
    header: [9, "$DWGCODEPAGE", 3, "ANSI_1252"],
  });
  await expect(imported("a.dxf", Buffer.from(text, "latin1"))).rejects.toThrow(
    'Give --walkable with one of: "Fläche", "Säule".',
  );
});

test.each([
  [[entity("INSERT", "0", 2, "a")], [block("a", entity("INSERT", "0", 2, "a"))], "holds itself"],
  [[entity("INSERT", "0", 2, "a", 70, 30000, 71, 30000)], [block("a", ROOM)], "over 500,000 corners"],
  [[entity("ARC", "0", 10, 0, 20, 0, 40, 1, 50, 0, 51, 1e300)], [], "is not a number that"],
  [[ring("0", 0, 0, "4,5", 4)], [], '"4,5" is not a number'],
])("bad drawing %# is refused with its cause", async (entities, blocks, message) => {
  await expect(dxf(entities, { blocks })).rejects.toThrow(message);
});
