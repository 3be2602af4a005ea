import { describe, expect, test } from "vitest";
import { buildingBlocks, defineComponent, defineModel, Heading, restoreSimulation } from "../../src/index.ts";
import { ALL_MODELS, distance, door, open, rect, room, run, system } from "../support/scenes.ts";

const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
const offBy = (sim, id, angle) => Math.abs(wrapped(sim.agent(id).heading - angle));

describe.each(["rapier", "grid"])("under %s", (collision) => {
  test.each([
    [6, 0.4, 3],
    [8, 0.6, 4],
    [8, 0.15, 2],
    [3.5, 0.25, 2],
  ])("a runner at %d m/s of radius %d faces its way through a slalom of %d m", async (speed, radius, pitch) => {
    const walls = [1, 2, 3, 4, 5].map((i) => [i % 2 ? 0 : 2, i % 2 ? 8 : 10].map((y) => [i * pitch, y]));
    const sim = await open({ version: 1, floor: rect(0, 0, 6 * pitch, 10), walls, collision });
    const goal = [5.5 * pitch, 1];
    const id = sim.spawn({ position: [pitch / 2, 1], speed, radius });
    sim.setGoal(id, goal);
    let [steps, sideways] = [0, 0];
    for (sim.step(20); sim.time < 60 && distance(sim.agent(id).position, goal) > 1; steps++) {
      sim.step();
      const [x, y] = sim.agent(id).velocity;
      sideways += Number(offBy(sim, id, Math.atan2(y, x)) > Math.PI / 4);
    }
    expect(sim.time).toBeLessThan(60);
    expect(sideways / steps).toBeLessThan(0.05);
  });
});

describe.each(ALL_MODELS)("under %s", (model) => {
  test("nobody spins in a jam at a shut door", async () => {
    const doors = { gate: { line: [4, 6].map((y) => [10, y]), open: false, wait: true } };
    const crowds = [{ area: rect(6, 2, 9.5, 8), count: 25, route: ["out"] }];
    const sim = await open(room({ model, walls: door(2), doors, crowds }));
    run(sim, 4);
    const last = [...sim.frame().heading.subarray(0, 25)];
    const turned = last.map(() => 0);
    run(sim, 4, () => {
      for (const [i, heading] of sim.frame().heading.subarray(0, 25).entries()) {
        turned[i] += Math.abs(wrapped(heading - last[i]));
        last[i] = heading;
      }
    });
    expect(Math.max(...turned)).toBeLessThan(2 * Math.PI);
  });

  test("an agent faces an angle, a place and another agent while it walks, and then its way again", async () => {
    const sim = await open(room({ model, floor: rect(-100, 50, -40, 60), targets: {} }));
    const id = sim.spawn({ position: [-98, 55], heading: 2, speed: 1.3 });
    const other = sim.spawn({ position: [-90, 58.5] });
    const bearingOf = ([x, y]) => Math.atan2(y - sim.agent(id).position[1], x - sim.agent(id).position[0]);
    expect(sim.agent(id).heading).toBeCloseTo(2, 5);
    sim.setGoal(id, [-45, 55]);
    for (const [toward, wanted] of [
      [-2, () => -2],
      [[-98, 51, 7], () => bearingOf([-98, 51])],
      [{ agent: other }, () => bearingOf(sim.agent(other).position)],
      [null, () => 0],
    ]) {
      sim.face(id, toward);
      run(sim, 2);
      expect(offBy(sim, id, wanted())).toBeLessThan(0.15);
    }
    sim.face(id, { agent: other });
    run(sim, 2);
    sim.remove(other);
    run(sim, 2);
    expect(offBy(sim, id, 0)).toBeLessThan(0.15);
  });
});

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
