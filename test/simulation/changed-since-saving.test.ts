// A save opens after its mods, the defaults or the release have changed.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { addComponent, defineComponent, defineModel, restoreSimulation, z } from "../../src/index.ts";
import { seal, unseal } from "../../src/io/formats/sealed.ts";
import { quiet, retuneSimulation } from "../../src/simulation/create.ts";
import { describeRelease, THIS_RELEASE } from "../../src/simulation/release.ts";
import { makeCall, readSave, retuneCallOf, strayingFrom, writeReplay } from "../../src/simulation/replay.ts";
import { oneDoor, open, system } from "../support/scenes.ts";

const idle = () => {};
const restore = (snapshot, ...mods) => restoreSimulation(snapshot, { mods, onWarning: quiet });
const stateOf = (sim, label) => sim.runner.running.find(({ slot }) => slot.label === label).state;

test("a snapshot records the package's version and a digest of the build", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const { release } = unseal("snapshot", (await open(oneDoor())).snapshot());
  expect(release).toEqual({ version, build: expect.stringMatching(/^[\da-f]{12}$/) });
});

describe("parameters", () => {
  const wind = (params) => system("wind", "force", idle, { params });
  const speed = (fallback) => z.number().default(fallback);
  const paramsOf = (sim, owner = "wind") => sim.world.compiled.params.get(owner);

  test("keep their values when a default has changed, also through another save", async () => {
    const gust = (every) => z.object({ every: speed(every), lasts: speed(1) }).prefault({});
    const before = wind({ speed: speed(2), gust: gust(5), same: speed(7) });
    const after = wind({ speed: speed(3), gust: gust(6), same: speed(7), added: speed(9) });
    const first = await open(oneDoor({ params: { wind: { gust: { lasts: 4 } } } }), before);
    const sim = await restore((await restore(first.snapshot(), after)).snapshot(), after);
    expect(paramsOf(sim)).toEqual({ speed: 2, gust: { every: 5, lasts: 4 }, same: 7, added: 9 });
    expect(sim.scene.params).toEqual({ wind: { speed: 2, gust: { every: 5, lasts: 4 } } });
    expect(sim.warnings).toEqual([]);
  });

  test("leave the scene as it was if nothing has changed, whatever a schema makes of them", async () => {
    const mod = wind({
      doubled: speed(2).transform((value) => 2 * value),
      curve: speed(2).transform((value) => () => value),
      limit: z.custom().default(Infinity),
      constructor: z.custom().transform(() => 1),
    });
    const first = await open(oneDoor(), mod);
    const sim = await restore(first.snapshot(), mod);
    expect(sim.scene).toEqual(first.scene);
    expect(paramsOf(sim)).toMatchObject({ doubled: 4, limit: Infinity });
    expect(sim.warnings).toEqual([]);
  });

  test("warn if a value cannot be kept", async () => {
    const snapshot = (await open(oneDoor(), wind({ speed: speed(20), angle: speed(1) }))).snapshot();
    expect((await restore(snapshot, wind({ speed: z.number().max(10).default(3) }))).warnings).toEqual([
      expect.stringContaining("params.wind.speed at 20, which it can no longer be, so it is 3."),
      expect.stringContaining("params.wind.angle at 1, and that parameter is gone."),
    ]);
  });

  test("of a replay's tuning are those that were recorded, while a live swap takes the new default", async () => {
    const [before, after] = [2, 3].map((value) => wind({ speed: speed(value) }));
    const call = retuneCallOf(await open(oneDoor(), before));
    const sim = await open(oneDoor({ params: { wind: { speed: 8 } } }), after);
    expect(paramsOf(await makeCall(sim, call, [after]))).toEqual({ speed: 2 });
    const running = await open(oneDoor(), before);
    expect(paramsOf(await retuneSimulation(running, running.scene, { mods: [after] }))).toEqual({ speed: 3 });
  });
});

