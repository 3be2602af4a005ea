import { describe, expect, test } from "vitest";
import { ALL_MODELS, distance, door, open, rect, room, run } from "../support/scenes.ts";

const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
const offBy = (sim, id, angle) => Math.abs(wrapped(sim.agent(id).heading - angle));

describe.each(["rapier", "grid"])("under %s", (collision) => {
  test.each([
    [6, 0.4, 3],
    [8, 0.6, 4],
    [8, 0.15, 2],
    [3.5, 0.25, 2],
  ])("a runner at %d m/s of radius %d faces its way through a slalom of %d m", async (speed, radius, pitch) => {
    const walls = [1, 2, 3, 4, 5].map((i) => [i % 2 ? 0 : 2, i % 2 ? 8 : 10].map((y) => [i * pitch, y]));
    const sim = await open({ version: 1, floor: rect(0, 0, 6 * pitch, 10), walls, collision });
    const goal = [5.5 * pitch, 1];
    const id = sim.spawn({ position: [pitch / 2, 1], speed, radius });
    sim.setGoal(id, goal);
    let [steps, sideways] = [0, 0];
    for (sim.step(20); sim.time < 60 && distance(sim.agent(id).position, goal) > 1; steps++) {
      sim.step();
      const [x, y] = sim.agent(id).velocity;
      sideways += Number(offBy(sim, id, Math.atan2(y, x)) > Math.PI / 4);
    }
    expect(sim.time).toBeLessThan(60);
    expect(sideways / steps).toBeLessThan(0.05);
  });
});

describe.each(ALL_MODELS)("under %s", (model) => {
  test("nobody spins in a jam at a shut door", async () => {
    const doors = { gate: { line: [4, 6].map((y) => [10, y]), open: false, wait: true } };
    const crowds = [{ area: rect(6, 2, 9.5, 8), count: 25, route: ["out"] }];
    const sim = await open(room({ model, walls: door(2), doors, crowds }));
    run(sim, 4);
    const last = [...sim.frame().heading.subarray(0, 25)];
    const turned = last.map(() => 0);
    run(sim, 4, () => {
      for (const [i, heading] of sim.frame().heading.subarray(0, 25).entries()) {
        turned[i] += Math.abs(wrapped(heading - last[i]));
        last[i] = heading;
      }
    });
    expect(Math.max(...turned)).toBeLessThan(2 * Math.PI);
  });

  test("an agent faces an angle, a place and another agent while it walks, and then its way again", async () => {
    const sim = await open(room({ model, floor: rect(-100, 50, -40, 60), targets: {} }));
    const id = sim.spawn({ position: [-98, 55], heading: 2, speed: 1.3 });
    const other = sim.spawn({ position: [-90, 58.5] });
    const bearingOf = ([x, y]) => Math.atan2(y - sim.agent(id).position[1], x - sim.agent(id).position[0]);
    expect(sim.agent(id).heading).toBeCloseTo(2, 5);
    sim.setGoal(id, [-45, 55]);
    for (const [toward, wanted] of [
      [-2, () => -2],
      [[-98, 51, 7], () => bearingOf([-98, 51])],
      [{ agent: other }, () => bearingOf(sim.agent(other).position)],
      [null, () => 0],
    ]) {
      sim.face(id, toward);
      run(sim, 2);
      expect(offBy(sim, id, wanted())).toBeLessThan(0.15);
    }
    sim.face(id, { agent: other });
    run(sim, 2);
    sim.remove(other);
    run(sim, 2);
    expect(offBy(sim, id, 0)).toBeLessThan(0.15);
  });
});
