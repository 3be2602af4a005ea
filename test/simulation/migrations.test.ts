import { describe, expect, test } from "vitest";
import { defineComponent, restoreSimulation } from "../../src/index.ts";
import { seal, unseal } from "../../src/io/formats/sealed.ts";
import { migrate, migrateDisable, migrationsDue } from "../../src/simulation/migrate.ts";
import { MIGRATIONS } from "../../src/simulation/migrations.ts";
import { readSave, writeReplay } from "../../src/simulation/replay.ts";
import { oneDoor, open, system } from "../support/scenes.ts";

const fields = { level: "f32", count: "u16" };
const Mood = defineComponent("Mood", fields);

function moodSystem(name, component, [level, count] = ["level", "count"]) {
  const run = (world, { agents, state }) => {
    const { Agent, [component.name]: store } = world.components;
    for (const agent of agents) {
      store[level][agent] += 0.25 * Agent.id[agent];
      store[count][agent] += 100;
    }
    state.steps++;
  };
  return system(name, "measure", run, { components: [component], state: () => ({ steps: 0 }) });
}

async function savedAfter(steps, mod) {
  const sim = await open(oneDoor(), mod);
  sim.step(steps);
  return unseal("snapshot", sim.snapshot());
}

test("rows rename a component, a field and a system and retype a field, each after the one before", async () => {
  const Temper = defineComponent("Temper", { heat: "f64", count: "u32" });
  const temper = moodSystem("temper", Temper, ["heat", "count"]);
  const migrated = migrate(await savedAfter(3, moodSystem("mood", Mood)), [
    { kind: "rename-field", component: "Mood", from: "level", to: "heat" },
    { kind: "rename-component", from: "Mood", to: "Temper" },
    { kind: "retype-field", component: "Temper", field: "heat", to: "f64" },
    { kind: "retype-field", component: "Temper", field: "count", to: "u32" },
    { kind: "rename-system", from: "mood", to: "humour" },
    { kind: "rename-system", from: "humour", to: "temper" },
  ]);
  const sim = await restoreSimulation(seal("snapshot", { ...migrated, mods: ["temper"] }), { mods: [temper] });
  expect(sim.warnings).toEqual([]);
  expect(sim.agent(2).components.Temper).toEqual({ heat: 1.5, count: 300 });
  const straight = await open(oneDoor(), temper);
  straight.step(5);
  sim.step(2);
  expect(sim.hash()).toBe(straight.hash());
});

test("a row for something that the save lacks changes nothing", async () => {
  const saved = await savedAfter(1, moodSystem("mood", Mood));
  const rows = [
    { kind: "rename-component", from: "Absent", to: "Present" },
    { kind: "rename-field", component: "Absent", from: "level", to: "heat" },
    { kind: "retype-field", component: "Mood", field: "absent", to: "u8" },
    { kind: "rename-system", from: "absent", to: "present" },
  ];
  expect(migrate(saved, rows)).toEqual(saved);
});

test("a value that its new type cannot hold is refused", async () => {
  const saved = await savedAfter(3, moodSystem("mood", Mood));
  const retyping = (field, to) => () => migrate(saved, [{ kind: "retype-field", component: "Mood", field, to }]);
  expect(retyping("count", "u8")).toThrow("holds 300 in Mood.count, which is now u8");
  expect(retyping("level", "i32")).toThrow("holds 0.75 in Mood.level, which is now i32");
});

test("a mod's component keeps a name that a built-in one has given up, and cannot share the new one", async () => {
  const saved = await savedAfter(1, moodSystem("mood", Mood));
  expect(migrate(saved, [{ kind: "rename-component", from: "Mood", to: "Temper" }], [Mood])).toEqual(saved);
  expect(() => migrate(saved, [{ kind: "rename-component", from: "Gait", to: "Mood" }], [Mood])).toThrow(
    `a mod's component in the snapshot is named "Mood"`,
  );
});

describe("a system that was switched off stays off under its new name", () => {
  const rows = [
    { kind: "rename-system", from: "pedestrian/look", to: "pedestrian/turn-head" },
    { kind: "rename-system", from: "pedestrian/turn-head", to: "pedestrian/face" },
    { kind: "rename-system", from: "swarm/drive", to: "swarm/go-forward" },
  ];
  test.each([
    ["pedestrian/look", ["pedestrian/face"]],
    ["look", ["pedestrian/face"]],
    ["drive", ["drive", "swarm/go-forward"]],
    ["helbing/drive", ["helbing/drive"]],
  ])("%s", (name, expected) => {
    expect(JSON.parse(migrateDisable(JSON.stringify({ disable: [name] }), rows))).toEqual({ disable: expected });
  });
});

test("a save from 0.1.0 is due every row, a new one none, and one from a longer table is refused", async () => {
  const sim = await open(oneDoor());
  const saved = unseal("snapshot", sim.snapshot());
  const replay = unseal("replay", writeReplay(sim.snapshot(), [], sim));
  expect(migrationsDue("snapshot", undefined)).toEqual(MIGRATIONS);
  expect(saved.migrations).toBe(MIGRATIONS.length);
  expect(replay.migrations).toBe(MIGRATIONS.length);
  expect(migrationsDue("snapshot", saved.migrations)).toEqual([]);
  const [migrations, release] = [MIGRATIONS.length + 1, { version: "9.0.0", build: "abc" }];
  const refusal = /made by the later release 9\.0\.0 \(build abc\).*Upgrade Crowdwright/;
  await expect(restoreSimulation(seal("snapshot", { ...saved, migrations, release }))).rejects.toThrow(refusal);
  expect(() => readSave(seal("replay", { ...replay, migrations, end: { ...replay.end, release } }))).toThrow(refusal);
});
