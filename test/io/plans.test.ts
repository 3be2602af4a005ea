import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readScene } from "../../src/node/index.ts";
import { openStudy } from "../../src/node/studies/study-file.ts";
import { crowdwright, folderWith } from "../support/command.ts";
import { imported, planFile, ROOMS, utf16 } from "../support/plans.ts";
import { finish, open, rect } from "../support/scenes.ts";

const box = (x0, y0, x1, y1) => `(${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}, ${x0} ${y0})`;
const wkt = (text, options) => imported("a.wkt", text, options);

describe.each(ROOMS)("%s", (name) => {
  test("is the room, the right way up", async () => {
    const { area, has } = await imported(name);
    expect(area).toBe(56);
    expect(has(5, 4)).toBe(false);
    expect(has(5, 2)).toBe(true);
    expect(has(9.9, 5.9)).toBe(true);
    expect(has(10.1, 3)).toBe(false);
  });

  test("reads the same with a byte-order mark, in UTF-16, with CRLF and with its name in capitals", async () => {
    const text = String(planFile(name));
    const { scene } = await imported(name);
    for (const bytes of [`\ufeff${text}`, utf16(text), utf16(text).swap16(), text.replaceAll("\n", "\r\n")])
      expect(
        (
          await imported(
            name.replace(/\w+$/, (ending) => ending.toUpperCase()),
            bytes,
          )
        ).scene,
      ).toEqual(scene);
  });

  test("is refused when it is cut off", async () => {
    const text = String(planFile(name));
    await expect(imported(name, text.slice(0, -12))).rejects.toMatchObject({ name: "InputError" });
  });
});

test.each([
  ["room.tmj", 8],
  ["room.tmx", 8],
  ["room.scenario", 8],
  ["room.dxf", 9],
])("the people of %s reach its target", async (name, arrived) => {
  expect(finish(await open((await imported(name)).scene))).toMatchObject({ arrived, active: 0, waiting: 0 });
});

test("a Moving AI problem is a person who walks to its goal", async () => {
  const sim = await open((await imported("room.map.scen")).scene);
  expect(sim.agent(1).position).toEqual([1.5, 4.5]);
  sim.step(400);
  expect(sim.agent(1).position).toEqual([expect.closeTo(8.5, 0), expect.closeTo(3.5, 0)]);
});

test("a plan under another name is known by its content", async () => {
  for (const name of ["room.wkt", "room.map", "room.dxf", "room.tmj", "room.scenario"])
    expect((await imported("plan.txt", planFile(name))).area).toBe(56);
});

