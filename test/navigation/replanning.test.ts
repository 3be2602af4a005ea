// A changed floor is learnt over several steps.
import { expect, test, vi } from "vitest";
import { restoreSimulation } from "../../src/index.ts";
import { Wavefront } from "../../src/navigation/wavefront.ts";
import { finish, line, open, rect, walkers } from "../support/scenes.ts";

/** Large enough for a lag of about a second. The wall has a gate in the middle, and a gap at the top. */
const yard = (changes) => ({
  version: 1,
  floor: rect(0, 0, 200, 60),
  walls: [line(20, 0, 20, 29), line(20, 31, 20, 58)],
  doors: { gate: { line: line(20, 29, 20, 31), wait: false } },
  targets: { out: { area: rect(30, 0, 32, 60) } },
  crowds: [walkers([[2, 30]])],
  duration: 120,
  ...changes,
});

function stepsToLearn(sim) {
  let steps = 0;
  for (; sim.world.fixtures.isReplanning; steps++) sim.step();
  return steps;
}

test("ways follow a shut door within 3 s, and a floor that is known at once", async () => {
  const sim = await open(yard());
  const aimY = () => sim.agent(1).components.Goal.aimY;
  sim.step();
  sim.setDoor("gate", false);
  sim.step(2);
  expect(aimY()).toBeCloseTo(30, 0);
  expect(stepsToLearn(sim) * sim.world.dt).toBeLessThan(3);
  sim.step();
  expect(aimY()).toBeGreaterThan(57);
  sim.setDoor("gate", true);
  sim.step();
  expect(aimY()).toBeCloseTo(30, 0);
});

test("the new field is made over many steps, and not again when it is used", async () => {
  // A clock that ticks with the work, so that the machine's speed plays no part.
  const slices = vi.spyOn(Wavefront.prototype, "settleSome");
  const clock = vi.spyOn(performance, "now").mockImplementation(() => slices.mock.calls.length);
  const sim = await open(yard());
  sim.step();
  const whole = slices.mock.calls.length;
  sim.setDoor("gate", false);
  const shares = Array.from({ length: 80 }, () => {
    const before = slices.mock.calls.length;
    sim.step();
    return (slices.mock.calls.length - before) / whole;
  });
  clock.mockRestore();
  slices.mockRestore();
  expect(Math.max(...shares)).toBeLessThan(0.1);
  expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(1, 0);
});

test("a restore in the middle of it gives the same run", async () => {
  const sim = await open(yard());
  sim.step(5);
  sim.setDoor("gate", false);
  sim.step(3);
  sim.setObstacle("cart", rect(10, 40, 12, 50));
  const copy = await restoreSimulation(sim.snapshot());
  expect(copy.world.fixtures.isReplanning).toBe(true);
  expect(finish(copy)).toMatchObject({ arrived: 1, hash: finish(sim).hash });
  copy.dispose();
});

test("one who is sent through a door that has just opened is not told that there is no way", async () => {
  const walls = [line(20, 0, 20, 29), line(20, 31, 20, 60)];
  const doors = { gate: { line: line(20, 29, 20, 31), wait: false, open: false } };
  const sim = await open(yard({ walls, doors, crowds: [{ positions: [[15, 30]] }] }));
  const lost = [];
  sim.on("unreachable", (event) => lost.push(event));
  sim.step();
  sim.setDoor("gate", true);
  sim.setGoal(1, "out");
  expect(finish(sim).arrived).toBe(1);
  expect(lost).toEqual([]);
});
