import fc from "fast-check";
import { expect, test } from "vitest";
import { restoreSimulation } from "../../src/index.ts";
import { door, line, open, rect, room } from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

test("under any commands nobody is lost or crosses a wall, and a snapshot goes on bit for bit", async () => {
  const point = fc
    .tuple(fc.integer({ min: 1, max: 199 }), fc.integer({ min: 1, max: 99 }))
    .map(([x, y]) => [x / 10, y / 10]);
  const id = fc.integer({ min: 1, max: 24 });
  const name = fc.constantFrom("a", "b");
  const route = [
    { queue: "desk" },
    { wander: "yard", for: 4, pause: 1 },
    { choose: { yard: 1, out: 1 }, wait: 2 },
    { loop: true },
  ];
  const command = fc.oneof(
    fc.tuple(
      fc.constant("setGoal"),
      id,
      fc.oneof(point, fc.constantFrom("out", null, { route }, { follow: 25 }, { flee: 25 })),
    ),
    fc.tuple(fc.constantFrom("moveTo"), id, point),
    fc.tuple(fc.constant("setGoal"), id, fc.record({ near: point })),
    fc.tuple(
      fc.constant("send"),
      fc.uniqueArray(id),
      point,
      fc.record({ formation: fc.constantFrom("blob", "line", "keep") }),
    ),
    fc.tuple(fc.constant("face"), id, fc.oneof(point, fc.constantFrom(1, null, { agent: 25 }))),
    fc.tuple(
      fc.constant("setAgent"),
      id,
      fc.constantFrom(
        { radius: 0.4, speed: 5 },
        { model: "social-force" },
        { crowd: "spawned", priority: 2, turnRate: 1 },
      ),
    ),
    fc.tuple(fc.constant("remove"), id),
    fc.tuple(fc.constant("setDoor"), fc.constant("gate"), fc.boolean()),
    fc.tuple(fc.constant("setObstacle"), name, fc.option(point.map((circle) => ({ circle, radius: 1.2 })))),
    fc.tuple(
      fc.constant("setObstacle"),
      name,
      point.map(([x, y]) => rect(x, y, x + 2, y + 1)),
    ),
  );
  const commands = fc.array(fc.tuple(command, fc.nat(15)), { minLength: 15, maxLength: 15 });
  await fc.assert(
    fc.asyncProperty(fc.nat(), commands, commands, async (seed, before, after) => {
      const sim = await open(
        room({
          walls: door(2),
          doors: { gate: { line: line(10, 4, 10, 6) } },
          seed,
          targets: { out: { area: rect(19, 0, 20, 10) }, yard: { area: rect(6, 0, 14, 10) } },
          queues: { desk: { counters: [[8, 8]], line: line(7, 8, 3, 8), service: 1 } },
          zones: { yard: rect(6, 0, 14, 10) },
          crowds: [{ area: rect(1, 1, 9, 9), count: 25, groups: { 1: 1, 2: 1 }, route }],
        }),
      );
      const seen = watch(sim);
      const obey = (simulation, list) => {
        for (const [[method, ...args], steps] of list) {
          simulation[method](...args);
          for (let step = 0; step < steps; step++) {
            simulation.step();
            seen.look();
          }
        }
      };
      obey(sim, before);
      const copy = await restoreSimulation(sim.snapshot());
      for (const simulation of [sim, copy]) obey(simulation, after);
      expect(copy.hash()).toBe(sim.hash());
      copy.dispose();
      const { spawned, arrived, removed } = sim.counts();
      expect(seen.crossings).toBe(0);
      expect(sim.frame().count).toBe(spawned - arrived - removed);
    }),
    { seed: 3, numRuns: 12, endOnFailure: true },
  );
});
