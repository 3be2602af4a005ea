import { describe, expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { restoreSimulation } from "../../src/index.ts";
import { Link } from "../../systems/dem-groups/link.ts";
import { noSprings, Voigt } from "../../systems/dem-groups/voigt.ts";
import { accelerationOf, at, near, stepUnder } from "../support/forces.ts";
import { finish, line, open, room, walkers } from "../support/scenes.ts";

const under = (forces, crowds, more = {}) => stepUnder("dem-groups", forces, { dt: 0.005, crowds, ...more });
const walking = (place, more = {}) => ({ ...place, route: ["out"], ...more });

test("one accelerates at 0.837 m/s² up to 1.47 m/s", async () => {
  const sim = await open(room({ model: "dem-groups", crowds: [walking(at(2, 5))] }));
  sim.step(20);
  expect(sim.agent(1).velocity).toEqual(near([0.837, 0]));
  sim.step(80);
  // 1.47 × 5 − 1.47² / (2 × 0.837) = 6.059 m.
  expect(sim.agent(1).velocity[0]).toBeCloseTo(1.47, 2);
  expect(sim.agent(1).position[0]).toBeCloseTo(8.06, 2);
});

test("a sideways drift dies down in driftTime, and as published only by the speed limit", async () => {
  const push = async (params) =>
    accelerationOf(await under(["walk"], [walking(at(5, 5))], { velocities: [[0.2, 0.3]], params }));
  expect(await push({})).toEqual(near([0.837, -0.6]));
  expect(await push({ driftTime: null })).toEqual(near([0.837, 0]));
});

describe("a contact", () => {
  const pair = [at(5, 5, 5.369, 5)];

  test("is a spring and a dashpot along the normal and the tangent, and turns both cylinders", async () => {
    // Normal: 12600 × 0.01 + 1690 × 0.1 = 295 N. Tangent: 630 × 0.2 × 0.005 + 377 × 0.2 = 76.03 N. The mass is 56.5 kg.
    const sim = await under(["touch"], pair, { velocities: at(0.1, 0, 0, 0.2).positions });
    expect(accelerationOf(sim, 1)).toEqual(near([-5.221, 1.346], 2));
    expect(accelerationOf(sim, 2)).toEqual(near([5.221, -1.346], 2));
    // The torque 76.03 N × 0.1895 m, over m r² / 2 = 1.0145 kg m², for 0.005 s. Both turn anticlockwise.
    expect([1, 2].map((id) => sim.agent(id).components.Spin.rate)).toEqual(near([0.071, 0.071]));
    expect(sim.agent(1).components.Spin.angle).toBeCloseTo(0.000355, 5);
  });

  test("slips at the slider's limit", async () => {
    const sim = await under(["touch"], pair, { velocities: at(0.1, 0, 0, 1).positions });
    expect(accelerationOf(sim)).toEqual(near([-5.221, 0.3 * 5.221], 2));
  });

  test("never pulls", async () => {
    expect(accelerationOf(await under(["touch"], pair, { velocities: [[-1, 0]] }))).toEqual([0, 0]);
  });

  test("sets a cylinder rolling along a wall at two thirds of its speed", async () => {
    const lean = { name: "lean", pass: "force", run: (world) => world.components.Acceleration.y.fill(-2) };
    const sim = await open(room({ model: "dem-groups", disable: ["walk"], crowds: [at(5, 0.1895)] }), lean);
    sim.world.components.Velocity.x[sim.world.entityOf(1)] = 0.9;
    sim.step(80);
    expect(sim.agent(1).velocity[0]).toBeCloseTo(0.6, 2);
    expect(-0.1895 * sim.agent(1).components.Spin.rate).toBeCloseTo(0.6, 2);
  });

  test("remembers its tangential spring from step to step, and forgets it on parting", () => {
    const state = noSprings();
    const voigt = new Voigt(
      { normalSpring: 1000, tangentSpring: 100, normalDashpot: 0, tangentDashpot: 0 },
      { mass: 2, friction: 1 },
      state,
    );
    const drag = (sliding, key = 9) => {
      const link = Object.assign(new Link(), { overlap: 0.1, closing: 0, sliding });
      voigt.hold(link, 4, key, 0.1);
      voigt.endStep();
      return link.dragging;
    };
    // 100 N/m × 0.1 m a step, over 2 kg; the slider holds 100 N.
    expect(drag(1)).toBe(5);
    expect(drag(1)).toBe(10);
    expect(drag(0)).toBe(10);
    expect(drag(50)).toBe(50);
    expect(drag(-1)).toBe(45);
    expect(drag(0, 8)).toBe(0);
    expect(drag(0)).toBe(0);
  });
});

test("neighbours in a group's chain attract beyond d, and nobody else does", async () => {
  // 60.1 × (1.379 − 0.379) + 117 × 0.2 = 83.5 N on the first link. The second is 0.5 m too long: 30.05 N, plus 0.
  const crowds = [{ ...at(5, 5, 6.379, 5, 6.379, 5.879), groups: { 3: 1 } }, at(5, 6)];
  const sim = await under(["attract-companions"], crowds, { velocities: [[-0.2, 0]] });
  expect([1, 2, 3, 4].flatMap((id) => accelerationOf(sim, id))).toEqual(
    near([1.478, 0, -1.478, 0.532, 0, -0.532, 0, 0], 2),
  );
  const parted = await under(["attract-companions"], crowds, { walls: [line(5.5, 4, 5.5, 5.5)] });
  expect(accelerationOf(parted, 1)).toEqual([0, 0]);
});

describe("the out-group repulsion", () => {
  const couple = walking(at(5, 4.8, 5, 5.2), { groups: { 2: 1 } });

  test("acts between centres, alike on all members, within 4d", async () => {
    // 60.1 × (1.516 − 1) + 117 × 0.5, from the mean velocity.
    const sim = await under(["repel-groups"], [couple, { ...at(6, 4, 6, 6), groups: { 2: 1 } }], {
      velocities: [[1, 0]],
    });
    expect(accelerationOf(sim, 1)).toEqual(near([-1.584, 0], 2));
    expect(accelerationOf(sim, 2)).toEqual(near([-1.584, 0], 2));
    expect(accelerationOf(await under(["repel-groups"], [couple, at(6.53, 5)]))).toEqual([0, 0]);
  });

  test.each([
    [58, 0.549],
    [62, 0],
    [180, 0],
  ])("from %i° off the heading is %d m/s²", async (degrees, size) => {
    const angle = (degrees * Math.PI) / 180;
    const sim = await under(["repel-groups"], [couple, at(5 + Math.cos(angle), 5 + Math.sin(angle))]);
    expect(Math.hypot(...accelerationOf(sim))).toBeCloseTo(size, 2);
  });

  test("comes from a wall ahead, and not from one alongside", async () => {
    const ahead = await under(["repel-walls"], [walking(at(19, 0.5), { route: ["far"] })], {
      targets: { far: { area: { rect: line(19.6, 0, 20, 10) } } },
    });
    expect(accelerationOf(ahead)).toEqual(near([-0.549, 0], 2));
  });

  test("acts between companions when groups are not taken as one", async () => {
    const file = [walking(at(5, 5, 6, 5), { groups: { 2: 1 } })];
    expect(accelerationOf(await under(["repel-groups"], file))).toEqual([0, 0]);
    expect(accelerationOf(await under(["repel-groups"], file, { params: { groupsAsOne: false } }))).toEqual(
      near([-0.549, 0], 2),
    );
  });
});

test("groups walk at the speed of their size, unless the crowd gives one", async () => {
  const speedsOf = async (more) => {
    const sim = await open(
      room({
        model: "dem-groups",
        crowds: [1, 2, 3, 4, 5, 6].map((size) => ({
          area: { rect: line(0, 0, 9, 9) },
          count: size,
          groups: { [size]: 1 },
          ...more,
        })),
      }),
    );
    return [1, 2, 4, 7, 11, 16].map((id) => sim.agent(id).speed);
  };
  expect(await speedsOf({})).toEqual(near([1.21, 1.17, 1.02, 0.86, 0.7, 0.7]));
  expect(await speedsOf({ speed: 2 })).toEqual([2, 2, 2, 2, 2, 2]);
});

test("in counterflow, groups hold with the group forces and split without them", async () => {
  const splitShare = async (changes) =>
    finish(await open({ ...SCENES.get("counterflow"), ...changes })).measures.groups.splitShare;
  expect(await splitShare({})).toBe(0);
  expect(
    await splitShare({ disable: ["attract-companions"], params: { "dem-groups": { groupsAsOne: false } } }),
  ).toBeGreaterThan(0.3);
});

test("a snapshot keeps the loaded springs", async () => {
  const sim = await open(SCENES.get("counterflow"));
  sim.step(130);
  const copy = await restoreSimulation(sim.snapshot());
  expect(finish(copy).hash).toBe(finish(sim).hash);
});

test("a slow walker passes a narrow door only with leastPace", async () => {
  const scene = (params) =>
    room({
      model: "dem-groups",
      params: { "dem-groups": params },
      duration: 40,
      walls: [line(10, 0, 10, 4.6), line(10, 5.4, 10, 10)],
      crowds: [walkers([[7, 5]], { speed: 0.7 })],
    });
  expect(finish(await open(scene({}))).arrived).toBe(1);
  expect(finish(await open(scene({ leastPace: null, backOffAfter: null }))).arrived).toBe(0);
});
