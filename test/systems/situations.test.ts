import { describe, expect, test } from "vitest";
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
  run,
  walkers,
} from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

const bothEnds = { out: { area: rect(19, 0, 20, 10) }, back: { area: rect(0, 0, 1, 10) } };
const speedsOf = (sim) => {
  const { count, vx, vy } = sim.frame();
  return Array.from({ length: count }, (_, i) => Math.hypot(vx[i], vy[i]));
};

describe("two who meet exactly head-on", () => {
  test.each([
    ["in the open", [], 0.15],
    ["in a corridor 1 m wide", [line(1, 4.5, 19, 4.5), line(1, 5.5, 19, 5.5)], 0.15],
    ["in it with broad shoulders", [line(1, 4.5, 19, 4.5), line(1, 5.5, 19, 5.5)], 0.22],
  ])("%s pass without touching or losing time", async (_, walls, radius) => {
    const crowds = [walkers([[4, 5]], { radius }), walkers([[16, 5]], { radius, route: ["back"] })];
    const sim = await open(room({ walls, targets: bothEnds, crowds }));
    const seen = watch(sim);
    expect(finish(sim, seen.look).arrived).toBe(2);
    expect(sim.time).toBeLessThan(15 / 1.34 + 1.5);
    expect(seen.overlap).toBeLessThan(0.005);
  });

  test("in a passage for one, one backs all the way out", async () => {
    const obstacles = [rect(5, -1, 15, 4.75), rect(5, 5.25, 15, 11)];
    const sim = await open(
      room({ obstacles, targets: bothEnds, crowds: [walkers([[4, 5]]), walkers([[16, 5]], { route: ["back"] })] }),
    );
    expect(finish(sim).arrived).toBe(2);
    expect(sim.time).toBeLessThan(45);
  });
});

test.each([
  ["a pillar", { obstacles: [{ circle: [10, 5], radius: 0.5 }] }],
  ["someone who cannot move", { crowds: [walkers([[2, 5]]), { positions: [[10, 5]], speed: 0, radius: 0.3 }] }],
  [
    "someone who cannot move and is close",
    { crowds: [walkers([[9.5, 5]]), { positions: [[10, 5]], speed: 0, radius: 0.3 }] },
  ],
])("%s exactly on the line is rounded without a stall", async (_, changes) => {
  const sim = await open(
    room({
      targets: { out: { area: { circle: [18, 5], radius: 0.1 } } },
      crowds: [walkers([[2, 5]])],
      duration: 20,
      ...changes,
    }),
  );
  const walk = (18 - sim.agent(1).position[0]) / 1.34;
  expect(finish(sim).lastArrival).toBeLessThan(walk + 1.5);
});

describe("a narrow door", () => {
  test.each([0.35, 0.5, 0.6])("of %f m lets two through who reach it together", async (width) => {
    const sim = await open(
      room({
        walls: door(width),
        crowds: [
          walkers([
            [7, 3],
            [7, 7],
          ]),
        ],
      }),
    );
    expect(finish(sim).arrived).toBe(2);
    expect(sim.time).toBeLessThan(13);
  });

  test("lets one through who is squeezed beside it, while a stream keeps coming", async () => {
    const crowds = [
      { area: rect(5, 2, 9.8, 8), count: 80, route: ["out"] },
      { area: rect(1, 3, 3, 7), rate: 2, route: ["out"] },
      walkers([[9.84, 5.7]], { name: "squeezed" }),
    ];
    const sim = await open(room({ walls: door(0.8), crowds, duration: 25 }));
    expect(finish(sim).crowds.squeezed.arrived).toBe(1);
  });
});

test.each([
  [
    "a corner",
    {
      floor: {
        polygon: [
          [0, 0],
          [24, 0],
          [24, 20],
          [20, 20],
          [20, 4],
          [0, 4],
        ],
      },
      targets: { out: { area: rect(20, 19, 24, 20) } },
    },
  ],
  ["a hairpin", { floor: rect(0, 0, 24, 8), walls: [line(0, 4, 20, 4)], targets: { out: { area: rect(0, 4, 1, 8) } } }],
])("a crowd that turns %s uses the width and keeps moving", async (_, plan) => {
  const measure = { lines: { inner: line(20, 4, 21.5, 4), all: line(20, 4, 24, 4) } };
  const sim = await open(room({ ...plan, measure, crowds: [{ area: rect(0, 0, 16, 4), count: 120, route: ["out"] }] }));
  const { arrived, lines } = finish(sim);
  expect(arrived).toBe(120);
  expect(lines.inner.crossings).toBeLessThan(0.75 * 120);
  expect(lines.all.flow / 4).toBeGreaterThan(0.95);
});

