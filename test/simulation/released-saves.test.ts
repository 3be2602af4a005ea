// What users stored with earlier releases. tools/fixtures makes the files, and what each release read in them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Playthrough } from "../../src/cli/playthrough.ts";
import { createSimulation, restoreSimulation } from "../../src/index.ts";
import { unseal } from "../../src/io/formats/sealed.ts";
import { loadMod } from "../../src/node/index.ts";
import { readRecordingFile } from "../../src/node/read-recording.ts";
import { Journal } from "../../src/node/studies/journal.ts";
import { firstReleaseParams } from "../../src/simulation/first-release-params.ts";
import { MIGRATIONS } from "../../src/simulation/migrations.ts";
import { readSave } from "../../src/simulation/replay.ts";
import { outcomeAsJson } from "../../src/studies/outcome.ts";
import { Library } from "../../src/viewer/library.ts";
import { contentsOf, holdsData, namesInUse } from "../../tools/fixtures/contents.ts";
import { finish } from "../support/scenes.ts";

const RELEASES = readdirSync("test/fixtures").filter((name) => existsSync(`test/fixtures/${name}/inventory.json`));

test("the fixtures of 6e188e4 are found", () => {
  expect(RELEASES).toContain("6e188e4");
});

/** A copy of what a release read in a fixture, under the names and types that the migration table has given it since. */
function upToDate(contents, passed = 0) {
  const { components, states, ...rest } = structuredClone(contents);
  const rename = (record, { from, to }) => {
    if (!record?.[from]) return;
    record[to] = record[from];
    delete record[from];
  };
  for (const row of MIGRATIONS.slice(passed)) {
    const fields = components[row.component];
    rename({ "rename-component": components, "rename-field": fields, "rename-system": states }[row.kind], row);
    if (row.kind === "retype-field" && row.to === "f32" && fields)
      fields[row.field] = fields[row.field].map((value) => value && Math.fround(value));
  }
  return { ...rest, components, states };
}

test.each(["pedestrian", "social-force", "helbing", "helbing-simple", "dem-groups", "swarm", "fluid", "town"])(
  "the frozen defaults of 0.1.0 give the parameters that it resolved for %s",
  (stem) => {
    const { scene, params } = JSON.parse(readFileSync(`test/fixtures/6e188e4/${stem}.json`, "utf8")).contents;
    const filled = firstReleaseParams(scene);
    expect(Object.keys(params)).toContain(scene.model);
    for (const owner of Object.keys(params))
      expect(params[owner]).toMatchObject({ ...scene.params?.[owner], ...filled[owner] });
    for (const owner of Object.keys(params))
      expect(Object.keys({ ...scene.params?.[owner], ...filled[owner] }).sort()).toEqual(
        Object.keys(params[owner]).sort(),
      );
  },
);

test("a journal that names no release is reported as one from 0.1.0", async () => {
  const { notes } = await Journal.open("test/fixtures/6e188e4/finished-runs.jsonl");
  expect(notes).toEqual([expect.stringContaining("2 finished runs from release 0.1.0, and this is")]);
});

