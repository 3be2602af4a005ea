import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import unease from "../../scenes/mods/unease.ts";
import wind from "../../scenes/mods/wind.ts";
import { Playthrough } from "../../src/cli/playthrough.ts";
import { restoreSimulation } from "../../src/index.ts";
import { seal } from "../../src/io/formats/sealed.ts";
import { readSave } from "../../src/simulation/replay.ts";
import { replayOf } from "../../src/viewer/worker/exports.ts";
import { Timeline } from "../../src/viewer/worker/timeline.ts";
import { crowdwright, folderWith } from "../support/command.ts";
import { oneDoor, open } from "../support/scenes.ts";

const FIXTURE = "test/fixtures/pokes-v1.replay";
const POKES = [
  { kind: "spawn", at: [3, 5], count: 5 },
  { kind: "obstacle", at: [8, 2] },
  { kind: "enter", at: [12, 2] },
  { kind: "steer", velocity: [-0, 1] },
  { kind: "retune", tuning: { params: { pedestrian: { timeGap: 0.9 } } }, mods: [] },
  { kind: "send", to: [2, 2], id: 1 },
];

async function poked(commands) {
  const timeline = new Timeline(await open(oneDoor({ model: "pedestrian" })), []);
  for (const command of commands) {
    for (let step = 0; step < 15; step++) await timeline.advance();
    await timeline.perform(command.mods?.length === 0 ? { ...command, mods: timeline.mods } : command);
  }
  return timeline;
}

async function played(file) {
  const playthrough = await Playthrough.open(file, {});
  for (await playthrough.catchUp(); playthrough.sim.world.step < playthrough.lastStep; await playthrough.catchUp())
    playthrough.sim.step();
  return playthrough.sim;
}

test("a replay of pokes and tuning ends on their hash, in the command and on a timeline", async () => {
  const timeline = await poked(POKES);
  const bytes = await replayOf(timeline);
  if (process.env.WRITE_FIXTURE) writeFileSync(FIXTURE, bytes);
  expect((await played(join(folderWith({ "a.replay": bytes }), "a.replay"))).hash()).toBe(timeline.sim.hash());
  const again = new Timeline(await restoreSimulation(readSave(bytes).snapshot), []);
  await again.follow(readSave(bytes));
  while (again.step < again.furthest) await again.advance();
  expect(again.sim.hash()).toEqual(timeline.sim.hash());
  expect(readSave(await replayOf(again)).calls).toEqual(readSave(bytes).calls);
});

test("a replay starts where the mods last changed", async () => {
  const timeline = await poked([POKES[0], { kind: "retune", tuning: {}, mods: [wind] }, POKES[1]]);
  const { snapshot, calls } = readSave(await replayOf(timeline));
  expect((await restoreSimulation(snapshot, { mods: [wind] })).world.step).toBe(30);
  expect(calls.map(({ call }) => call[0])).toEqual(["setObstacle"]);
});

test("a stored version 1 replay opens whole", async () => {
  const sim = await played(FIXTURE);
  expect(sim.summary()).toMatchObject({ time: 4.5, spawned: 66 });
  expect(sim.world.fixtures.obstacles.size).toBe(1);
  const defaultsOfThen = { lane: 0.115, overtaking: 0.5, space: 0.26, standingGap: 0.07, wallRange: 0.22 };
  expect(sim.scene.params).toEqual({ pedestrian: { ...POKES[4].tuning.params.pedestrian, ...defaultsOfThen } });
  expect(sim.agent(66).position[1]).toBeGreaterThan(3);
});

test("a save that cannot be used says why, and a replay that strays says so", async () => {
  const replay = readFileSync(FIXTURE);
  const folder = folderWith({
    "cut.replay": replay.subarray(0, -20),
    "stub.snapshot": "CROW",
    "new.replay": replay.with(8, 3),
    "text.snapshot": "{}",
    "mod.snapshot": (await open(oneDoor(), unease)).snapshot(),
    "stray.replay": seal("replay", { ...readSave(replay), end: { step: 1, hash: "0" } }),
  });
  const opening = (name, options = {}) => expect(Playthrough.open(join(folder, name), options)).rejects;
  await opening("cut.replay").toThrow("cut.replay: the replay is cut off or damaged.");
  await opening("stub.snapshot").toThrow("cut off");
  await opening("new.replay").toThrow("the replay is version 3, and this Crowdwright reads up to version 2.");
  await opening("text.snapshot").toThrow("this is not a snapshot.");
  await opening("mod.snapshot").toThrow(/made with the mod "unease".*--mod/);
  await opening("mod.snapshot", { seed: 2 }).toThrow("--seed cannot change it");
  expect(crowdwright(folder, "run", "stray.replay").stderr).toContain("and was recorded with 0.");
});
