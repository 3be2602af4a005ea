import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accelerationOf } from "../support/forces.ts";
import {
  distance,
  door,
  finish,
  line,
  open,
  pathOf,
  positionsOf,
  rect,
  room,
  system,
  walkers,
} from "../support/scenes.ts";

const FORCES = ["drive", "avoid-people", "avoid-walls", "fluctuate", "cap-speed"];

/** The scene with these forces alone. */
const only = (forces, params, scene) => ({
  ...scene,
  model: "social-force",
  params: { "social-force": params },
  disable: FORCES.filter((force) => !forces.includes(force)).map((force) => `social-force/${force}`),
});

describe("the private sphere", () => {
  /** Equation 4. */
  function semiMinorAxis(r, stride) {
    const major = Math.hypot(...r) + distance(r, stride);
    return Math.sqrt(major ** 2 - Math.hypot(...stride) ** 2) / 2;
  }

  /** Equations 3 and 9, by a numerical gradient: x, y, and the rounding error to allow. */
  function plainForce(agent, other, { strength, sigma, ellipseStep, fromEdges, fieldOfView }) {
    const stride = other.heading.map((part) => part * other.speed * ellipseStep);
    const [x, y] = [0, 1].map((axis) => agent.position[axis] - other.position[axis]);
    const gap = semiMinorAxis([x, y], stride) - (fromEdges ? agent.radius + other.radius : 0);
    if (gap >= 5 * sigma) return [0, 0, 0];
    const slope = (dx, dy) =>
      (semiMinorAxis([x + dx, y + dy], stride) - semiMinorAxis([x - dx, y - dy], stride)) / 2e-6;
    const size = (strength / sigma) * Math.exp(-Math.max(0, gap) / sigma);
    const force = [size * slope(1e-6, 0), size * slope(0, 1e-6)];
    const ahead = -(force[0] * agent.heading[0] + force[1] * agent.heading[1]) / Math.hypot(...force);
    // Equation 4 subtracts nearly equal squares on the line between the foci, where 32 bits lose digits.
    const precision = 2e-5 + 3e-7 * (Math.hypot(...stride) / semiMinorAxis([x, y], stride)) ** 2;
    const weighted = force.map((part) => part * (ahead >= Math.cos(fieldOfView / 2) ? 1 : 0.5));
    return [...weighted, 1e-4 + precision * Math.hypot(...force)];
  }

  test("in SIMD equals the plain formula", async () => {
    const settings = fc.record({
      strength: fc.constantFrom(2.1, 5),
      sigma: fc.constantFrom(0.3, 0.5),
      ellipseStep: fc.constantFrom(0, 0.1, 0.5, 2),
      fromEdges: fc.boolean(),
      fieldOfView: fc.constantFrom(2 * Math.PI, 3.49),
    });
    await fc.assert(
      fc.asyncProperty(fc.nat(), settings, fc.integer({ min: 2, max: 40 }), async (seed, params, count) => {
        const agents = [];
        const scatter = system("scatter", "decide", (world, context) => {
          const { Agent, Position, Velocity, Steering, Body } = world.components;
          for (const agent of context.agents) {
            const [angle, speed] = [0, 1].map((draw) => context.random.uniform(Agent.id[agent], draw) * (draw ? 2 : 7));
            const heading = [Math.cos(angle), Math.sin(angle)];
            [Steering.x[agent], Steering.y[agent], Steering.speed[agent], Velocity.y[agent]] = [...heading, 1, speed];
            agents.push({
              position: [Position.x[agent], Position.y[agent]],
              radius: Body.radius[agent],
              heading,
              speed,
            });
          }
        });
        const crowds = [{ area: rect(2, 2, 8, 8), count, radius: { min: 0.15, max: 0.3 } }];
        const sim = await open(only(["avoid-people"], params, room({ seed, crowds })), scatter);
        sim.step();
        for (const [index, agent] of agents.entries()) {
          const forces = agents.filter((other) => other !== agent).map((other) => plainForce(agent, other, params));
          const [x, y, tolerance] = [0, 1, 2].map((part) => forces.reduce((sum, force) => sum + force[part], 0));
          expect(distance(accelerationOf(sim, index + 1), [x, y])).toBeLessThanOrEqual(tolerance);
        }
      }),
      { seed: 5, numRuns: 25 },
    );
  });

  test("as published, two at rest 0.6 m apart repel with V/σ e^-2", async () => {
    const crowds = [{ positions: line(5, 5, 5.6, 5) }];
    const sim = await open(only(["avoid-people"], { fromEdges: false, standStill: false }, room({ crowds })));
    sim.step();
    expect(accelerationOf(sim, 2)[0]).toBeCloseTo(0.94735, 4);
    expect(accelerationOf(sim, 1)[0]).toBeCloseTo(-0.94735, 4);
  });
});

