import { expect, test } from "vitest";
import { restoreSimulation } from "../../src/index.ts";
import { hall, wallWith } from "../support/bodies-in-the-way.ts";
import { open, positionsOf, rect, run } from "../support/scenes.ts";

test("a jam of walkers, with a bystander near, is the same without these systems", async () => {
  const crowds = [{ area: rect(6, 1, 9.5, 7), count: 40, route: ["out"] }, { positions: [[9.7, 8]] }];
  const scene = hall({ collision: "grid", walls: wallWith(0.7), crowds });
  const sims = [await open(scene), await open({ ...scene, disable: ["step-out", "plan-round"] })];
  for (const sim of sims) run(sim, 12);
  expect(sims[0].summary().arrived).toBeLessThan(20);
  expect(positionsOf(sims[0])).toEqual(positionsOf(sims[1]));
});

test("stepping out and going round go on alike from a snapshot", async () => {
  const crowds = [
    {
      positions: [
        [10, 4],
        [10, 8.5],
      ],
      radius: 0.3,
    },
    {
      positions: [
        [8, 4],
        [6, 4],
      ],
      radius: 0.3,
      speed: 3,
      route: ["out"],
    },
  ];
  const sim = await open(
    hall({
      walls: [
        ...wallWith(1, true),
        [
          [10, 9],
          [10, 10],
        ],
      ],
      crowds,
    }),
  );
  sim.step();
  sim.setVelocity(1, [0, 0]);
  let copy = await restoreSimulation(sim.snapshot());
  for (let i = 0; i < 5; i++) {
    for (const each of [sim, copy]) run(each, 3);
    expect(copy.hash()).toBe(sim.hash());
    const snapshot = copy.snapshot();
    copy.dispose();
    copy = await restoreSimulation(snapshot);
  }
  copy.dispose();
  expect(sim.summary().arrived).toBe(2);
});
