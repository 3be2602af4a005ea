import { afterEach, expect, test, vi } from "vitest";
import { hall } from "../../scenes/hall.ts";
import unease from "../../scenes/mods/unease.ts";
import wind from "../../scenes/mods/wind.ts";
import { createSimulation, restoreSimulation } from "../../src/index.ts";
import { ALL_MODELS, open, rect, room, walkers } from "../support/scenes.ts";
import { hashAfter } from "../support/threads.ts";

afterEach(() => vi.unstubAllGlobals());

/** Large enough that every loop is shared out. It has walls, a jam, people at rest and a measuring line. */
function crowded(changes) {
  const scene = hall({ agents: 7000, density: 1.2, doors: true });
  const crowds = [...scene.crowds, { area: rect(2, 2, 15, 60), count: 400 }];
  return {
    ...scene,
    crowds,
    measure: {
      lines: {
        west: [
          [19, 0],
          [19, 70],
        ],
      },
    },
    ...changes,
  };
}

test.each(ALL_MODELS)("under %s the hash does not depend on the number of threads", async (model) => {
  const scene = crowded({ model, collision: "grid" });
  expect(await hashAfter(scene, 8, 3)).toBe(await hashAfter(scene, 8, 1));
});

test("with Rapier, mods, commands, growth and a restore on other threads, the run is the same", async () => {
  const mods = [wind, unease];
  const hashes = [];
  for (const [first, second] of [
    [1, 1],
    [2, 4],
  ]) {
    const sim = await createSimulation(crowded({ model: "pedestrian" }), { threads: first, mods });
    sim.step(15);
    for (let id = 1; id < 3000; id += 3) sim.remove(id);
    for (let i = 0; i < 5000; i++)
      sim.spawn({ position: [98 + (i % 30) * 0.5, 1 + Math.floor(i / 30) * 0.44], route: ["west"] });
    sim.setObstacle("crate", rect(50, 30, 53, 33));
    sim.step(10);
    const copy = await restoreSimulation(sim.snapshot(), { threads: second, mods });
    for (const each of [sim, copy]) {
      each.step(10);
      hashes.push(each.hash());
      each.dispose();
    }
  }
  expect(new Set(hashes).size).toBe(1);
});

test("a page that is not isolated gets one thread", async () => {
  vi.stubGlobal("crossOriginIsolated", false);
  expect((await createSimulation(room(), { threads: 4 })).world.loops.threads).toBe(1);
});

test("those at rest do not look around until somebody comes near", async () => {
  const sim = await open(
    room({
      floor: rect(0, 0, 60, 10),
      dt: 0.1,
      targets: { out: { area: rect(59, 0, 60, 10) } },
      crowds: [{ area: rect(40, 0, 45, 10), count: 80 }, walkers([[2, 5]])],
    }),
  );
  const thinking = () => sim.world.components.Perception.fresh.reduce((sum, each) => sum + each);
  sim.step(20);
  expect(thinking()).toBe(1);
  sim.step(280);
  expect(thinking()).toBeGreaterThan(20);
  sim.step(900);
  expect(sim.counts().arrived).toBe(1);
  expect(thinking()).toBe(0);
});
