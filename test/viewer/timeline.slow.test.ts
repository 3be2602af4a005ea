// The viewer's worker, without a browser.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import unease from "../../scenes/mods/unease.ts";
import { defineComponent, defineModel, z } from "../../src/index.ts";
import { retuneSimulation } from "../../src/simulation/create.ts";
import { Keyframes } from "../../src/viewer/worker/keyframes.ts";
import { COLORINGS, LAYERS, MAPS } from "../../src/viewer/worker/protocol.ts";
import { Studio } from "../../src/viewer/worker/studio.ts";
import { Timeline } from "../../src/viewer/worker/timeline.ts";
import { line, oneDoor, open, rect, room, system, walkers } from "../support/scenes.ts";

const PLAIN = { coloring: "crowd", map: "none", layers: [] };
const hashOf = ({ pictures }) => pictures[0].report.hash;

async function goTo(timeline, step) {
  await timeline.approach(step);
  while (timeline.step < step) await timeline.advance();
}

test("after any commands and jumps, each step has the hash that it had", async () => {
  const point = fc.tuple(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 1, max: 9 }));
  const command = fc.oneof(
    point.map((at) => ({ kind: "spawn", at, count: 3 })),
    point.map((to) => ({ kind: "send", to })),
    point.map((at) => ({ kind: "obstacle", at })),
    point.map((at) => ({ kind: "enter", at })),
    fc.constantFrom(
      { kind: "door", name: "gate" },
      { kind: "steer", velocity: [1, 0.5] },
      { kind: "retune", tuning: { params: { pedestrian: { tau: 0.6 } }, disable: ["swerve"] }, mods: [] },
      { kind: "retune", tuning: {}, mods: [unease] },
    ),
  );
  const scene = room({
    doors: { gate: { line: line(10, 2, 10, 8) } },
    crowds: [{ area: rect(1, 1, 6, 9), count: 15, route: ["out"] }],
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.integer({ min: -30, max: 60 }), command), { minLength: 4, maxLength: 7 }),
      async (script) => {
        const timeline = new Timeline(await open(scene), []);
        const hashes = new Map();
        for (const [jump, each] of script) {
          await goTo(timeline, Math.max(0, timeline.step + jump));
          const isTaken = await timeline.perform(each).then(
            () => true,
            (error) => expect(error.message).toContain("free floor"),
          );
          for (const step of hashes.keys()) if (isTaken && step > timeline.step) hashes.delete(step);
          hashes.set(timeline.step, timeline.sim.hash());
        }
        for (const [step, hash] of [...hashes].reverse().concat([...hashes])) {
          await goTo(timeline, step);
          expect(timeline.sim.hash()).toBe(hash);
        }
        timeline.sim.dispose();
      },
    ),
    { seed: 1, numRuns: 8 },
  );
});

test("keyframes keep within their memory, from the first to the last and evenly between", () => {
  const frameAt = (step) => ({ step, commands: 0, snapshot: new Uint8Array(1000), mods: [] });
  const keyframes = new Keyframes(frameAt(0), 20_000);
  for (let step = 1; step <= 2000; step++) keyframes.add(frameAt(step));
  expect(keyframes.bytes).toBe(20_000);
  expect(keyframes.first.step).toBe(0);
  expect(keyframes.last.step).toBe(2000);
  expect(Math.max(...Array.from({ length: 2000 }, (_, step) => step - keyframes.before(step).step))).toBeLessThan(250);
});

test("when the log is full the timeline starts later, and still goes back exactly", async () => {
  const timeline = new Timeline(await open(room()), []);
  await timeline.perform({ kind: "enter", at: [10, 5] });
  const hashes = [];
  for (let step = 0; step < 210; step++) {
    for (let i = 0; i < 100; i++) await timeline.perform({ kind: "steer", velocity: [Math.sin(step + i), 0] });
    hashes.push(timeline.sim.hash());
    await timeline.advance();
  }
  const { step } = timeline.keyframes.first;
  expect(step).toBeGreaterThanOrEqual(100);
  expect(step).toBeLessThan(150);
  for (const back of [205, step, 170]) {
    await goTo(timeline, back);
    expect(timeline.sim.hash()).toBe(hashes[back]);
  }
});

