import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accelerationOf, at, near, stepUnder } from "../support/forces.ts";
import { line, open, rect } from "../support/scenes.ts";

/** A fluid on a grid 30 m across, with this velocity field about its middle. The first agent is in the middle. */
function inField(forces, field, params = {}) {
  const offsets = Array.from({ length: 61 * 61 }, (_, i) =>
    [(i % 61) - 30, Math.floor(i / 61) - 30].map((part) => part / 2),
  );
  offsets.sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const crowds = [{ positions: offsets.map(([x, y]) => [x + 20, y + 20]) }];
  return stepUnder("fluid", forces, {
    floor: rect(0, 0, 40, 40),
    crowds,
    params,
    velocities: offsets.map(([x, y]) => field(x, y)),
  });
}

const derivativesOf = (sim, id = 1) => sim.agent(id).components.FieldDerivatives;

/**
 * The means are weighted and the distances are not. Over a disc of radius 2λ the weighted mean radius
 * is λ (2 − 10/e²) / (1 − 3/e²) and the plain one 4λ/3, so each derivative comes out at 0.816 of the true one.
 */
const BIAS = 0.8165;
/** The grid is not quite a continuum. */
const within = (value) => ({
  asymmetricMatch: (actual) => Math.abs(actual - value) <= 0.07 * Math.abs(value) + 1e-6,
  toString: () => `about ${value}`,
});

describe("the half-disc estimator", () => {
  test("gives a linear field's gradient, to within its bias", async () => {
    const sim = await inField([], (x, y) => [1 + 0.01 * x + 0.02 * y, -0.03 * x + 0.04 * y]);
    const [ux, uy, vx, vy] = [0.01, 0.02, -0.03, 0.04].map((slope) => within(BIAS * slope));
    expect(derivativesOf(sim)).toMatchObject({ ux, uy, vx, vy, uxx: within(0), vyy: within(0), uxy: within(0) });
  });

  test("gives exactly zero for a uniform field, at the edge too", async () => {
    const sim = await inField([], () => [0.7, -0.3]);
    for (const id of [1, 3721])
      expect(Object.values(derivativesOf(sim, id)).map(Math.abs)).toEqual(new Array(12).fill(0));
  });

  test("is equations 4 to 7 written plainly, for any crowd, and sees no other crowd", async () => {
    const coordinate = (most) => fc.integer({ min: 10, max: 100 * most - 10 }).map((cm) => cm / 100);
    const speed = fc.integer({ min: -100, max: 100 }).map((cm) => cm / 100);
    const agent = fc.record({ place: fc.tuple(coordinate(20), coordinate(10)), velocity: fc.tuple(speed, speed) });
    await fc.assert(
      fc.asyncProperty(fc.array(agent, { minLength: 1, maxLength: 40, size: "max" }), async (agents) => {
        const derive = (values, axis) =>
          agents.map(({ place }, self) => {
            const halves = [1, -1].map((sign) => {
              let [sum, weights, distances, count] = [0, 0, 0, 0];
              for (const [other, { place: there }] of agents.entries()) {
                const [along, apart] = [
                  sign * (there[axis] - place[axis]),
                  Math.hypot(there[0] - place[0], there[1] - place[1]),
                ];
                if (along <= 0 || apart > 6.25) continue;
                const weight = Math.exp(-apart / 3.13);
                [sum, weights, distances, count] = [
                  sum + weight * values[other],
                  weights + weight,
                  distances + along,
                  count + 1,
                ];
              }
              return count > 0 ? [sum / weights, distances / count] : [values[self], 0];
            });
            return (halves[0][0] - halves[1][0]) / Math.max(3.13 / 4, halves[0][1] + halves[1][1]);
          });
        const plain = { u: agents.map(({ velocity }) => velocity[0]), v: agents.map(({ velocity }) => velocity[1]) };
        for (const name of ["u", "v", "ux", "uy", "vx", "vy"])
          for (const axis of [0, 1]) plain[name + "xy"[axis]] = derive(plain[name], axis);
        const crowds = [{ positions: agents.map(({ place }) => place) }, at(10, 5, 3, 3)];
        const sim = await stepUnder("fluid", [], {
          crowds,
          velocities: [...agents.map(({ velocity }) => velocity), [9, 9]],
        });
        for (const index of agents.keys()) {
          for (const [name, value] of Object.entries(derivativesOf(sim, index + 1)))
            expect(value).toBeCloseTo(plain[name][index], 3);
        }
      }),
      { seed: 4, numRuns: 15 },
    );
  });

  test("does not reach through a wall", async () => {
    const scene = { crowds: [at(9, 5, 11, 5)], velocities: [[1, 0]] };
    // One neighbour: (0 − 1) m/s over 2 m.
    expect(derivativesOf(await stepUnder("fluid", [], scene)).ux).toBeCloseTo(-0.5, 5);
    expect(derivativesOf(await stepUnder("fluid", [], { ...scene, walls: [line(10, 0, 10, 10)] })).ux).toBeCloseTo(
      0,
      9,
    );
  });
});

