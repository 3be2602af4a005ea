import { expect, test } from "vitest";
import { restoreSimulation } from "../../src/index.ts";
import { gate } from "../support/pushing.ts";
import { distance, open, positionsOf, rect, run } from "../support/scenes.ts";

test("an obstacle that is put somewhere far off sweeps nobody along", async () => {
  const sim = await open({ version: 1, floor: rect(0, 0, 20, 10), crowds: [{ positions: [[8, 5]] }] });
  for (const x of [2, 12]) {
    sim.setObstacle("crate", rect(x, 4, x + 2, 6));
    run(sim, 0.2);
  }
  expect(distance(sim.agent(1).position, [8, 5])).toBe(0);
});

test.each(["rapier", "grid"])(
  "under %s, pushing goes on alike from a snapshot taken after a move",
  async (collision) => {
    const crowds = [{ area: rect(4, 2, 10, 8), count: 40, radius: 0.25 }];
    const sim = await open({ version: 1, collision, floor: rect(0, 0, 14, 10), crowds });
    const play = (each) => run(each, 1, () => each.setObstacle("gate", gate([7, 5], 2 * each.time)));
    sim.setVelocity(sim.spawn({ position: [2, 4], radius: 0.4 }), [4, 0]);
    play(sim);
    const copy = await restoreSimulation(sim.snapshot());
    for (const each of [sim, copy]) play(each);
    expect(positionsOf(copy)).toEqual(positionsOf(sim));
    expect(copy.hash()).toBe(sim.hash());
    copy.dispose();
  },
);