describe("state that no system claims", () => {
  const Mark = defineComponent("Mark", { id: "u32" }, { optional: true });
  const marking = system("marking", "measure", idle, {
    components: [Mark],
    state: () => ({ starts: 0 }),
    start(world, { agents, state }) {
      state.starts += 7;
      for (const agent of agents) {
        addComponent(world, agent, world.components.Mark);
        world.components.Mark.id[agent] = world.components.Agent.id[agent];
      }
    },
  });
  const standing = (...systems) => defineModel({ name: "standing", systems });
  const marked = async () => (await open(oneDoor({ model: "standing" }), standing(marking))).snapshot();
  const WARNINGS = [
    expect.stringContaining('the component "Mark", which no system declares'),
    expect.stringContaining('a state of the system "standing/marking"'),
  ];

  test.each([
    ["is gone", standing()],
    ["has another name", standing(system("tagging", "measure", idle, { state: () => ({}) }))],
    ["declares nothing now", standing(system("marking", "measure", idle))],
  ])("is reported and outlives steps, tuning and a save, if its system %s", async (_, changed) => {
    const first = await restore(await marked(), changed);
    expect(first.warnings).toEqual(WARNINGS);
    first.remove(1);
    const newcomer = first.spawn({ position: [1, 1] });
    first.step(2);
    const tuned = await retuneSimulation(first, first.scene, { mods: [changed] });
    const again = await restore(tuned.snapshot(), changed);
    expect(again.warnings).toEqual(WARNINGS);
    const sim = await restore(again.snapshot(), standing(marking));
    expect(stateOf(sim, "standing/marking")).toEqual({ starts: 7 });
    expect(sim.agent(5).components.Mark).toEqual({ id: 5 });
    expect(sim.agent(newcomer).components.Mark).toBeUndefined();
  });

  test("goes to a system that is swapped in and claims it", async () => {
    const first = await restore(await marked(), standing());
    const sim = await retuneSimulation(first, first.scene, { mods: [standing(marking)] });
    expect(sim.warnings).toEqual([]);
    expect(stateOf(sim, "standing/marking")).toEqual({ starts: 7 });
    expect(sim.agent(5).components.Mark).toEqual({ id: 5 });
  });
});

describe("a changed declaration", () => {
  const mood = (fields, options) =>
    system("mood", "measure", idle, { components: [defineComponent("Mood", fields, options)] });
  const saved = async () => (await open(oneDoor(), mood({ joy: "f32" }))).snapshot();

  test.each([
    [mood({ joy: "f64" }), '"Mood.joy" as f32, and it is now f64'],
    [mood({ glee: "f32" }), '"Mood.joy" as f32, and Mood now has no such field'],
    [mood({ joy: "f32" }, { optional: true }), '"Mood" as a component of every agent, and it is now optional'],
  ])("in a mod is refused with the field and the mod (%#)", async (mod, change) => {
    await expect(restore(await saved(), mod)).rejects.toThrow(`${change}. Declare it as before in the mod "mood"`);
  });

  test("of a built-in component is refused with the release, and no word of mods", async () => {
    const body = unseal("snapshot", (await open(oneDoor())).snapshot());
    body.state.components.find(({ name }) => name === "Position").fields[0][1] = "i32";
    await expect(restore(seal("snapshot", { ...body, release: { version: "0.1.5" } }))).rejects.toThrow(
      `the snapshot holds "Position.x" as i32, and it is now f32. Release 0.1.5 made the snapshot, and this is ${describeRelease(THIS_RELEASE)}. Open it with that release.`,
    );
  });

  test("that adds a field or a state opens, without a second start", async () => {
    const grown = {
      ...mood({ joy: "f32", fear: "u8" }),
      state: () => ({ starts: 0 }),
      start: (_, { state }) => state.starts++,
    };
    const sim = await restore(await saved(), grown);
    expect(sim.warnings).toEqual([]);
    expect(sim.agent(1).components.Mood).toEqual({ joy: 0, fear: 0 });
    expect(stateOf(sim, "mood")).toEqual({ starts: 0 });
  });
});

test("a replay that ends on another hash names the release that made it, or else the mods", async () => {
  const sim = await open(oneDoor());
  const { end } = readSave(writeReplay(sim.snapshot(), [], sim));
  expect(strayingFrom(end, sim)).toBeUndefined();
  sim.step();
  expect(strayingFrom(end, sim)).toContain("This release made it, so a mod differs.");
  const otherBuild = { ...end, release: { ...THIS_RELEASE, build: "abc" } };
  expect(strayingFrom(otherBuild, sim)).toContain(`Release ${THIS_RELEASE.version} (build abc) made it`);
  expect(strayingFrom(readSave(readFileSync("test/fixtures/6e188e4/town.replay")).end, sim)).toContain(
    `Release 0.1.0 made it, and this is ${describeRelease(THIS_RELEASE)}.`,
  );
});
