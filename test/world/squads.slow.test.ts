import { expect, test } from "vitest";
import { distance, line, open, rect } from "../support/scenes.ts";
import { closestPair, spawnBlock } from "../support/squads.ts";

test.each(["rapier", "grid"])(
  "under %s, a grid of 100 runners is on its slots 50 m away within 20 s",
  async (collision) => {
    const sim = await open({ version: 1, floor: rect(0, 0, 80, 40), collision });
    const ids = spawnBlock(sim, [5, 15], 10, 10, { radius: 0.4, speed: 6 });
    const slots = sim.send(ids, [60, 20], { formation: "grid" });
    sim.step(400);
    expect(ids.filter((id) => distance(sim.agent(id).position, slots.get(id)) > 0.5)).toEqual([]);
  },
);

test("1,000 units get a slot each behind a wall and round a pillar, in well under a second", async () => {
  const plan = { walls: [line(80, 0, 80, 76)], obstacles: [{ circle: [122, 40], radius: 1.5 }] };
  const sim = await open({ version: 1, floor: rect(0, 0, 160, 80), collision: "grid", ...plan });
  const ids = spawnBlock(sim, [5, 25], 40, 25, { radius: 0.4 });
  sim.send(ids, [110, 40]);
  const before = process.cpuUsage();
  const slots = [...sim.send(ids, [120, 40]).values()];
  expect(process.cpuUsage(before).user).toBeLessThan(1e6);
  expect(closestPair(slots)).toBeGreaterThan(1);
  expect(Math.max(...slots.map((slot) => distance(slot, [120, 40])))).toBeLessThan(22);
});