describe("WKT", () => {
  test.each([
    ["heights and small letters", "polygon z ((0 0 1, 4 0 1, 4 4 2, 0 4 1, 0 0 1))", 16],
    ["undeclared heights and an SRID", "SRID=25832;POLYGON((0 0 1, 0 4 1, 4e0 4 2, 4 0 1))", 16],
    ["repeated points", "POLYGON((0 0, 0 0, 4 0, 4 0, 4 4, 2 4, 0 4, 0 0))", 16],
    ["parts that overlap", `MULTIPOLYGON((${box(0, 0, 4, 4)}), (${box(2, 2, 6, 6)}), EMPTY)`, 28],
    ["parts that are apart", `MULTIPOLYGON((${box(0, 0, 4, 4)}), (${box(5, 0, 7, 2)}))`, 20],
    [
      "holes that overlap, repeat and stick out",
      `POLYGON(${[box(0, 0, 9, 9), box(1, 1, 3, 3), box(2, 2, 4, 4), box(1, 1, 3, 3), box(8, 0, 12, 1)]})`,
      73,
    ],
    [
      "an island in a hole",
      `MULTIPOLYGON((${box(0, 0, 9, 9)}, ${box(1, 1, 8, 8)}), (${box(2, 2, 7, 7)}, ${box(3, 3, 4, 4)}))`,
      56,
    ],
    [
      "nested and empty collections",
      `GEOMETRYCOLLECTION(GEOMETRYCOLLECTION(POLYGON(${box(0, 0, 4, 4)})), GEOMETRYCOLLECTION EMPTY, GEOMETRYCOLLECTION(POLYGON(${box(4, 0, 6, 4)})))`,
      24,
    ],
    ["map coordinates", `POLYGON(${box(395007.1, 5268028.74, 395011.1, 5268032.74)})`, 16],
  ])("with %s has the right area, as a file and in a scene", async (_, text, area) => {
    expect((await wkt(text)).area).toBeCloseTo(area, 6);
    expect((await open({ version: 1, floor: { wkt: text } })).world.floor.outline.area).toBeCloseTo(area, 6);
  });

  test("repairs and skips are told, with their place", async () => {
    expect((await wkt("POLYGON((0 0, 4 4, 4 0, 0 4))")).told).toMatch(/crosses itself.* at \[2, 2\]/);
    expect((await wkt(`MULTIPOLYGON((${box(0, 0, 4, 4)}), (${box(5, 0, 5.001, 4)}))`)).told).toMatch(
      /1 sliver .* at \[5/,
    );
    expect(
      (await wkt(`GEOMETRYCOLLECTION(POLYGON(${box(0, 0, 4, 4)}), LINESTRING(0 0, 1 1), MULTIPOINT(1 1, (2 2)))`)).told,
    ).toBe("Skipped: LINESTRING.\nSkipped: 2 × POINT.");
  });

  test("a wall that is drawn as a spike or as a hole with no area stays a wall", async () => {
    const { scene } = await wkt("POLYGON((0 0, 2 0, 2 3, 2 0, 6 0, 6 4, 0 4), (4 1, 4 3, 4 1))");
    expect(scene.walls.map((wall) => wall.slice(0, 2).join(" "))).toEqual(["4,1 4,3", "2,0 2,3"]);
  });

  test("JuPedSim's collections give exits and a start", async () => {
    const parts = [box(0, 0, 9, 4), box(8, 0, 9, 4), box(0, 0, 2, 4)].map(
      (ring) => `GEOMETRYCOLLECTION(POLYGON(${ring}))`,
    );
    expect((await wkt(`GEOMETRYCOLLECTION(${parts})`)).scene.crowds).toMatchObject([{ count: 4, route: ["exit"] }]);
  });

  test("people keep to their part of a floor, and one on another part has no way", async () => {
    const floor = { wkt: `MULTIPOLYGON((${box(0, 0, 4, 4)}), (${box(5, 0, 9, 4)}))` };
    const crowds = [
      {
        positions: [
          [1, 1],
          [6, 1],
        ],
        route: ["out"],
      },
    ];
    expect(
      finish(await open({ version: 1, floor, crowds, targets: { out: { area: rect(8, 0, 9, 4) } } })),
    ).toMatchObject({ arrived: 1, unreachable: 1 });
  });
});

describe("Vadere", () => {
  const scenario = (changes) => {
    const json = JSON.parse(planFile("room.scenario"));
    Object.assign(json.scenario.topography, changes);
    return imported("a.scenario", json);
  };
  const shape = { type: "CIRCLE", center: { x: 2, y: 2 }, radius: 1.5 };

  test("both spellings of a source give its batches, from its start to its end", async () => {
    const old = {
      spawnNumber: 4,
      startTime: 5,
      endTime: 25,
      distributionParameters: [10],
      interSpawnTimeDistribution: "ConstantDistribution",
    };
    const spawner = {
      eventElementCount: 4,
      constraintsTimeStart: 5,
      constraintsTimeEnd: 25,
      distribution: { updateFrequency: 10 },
    };
    const { scene } = await scenario({
      sources: [old, { spawner }, { ...old, maxSpawnNumberTotal: 6 }].map((more) => ({
        shape,
        targetIds: [2],
        ...more,
      })),
    });
    const arrivals = { count: 12, start: 5, rate: 0.4, batch: 4, route: ["target-2"] };
    expect(scene.crowds).toMatchObject([
      { ...arrivals, name: "source" },
      { ...arrivals, name: "source-2" },
      { count: 6 },
    ]);
  });

  test("a route waits at a target that does not absorb and ends at one that does, and the rest is listed", async () => {
    const { scene, told } = await scenario({
      targets: [
        { id: 0, shape, absorbing: false, waitingTime: 3 },
        { id: 1, shape, absorbing: true },
        { id: 2, shape },
      ],
      sources: [
        { shape, spawnNumber: 1, targetIds: [0, 7, 1, 2] },
        { id: 9, shape: { ...shape, center: { x: 50, y: 0 } }, spawnNumber: 1 },
      ],
      stairs: [{}, {}],
      dynamicElements: [{ position: { x: 1, y: 1 } }],
    });
    expect(scene.crowds.map(({ route }) => route)).toEqual([[{ to: "target-0", wait: 3 }, "target-1"]]);
    for (const note of [
      '"target-7", which is missing',
      '2 × "stairs"',
      "placed pedestrian",
      '"source-9", which has no room',
    ])
      expect(told).toContain(note);
  });
});

test.each([
  ["a.wkt", "POLYGON((0 0, 4 0,\n 4 4x, 0 0))", 'line 2, column 4: expected a number, not "4X".'],
  ["a.wkt", "LINESTRING(0 0, 1 1)", "it has no polygon."],
  ["a.wkt", `POLYGON(${box(0, 0, 20000, 9000)})`, "20000 m across, and the limit is 10000 m. Give --unit"],
  ["a.wkt", `POLYGON(${box(6.4, 50.9, 6.401, 50.901)})`, "degrees"],
  ["a.wkt", "GEOMETRYCOLLECTION(".repeat(100), "nested too deeply"],
  ["a.wkt", `POLYGON((${"1 1,".repeat(500_100)}))`, "over 500,000 corners"],
  ["a.map", "type octile\nheight 2\nwidth 2\nmap\n..\n.x\n", 'line 6: "x" in column 2 is no terrain.'],
  ["a.map", "type octile\nheight 90000\nwidth 90000\nmap\n", "over 20,000,000 cells"],
  ["a.scen", "version 1\n0 other.map 1 1 0 0 0 0 0", 'its map "other.map" is missing.'],
  ["a.json", '{"version": 1}', "A scene needs no import."],
  ["a.dwg", "AC1027", "no floor plan that can be read"],
])("bad plan %# is refused with its cause", async (name, text, message) => {
  await expect(imported(name, text)).rejects.toThrow(message);
});

describe("a scene that names plans", () => {
  const scene = (changes) => ({ version: 1, floor: { file: "plans/room.tmx" }, ...changes });
  const folder = folderWith({
    ...Object.fromEntries([...ROOMS, "stones.tileset"].map((name) => [`scenes/plans/${name}`, planFile(name)])),
    "scenes/plans/pillar.wkt": `POLYGON(${box(700, 100, 730, 130)})`,
    "scenes/whole.json": scene({ obstacles: [{ file: "plans\\pillar.wkt", unit: "cm" }] }),
    "scenes/own.json": scene({ crowds: [{ positions: [[1, 1]], route: ["Tür"] }] }),
    "scenes/lost.json": scene({ zones: { a: { file: "nowhere.wkt" } } }),
    "scenes/tiny.json": scene({ floor: { file: "plans/room.wkt", unit: "mm" } }),
    "study.json": { version: 1, scene: "scenes/whole.json", seeds: 1, vary: { "floor.tile": [1, 2] } },
  });
  const read = (name, notes = []) => readScene(join(folder, "scenes", name), { onNote: (note) => notes.push(note) });

  test("takes the floor's targets, and its crowds unless it lists its own", async () => {
    const notes = [];
    const [whole, own] = [await open(await read("whole.json")), await open(await read("own.json", notes))];
    expect(finish(whole).arrived).toBe(8);
    expect(finish(own).arrived).toBe(1);
    expect(whole.world.floor.obstacles[0].area).toBeCloseTo(0.09);
    expect(notes).toContain("plans/room.tmx: Skipped: its sources, since the scene lists its own crowds.");
  });

  test("says where a plan is missing or wrong, and what the library alone cannot do", async () => {
    await expect(read("lost.json")).rejects.toThrow('lost.json: zones.a: "nowhere.wkt": there is no such file');
    await expect(read("tiny.json")).rejects.toThrow('In a scene that is "unit", beside "file".');
    await expect(open(scene())).rejects.toThrow(/floor.file: .*`readScene`/);
  });

  test("can have a plan's options varied by a study", async () => {
    const { variants, sceneOf } = await openStudy(join(folder, "study.json"), [], () => {});
    const areas = [];
    for (const variant of variants) areas.push((await open(await sceneOf(variant))).world.floor.outline.area);
    expect(areas).toEqual([56, 224]);
  });

  test("runs as the scene that `import` writes does", async () => {
    const made = crowdwright(folder, "import", "scenes/plans/room.dxf", "--out", "room.json");
    expect(made.stdout).toMatch(/56\.00 m² of floor.*9 people.*Skipped: TEXT on layer "Türen"/s);
    const { hash } = finish(await open(await readScene(join(folder, "room.json"))));
    expect(JSON.parse(crowdwright(folder, "run", "scenes/plans/room.dxf", "--json").stdout).hash).toBe(hash);
  });
});
