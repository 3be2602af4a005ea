import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { SCENES } from "../../scenes/index.ts";
import { createSimulation, InputError } from "../../src/index.ts";
import { parseJson } from "../../src/io/formats/json.ts";
import { line, oneDoor, open, rect } from "../support/scenes.ts";

const crowd = (changes) => ({ crowds: [{ ...oneDoor().crowds[0], ...changes }] });
const listed = (position) => ({ crowds: [{ name: "vip", positions: [[1, 1], position] }] });

test.each([
  [{ obstacels: [] }, 'unknown key "obstacels". Did you mean "obstacles"?'],
  [{ floor: undefined, flor: rect(0, 0, 1, 1) }, 'unknown key "flor". Did you mean "floor"?'],
  [{ floor: undefined }, "floor: missing. Give a shape"],
  [{ floor: { wkt: "POLYGON EMPTY" } }, "floor.wkt: it has no area."],
  [{ floor: { recta: line(0, 0, 1, 1) } }, 'floor: unknown key "recta". Did you mean "rect"?'],
  [
    {
      floor: {
        rect: [
          [0, 0],
          [1, "2"],
        ],
      },
    },
    'floor.rect[1][1]: expected a finite number, not "2".',
  ],
  [{ floor: { rect: [[0, 0], [1]] } }, "floor.rect[1]: expected a point [x, y], not [1]."],
  [{ floor: rect(0, 0, 14, 0) }, "floor: it has no area."],
  [
    { floor: rect(0, 0, 14_000, 10_000) },
    "floor: it is 14000 m across, and the limit is 10000 m. Give coordinates in metres.",
  ],
  [
    {
      floor: {
        polygon: [
          [0, 0],
          [14, 10],
          [14, 0],
          [0, 10],
        ],
      },
    },
    "floor: its edges cross at [7, 5].",
  ],
  [
    {
      floor: {
        polygon: [
          [0, 0],
          [14, 0],
          [0, 10],
        ],
        holes: [
          [
            [20, 0],
            [21, 0],
            [21, 1],
          ],
        ],
      },
    },
    "floor: a hole reaches outside",
  ],
  [{ obstacles: [{ circle: [1, 1] }] }, "obstacles[0].radius: missing. Give a finite number."],
  [{ walls: [line(1, 1, 1, 1)] }, "walls[0]: it has no length."],
  [{ version: 2, portals: [] }, "version: this scene is version 2, and this Crowdwright reads version 1. Upgrade"],
  [{ version: undefined }, "version: missing. Give the number 1."],
  [{ model: "social-froce" }, 'model: unknown model "social-froce". Did you mean "social-force"?'],
  [
    { model: "boids" },
    'unknown model "boids". Use one of: "pedestrian", "social-force", "helbing", "helbing-simple", "dem-groups", "swarm", "fluid".',
  ],
  [{ collision: "Rapier" }, 'collision: unknown value "Rapier". Did you mean "rapier"?'],
  [{ dt: 0 }, "dt: must be at least 0.0001, not 0."],
  [{ params: { "social-force": { tua: 1 } } }, 'params.social-force: unknown key "tua". Did you mean "tau"?'],
  [{ params: { socialforce: {} } }, 'Did you mean "social-force"?'],
  [
    { model: "social-force", params: { "social-force": { sources: [{ wall: 2 }] } } },
    "sources[0]: there is no wall 2.",
  ],
  [{ disable: ["fluctuat"] }, 'disable[0]: unknown system "fluctuat". Did you mean "fluctuate"?'],
  [{ disable: ["hold-walls"] }, '"hold-walls" is part of the engine.'],
  [crowd({ route: ["uot"] }), 'crowds[0].route[0]: unknown target "uot". Did you mean "out"?'],
  [crowd({ route: ["constructor"] }), 'unknown target "constructor".'],
  [crowd({ route: "out" }), 'crowds[0].route: expected a list of steps, such as ["exit"], not "out".'],
  [crowd({ count: 1.5 }), "crowds[0].count: expected a whole number, not 1.5."],
  [crowd({ count: 1e9 }), "crowds[0].count: must be at most 2000000"],
  [
    crowd({ count: undefined }),
    'crowds[0]: crowd "class" needs either "area" with "count" or "rate", or "positions" alone.',
  ],
  [crowd({ speed: -1 }), "crowds[0].speed: must be at least 0, not -1."],
  [crowd({ speed: Number.NaN }), "crowds[0].speed: expected a number"],
  [crowd({ speed: { mean: 1, std: 1 } }), 'crowds[0].speed: unknown key "std". Did you mean "sd"?'],
  [crowd({ radius: { min: 0.3, max: 0.2 } }), 'crowds[0].radius: "min" is above "max".'],
  [crowd({ area: rect(20, 0, 30, 10) }), 'crowds[0].area: crowd "class" has no room here'],
  [{ crowds: [...crowd({}).crowds, ...crowd({}).crowds] }, 'crowds[1].name: "class" is the name of an earlier crowd.'],
  [
    listed([7, 5]),
    'crowds[0].positions[1]: an agent of crowd "vip" would start at [7, 5], which is inside an obstacle.',
  ],
  [listed([10, 2]), "would start at [10, 2], which is in a wall."],
  [listed([-3, 2]), "would start at [-3, 2], which is off the floor."],
])("%j is refused", async (changes, message) => {
  const error = await createSimulation(oneDoor(changes)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test("version and floor are enough, and the caller's scene is left alone", async () => {
  const scene = Object.freeze({ version: 1, floor: Object.freeze({ circle: [0, 0], radius: 5 }) });
  expect((await open(scene)).scene).toEqual({
    ...scene,
    model: "pedestrian",
    seed: 1,
    dt: 0.05,
    duration: 3600,
    collision: "rapier",
  });
});

test("any value in any place gives a run or an InputError", async () => {
  const placesIn = (value, path) => [
    path,
    ...Object.entries(typeof value === "object" ? value : {}).flatMap(([key, inner]) =>
      placesIn(inner, [...path, key]),
    ),
  ];
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(0, -1, 1e-9, 4.99, 1e8, -1e8, Number.NaN, undefined),
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...placesIn(oneDoor(), []).slice(1)), odd, async (path, value) => {
      const scene = oneDoor();
      path.slice(0, -1).reduce((holder, key) => holder[key], scene)[path.at(-1)] = value;
      const outcome = await open(scene).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(outcome.advance(0.1)).toBe(2);
    }),
    { seed: 9, numRuns: 300 },
  );
});

