import { appendFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { crowdwright, launch, launchFrom, otherBuild } from "../support/command.ts";
import { room } from "../support/scenes.ts";
import { SEEDS, STUDY_ARGS, slowStudy, startedIn, until } from "../support/slow-study.ts";

const ARGS = [...STUDY_ARGS, "--workers", "1"];
const JOURNAL = "out/finished-runs.jsonl";

test.each(["SIGINT", "SIGKILL"])(
  "after %s a study goes on from its finished runs, to the same files",
  async (signal) => {
    const { folder, read, remove } = slowStudy({ "hold-4": "" });
    const first = launch(folder, ...ARGS);
    await until(() => startedIn(folder).includes(4));
    first.kill(signal);
    await first.ended;
    if (signal === "SIGINT") expect(first.said).toContain("3 finished runs are kept");
    else appendFileSync(join(folder, JOURNAL), '\n{"version":1,"key":"cut off');
    remove("hold-4");
    expect(crowdwright(folder, ...ARGS).stderr).toContain("3 runs had finished before");
    expect(startedIn(folder)).toEqual([1, 2, 3, 4, 4, 5, 6, 7, 8]);
    expect(readdirSync(join(folder, "out")).sort()).toEqual(["report.html", "runs.csv"]);
    if (signal === "SIGINT") return;
    const resumed = { runs: read("out/runs.csv"), report: read("out/report.html") };
    crowdwright(folder, ...ARGS);
    expect(read("out/runs.csv")).toBe(resumed.runs);
    expect(read("out/report.html")).toBe(resumed.report);
  },
);

test("only a failed run is tried again, unless the plan or a mod's import has changed", () => {
  const { folder, remove } = slowStudy({ "break-2": "" });
  const runsAfter = (change) => {
    writeFileSync(join(folder, "started"), "");
    for (const [file, text] of Object.entries(change)) writeFileSync(join(folder, file), text);
    expect(crowdwright(folder, ...ARGS).status).toBe(1);
    return startedIn(folder);
  };
  expect(runsAfter({})).toEqual(SEEDS);
  expect(runsAfter({})).toEqual([2]);
  expect(runsAfter({ "push.ts": "export const push = 0.2;" })).toEqual(SEEDS);
  expect(runsAfter({ "room.wkt": "POLYGON ((0 0, 10 0, 10 7, 0 7, 0 0))" })).toEqual(SEEDS);
  remove("break-2");
  expect(crowdwright(folder, ...ARGS).status).toBe(0);
});

test("a study takes no finished run from another build and says so, while that build still does", async () => {
  const { folder, remove } = slowStudy({ "break-2": "" });
  const { bin } = otherBuild("aaa");
  expect(await launchFrom(bin, folder, ...ARGS).ended).toBe(1);
  const { stderr } = crowdwright(folder, ...ARGS);
  expect(stderr).toMatch(/has 7 finished runs from release [\d.]+ \(build aaa\), and this is/);
  expect(stderr).not.toContain("had finished before");
  expect(startedIn(folder)).toEqual([...SEEDS, ...SEEDS]);
  remove("break-2");
  expect(await launchFrom(bin, folder, ...ARGS).ended).toBe(0);
  expect(startedIn(folder)).toEqual([...SEEDS, ...SEEDS, 2]);
});

test("a thread that starts after a rebuild does no run", async () => {
  const { bin, rebuild } = otherBuild("aaa");
  const { Pool } = await import(join(bin, "../../node/studies/pool.js"));
  rebuild("bbb");
  const pool = new Pool(1, []);
  onTestFinished(() => pool.close());
  const { error } = await pool.run({ scene: room({ duration: 1 }), pictures: [] });
  expect(error).toContain("rebuilt or upgraded while this process ran");
});

test("a stored version 1 journal opens whole, and a later version is refused", async () => {
  const { Journal } = await import("../../src/node/studies/journal.ts");
  const { folder } = slowStudy({ "later.jsonl": '\n{"version":2,"runs":[]}' });
  const stored = (await Journal.open("test/fixtures/finished-runs-v1.jsonl")).find("554a0cdbe7cb988481f156eec24284f2");
  expect(stored.numbers.get("arrived")).toBe(5);
  expect(stored.hash).toHaveLength(16);
  expect(stored.pictures[0].time).toBe(1);
  await expect(Journal.open(join(folder, "later.jsonl"))).rejects.toThrow("a later release began this study");
});

test("a picture from a file or a queue can hold nothing but paths", async () => {
  const { outcomeSchema } = await import("../../src/studies/outcome.ts");
  const isTaken = (markup) =>
    outcomeSchema.safeParse({ numbers: [], pictures: [{ time: 0, width: 1, height: 1, markup }] }).success;
  expect('<g fill="none"><path d="M0 0h0"/></g>').toSatisfy(isTaken);
  for (const markup of ["<script>1</script>", '<path onclick="go"/>', '<path d="M0"/><a>'])
    expect(markup).not.toSatisfy(isTaken);
});
