import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { math } from "../../src/index.ts";
import { PERCEIVE_USES } from "../../systems/pedestrian/perceive.ts";
import { distance, door, finish, line, open, positionsOf, rect, room, system, walkers } from "../support/scenes.ts";

const { MERGING, SQUEEZE, PARTING_GAP } = PERCEIVE_USES;
const pass = (sim, seconds) => sim.step(sim.world.stepsIn(seconds));
const bothEnds = (length, width) => ({
  east: { area: rect(length - 1, 0, length, width) },
  west: { area: rect(0, 0, 1, width) },
});

/** The pair loop as docs/models/pedestrian.md states it for calm walkers of about one size, one neighbour at a time. */
function plainPerception(own, others, settings) {
  const fading = (x) => Math.max(0, 1 - x);
  const sideOf = (metres) => math.clamp(metres / 0.05, -1, 1);
  const cross = (ax, ay, bx, by) => ax * by - ay * bx;
  const out = { swerve: 0, pushX: 0, pushY: 0, backlog: 0, lean: 0, against: 0, oncoming: 0, asideX: 0, asideY: 0 };
  Object.assign(out, { gap: 1000, yieldRank: 0, fellowRank: 0, density: 0 });
  for (const other of others) {
    const [x, y] = [other.x - own.x, other.y - own.y];
    const d = Math.hypot(x, y);
    if (other === own || d > own.range) continue;
    const [both, near] = [own.radius + other.radius, 1 - d / own.range];
    const gap = Math.max(0, d - both);
    const agreement = other.courseX * own.wishX + other.courseY * own.wishY;
    const [isFellow, isCompanion] = [other.stream === own.stream || agreement > 0.3, other.group === own.group];
    const [ahead, left] = [x * own.wishX + y * own.wishY, cross(own.wishX, own.wishY, x, y)];
    out.density += 1 / (Math.PI * own.range ** 2);

    const [wx, wy] = [own.speed * own.wishX - other.velocityX, own.speed * own.wishY - other.velocityY];
    const w = Math.hypot(wx, wy, 0.01);
    const [time, miss] = [(x * wx + y * wy) / w / w, cross(wx, wy, x, y) / w];
    if (ahead > 0 && time > 0 && !isCompanion) {
      const threat = near * fading(Math.abs(miss) / (both + settings.margin)) * fading(time * settings.perHorizon);
      const turn = isFellow ? settings.overtaking * sideOf(miss) : settings.dodging * sideOf(miss + settings.bias);
      out.swerve -= (threat * turn * (wx * own.wishX + wy * own.wishY)) / w;
    }
    const push = isCompanion ? 0 : fading(gap * settings.perSpace) ** 2 / d;
    out.pushX -= push * x;
    out.pushY -= push * y;
    if (isFellow) {
      out.backlog -= (near * ahead) / d;
      out.lean -= (near * left) / d;
      if (gap < 0.5) out.fellowRank = Math.max(out.fellowRank, other.rank);
    } else if (ahead > 0 && agreement < 0) {
      const opposition = -near * agreement * fading(Math.abs(left) * settings.perLane);
      out.oncoming += opposition;
      out.against -= (opposition * left) / d;
    }
    const [along, theirAlong] = [x * own.courseX + y * own.courseY, x * other.courseX + y * other.courseY];
    if (along > 0 && (!isFellow || along + theirAlong > 0)) {
      const room =
        gap + (cross(own.courseX, own.courseY, x, y) / (both + (isFellow && !isCompanion ? own.lane : 0))) ** 4;
      out.gap = Math.min(
        out.gap,
        isFellow
          ? room * (other.stream === own.stream ? fading(MERGING * (1 - agreement)) : own.parting)
          : room * settings.oncomingGap + (other.rank < own.rank ? settings.nudge : 0),
      );
    }
    const offset = cross(x, y, other.courseX, other.courseY);
    const inPath =
      fading(gap * (other.rank >= 1 ? settings.perReach : settings.perBackReach)) *
      fading(Math.abs(offset) / (both + settings.pathMargin));
    if (!isFellow && other.rank > own.rank && theirAlong < 0 && inPath > 0) {
      const [back, aside] = [inPath * fading(gap * settings.perBackReach), inPath * sideOf(offset + settings.bias)];
      out.asideX += back * other.courseX - aside * other.courseY;
      out.asideY += back * other.courseY + aside * other.courseX;
      out.yieldRank = Math.max(out.yieldRank, other.rank);
    }
  }
  return out;
}