describe("the wall field", () => {
  const AS_PUBLISHED = { standStill: false, wallBraking: null };
  async function fieldAt(points, params, scene) {
    const sim = await open(
      only(
        ["avoid-walls"],
        { ...AS_PUBLISHED, ...params },
        { version: 1, floor: rect(-20, -20, 30, 30), crowds: [{ positions: points }], ...scene },
      ),
    );
    sim.step();
    return points.map((_, index) => accelerationOf(sim, index + 1));
  }

  test("has the known values in a 10 m room with two doors, to 2 %", async () => {
    const walls = [
      [
        [0, 4],
        [0, 0],
        [10, 0],
        [10, 4],
      ],
      [
        [0, 6],
        [0, 10],
        [10, 10],
        [10, 6],
      ],
    ];
    const known = [
      [5, 0.25, 0, 2.199],
      [5, 0.5, 0, 1.416],
      [5, 1, 0, 0.692],
      [5, 2, 0, 0.2],
      [2, 3, 0.154, 0.08],
      [9.5, 5, -0.131, 0],
    ];
    const field = await fieldAt(
      known.map((row) => row.slice(0, 2)),
      {},
      { walls },
    );
    for (const [index, [, , x, y]] of known.entries()) {
      expect(distance(field[index], [x, y])).toBeLessThan(0.02 * Math.hypot(x, y));
    }
  });

  test("gives each source its own intensity and decay length", async () => {
    const [point] = await fieldAt([[3.73, 2]], { sources: [{ point: [3, 2], intensity: 2, range: 1.5 }] });
    expect(point[0]).toBeCloseTo((2 * Math.exp(-0.73 / 1.5)) / 0.73, 2);
    const scene = { walls: [line(0, 0, 10, 0)] };
    const [[, usual]] = await fieldAt([[5, 1]], {}, scene);
    const [[, tripled]] = await fieldAt([[5, 1]], { sources: [{ wall: 0, intensity: 3 }] }, scene);
    const [[, extra]] = await fieldAt([[5, 1]], { sources: [{ line: line(0, 0, 10, 0) }] });
    expect(tripled / usual).toBeCloseTo(3, 4);
    expect(extra / usual).toBeCloseTo(1, 4);
  });

  test("stops a slow walker at a narrow door only as published", async () => {
    const scene = room({ walls: door(0.5), crowds: [walkers([[8, 5]], { speed: 0.3 })] });
    const arrived = async (params) => finish(await open(only(FORCES, params, scene))).arrived;
    expect(await arrived({})).toBe(1);
    expect(await arrived({ wallBraking: null })).toBe(0);
  });
});

test("the velocity relaxes with τ, up to the cap", async () => {
  const scene = room({ dt: 0.01, crowds: [walkers([[5, 5]], { speed: 1 })] });
  const sim = await open(only(["drive"], { tau: 0.8 }, scene));
  sim.step(80);
  expect(sim.agent(1).velocity[0]).toBeCloseTo(1 - Math.exp(-1), 2);

  const blown = await open(
    only(["drive", "cap-speed"], {}, scene),
    system("gale", "force", (world) => {
      world.components.Acceleration.x[world.entityOf(1)] += 50;
    }),
  );
  blown.step(50);
  expect(blown.agent(1).velocity[0]).toBeCloseTo(1.3, 5);
});

test("the force turns by a Gaussian angle of 30° and keeps its size", async () => {
  const crowds = [
    walkers(
      Array.from({ length: 3000 }, () => [5, 5]),
      { speed: 1 },
    ),
  ];
  const sim = await open(only(["drive", "fluctuate"], {}, room({ crowds, collision: "none" })));
  sim.step();
  const forces = crowds[0].positions.map((_, index) => accelerationOf(sim, index + 1));
  const angles = forces.map(([x, y]) => (Math.atan2(y, x) * 180) / Math.PI);
  const mean = (of) => angles.reduce((sum, angle) => sum + of(angle), 0) / angles.length;
  expect(Math.abs(mean((angle) => angle))).toBeLessThan(1.5);
  expect(Math.abs(Math.sqrt(mean((angle) => angle ** 2)) - 30)).toBeLessThan(1);
  expect(mean((angle) => Number(Math.abs(angle) < 30))).toBeCloseTo(0.683, 1);
  for (const force of forces) expect(Math.abs(Math.hypot(...force) - 2)).toBeLessThan(1e-5);
});

test("without path finding an agent heads straight for the target, and sticks at a wall", async () => {
  const sim = await open(
    only(
      ["drive"],
      { pathFinding: false, backOffAfter: null },
      room({ duration: 45, walls: door(1, 8), crowds: [walkers([[5, 2]])] }),
    ),
  );
  const stuck = [];
  sim.on("stuck", ({ time }) => stuck.push(time));
  expect(pathOf(sim).at(-1)).toEqual([expect.closeTo(9.8, 1), expect.closeTo(2, 2)]);
  expect(sim.summary()).toMatchObject({ stuck: 1, active: 1, time: 45 });
  expect(stuck).toHaveLength(1);
  expect(stuck[0]).toBeGreaterThan(30);
});

test("a crowd with no route stands, and drifts only as published", async () => {
  const drift = async (params) => {
    const sim = await open(only(FORCES, params, room({ crowds: [{ area: rect(0, 0, 4, 4), count: 20 }] })));
    const before = positionsOf(sim);
    sim.step(100);
    return Math.max(...positionsOf(sim).map((position, i) => distance(position, before[i])));
  };
  expect(await drift({})).toBeLessThan(0.001);
  expect(await drift({ standStill: false })).toBeGreaterThan(0.5);
});
