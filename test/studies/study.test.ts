import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { STUDIES } from "../../scenes/studies/index.ts";
import { openStudy } from "../../src/node/studies/study-file.ts";
import { estimate, showEstimate, studentFactor } from "../../src/studies/statistics.ts";
import { near } from "../support/forces.ts";
import { finish, open } from "../support/scenes.ts";
import { SCENE, study } from "../support/small-study.ts";

describe("a study", () => {
  const first = study({}, ["--workers", "2"]);

  test("has a row for each run in a fixed order, with the numbers and the hash of that run alone", async () => {
    expect(first.status).toBe(0);
    expect(first.stderr).toBe("");
    const rows = first.rows();
    expect(rows.columns.slice(0, 5)).toEqual(["model", "crowds.0.count", "seed", "time", "steps"]);
    expect(rows.columns.at(-1)).toBe("hash");
    const order = ["swarm", "helbing"].flatMap((model) =>
      [8, 4].flatMap((count) => [1, 2, 3].map((seed) => `${model} ${count} ${seed}`)),
    );
    expect(rows.map((row) => `${row.model} ${row["crowds.0.count"]} ${row.seed}`)).toEqual(order);
    const alone = finish(
      await open({ ...SCENE, model: "helbing", seed: 2, crowds: [{ ...SCENE.crowds[0], count: 8 }] }),
    );
    expect(rows[7]).toMatchObject({
      hash: alone.hash,
      "crowds.class.arrived": "8",
      "lines.door.flow": String(alone.lines.door.flow),
    });
  });

  test("writes the same files with any number of workers, and nothing else", () => {
    const second = study({}, ["--workers", "1"]);
    for (const file of ["runs.csv", "report.html"]) expect(second.read(file)).toBe(first.read(file));
    expect(readdirSync(join(second.folder, "out/deep")).sort()).toEqual(["report.html", "runs.csv"]);
  });

  test("reports means with Student's intervals, and plots, in a page that fetches nothing", () => {
    const times = first
      .rows()
      .slice(0, 3)
      .map((row) => Number(row.lastArrival));
    const mean = (times[0] + times[1] + times[2]) / 3;
    const margin = (4.302653 * Math.hypot(...times.map((time) => time - mean))) / Math.sqrt(2 * 3);
    const html = first.read("report.html");
    for (const text of [html, first.stdout]) expect(text).toContain(showEstimate({ mean, margin }));
    expect(html).toContain('id="plot:lastArrival (s)"');
    expect(html).not.toMatch(/<script|<link|src=|href=|url\(|NaN|undefined/);
  });
});

test.each([...STUDIES.keys()])("every variant of the built-in study %s is a sound scene", async (name) => {
  expect((await openStudy(name, [])).variants.length).toBeGreaterThan(1);
});

test("Student's factor is that of the tables, and missing values are left out", () => {
  expect([1, 2, 3, 4, 9, 19, 100, 100_000].map(studentFactor)).toEqual(
    near([12.706, 4.303, 3.182, 2.776, 2.262, 2.093, 1.984, 1.96]),
  );
  expect(estimate([1, null, 3, undefined])).toEqual({ mean: 2, margin: expect.closeTo(12.706, 3), count: 2 });
  expect(
    [[], [5], [5, 5], [100, 101, 102], [0.01, 0.011, 0.012]].map((values) => showEstimate(estimate(values))),
  ).toEqual(["–", "5", "5", "101.0 ± 2.5", "0.0110 ± 0.0025"]);
});
