import { deflateSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { imported } from "../support/plans.ts";

const [ACROSS, UPRIGHT, SWAP] = [0x80000000, 0x40000000, 0x20000000];
/** The top left cell of a 4 × 4 map. */
const corner = (cell) => [cell, ...Array(15).fill(0)];
const tiles = (name, data, more) => ({ type: "tilelayer", name, width: 4, height: 4, data, ...more });
const objects = (name, ...list) => ({ type: "objectgroup", name, objects: list });
const tileset = (more) => [{ firstgid: 1, tilewidth: 10, tileheight: 10, ...more }];
const map = (layers, more, options) =>
  imported("a.tmj", { width: 4, height: 4, tilewidth: 10, tileheight: 10, layers, ...more }, options);
const bytes = Buffer.from(Uint32Array.from(corner(ACROSS + 1)).buffer);
/** One frame of one raw block. */
const zstd = Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 64, 0x01, 0x02, 0]), bytes]);

test.each([
  ["", bytes],
  ["zlib", deflateSync(bytes)],
  ["gzip", gzipSync(bytes)],
  ["zstd", zstd],
])("base64 tiles with the compression '%s' are read", async (compression, data) => {
  const { area, has } = await map([tiles("Collision", data.toString("base64"), { compression })]);
  expect(area).toBe(15);
  expect(has(0.5, 3.5)).toBe(false);
});

test("an infinite map reaches as far as its tiles, in either format", async () => {
  const ground = `<chunk x="-2" y="-2" width="4" height="2">1,1,1,0,1,1,1,0</chunk>`;
  const walls = `<chunk x="-2" y="-2" width="2" height="1"><tile gid="1"/><tile/></chunk>`;
  const xml = `<map infinite="1" width="9" height="0" tilewidth="10" tileheight="10"><layer name="g"><data encoding="csv">${ground}</data></layer><layer name="walls"><data>${walls}</data></layer></map>`;
  const chunks = (width, height, data) => ({ chunks: [{ x: -2, y: -2, width, height, data }] });
  const layers = [
    tiles("g", undefined, chunks(4, 2, [1, 1, 1, 0, 1, 1, 1, 0])),
    tiles("walls", undefined, chunks(2, 1, [1, 0])),
  ];
  for (const { area, has } of [await imported("a.tmx", xml), await map(layers, { infinite: true, height: 0 })]) {
    expect(area).toBe(5);
    expect(has(-1.5, 1.5)).toBe(false);
    expect(has(-1.5, 0.5)).toBe(true);
  }
});

test.each([
  [0, 0.25, 3.9],
  [ACROSS, 0.75, 3.9],
  [UPRIGHT, 0.25, 3.1],
  [SWAP, 0.1, 3.75],
  [SWAP + ACROSS, 0.9, 3.75],
])("a tile's collision shape turns with the flip bits %d", async (flips, x, y) => {
  const tilesets = tileset({ tiles: [{ id: 0, objectgroup: { objects: [{ width: 5, height: 2 }] } }] });
  const { area, has } = await map([tiles("things", corner(flips + 1))], { tilesets });
  expect(area).toBeCloseTo(15.9);
  expect(has(x, y)).toBe(false);
});

test("a tile is solid by its property or its class, in the old form too", async () => {
  const forms = [
    { tileproperties: { 0: { collides: true } } },
    { tiles: [{ id: 0, properties: [{ name: "walkable", value: false }] }] },
    { tiles: [{ id: 0, class: "Wall" }] },
  ];
  for (const form of forms)
    expect((await map([tiles("g", [1, ...Array(15).fill(2)])], { tilesets: tileset(form) })).area).toBe(15);
});

test("objects are placed by their turn, their group's offset and, if they show a tile, their foot", async () => {
  const turned = { x: 20, y: 0, width: 20, height: 5, rotation: 90 };
  const list = [
    turned,
    { gid: 1, x: 0, y: 40, width: 10, height: 10 },
    {
      x: 20,
      y: 20,
      polyline: [
        { x: 0, y: 0 },
        { x: 0, y: 10 },
      ],
    },
  ];
  const { area, has, scene } = await map([
    { type: "group", name: "Obstacles", offsetx: 10, layers: [objects("inner", ...list)] },
  ]);
  expect(area).toBe(14);
  expect(has(2.75, 2.5)).toBe(false);
  expect(has(1.5, 0.5)).toBe(false);
  expect(scene.walls.join(" ")).toBe("3,2,3,1");
});

test("an object takes what it lacks from its template", async () => {
  const read = async () =>
    Buffer.from('<template><object type="solid" width="20" height="20"><ellipse/></object></template>');
  expect((await map([objects("a", { template: "t.tx", x: 10, y: 10 })], {}, { read })).area).toBeCloseTo(
    16 - Math.PI,
    1,
  );
});

test("a map that does not say what is solid asks, and the options settle it", async () => {
  const layers = [tiles("Trees", corner(1)), objects("Paths", { width: 20, height: 40 }, { type: "sign" })];
  await expect(map(layers)).rejects.toThrow(
    "does not say what is solid. Give --solid with one of: Trees, Paths, sign, none.",
  );
  await expect(map(layers, {}, { solid: "Tres" })).rejects.toThrow('Did you mean "Trees"?');
  const areaWith = async (options) => (await map(layers, {}, options)).area;
  expect(await areaWith({ solid: "none" })).toBe(16);
  expect(await areaWith({ solid: "trees", tile: 0.5 })).toBe(3.75);
  expect(await areaWith({ solid: "Trees", walkable: "Paths" })).toBe(7);
  expect((await map(layers, {}, { solid: "none" })).told).toMatch(/layer "Trees".*object of class "sign"/s);
});

test.each([
  [[tiles("walls", [1])], {}, 'layer "walls": it has 1 tiles, and its size calls for 16.'],
  [
    [tiles("walls", deflateSync(Buffer.alloc(5e7)).toString("base64"), { compression: "zlib" })],
    {},
    "it has more tiles",
  ],
  [[tiles("walls", [], { width: 1e5, height: 1e5 })], {}, "over 20,000,000 cells"],
  [[tiles("walls", corner(1))], { orientation: "isometric" }, "only orthogonal maps"],
  [[tiles("g", corner(1))], { tilesets: [{ firstgid: 1, source: "gone.tsj" }] }, '"gone.tsj" is missing'],
])("bad map %# is refused with its cause", async (layers, more, message) => {
  await expect(map(layers, more)).rejects.toThrow(message);
});