describe.each(RELEASES)("the files of %s", (release) => {
  const pathOf = (file) => `test/fixtures/${release}/${file}`;
  const json = (file) => JSON.parse(readFileSync(pathOf(file), "utf8"));
  const inventory = json("inventory.json");
  const stems = readdirSync(pathOf("")).flatMap((file) => /^(.*)\.snapshot$/.exec(file)?.[1] ?? []);

  const contentsIn = (stem) =>
    upToDate(json(`${stem}.json`).contents, unseal("snapshot", readFileSync(pathOf(`${stem}.snapshot`))).migrations);

  async function restored(stem, snapshot = readFileSync(pathOf(`${stem}.snapshot`))) {
    const mods = await Promise.all(json(`${stem}.json`).mods.map((file) => loadMod(pathOf(file))));
    const sim = await restoreSimulation(snapshot, { mods });
    onTestFinished(() => sim.dispose());
    return sim;
  }

  test("hold data in every model, component and stateful system of the release", () => {
    const contents = stems.map((stem) => json(`${stem}.json`).contents);
    const inUse = contents.flatMap((each) => [...namesInUse(each), ...each.people.map(({ model }) => model)]);
    expect(inventory.statefulSystems.length).toBeGreaterThanOrEqual(18);
    expect(inventory.components.length).toBeGreaterThanOrEqual(32);
    const wanted = [...inventory.models, ...inventory.statefulSystems, ...inventory.components];
    expect(wanted.filter((name) => !inUse.includes(name))).toEqual([]);
  });

  test.each(stems)("%s opens with its people, components, states and parameters", async (stem) => {
    const { components, states, ...rest } = contentsIn(stem);
    const sim = await restored(stem);
    expect(sim.warnings).toEqual([]);
    const now = contentsOf(sim);
    expect(now).toMatchObject({ ...rest, components, states });
    const added = Object.entries(now.components).flatMap(([name, fields]) =>
      Object.entries(fields).flatMap(([field, values]) =>
        !components[name]?.[field] && holdsData(values) ? `${name}.${field}` : [],
      ),
    );
    expect(added, "new fields that do not start at zero").toEqual([]);
  });

  test.each(stems)("%s goes on to its end, the same way after another save", async (stem) => {
    const { end, contents } = json(`${stem}.json`);
    const sim = await restored(stem);
    const again = await restored(stem, sim.snapshot());
    const summary = finish(sim);
    expect(summary.time).toBeLessThan(contents.scene.duration);
    expect(summary).toMatchObject({ spawned: end.spawned, active: end.active, waiting: 0, unreachable: 0 });
    expect(summary.arrived).toBeGreaterThan(contents.summary.arrived);
    expect(finish(again).hash).toBe(summary.hash);
  });

  test("the replay makes all its calls", async () => {
    const contents = contentsIn("town");
    const { calls } = readSave(readFileSync(pathOf("town.replay")));
    expect(calls).toEqual(inventory.calls);
    const playthrough = await Playthrough.open(pathOf("town.replay"), {});
    onTestFinished(() => playthrough.sim.dispose());
    for (await playthrough.catchUp(); playthrough.sim.world.step < playthrough.lastStep; await playthrough.catchUp())
      playthrough.sim.step();
    const now = contentsOf(playthrough.sim);
    const { time, spawned, removed } = contents.summary;
    expect(now).toMatchObject({ scene: contents.scene, params: contents.params, summary: { time, spawned, removed } });
    expect(now.doors).toEqual(contents.doors);
    expect(now.obstacles).toEqual(contents.obstacles);
    const valuesIn = (columns) => Object.values(columns).map((values) => values.filter((value) => value !== null));
    for (const name of ["Player", "Pursuit"])
      expect(valuesIn(now.components[name]), name).toEqual(valuesIn(contents.components[name]));
  });

  test.each(Object.entries(json("recordings.json")))("the recording %s reads whole", async (file, expected) => {
    const asLists = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value);
    const recording = await readRecordingFile(pathOf(file), {});
    expect(JSON.parse(JSON.stringify(recording, asLists))).toMatchObject(expected);
  });

  test("the study's journal opens with both of its finished runs", async () => {
    const lines = readFileSync(pathOf("finished-runs.jsonl"), "utf8").trim().split("\n");
    const entries = lines.map((line) => JSON.parse(line));
    const journal = await Journal.open(pathOf("finished-runs.jsonl"));
    const outcomes = entries.map(({ key }) => journal.find(key));
    expect(outcomes.map(({ numbers }) => numbers.get("arrived"))).toEqual([3, 4]);
    expect(outcomes.map(outcomeAsJson)).toEqual(entries.map(({ outcome }) => outcome));
  });

  test("the studio finds its draft, which runs", async () => {
    const { name, scene, localStorage } = json("draft.json");
    vi.stubGlobal("localStorage", localStorage);
    onTestFinished(() => vi.unstubAllGlobals());
    const draft = new Library().get(name);
    expect(draft).toEqual(scene);
    const sim = await createSimulation(draft);
    onTestFinished(() => sim.dispose());
    expect(finish(sim)).toMatchObject({ active: 0, waiting: 0 });
  });
});
