import { describe, expect, test } from "vitest";
import { accelerationOf, at, near, stepUnder } from "../support/forces.ts";
import { open, room } from "../support/scenes.ts";

/** The first agent walks east from (5, 5) at up to 1.5 m/s. The others stand. */
const push = async (forces, others = [], more = {}) =>
  accelerationOf(
    await stepUnder("swarm", forces, { crowds: [{ ...at(5, 5), route: ["out"], speed: 1.5 }, at(...others)], ...more }),
  );

test("the forward term is μ / α, and the velocity is taken off it, all over m", async () => {
  // 1.5 / 0.205 / 0.75, and (7.317 − 1) / 0.75.
  expect(await push(["go-forward"])).toEqual(near([9.756, 0]));
  expect(await push(["go-forward", "damp"], [], { velocities: [[1, 0.3]] })).toEqual(near([8.423, -0.4]));
});

describe("the move-away term", () => {
  test("is μ (2r − y) / (χ d) sideways, from the nearest ahead alone", async () => {
    // d = 2.5 and y = 0.7: 1.5 × 0.97 / (0.25 × 2.5) / 0.75.
    expect(await push(["move-away"], [7.4, 5.7, 8.5, 4.9, 4, 5])).toEqual(near([0, -3.104]));
    expect(await push(["move-away"], [7.4, 4.3])).toEqual(near([0, 3.104]));
  });

  test("turns right from one who is dead ahead", async () => {
    expect(await push(["move-away"], [7, 5])).toEqual(near([0, -6.68]));
  });

  test("ignores those behind, too far to a side or out of sight", async () => {
    expect(await push(["move-away"], [4, 5, 6, 6.7, 9.1, 5])).toEqual(near([0, 0]));
  });
});

test("the collision term repels by μ (2r / d − 1) / β from everyone within 2r", async () => {
  // With β = 1: 1.5 × 0.67 / 0.75 from 1 m behind, and 1.5 × 0.336 / 0.75 from 1.25 m to the left.
  expect(await push(["avoid-collisions"], [4, 5, 5, 6.25, 6.7, 5], { params: { beta: 1 } })).toEqual(
    near([1.34, -0.672]),
  );
});

describe("Bruzzone's repulsion", () => {
  const stepped = (others) =>
    push(["avoid-collisions", "repel-in-steps"], others, { params: { repulsion: "stepped" } });

  test.each([
    [[7.3, 5], -2],
    [[6.1, 5], -8],
    [[5.65, 5], -24],
    [[6.3, 6.3], 0],
  ])("from %j is %d", async (other, size) => {
    expect(await stepped(other)).toEqual(near([size, 0]));
  });

  test("adds a kick of k_coll in a collision", async () => {
    const [x, y] = await stepped([5.4, 5]);
    expect(Math.hypot(x + 24, y)).toBeCloseTo(8, 3);
  });

  test("is off unless chosen", async () => {
    expect(await push(["repel-in-steps"], [5.65, 5])).toEqual([0, 0]);
  });
});

test("acceleration and speed are capped", async () => {
  const sim = await open(room({ model: "swarm", crowds: [{ ...at(2, 5), route: ["out"], speed: 1.5 }] }));
  sim.step(6);
  expect(sim.agent(1).velocity).toEqual(near([0.7, 0]));
  sim.step(30);
  expect(sim.agent(1).velocity).toEqual(near([1.5, 0]));
});

test("pressing on keeps a walker from being driven back, and is off as published", async () => {
  const forces = ["go-forward", "avoid-collisions", "cap-acceleration", "press-on"];
  expect(await push(forces, [6, 5])).toEqual(near([0.5, 0]));
  expect(await push(forces, [6, 5], { params: { leastPace: null } })).toEqual(near([-1.75, 0]));
});
