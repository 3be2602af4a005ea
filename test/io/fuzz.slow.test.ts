// Any input to a parser of ours gives a result or a clear error.
import fc from "fast-check";
import { expect, test } from "vitest";
import { difference } from "../../src/geometry/clipping.ts";
import { areaOf } from "../../src/geometry/polygons.ts";
import { InputError } from "../../src/index.ts";
import { parseJson, writeJson } from "../../src/io/formats/json.ts";
import { polygonsOfCells } from "../../src/io/plans/cells.ts";
import { playRecording } from "../../src/io/recordings/playback.ts";
import { readRecording } from "../../src/io/recordings/read-recording.ts";
import { groundOf, reenact } from "../../src/io/recordings/reenact.ts";
import { compileScene } from "../../src/scene/compile.ts";
import { BUILT_IN } from "../../systems/index.ts";
import { imported, planFile, ROOMS } from "../support/plans.ts";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 6), numRuns: Number(process.env.FUZZ_RUNS ?? 250) };
const ODD = [
  "",
  "0",
  "-1",
  "1",
  "3",
  "0.0001",
  "2.5",
  "99999",
  "1e9",
  "1e999",
  "NaN",
  "null",
  "[]",
  "{}",
  '""',
  "(",
  ")",
  ",",
  ";",
  '"',
  "\n",
  "\0",
  "__proto__",
  "constructor",
  "EMPTY",
  "INSERT",
  "ARC",
  "/*",
  "<",
  "#",
];

/** The text with a few of its words and marks replaced, repeated or swapped, and perhaps cut off. */
function damaged(text) {
  const tokens = text.match(/[\w.-]+|\s+|./gs);
  const place = fc.constantFrom(...[...tokens.keys()].filter((at) => tokens[at].trim() !== ""));
  const edits = fc.array(
    fc.tuple(place, fc.oneof(fc.constantFrom(...ODD), fc.constantFrom(...tokens), fc.nat(20).map(String))),
    { maxLength: 3 },
  );
  return fc.tuple(edits, fc.option(fc.nat(text.length), { freq: 2 }), fc.nat(4)).map(([changes, end, chance]) => {
    const changed = changes.reduce((all, [at, token]) => all.with(at, token), tokens).join("");
    return Buffer.from(chance === 0 && end !== null ? changed.slice(0, end) : changed);
  });
}

/** Both outcomes must come up, or the damage would be too mild or too harsh to test anything. */
async function survives(text, use) {
  const outcomes = new Set();
  const inputs = fc.oneof(
    { weight: 12, arbitrary: damaged(text) },
    { weight: 1, arbitrary: fc.uint8Array().map(Buffer.from) },
  );
  const property = fc.asyncProperty(inputs, async (bytes) => {
    const error = await use(bytes).then(
      () => undefined,
      (thrown) => thrown,
    );
    if (error && !(error instanceof InputError)) throw error;
    outcomes.add(error === undefined);
  });
  await fc.assert(property, RUNS);
  expect(outcomes.size).toBe(2);
}

test.each(ROOMS)("a damaged %s", (name) =>
  survives(String(planFile(name)), async (bytes) => compileScene((await imported(name, bytes)).scene, BUILT_IN)),
);

test.each([
  [
    "a.csv",
    "time,id,x,y,radius,crowd,group\n0,1,1.5,-1,0.2,a,1\n0,2,3,1,0.2,b,1\n0.5,1,2,-1.25,0.2,a,1\n0.5,2,3,2,0.2,b,1\n",
  ],
  ["a.txt", "# framerate: 25 fps\n# id frame x/m y/m z/m\n1 0 1.5 -1 0\n1 1 2 -1.25 0\n2 1 4 4 0\n"],
])("a damaged %s", (name, text) =>
  survives(text, async (bytes) => {
    const recording = await readRecording(name, bytes, {}, undefined);
    const { sim } = await playRecording(recording, reenact(recording, groundOf(recording)));
    sim.step(8);
    sim.dispose();
  }),
);

test("damaged JSON", () =>
  survives('{"a": [1, 2,], /* b */ "c\\"": {"d": "//"}, // e\n}', async (bytes) => parseJson(bytes)));

test("JSON reads back as it was written, whatever its text holds", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(parseJson(Buffer.from(`/* : */${writeJson(value)} // ,]`))).toEqual(JSON.parse(JSON.stringify(value)));
    }),
    RUNS,
  );
});

test("the outlines of any cells have the cells' area, also after a repair", () => {
  fc.assert(
    fc.property(fc.array(fc.boolean(), { minLength: 64, maxLength: 64 }), (cells) => {
      const polygons = polygonsOfCells(Uint8Array.from(cells), 8);
      const count = cells.filter(Boolean).length;
      expect(areaOf(polygons)).toEqual(count);
      expect(areaOf(difference(polygons))).toEqual(count);
    }),
    RUNS,
  );
});

test("a room with any tangled obstacles becomes a scene that is accepted, and that keeps the far wall's floor", async () => {
  const corner = fc
    .tuple(fc.integer({ min: -1000, max: 8000 }), fc.integer({ min: -1000, max: 11_000 }))
    .map(([x, y]) => `${x / 1000} ${y / 1000}`);
  const holes = fc.array(fc.array(corner, { minLength: 3, maxLength: 9 }), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(holes, async (rings) => {
      const { scene, has } = await imported(
        "a.wkt",
        `POLYGON((0 0, 10 0, 10 10, 0 10), ${rings.map((ring) => `(${ring})`)})`,
      );
      expect(has(9, 5)).toBe(true);
      expect(compileScene(scene, BUILT_IN).compiled.floor.outline.area).toBeLessThanOrEqual(100);
    }),
    RUNS,
  );
});