test("the JSON Schema takes the built-in scenes and refuses misspelt keys", () => {
  const schema = z.fromJSONSchema(JSON.parse(readFileSync("dist/scene.schema.json", "utf8")));
  for (const scene of SCENES.values()) expect(schema.safeParse(scene).error).toBeUndefined();
  expect(schema.safeParse(oneDoor({ obstacels: [] })).success).toBe(false);
  expect(schema.safeParse(oneDoor({ params: { "social-force": { tua: 1 } } })).success).toBe(false);
});

test("a file may have a byte-order mark, UTF-16, comments and a last comma", () => {
  const text = '{\r\n // a note\r\n "name": "Tür", }';
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text, "utf16le"),
  ]) {
    expect(parseJson(bytes)).toEqual({ name: "Tür" });
  }
});

test.each([
  ['{\n  "a": 1\n  "b": 2 }', 'line 3, column 3: a "," is missing'],
  ['{"a": 1, "a": 2}', 'line 1, column 10: "a" is given twice.'],
  ['{"a": [1', "cut off"],
  [" ", "the file is empty."],
  ["// only a note", "a value is missing."],
  ['{"a": "\xfc"}', "Save it as UTF-8."],
  ["[".repeat(100_000), "nested too deeply"],
])("broken JSON %# names its place", (text, message) => {
  expect(() => parseJson(Buffer.from(text, "latin1"))).toThrow(message);
});
