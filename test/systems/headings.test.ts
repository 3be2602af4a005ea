import { expect, test } from "vitest";
import { buildingBlocks, defineComponent, defineModel, Heading, restoreSimulation } from "../../src/index.ts";
import { retuneSimulation } from "../../src/simulation/create.ts";
import { open, room, run, system, useCollision } from "../support/scenes.ts";

useCollision("grid");

const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
const offBy = (sim, id, angle) => Math.abs(wrapped(sim.agent(id).heading - angle));

test("turnRate bounds a turn, from a crowd, a spawn or setAgent, and null gives the default back", async () => {
  const sim = await open(room({ crowds: [{ positions: [[2, 2]], turnRate: 0.5 }] }));
  sim.spawn({ position: [2, 4], turnRate: 1 });
  sim.setAgent(sim.spawn({ position: [2, 6] }), { turnRate: 30 });
  sim.setAgent(sim.spawn({ position: [2, 8], turnRate: 1 }), { turnRate: null });
  sim.spawn({ position: [6, 8] });
  sim.step();
  for (const id of [1, 2, 3, 4, 5]) sim.face(id, 3);
  run(sim, 0.5);
  const [slow, steady, quick, reset, plain] = sim.frame().heading;
  expect([slow, steady, quick]).toEqual([expect.closeTo(0.24, 1), expect.closeTo(0.48, 1), expect.closeTo(3, 2)]);
  expect(reset).toBe(plain);
  expect(plain).toBeGreaterThan(1.5);
});

test("a slow walker and a slow player turn to their way", async () => {
  const sim = await open(room());
  sim.setGoal(sim.spawn({ position: [2, 2], speed: 0.1, heading: 0 }), [2, 9]);
  sim.setVelocity(sim.spawn({ position: [6, 2], heading: 0 }), [0, 0.3]);
  run(sim, 3);
  for (const id of [1, 2]) expect(offBy(sim, id, Math.PI / 2)).toBeLessThan(0.05);
});

test("pedestrian/face can be switched off, replaced and followed, which leaves other models' headings alone", async () => {
  const crowds = ["pedestrian", "social-force"].map((model, i) => ({
    model,
    positions: [[2, 3 + 4 * i]],
    route: ["out"],
  }));
  const seen = [];
  const follower = system("follower", "resolve", ({ components }) => seen.push(components.Heading.x[1]), {
    after: "pedestrian/face",
    components: [Heading],
  });
  const standIn = system("stand-in", "resolve", () => {}, { replaces: "pedestrian/face" });
  for (const sim of [
    await open(room({ crowds, disable: ["pedestrian/face"] })),
    await open(room({ crowds }), standIn),
  ]) {
    sim.step();
    expect([1, 2].map((id) => Math.round(sim.agent(id).components.Heading.x))).toEqual([0, 1]);
  }
  (await open(room({ crowds }), follower)).step();
  expect(seen).toEqual([expect.closeTo(1, 2)]);
});

test("a mod's model gets a heading unless it keeps its own, and a mod may have another component of that name", async () => {
  const spin = system("spin", "decide", ({ components }) => components.Heading.y.fill(1), { components: [Heading] });
  const models = [[], [spin]].map((more, i) =>
    defineModel({ name: `m${i}`, systems: [buildingBlocks.drive, ...more] }),
  );
  for (const [i, heading] of [0, Math.PI / 2].entries()) {
    const sim = await open(room({ model: `m${i}`, crowds: [{ positions: [[2, 5]], route: ["out"] }] }), models);
    run(sim, 1);
    expect(sim.agent(1).components.Heading).toBeDefined();
    expect(sim.agent(1).heading).toBeCloseTo(heading, 1);
  }
  const compass = system("compass", "force", () => {}, { components: [defineComponent("Heading", { north: "u8" })] });
  const sim = await open(room({ model: "social-force" }), compass);
  sim.face(sim.spawn({ position: [2, 5] }), 1);
  run(sim, 1);
  const copy = await restoreSimulation(sim.snapshot(), { mods: [compass] });
  expect(copy.agent(1)).toMatchObject({ heading: expect.closeTo(1, 3), components: { Heading: { north: 0 } } });
  copy.dispose();
});

test("when face is switched off during a run, an agent faces the way that it moves and keeps its priority", async () => {
  const sim = await open(room({ crowds: [{ positions: [[2, 5]], route: ["out"], priority: 2 }] }));
  sim.step(5);
  const tuned = await retuneSimulation(sim, { ...sim.scene, disable: ["face"] }, {});
  tuned.setGoal(1, [2, 9]);
  run(tuned, 1.5);
  expect(tuned.agent(1)).toMatchObject({ heading: expect.closeTo(Math.PI / 2, 0), priority: 2 });
  tuned.dispose();
});
