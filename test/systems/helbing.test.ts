import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { accelerationOf, at, near, stepUnder } from "../support/forces.ts";
import { door, finish, line, open, rect, room, walkers } from "../support/scenes.ts";

/** One sub-step of bodies 0.6 m wide. */
const under = (forces, place, more = {}) =>
  stepUnder("helbing", forces, { dt: 0.005, crowds: [{ ...place, radius: 0.3 }], ...more });

test("people repel by A e^((r − d) / B), each the other", async () => {
  // A gap of one B along (0.6, 0.8): 2000 / e / 80 = 9.197.
  const sim = await under(["repel-people"], at(5, 5, 5.408, 5.544));
  expect(accelerationOf(sim, 2)).toEqual(near([5.518, 7.358], 2));
  expect(accelerationOf(sim, 1)).toEqual(near([-5.518, -7.358], 2));
});

test("each wall repels from its nearest point, and a bend or a pillar counts once", async () => {
  // A gap of two B: 25 / e² = 3.383.
  const push = async (place, more) => accelerationOf(await under(["repel-walls"], place, more));
  expect(await push(at(5, 0.46))).toEqual(near([0, 3.383], 2));
  expect(await push(at(0.46, 0.46))).toEqual(near([3.383, 3.383], 2));
  expect(await push(at(5, 5.46), { walls: [at(4, 4, 5, 5, 6, 4).positions] })).toEqual(near([0, 3.383], 2));
  expect(await push(at(5, 5.46), { walls: [at(4, 5, 4.9, 5, 5.1, 5, 6, 5).positions] })).toEqual(near([0, 3.383], 2));
  expect((await push(at(5.96, 5), { obstacles: [{ circle: [5, 5], radius: 0.5 }] }))[0]).toBeCloseTo(3.45, 0);
});

test("the body force is k times the overlap, from a body and from a wall", async () => {
  // 1 cm: 1200 N / 80 kg.
  expect(accelerationOf(await under(["resist-compression"], at(5, 5, 5.59, 5)))).toEqual(near([-15, 0], 2));
  expect(accelerationOf(await under(["resist-compression"], at(5, 0.29)))).toEqual(near([0, 15], 2));
  expect(accelerationOf(await under(["resist-compression"], at(5, 5, 5.61, 5)))).toEqual([0, 0]);
});

test("friction is κ times the overlap times the sliding speed", async () => {
  // 1 cm and 0.5 m/s: 1200 N / 80 kg. The speed along the normal plays no part.
  const velocities = at(0.1, 0, 0, 0.5).positions;
  const sim = await under(["resist-sliding"], at(5, 5, 5.59, 5), { velocities });
  expect(accelerationOf(sim, 1)).toEqual(near([0, 15], 2));
  expect(accelerationOf(sim, 2)).toEqual(near([0, -15], 2));
  expect(accelerationOf(await under(["resist-sliding"], at(5, 0.29), { velocities: [[1, 0]] }))).toEqual(
    near([-30, 0], 2),
  );
});

test("friction too strong for the sub-step stops the sliding, and does not reverse it", async () => {
  const sim = await under(["resist-sliding"], at(5, 0.16), { velocities: [[1, 0]] });
  expect(sim.agent(1).velocity).toEqual(near([0, 0]));
});

test.each([
  [5.57, 1909.9, "fallen"],
  [5.58, 1273.2, "standing"],
])("a neighbour at x = %d crushes by %d N/m, which leaves one %s", async (x, crush, status) => {
  // k × overlap / (2π × 0.3 m), against the published 1600.
  const sim = await under(["resist-compression"], at(5, 5, x, 5), { params: { injuryLimit: 1600, injuryTime: 0 } });
  expect(sim.agent(1)).toMatchObject({ status, components: { Crush: { value: expect.closeTo(crush, 0) } } });
  expect(sim.summary().measures.injured).toBe(status === "fallen" ? 2 : 0);
});

test("the injured lie still as obstacles, do not hold up the end of a run, and get up for a new goal", async () => {
  const params = { helbing: { injuryLimit: 1600, injuryTime: 0 } };
  const targets = { out: { area: rect(19, 0, 20, 10) }, back: { area: rect(0, 0, 1, 10) } };
  const crowds = [
    walkers([[5, 5]], { speed: 5 }),
    walkers([[15, 5]], { speed: 5, route: ["back"] }),
    walkers([[2, 5.1]], { delay: 5 }),
  ];
  const sim = await open(room({ model: "helbing", params, targets, crowds }));
  sim.step(80);
  const { position } = sim.agent(1);
  const summary = finish(sim);
  expect(summary).toMatchObject({ arrived: 1, active: 2, stuck: 0, measures: { injured: 2 } });
  expect(summary.time).toBeLessThan(40);
  expect(sim.agent(1).position).toEqual(position);

  sim.remove(2);
  sim.setGoal(1, "out");
  expect(finish(sim).arrived).toBe(2);
});

test("the result hardly depends on the step, since the sub-steps do not", async () => {
  const after = async (dt) => {
    const sim = await open(
      room({
        model: "helbing",
        dt,
        duration: 3,
        crowds: [{ ...at(7, 5.2), radius: 0.3 }, walkers([[5, 5]], { radius: 0.3 })],
      }),
    );
    finish(sim);
    return [sim.world.substeps, sim.agent(1).position];
  };
  const [[few, fine], [many, coarse]] = [await after(0.005), await after(0.05)];
  expect(few).toBe(1);
  expect(many).toBe(10);
  expect(fine[0]).toBeGreaterThan(7.05);
  expect(coarse).toEqual(near(fine, 1));
});

test("sub-steps lose nothing to rounding 9 km from the floor's corner", async () => {
  const scene = {
    floor: rect(0, 0, 9020, 4),
    targets: { out: { area: rect(9019, 0, 9020, 4) } },
    crowds: [walkers([[9000, 2]], { speed: 0.3 })],
  };
  const sim = await open(room({ model: "helbing", ...scene }));
  sim.step(400);
  // 0.3 m/s for 20 s, less τ. A position there steps by 1 mm, and a sub-step is 1.5 mm.
  expect(Math.abs((sim.agent(1).position[0] - 9000) / 5.85 - 1)).toBeLessThan(0.03);
});

test("a slow walker passes a narrow door only with wallBraking", async () => {
  const arrived = async (params) =>
    finish(
      await open(
        room({
          model: "helbing",
          params: { helbing: params },
          walls: door(0.75),
          duration: 40,
          crowds: [walkers([[8, 5]], { speed: 0.6, radius: 0.3 })],
        }),
      ),
    ).arrived;
  expect(await arrived({})).toBe(1);
  expect(await arrived({ wallBraking: null })).toBe(0);
});

test("faster is slower", async () => {
  const flowAt = async (speed) => {
    const crowds = [{ area: rect(6, 0, 15, 15), count: 120, route: ["out"], speed }];
    const sim = await open({
      ...SCENES.get("escape"),
      crowds,
      duration: 50,
      measure: { lines: { door: line(15, 7, 15, 8) } },
    });
    return finish(sim).lines.door.flow;
  };
  expect(await flowAt(5)).toBeLessThan(0.85 * (await flowAt(1.5)));
});
