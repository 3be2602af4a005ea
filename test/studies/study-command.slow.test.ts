import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { STUDIES } from "../../scenes/studies/index.ts";
import { crowdwright, folderWith } from "../support/command.ts";
import { SCENE, study } from "../support/small-study.ts";

test("cases make several changes and may swap the scene, `set` holds for all, and pictures are drawn", () => {
  const vary = {
    place: {
      here: { "crowds.0.count": 2, "crowds.0.speed": 2 },
      there: { scene: "one-door" },
      inline: { scene: SCENE },
    },
  };
  const { rows, read } = study({
    seeds: [7],
    set: { duration: 1 },
    vary,
    report: { pictures: [0, "end"], plots: ["spawned"] },
  });
  expect(rows().map(({ place, seed, time, spawned }) => [place, seed, time, spawned].join())).toEqual([
    "here,7,1,2",
    "there,7,1,60",
    "inline,7,1,5",
  ]);
  expect(read("report.html").match(/h0/g)).toHaveLength(2 * (2 + 60 + 5));
});

test("with nothing to vary it runs the seeds", () => {
  const { rows, read } = study({ vary: undefined });
  expect(rows().columns[0]).toBe("seed");
  expect(rows()).toHaveLength(3);
  expect(read("report.html")).toContain("all seeds");
});

test("names stay text in the report and in the CSV", () => {
  const nasty = '=</svg><script>alert("x")</script>,';
  const { rows, read } = study({
    name: nasty,
    description: nasty,
    seeds: 1,
    vary: { "crowds.0.name": [nasty, "b"] },
    report: { pictures: [0] },
  });
  expect(read("report.html")).not.toContain("<script");
  expect(rows()[0]["crowds.0.name"]).toBe(`'${nasty}`);
  expect(rows()[0][`crowds.${nasty}.arrived`]).toBe("5");
});

test("mods run in the workers, and a run that fails is reported and does not stop the rest", () => {
  const mod = `import { defineSystem, z } from "crowdwright";
    export default defineSystem({ name: "fragile", pass: "force", params: { breaksAt: z.number().default(1e9) },
      run(world, { params }) { if (world.step === params.breaksAt) throw new Error("snap"); }, summarize: () => ({ answer: 42 }) });`;
  const { status, stderr, rows, read } = study(
    { seeds: 2, vary: { "params.fragile.breaksAt": [3, 1e6] } },
    ["--mod", "fragile.ts"],
    { "fragile.ts": mod },
  );
  expect(status).toBe(1);
  expect(stderr).toContain("2 of 4 runs failed");
  expect(rows().map((row) => [row["measures.answer"], row.error])).toEqual([
    ...new Array(2).fill(["", expect.stringContaining("failed at step 4: snap")]),
    ...new Array(2).fill(["42", ""]),
  ]);
  expect(read("report.html")).toContain("seed 2: system");
});

test.each([
  [{ vary: { "crowds.0.count": [5, -1] } }, "with crowds.0.count = -1): crowds[0].count: must be at least 0"],
  [{ vary: { "crowds.0.cuont": [5] } }, 'unknown key "cuont". Did you mean "count"?'],
  [{ vary: { "crowds.3.count": [5] } }, '"crowds.3.count": crowds is a list of 1'],
  [{ vary: { "crowds.0.count": 5 } }, 'vary["crowds.0.count"]: expected a list of values'],
  [{ vary: { "crowds.0.count": [] } }, "needs at least 1 entry"],
  [{ vary: { "crowds.0.count": [5, 5] } }, "5 is listed twice"],
  [{ vary: { seed: [1, 2] } }, 'Give a count or a list in "seeds"'],
  [{ seeds: 0 }, "seeds: must be at least 1"],
  [{ seeds: 100_000 }, "it makes 400000 runs, and the limit is 200000"],
  [{ seed: 3 }, 'Did you mean "seeds"?'],
  [{ version: 2, novelty: 1 }, "this study is version 2"],
  [{ scene: "gone.json" }, "work/gone.json: there is no such file"],
  [{ scene: "one-dor" }, 'Did you mean "one-door"?'],
])("%j is refused before anything runs", (changes, message) => {
  const { status, stderr, folder } = study(changes);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
  expect(existsSync(join(folder, "out"))).toBe(false);
  expect(stderr).toMatch(/^crowdwright: work\/study\.json[^\n]*\n$/);
});

test("the command says what it lacks", () => {
  const folder = folderWith({ taken: "text" });
  const complaintOf = (...args) => crowdwright(folder, "study", ...args).stderr;
  expect(complaintOf("door-widths")).toContain("Add --out DIR");
  expect(complaintOf("door-widths", "--out", "taken")).toContain("taken: it is a file");
  expect(complaintOf("door-width", "--out", "x")).toContain('Did you mean "door-widths"?');
  expect(complaintOf("door-widths", "--out", "x", "--workers", "0")).toContain("from 1 to 256");
});

test("a built-in study prints as a file that gives the same runs", () => {
  const printed = crowdwright(".", "study", "counterflow", "--print").stdout;
  expect(JSON.parse(printed)).toEqual(STUDIES.get("counterflow"));
  const folder = folderWith({ "copy.json": printed });
  for (const name of ["copy.json", "counterflow"]) crowdwright(folder, "study", name, "--out", `of-${name}`);
  const [copy, original] = ["of-copy.json", "of-counterflow"].map((out) =>
    readFileSync(join(folder, out, "runs.csv"), "utf8"),
  );
  expect(copy).toBe(original);
});