describe.each([
  ["a target", "out"],
  ["a point", [15, 2]],
])("on the way to %s", (_, goal) => {
  const sent = async (changes, radius = 0.25) => {
    const sim = await open(room({ targets: { out: { area: rect(14.5, 1.5, 15.5, 2.5) } }, duration: 40, ...changes }));
    sim.setGoal(sim.spawn({ position: [5, 2], radius, speed: 1.34 }), goal);
    return sim;
  };

  test("a gap narrower than the body is gone round, or leaves it unreachable", async () => {
    const round = await sent({ walls: [line(10, 0, 10, 1.76), line(10, 2.24, 10, 8.5)] });
    expect(Math.max(...pathOf(round).map(([, y]) => y))).toBeGreaterThan(8.5);
    expect(round.counts().lastArrival).toBeLessThan(15);
    expect(finish(await sent({ walls: door(0.48, 2) }))).toMatchObject({ unreachable: 1, steps: 1 });
    expect(finish(await sent({ walls: door(0.52, 3) })).lastArrival).toBeLessThan(10);
  });

  test.each([
    ["walled off", { walls: [line(10, 0, 10, 10)] }],
    ["off the floor", { floor: rect(0, 0, 12, 10) }],
    ["in an obstacle", { obstacles: [rect(13, 0.5, 17, 4)] }],
  ])("a goal that is %s is unreachable at once", async (_, changes) => {
    expect(finish(await sent(changes))).toMatchObject({ unreachable: 1, steps: 1 });
  });

  test("an obstacle that appears is gone round, and a door that shuts", async () => {
    const sim = await sent({
      walls: [line(12, 0, 12, 1), line(12, 3, 12, 8)],
      doors: { near: { line: line(12, 1, 12, 3) } },
    });
    run(sim, 1);
    sim.setObstacle("crate", rect(8, 0, 9, 4));
    sim.setDoor("near", false);
    const path = pathOf(sim);
    expect(sim.counts().lastArrival).toBeLessThan(17);
    expect(path.filter(([x, y]) => (x > 7.8 && x < 9.2 && y < 4) || (Math.abs(x - 12) < 0.2 && y < 8))).toEqual([]);
  });
});

test.each([2, 12, 80])("%i who are sent to one point settle round it and stand still", async (count) => {
  const sim = await open(room({ crowds: [{ area: rect(1, 1, 7, 9), count }] }));
  let arrivals = 0;
  sim.on("arrive", () => arrivals++);
  for (let id = 1; id <= count; id++) sim.setGoal(id, [14, 5]);
  run(sim, 20 + count / 3);
  const settled = positionsOf(sim);
  run(sim, 10, () => expect(Math.max(...speedsOf(sim))).toBeLessThan(0.02));
  expect(arrivals).toBe(count);
  expect(Math.max(...positionsOf(sim).map((point, i) => distance(point, settled[i])))).toBeLessThan(0.02);
  const apart = settled.map((point) => distance(point, [14, 5]));
  expect(Math.min(...apart)).toBeLessThan(0.5);
  expect(Math.max(...apart)).toBeLessThan(0.5 + 0.42 * Math.sqrt(count));
});

test("one who is sent to a point does not overshoot it", async () => {
  const sim = await open(room({ duration: 10 }));
  sim.setGoal(sim.spawn({ position: [2, 5], speed: 2 }), [10, 5]);
  expect(Math.max(...pathOf(sim).map(([x]) => x))).toBeLessThan(10.05);
  expect(distance(sim.agent(1).position, [10, 5])).toBeLessThan(0.1);
});

test.each([0.21, 0.3])("one who stands %f m from a wall is not herded along it", async (y) => {
  const standing = {
    positions: [
      [5, y],
      [4.5, 0.75],
      [4, 0.75],
    ],
    radius: 0.2,
  };
  const sim = await open(
    room({ duration: 20, crowds: [standing, walkers([[4.5, 0.21]], { radius: 0.2, speed: 1.3 })] }),
  );
  expect(finish(sim, () => expect(sim.agent(1).position[0]).toBeLessThan(6)).arrived).toBe(1);
});

test.each([
  [0.7, 0.15],
  [0.5, 0.15],
  [0.55, 0.2],
])("a crowd that stands %f m apart (radius %f) gives way, and goes back to its places", async (spacing, radius) => {
  const rows = Math.floor(4 / spacing);
  const positions = Array.from({ length: 6 * rows }, (_, i) => [
    8 + spacing * Math.floor(i / rows),
    (4 * ((i % rows) + 0.5)) / rows,
  ]);
  const sim = await open(
    room({ floor: rect(0, 0, 20, 4), crowds: [{ positions, radius }, walkers([[3, 2.1]], { radius })], duration: 45 }),
  );
  let furthest = 0;
  const offsets = () => positions.map((place, i) => distance(place, sim.agent(i + 1).position));
  expect(finish(sim, () => (furthest = Math.max(furthest, ...offsets()))).lastArrival).toBeLessThan(22);
  expect(furthest).toBeGreaterThan(0.1);
  expect(Math.max(...offsets())).toBeLessThan(0.12);
  expect(Math.max(...speedsOf(sim))).toBeLessThan(0.01);
});

