import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { open } from "../support/scenes.ts";

test("the battle has 4,000 agents and 15 leaders, and the weak die", async () => {
  const sim = await open({ ...SCENES.get("battle"), seed: 2 });
  sim.step();
  let rings = 0;
  sim.draw({ circle: () => rings++ });
  sim.step(30);
  const { spawned, removed, measures } = sim.summary();
  expect(spawned).toBe(4000);
  expect(rings).toBe(15);
  expect(measures.losses.first.killed).toBe(0);
  expect(removed).toBeGreaterThan(0);
  expect(measures.losses.second.killed + measures.losses.third.killed).toBe(removed);
});
