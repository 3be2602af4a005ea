import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { publicApi } from "../support/public-api.ts";

const PINNED = "test/fixtures/public-api.txt";
const read = (file) => readFileSync(file, "utf8");
const [api, pinned] = [publicApi(), read(PINNED).split("\n").filter(Boolean)];
const lastWordsOf = (kind) => api.filter((line) => line.startsWith(kind)).map((line) => line.split(/[ .]/).at(-1));

test("nothing that was promised is gone", () => {
  expect(pinned.length).toBeGreaterThan(400);
  expect(pinned.filter((line) => !api.includes(line))).toEqual([]);
});

test("nothing is promised by accident; PIN_NEW_NAMES=1 adds what is new", () => {
  const added = api.filter((line) => !pinned.includes(line));
  if (process.env.PIN_NEW_NAMES) writeFileSync(PINNED, `${[...pinned, ...added].sort().join("\n")}\n`);
  expect(added).toEqual([]);
});

test("the entries export no value that their declarations lack", async () => {
  const entries = await Promise.all([
    import("../../src/index.ts"),
    import("../../src/three/index.ts"),
    import("../../src/node/index.ts"),
  ]);
  expect(entries.flatMap(Object.keys).filter((name) => !lastWordsOf("export").includes(name))).toEqual([]);
});

test.each([
  ["export", ["api.md"]],
  ["flag", ["command-line.md"]],
  ["member Simulation.", ["library.md"]],
  ["key study", ["studies.md"]],
  ["key scene", ["scenes.md", "behaviour.md", "groups-and-factions.md", "floor-plans.md"]],
])("each %s is in %j", (kind, pages) => {
  const code = pages.flatMap((page) =>
    read(`docs/${page}`)
      .replaceAll("```", "")
      .match(/`[^`]+`/g),
  );
  const words = new Set(code.flatMap((span) => span.match(/[\w$-]+/g)));
  expect(lastWordsOf(kind).filter((name) => !words.has(name))).toEqual([]);
});