test.each(["pedestrian", "helbing", "fluid"])("looking at a %s run in any way leaves it as it is", async (model) => {
  const scene = oneDoor({ model });
  scene.crowds[0].groups = { 2: 1 };
  const studio = new Studio();
  await studio.open([scene], PLAIN);
  let moment = studio.rest();
  for (const [i, map] of MAPS.entries()) {
    await studio.setLook(
      { coloring: COLORINGS[i % 4], map, layers: [...LAYERS], selected: { side: 0, id: 1 + i } },
      false,
    );
    moment = await studio.goTo(i + 1, Infinity, false);
    expect(moment.pictures[0].map?.rgba.some(Boolean), `whether the map "${map}" has any colour`).toBe(
      map === "none" ? undefined : true,
    );
  }
  const sim = await open(scene);
  sim.step(sim.world.stepsIn(MAPS.length));
  expect(hashOf(moment)).toBe(sim.hash());
});

test("a selected agent's forces are listed by system, also at rest, and add up", async () => {
  const studio = new Studio();
  await studio.open(
    [
      room({
        model: "social-force",
        crowds: [
          walkers([
            [5, 5],
            [5.6, 5.1],
          ]),
        ],
      }),
    ],
    PLAIN,
  );
  await studio.goTo(0.5, Infinity, false);
  const { influences, components } = (await studio.setLook({ ...PLAIN, selected: { side: 0, id: 1 } }, false))
    .pictures[0].report.agent;
  const forces = influences.filter(({ component }) => component === "Acceleration");
  expect(forces.find(({ system }) => system === "social-force/avoid-people").x).toBeLessThan(0);
  expect(forces.reduce((sum, { x }) => sum + x, 0)).toBeCloseTo(components.Acceleration.x, 1);
});

test("the plots' samples count arrivals and crossings, and a refused scene leaves the old one", async () => {
  const studio = new Studio();
  await studio.open([SCENES.get("one-door")], PLAIN);
  const moment = await studio.goTo(1000, Infinity, true);
  const last = moment.pictures[0].report.samples.at(-1);
  expect(moment.ended).toBe(true);
  expect(last.crossings).toBe(60);
  expect(last.arrivals).toBeGreaterThanOrEqual(58);
  await expect(studio.open([oneDoor(), oneDoor({ model: "none" })], PLAIN)).rejects.toThrow("model");
  expect(hashOf(studio.rest())).toBe(hashOf(moment));
});

test("a swapped system keeps its data while their form is the same, and starts anew when it is not", async () => {
  const counter = (fields, step, state = () => ({ runs: 0 })) =>
    system(
      "counter",
      "decide",
      (world, context) => {
        context.state.runs++;
        world.components.Count.n[1] += step;
      },
      {
        components: [defineComponent("Count", fields)],
        params: { unused: z.number().default(1) },
        state,
        start: (world) => world.components.Count.n.fill(100, 1, 2),
        summarize: (_, context) => context.state,
      },
    );
  const sim = await open(room({ crowds: [walkers([[5, 5]])] }), counter({ n: "f32" }, 1));
  sim.step(3);
  const after = async (...mods) => {
    const copy = await retuneSimulation(sim, sim.scene, { mods });
    copy.step();
    const result = [copy.agent(1).components.Count?.n, copy.summary().measures.runs, copy.time];
    copy.dispose();
    return result;
  };
  expect(await after(counter({ n: "f32" }, 10))).toEqual([113, 4, 0.2]);
  expect(await after(counter({ n: "f32", more: "u8" }, 10))).toEqual([110, 1, 0.2]);
  expect(await after(counter({ n: "u32" }, 10))).toEqual([110, 1, 0.2]);
  expect(await after(counter({ n: "f32" }, 10, () => ({ runs: 50 })))).toEqual([110, 51, 0.2]);
  expect(await after()).toEqual([undefined, undefined, 0.2]);

  const own = await open(room({ model: "own" }), defineModel({ name: "own", systems: [] }));
  await expect(retuneSimulation(own, { ...own.scene, model: "swarm" }, {})).rejects.toThrow('uses the model "own"');
});

test.each(["station", "stadium", "rivals", "counterflow"])(
  "the systems of %s can be switched off and on again in a run",
  async (name) => {
    const scene = SCENES.get(name);
    const sim = await open({
      ...scene,
      crowds: scene.crowds.map((crowd) => (crowd.count ? { ...crowd, count: 6 } : crowd)),
    });
    sim.step(3);
    const labels = sim
      .timings()
      .map((each) => each.name)
      .filter((label) => label.includes("/"));
    // Each swap makes the floor fields anew, so whole thirds go at once.
    for (const third of [0, 1, 2]) {
      const off = await retuneSimulation(sim, { ...sim.scene, disable: labels.filter((_, i) => i % 3 === third) }, {});
      off.step();
      const on = await retuneSimulation(off, sim.scene, {});
      on.step();
      expect(on.timings().length).toBeGreaterThan(off.timings().length);
      for (const each of [off, on]) each.dispose();
    }
  },
);
