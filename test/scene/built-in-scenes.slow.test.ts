import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { finish, open } from "../support/scenes.ts";

test.each([...SCENES.keys()])("the built-in scene %s runs, and everyone has a way", async (name) => {
  const sim = await open(SCENES.get(name));
  sim.step(20);
  expect(sim.counts().unreachable).toBe(0);
  expect(sim.counts().active).toBeGreaterThan(0);
  // These take long, or never empty.
  if (!/^(hall|festival|airport|battle|stadium-)/.test(name))
    expect(finish(sim)).toMatchObject({ active: 0, waiting: 0 });
});
