// What every model must do in an ordinary scene.
import { describe, expect, test } from "vitest";
import wind from "../../scenes/mods/wind.ts";
import { BUILT_IN } from "../../systems/index.ts";
import { at } from "../support/forces.ts";
import { ALL_MODELS, door, finish, open, rect, room, system } from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

describe.each(ALL_MODELS)("%s", (model) => {
  test("empties a room with a 2 m door in a corner, with no wall crossed and no body run through", async () => {
    const crowds = [{ area: rect(0, 0, 10, 10), count: 70, route: ["out"], groups: { 1: 3, 2: 1 } }];
    const sim = await open(room({ model, seed: 7, walls: door(2, 8.5), obstacles: [rect(6, 4, 7, 7)], crowds }));
    const seen = watch(sim);
    expect(finish(sim, seen.look)).toMatchObject({ arrived: 70, active: 0 });
    expect(seen.crossings).toBe(0);
    expect(Math.max(seen.overlap, seen.wallOverlap)).toBeLessThan(0.08);
  });

  test("feels a mod's force, walking and standing", async () => {
    const sim = await open(room({ model, crowds: [at(2, 2), { ...at(8, 3), route: ["out"] }] }), wind);
    sim.step(Math.round(5 / sim.world.dt));
    expect(sim.agent(1).position[1]).toBeGreaterThan(2.5);
    expect(sim.agent(2).position[1]).toBeGreaterThan(3.4);
  });

  test("runs with any one of its systems switched off, or replaced", async () => {
    const scene = room({ model, crowds: [{ area: rect(1, 1, 3, 3), count: 6, route: ["out"], groups: { 2: 1 } }] });
    for (const { name, pass } of BUILT_IN.models.find((each) => each.name === model).systems) {
      let runs = 0;
      const stand = system("stand-in", pass, () => runs++, { replaces: `${model}/${name}` });
      const [without, replaced] = [await open({ ...scene, disable: [`${model}/${name}`] }), await open(scene, stand)];
      for (const sim of [without, replaced]) sim.step(3);
      expect(runs).toBeGreaterThanOrEqual(3);
      expect(replaced.agent(1).position).toEqual(without.agent(1).position);
    }
  });
});

test("crowds of all models share a world, whichever the scene names", async () => {
  for (const model of ["helbing", "swarm"]) {
    const crowds = ALL_MODELS.map((name) => ({
      model: name,
      name,
      area: rect(0, 0, 9, 10),
      count: 10,
      route: ["out"],
    }));
    const sim = await open(room({ model, walls: door(2), crowds }));
    const seen = watch(sim);
    expect(sim.scene.collision).toBe("rapier");
    expect(finish(sim, seen.look).arrived).toBe(10 * ALL_MODELS.length);
    expect(seen.crossings).toBe(0);
    expect(seen.overlap).toBeLessThan(0.06);
  }
});

test("sub-steps start when a model that needs them is first spawned, and leave the others' walk as it was", async () => {
  const scene = room({ model: "helbing-simple", crowds: [{ ...at(2, 2), route: ["out"] }] });
  const [plain, mixed] = [await open(scene), await open(scene)];
  mixed.spawn({ position: [2, 8], model: "dem-groups", route: ["out"] });
  for (const sim of [plain, mixed]) sim.step(60);
  expect(plain.world.substeps).toBe(1);
  expect(mixed.world.substeps).toBe(10);
  expect(mixed.agent(1).position[0]).toBeCloseTo(plain.agent(1).position[0], 4);
});

test("two who lock in a gap back off and pass, which as published they never do", async () => {
  const scene = (backOffAfter) => ({
    ...room({ model: "fluid", duration: 40, params: { fluid: { backOffAfter } }, walls: door(0.5) }),
    crowds: [{ ...at(9, 4.5, 9, 5.5), route: ["out"] }],
  });
  expect(finish(await open(scene(5))).arrived).toBe(2);
  expect(finish(await open(scene(null))).arrived).toBe(0);
});