test("the SIMD pair loop agrees with its plain statement", async () => {
  const params = { margin: 0.3, bias: 0.1, horizon: 3, overtaking: 0.7, dodging: 3, space: 0.4, lane: 0.2 };
  const fixed = { perLane: 1 / 2, nudge: 0.7, oncomingGap: 3, perReach: 1 / 2.2, pathMargin: 0.15, perBackReach: 4 };
  const settings = { ...params, ...fixed, perHorizon: 1 / params.horizon, perSpace: 1 / params.space };
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 35 }), async (seed, count) => {
      const people = new Map();
      const scramble = (world, { agents, random }) => {
        const { Agent, Body, Course, Group, Pace, Position, RightOfWay, Steering, Velocity } = world.components;
        for (const agent of agents) {
          const draw = (index, scale = 1) => Math.fround(scale * random.uniform(agent, index));
          const unit = (index) => [Math.cos(draw(index, 7)), Math.sin(draw(index, 7))];
          const [[courseX, courseY], [wishX, wishY], [velocityX, velocityY]] = [
            unit(1),
            unit(2),
            [draw(5, 2) - 1, draw(6, 2) - 1],
          ];
          const [radius, rank, speed, group] = [0.21 + draw(7, 0.1), draw(8, 4), draw(9, 2), Math.floor(draw(4, 5))];
          [Course.x[agent], Course.y[agent], Steering.x[agent], Steering.y[agent], Steering.speed[agent]] = [
            courseX,
            courseY,
            wishX,
            wishY,
            speed,
          ];
          [Velocity.x[agent], Velocity.y[agent], Body.radius[agent], RightOfWay.rank[agent], Group.id[agent]] = [
            velocityX,
            velocityY,
            radius,
            rank,
            group,
          ];
          [Pace.crowding[agent], Pace.hurry[agent], RightOfWay.yielding[agent]] = [
            draw(10, 2) - 1.2,
            draw(11),
            Number(draw(3) < 0.2),
          ];
          people.set(agent, {
            ...{
              x: Position.x[agent],
              y: Position.y[agent],
              courseX,
              courseY,
              wishX,
              wishY,
              velocityX,
              velocityY,
              radius,
              rank,
            },
            group: group || Number.NaN,
            stream: RightOfWay.yielding[agent] ? Number.NaN : Agent.crowd[agent],
            speed: 0.2 * Math.hypot(velocityX, velocityY) + 0.8 * speed,
            parting: 1 + (PARTING_GAP - 1) * math.clamp(world.neighbours.wallGap[agent] - 1.8, 0, 1),
            range: 2 * radius + 1.7 - Pace.crowding[agent],
            lane: params.lane / (1 + SQUEEZE * Pace.hurry[agent]),
          });
        }
      };
      const crowds = ["east", "west"].map((end) => ({ area: rect(5, 2, 10, 7), count, speed: 1.4, route: [end] }));
      const scene = room({ seed, crowds, dt: 0.1, targets: bothEnds(20, 10), params: { pedestrian: params } });
      const sim = await open(scene, system("scramble", "force", scramble, { before: "look-around" }));
      sim.step();
      const { Perception } = sim.world.components;
      expect(people.size).toBe(2 * count);
      for (const [agent, own] of people) {
        for (const [name, value] of Object.entries(plainPerception(own, people.values(), settings))) {
          expect(Math.abs(Perception[name][agent] - value), name).toBeLessThan(1e-3 * (1 + Math.abs(value)));
        }
      }
    }),
    { seed: 4, numRuns: 15 },
  );
});

test("lanes form in counterflow", async () => {
  const crowds = ["east", "west"].map((end) => ({ area: rect(5, 0, 75, 4), count: 170, route: [end] }));
  const sim = await open(room({ floor: rect(0, 0, 80, 4), targets: bothEnds(80, 4), crowds }));
  /** The share of the pairs in one lane, within 4 m, who go the same way. */
  const order = () => {
    const { count, x, y, crowd } = sim.frame();
    const pairs = [];
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < i; j++) {
        if (Math.abs(x[i] - 40) < 12 && Math.abs(x[i] - x[j]) < 4 && Math.abs(y[i] - y[j]) < 0.25)
          pairs.push(crowd[i] === crowd[j]);
      }
    }
    return pairs.filter(Boolean).length / pairs.length;
  };
  expect(order()).toBeLessThan(0.6);
  pass(sim, 18);
  expect(order()).toBeGreaterThan(0.85);
});