describe("what comes down on top of agents", () => {
  test.each([
    ["a circle", { circle: [10, 5], radius: 2 }],
    ["a block against the wall", rect(8, 0.1, 12, 6)],
  ])("eases them out of %s, and they go on", async (_, shape) => {
    const sim = await open(
      room({
        walls: [line(12.1, 0, 12.1, 7)],
        crowds: [{ area: rect(7, 0, 12, 8), count: 40, route: ["out"], delay: 5 }],
      }),
    );
    const seen = watch(sim);
    sim.setObstacle("stage", shape);
    expect(sim.within(shape).length).toBeGreaterThan(8);
    run(sim, 5, seen.look);
    expect(sim.within(shape)).toEqual([]);
    const keepsOut = () => {
      seen.look();
      expect(sim.within(shape)).toEqual([]);
    };
    expect(finish(sim, keepsOut).arrived).toBe(40);
    expect(seen.crossings).toBe(0);
    expect(seen.longestMove).toBeLessThan(0.15);
  });

  test("a door that shuts on them lets nobody through afterwards", async () => {
    const crowds = [
      { positions: [[10, 5.3]], route: ["out"], delay: 1 },
      { area: rect(5, 1, 9, 9), count: 60, route: ["out"], speed: 4 },
    ];
    const sim = await open(room({ walls: door(2), doors: { gate: { line: line(10, 4, 10, 6), wait: true } }, crowds }));
    sim.setDoor("gate", false);
    run(sim, 1);
    expect(Math.abs(sim.agent(1).position[0] - 10)).toBeGreaterThan(0.12);
    for (let round = 0; round < 5; round++) {
      sim.setDoor("gate", true);
      run(sim, 0.8);
      sim.setDoor("gate", false);
      run(sim, 0.05);
      const west = sim.within(rect(0, 0, 10, 10));
      run(sim, 2);
      expect(sim.within(rect(0, 0, 10, 10))).toEqual(west);
    }
    expect(sim.counts().arrived).toBeGreaterThan(5);
  });
});

test("a goal that moves in every frame is pursued smoothly, with few searches", async () => {
  const sim = await open(room({ obstacles: [rect(6, 3, 14, 7)] }));
  const id = sim.spawn({ position: [10, 8.5], speed: 1.5 });
  const quarryAt = (time) => [10 + 7 * Math.sin(time / 6), 5 - 4.3 * Math.cos(time / 6)];
  const plans = new Set();
  let [before, hardest] = [[0, 0], 0];
  run(sim, 40, () => {
    sim.setGoal(id, quarryAt(sim.time));
    plans.add(sim.world.ways.paths.get(id));
    const { velocity } = sim.agent(id);
    if (sim.time > 1) hardest = Math.max(hardest, distance(velocity, before) / sim.world.dt);
    before = velocity;
  });
  expect(distance(sim.agent(id).position, quarryAt(sim.time))).toBeLessThan(1.2);
  expect(hardest).toBeLessThan(6);
  expect(plans.size).toBeLessThan(60);
});

describe("the player", () => {
  test.each([0, -1, -3])("at %f m/s is avoided by a stream, and is not pushed", async (speed) => {
    const sim = await open(room({ crowds: [{ area: rect(1, 2, 6, 8), count: 30, route: ["out"] }], duration: 25 }));
    const player = sim.spawn({ position: [16, 5] });
    sim.setVelocity(player, [speed, 0]);
    let touches = 0;
    const { arrived } = finish(sim, () => {
      if (sim.agent(player).position[0] > 2) touches += sim.near(sim.agent(player).position, 0.305).length - 1;
    });
    expect(arrived).toBe(30);
    expect(touches).toBeLessThan(speed < -1 ? 10 : 1);
    expect(sim.agent(player).position).toEqual([expect.closeTo(speed ? 0.15 : 16, 1), expect.closeTo(5, 2)]);
  });

  test("goes where the game puts it, but not through a wall, until it gets a goal again", async () => {
    const sim = await open(room({ walls: [line(10, 0, 10, 8)] }));
    const id = sim.spawn({ position: [5, 5] });
    sim.moveTo(id, [5.1, 5.05]);
    sim.step();
    expect(sim.agent(id).position).toEqual([expect.closeTo(5.1, 4), expect.closeTo(5.05, 4)]);
    sim.moveTo(id, [15, 5]);
    run(sim, 2);
    expect(sim.agent(id).position[0]).toBeCloseTo(9.85, 1);
    sim.setGoal(id, "out");
    expect(sim.agent(id).components).not.toHaveProperty("Player");
    expect(finish(sim).arrived).toBe(1);
  });
});
