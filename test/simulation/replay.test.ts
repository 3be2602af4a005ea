import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import unease from "../../scenes/mods/unease.ts";
import { addComponent, defineComponent, query, restoreSimulation } from "../../src/index.ts";
import { seal, unseal } from "../../src/io/formats/sealed.ts";
import { ALL_MODELS, finish, MODELS, oneDoor, open, positionsOf, rect, system } from "../support/scenes.ts";

/** These change only when a run is meant to change. The browser tests compare with the same runs. */
const PINNED = {
  pedestrian: "5c66612037c2a1b7",
  "social-force": "76a697abdf32fbcf",
  helbing: "e5f6b400006d2485",
  "helbing-simple": "06d6f433872d2b1d",
  "dem-groups": "027e2f86ddc7af67",
  swarm: "63c5043c89562641",
  fluid: "9e7c4c921710d494",
};

const resultOf = (sim) => ({ ...sim.summary(), stepMs: 0 });

describe.each(ALL_MODELS)("under %s", (model) => {
  test("two simulations stepped in turn give the pinned hash, and another seed does not", async () => {
    const [first, second, other] = await Promise.all([1, 1, 2].map((seed) => open(oneDoor({ model, seed }))));
    finish(first, () => {
      other.step();
      second.step();
    });
    expect(first.hash()).toBe(PINNED[model]);
    expect(second.hash()).toBe(PINNED[model]);
    expect(finish(other).hash).not.toBe(PINNED[model]);
  });

  test("a restore in the middle of the door jam ends in the same hash, and the snapshot disturbs nothing", async () => {
    const sim = await open(oneDoor({ model }));
    sim.step(220);
    while (sim.scene.collision === "rapier" && sim.world.contacts.bodyCount < 2 && sim.time < 30) sim.step();
    if (sim.scene.collision === "rapier") expect(sim.world.contacts.bodyCount).toBeGreaterThan(1);
    expect(sim.counts().arrived).toBeGreaterThan(0);
    const copy = await restoreSimulation(sim.snapshot());
    expect(resultOf(copy)).toEqual(resultOf(sim));
    expect(finish(sim).hash).toBe(PINNED[model]);
    expect(finish(copy).hash).toBe(PINNED[model]);
    expect(resultOf(copy)).toEqual(resultOf(sim));
  });
});

test("a run that is restored again and again, among any commands, equals one that never is", async () => {
  const Tagged = defineComponent("Tagged", { at: "f64" }, { optional: true });
  // Its running sum depends on the order of the query, and it changes who is in it.
  const tag = system(
    "tag",
    "resolve",
    (world, { agents, state, random }) => {
      const { Tagged, Position } = world.components;
      for (const agent of query(world, [Tagged])) state.sum = state.sum / 2 + Position.x[agent];
      const chosen = agents[Math.floor(random.uniform(0) * agents.length)];
      addComponent(world, chosen, Tagged);
      Tagged.at[chosen] = state.sum;
    },
    { components: [Tagged], state: () => ({ sum: -0 }) },
  );
  const commands = {
    step: (sim, n) => sim.step(n % 25),
    advance: (sim, n) => sim.advance(n / 170),
    spawn: (sim, n) => sim.spawn({ position: [9, 1 + n / 12], model: MODELS[n % 2], route: ["out"] }),
    remove: (sim, n) => sim.remove(n),
    point: (sim, n) => sim.setGoal(n % 40, [12, 1 + n / 20]),
    restore: () => {},
  };
  const command = fc.tuple(fc.constantFrom("step", "restore", ...Object.keys(commands)), fc.nat(99));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...MODELS),
      fc.array(command, { minLength: 20, maxLength: 30 }),
      async (model, list) => {
        const crowds = [{ area: rect(8, 4, 10, 6), count: 40, route: ["out"] }];
        const scene = oneDoor({
          model,
          crowds,
          params: { "helbing-simple": { personPenalty: "dynamic", penaltyInterval: 2 } },
        });
        const straight = await open(scene, tag, unease);
        let hopping = await open(scene, tag, unease);
        for (const [name, n] of list) {
          if (name === "restore") hopping = await restoreSimulation(hopping.snapshot(), { mods: [tag, unease] });
          for (const sim of [straight, hopping]) commands[name](sim, n);
          expect(hopping.hash()).toBe(straight.hash());
        }
      },
    ),
    { seed: 10, numRuns: 6 },
  );
});

test("the hash sees the last bit of a mod's component", async () => {
  const sim = await open(oneDoor(), unease);
  const before = sim.hash();
  sim.world.components.Unease.level[sim.world.entityOf(7)] = 1e-45;
  expect(sim.hash()).not.toBe(before);
});

test("a snapshot that cannot be used says why", async () => {
  const bytes = (await open(oneDoor(), unease)).snapshot();
  const emptied = system("unease", "force", () => {}, { components: [defineComponent("Unease", {})] });
  const restore = (changed) => restoreSimulation(changed, { mods: [unease] });
  await expect(restoreSimulation(bytes)).rejects.toThrow('made with the mod "unease"');
  await expect(restoreSimulation(bytes, { mods: [emptied] })).rejects.toThrow('"Unease.level"');
  await expect(restore(bytes.subarray(0, -1))).rejects.toThrow("cut off or damaged");
  await expect(restore(bytes.subarray(0, 10))).rejects.toThrow("cut off or damaged");
  await expect(restore(bytes.with(900, bytes[900] ^ 1))).rejects.toThrow("cut off or damaged");
  await expect(restore(bytes.with(8, 3))).rejects.toThrow("is version 3");
  await expect(restore("text")).rejects.toThrow("not a snapshot");
});

test("a stored version 1 snapshot opens whole, also if Rapier has changed since", async () => {
  const bytes = readFileSync("test/fixtures/door-jam-v1.snapshot");
  const saved = unseal("snapshot", bytes);
  const otherRapier = seal("snapshot", {
    ...saved,
    contacts: { ...saved.contacts, version: "0.0.0", world: new Uint8Array(1) },
  });
  for (const snapshot of [bytes, otherRapier]) {
    const sim = await restoreSimulation(snapshot, { onWarning: () => {} });
    expect(sim.warnings).toHaveLength(snapshot === otherRapier ? 1 : 0);
    expect(sim.summary()).toMatchObject({ time: 11, spawned: 60, arrived: 16 });
    expect(positionsOf(sim)[0]).toEqual([8.472940444946289, 3.1933984756469727]);
    expect(finish(sim)).toMatchObject({ arrived: 60, lines: { door: { crossings: 60 } } });
  }
});