test.each([
  ["a jam at a door", { walls: door(0.8), crowds: [{ area: rect(3, 1, 9, 9), count: 70, route: ["out"] }] }],
  [
    "counterflow",
    {
      targets: bothEnds(20, 10),
      crowds: ["east", "west"].map((end) => ({ area: rect(3, 2, 17, 8), count: 45, route: [end] })),
    },
  ],
])("in %s nobody jitters, and headings turn smoothly and follow the walk", async (_, changes) => {
  const sim = await open(room(changes));
  const last = new Map();
  const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));
  let [samples, reversals, fastestTurn, walking, astray] = [0, 0, 0, 0, 0];
  finish(sim, () => {
    const { count, id, vx, vy, heading } = sim.frame();
    for (let i = 0; i < count; i++) {
      const before = last.get(id[i]) ?? { vx: vx[i], vy: vy[i], ax: 0, ay: 0, heading: heading[i] };
      const [ax, ay] = [(vx[i] - before.vx) / sim.world.dt, (vy[i] - before.vy) / sim.world.dt];
      // A jitter is an acceleration of about 0.5 m/s² or more that turns round from one step to the next.
      reversals += Number(ax * before.ax + ay * before.ay < -0.25);
      fastestTurn = Math.max(fastestTurn, Math.abs(wrapped(heading[i] - before.heading)) / sim.world.dt);
      walking += Number(Math.hypot(vx[i], vy[i]) > 0.8);
      astray += Number(
        Math.hypot(vx[i], vy[i]) > 0.8 && Math.abs(wrapped(heading[i] - Math.atan2(vy[i], vx[i]))) > 0.7,
      );
      samples++;
      last.set(id[i], { vx: vx[i], vy: vy[i], ax, ay, heading: heading[i] });
    }
  });
  expect(reversals / samples).toBeLessThan(0.02);
  expect(fastestTurn).toBeLessThan(4.01);
  expect(astray / walking).toBeLessThan(0.02);
});

test("a heading is kept at rest, and blends between steps", async () => {
  const sim = await open(room());
  sim.setGoal(sim.spawn({ position: [5, 2] }), [5, 7]);
  pass(sim, 8);
  expect(sim.agent(1).heading).toBeCloseTo(Math.PI / 2, 2);
  sim.setGoal(1, [1, 7]);
  sim.step(4);
  const before = sim.agent(1).heading;
  sim.step();
  expect(sim.agent(1).heading - before).toBeGreaterThan(0.05);
  expect(sim.frame(0).heading[0]).toBeCloseTo(before, 2);
});

test("math.atan2 agrees with Math.atan2", () => {
  const part = fc.integer({ min: -1000, max: 1000 });
  fc.assert(
    fc.property(part, part, (y, x) => Math.abs(math.atan2(y, x) - Math.atan2(y, x)) < 1e-8),
    { seed: 5, numRuns: 1000 },
  );
});

describe("companions", () => {
  const three = walkers(
    [
      [2, 5],
      [2.6, 5.1],
      [3.2, 5],
    ],
    { groups: { 3: 1 } },
  );
  const long = { floor: rect(0, 0, 50, 10), targets: { out: { area: rect(49, 0, 50, 10) } } };
  const spreadOf = (sim, axis) => {
    const values = positionsOf(sim).map((point) => point[axis]);
    return Math.max(...values) - Math.min(...values);
  };
  const until = (sim, x) => {
    while (positionsOf(sim).some((point) => point[0] < x) && !sim.ended) sim.step();
  };

  test("walk abreast, fall into file in a passage, and spread out again", async () => {
    const sim = await open(
      room({ ...long, obstacles: [rect(18, -1, 30, 4.5), rect(18, 5.5, 30, 11)], crowds: [three] }),
    );
    until(sim, 13);
    // Their ways already converge on the passage.
    expect(spreadOf(sim, 0)).toBeLessThan(0.5);
    expect(spreadOf(sim, 1)).toBeGreaterThan(1);
    until(sim, 24);
    expect(spreadOf(sim, 0)).toBeGreaterThan(1.2);
    expect(spreadOf(sim, 1)).toBeLessThan(0.3);
    until(sim, 45);
    expect(spreadOf(sim, 0)).toBeCloseTo(0, 0);
    expect(spreadOf(sim, 1)).toBeCloseTo(1.2, 1);
  });

  test("wait for one who is held up, and go on without one who cannot come", async () => {
    const holdBack = system("hold-back", "decide", (world) => {
      if (world.time < 15) world.components.Steering.speed[world.entityOf(1)] = 0;
    });
    const sim = await open(room({ ...long, crowds: [three] }), holdBack);
    pass(sim, 15);
    expect(distance(sim.agent(1).position, sim.agent(3).position)).toBeLessThan(3.5);
    expect(Math.hypot(...sim.agent(3).velocity)).toBeLessThan(0.05);
    expect(finish(sim).arrived).toBe(3);

    const parted = await open(room({ ...long, walls: [line(2.3, 0, 2.3, 10)], crowds: [three] }));
    expect(finish(parted)).toMatchObject({ arrived: 2, unreachable: 1 });
  });

  test("get through a two-way door with everyone else", async () => {
    const groups = { 1: 1, 2: 2, 3: 1, 6: 0.3 };
    const crowds = [
      { area: rect(1, 1, 8, 9), count: 40, groups, route: ["east"] },
      { area: rect(12, 1, 19, 9), count: 40, groups, route: ["west"] },
    ];
    expect(finish(await open(room({ walls: door(1), targets: bothEnds(20, 10), crowds, duration: 150 }))).arrived).toBe(
      80,
    );
  });
});