test("advection is −(V · ∇) V", async () => {
  // V = (1, 0.5): −(0.01 + 0.5 × 0.02, −0.03 + 0.5 × 0.04).
  const sim = await inField(["advect"], (x, y) => [1 + 0.01 * x + 0.02 * y, 0.5 - 0.03 * x + 0.04 * y]);
  expect(accelerationOf(sim)).toEqual([within(-0.02 * BIAS), within(0.01 * BIAS)]);
});

describe("in the field (x² + 3y² + 2xy, 5x² − y² + 4xy) / 1000", () => {
  const field = (x, y) => [(x * x + 3 * y * y + 2 * x * y) / 1000, (5 * x * x - y * y + 4 * x * y) / 1000];
  const twice = (BIAS * BIAS) / 1000;

  test("shear viscosity is H ∇²V: (2 + 6, 10 − 2)", async () => {
    expect(accelerationOf(await inField(["resist-shear"], field, { shearViscosity: 2 }))).toEqual([
      within(16 * twice),
      within(16 * twice),
    ]);
  });

  test("bulk viscosity is Z ∇(∇ · V): (2 + 4, 2 − 2)", async () => {
    expect(accelerationOf(await inField(["resist-squeezing"], field, { bulkViscosity: 3 }))).toEqual([
      within(18 * twice),
      within(0),
    ]);
  });
});

test("each faction has its own viscosity, and a name that is none is refused", async () => {
  const crowds = ["a", "b"].map((faction) => ({ ...at(4, 5, 6, 5, 8, 5), faction }));
  const scene = {
    crowds,
    factions: { a: {}, b: {} },
    velocities: at(0, 0, 1, 0, 0, 0, 0, 0, 1, 0).positions,
    disable: ["cohere", "spread-out", "feel-pressure"],
  };
  const sim = await stepUnder("fluid", ["resist-shear"], { ...scene, params: { shearViscosity: { a: 1, b: 3 } } });
  expect(accelerationOf(sim, 2)[0]).toBeLessThan(-0.01);
  expect(accelerationOf(sim, 5)[0] / accelerationOf(sim, 2)[0]).toBeCloseTo(3, 3);
  await expect(
    stepUnder("fluid", ["resist-squeezing"], { ...scene, params: { bulkViscosity: { c: 1 } } }),
  ).rejects.toThrow('params.fluid.bulkViscosity: there is no faction "c"');
});

test("two within ra repel, and two beyond it do not", async () => {
  expect(accelerationOf(await stepUnder("fluid", ["repel-closest"], { crowds: [at(5, 5, 5, 5.09, 5.11, 5)] }))).toEqual(
    near([0, -2]),
  );
});

test("a lone agent is a point mass: the trapezoid rule gives a t² / 2 exactly, and the speed is capped at Vmax", async () => {
  const gravity = { name: "gravity", pass: "force", run: (world) => world.components.Acceleration.x.fill(0.5) };
  const sim = await open(
    { version: 1, model: "fluid", dt: 0.5, disable: ["drive"], floor: rect(0, 0, 20, 10), crowds: [at(2, 5)] },
    gravity,
  );
  sim.step(4);
  expect(sim.agent(1).position).toEqual(near([3, 5], 5));
  // The velocity goes 1, 1.25, 1.41, 1.41.
  sim.step(3);
  expect(sim.agent(1).velocity[0]).toBeCloseTo(1.41, 5);
  expect(sim.agent(1).position[0]).toBeCloseTo(3 + (1.125 + 1.33 + 1.41) / 2, 5);
});
