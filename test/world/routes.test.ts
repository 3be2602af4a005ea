import { describe, expect, test } from "vitest";
import { distance, finish, line, MODELS, open, positionsOf, rect, room, walkers } from "../support/scenes.ts";

const targets = {
  a: { area: rect(5, 1, 9, 4) },
  b: { area: rect(5, 6, 9, 9) },
  out: { area: rect(19, 0, 20, 10) },
};
const one = (route, changes = {}) => open(room({ targets, crowds: [walkers([[2, 2]], { route })], ...changes }));
const many = (count, route, more = {}, changes = {}) =>
  open(room({ targets, crowds: [{ area: rect(0, 0, 4, 10), count, route, ...more }], ...changes }));

function log(sim, ...types) {
  const events = [];
  for (const type of types) sim.on(type, (event) => events.push(event));
  return events;
}

describe("waiting", () => {
  test.each(["pedestrian", ...MODELS])(
    "under %s, a wait where it stands puts the walk off by that long",
    async (model) => {
      const [plain, waited] = [
        finish(await one(["out"], { model })),
        finish(await one([{ wait: 7 }, "out"], { model })),
      ];
      expect(waited.time - plain.time).toBeCloseTo(7, 0);
    },
  );

  test("a delay comes before the first wait", async () => {
    const sim = await open(room({ crowds: [walkers([[2, 2]], { delay: 3, route: [{ wait: 2 }] })] }));
    expect(finish(sim)).toMatchObject({ arrived: 1, time: expect.closeTo(5.05, 1) });
  });

  test("dwell times are drawn for each, and are spent in the target", async () => {
    const sim = await many(12, [{ to: "a", wait: { min: 10, max: 30 } }]);
    const events = log(sim, "waypoint", "arrive");
    expect(finish(sim)).toMatchObject({ arrived: 12, stuck: 0 });
    const stays = events
      .filter(({ type }) => type === "arrive")
      .map(({ id, time }) => time - events.find((event) => event.id === id).time);
    expect(Math.min(...stays)).toBeGreaterThanOrEqual(10);
    expect(Math.max(...stays)).toBeLessThanOrEqual(30.1);
    expect(Math.max(...stays) - Math.min(...stays)).toBeGreaterThan(10);
    expect(events.filter(({ position: [x, y] }) => x < 4.7 || x > 9.3 || y < 0.7 || y > 4.3)).toEqual([]);
  });

  test.each([
    ["a time", 50, {}],
    ["a signal", "go", { doors: { go: { open: false } }, script: [{ at: 50, door: "go", open: true }] }],
  ])("a waiting area fills evenly, stands still and holds its people until %s", async (_, until, changes) => {
    const sim = await many(16, [{ to: "a", until }, "out"], {}, changes);
    const stuck = log(sim, "stuck");
    sim.step(sim.world.stepsIn(49.9));
    const points = positionsOf(sim);
    expect(sim.within("a").length).toBe(16);
    expect(Math.min(...points.flatMap((a, i) => points.slice(0, i).map((b) => distance(a, b))))).toBeGreaterThan(0.4);
    expect(Math.max(...sim.frame().vx.map(Math.abs))).toBeLessThan(0.01);
    expect(finish(sim).arrived).toBe(16);
    expect(stuck).toEqual([]);
    expect(sim.time).toBeLessThan(66);
  });
});

test("a weighted choice follows its weights, and companions choose alike", async () => {
  const sim = await many(400, [{ choose: { a: 3, b: 1, out: 0 } }], { rate: 8, groups: { 1: 1, 2: 1 } });
  const groupOf = new Map();
  sim.on("spawn", ({ id }) => groupOf.set(id, sim.agent(id).group));
  const events = log(sim, "arrive");
  finish(sim);
  expect(events.filter(({ target }) => target === "a").length / 400).toBeCloseTo(0.75, 1);
  expect(events.filter(({ target }) => target === "out")).toEqual([]);
  expect(new Set(events.map(({ id, target }) => `${groupOf.get(id)} ${target}`)).size).toBe(
    new Set(groupOf.values()).size,
  );
});

test.each([
  [["a", "b", { loop: 3 }, "out"], "a b a b a b out"],
  [["a", "b", { loop: 2 }], "a b a b"],
  [["out", "a", "b", { loop: 2, from: 1 }, "out", "b", { loop: 2 }], "out a b a b out b out b"],
])("the route %j leads to %s", async (route, expected) => {
  const sim = await one(route);
  const events = log(sim, "waypoint", "arrive");
  expect(finish(sim).arrived).toBe(1);
  expect(events.map(({ target }) => target).join(" ")).toBe(expected);
});

test("a loop for good goes on, and chooses anew in each round", async () => {
  const sim = await one([{ choose: { a: 1, b: 1 }, wait: 1 }, { loop: true }]);
  const events = log(sim, "waypoint");
  expect(finish(sim)).toMatchObject({ active: 1, time: 120 });
  expect(Math.min(...["a", "b"].map((name) => events.filter(({ target }) => target === name).length))).toBeGreaterThan(
    10,
  );
});

test("wanderers roam the part of their target that they can reach, pause, and leave when their time is up", async () => {
  const changes = {
    targets: { ...targets, park: { area: rect(4, 0, 16, 10) } },
    walls: [
      line(10, 0, 10, 7),
      [
        [13, 0],
        [13, 4],
        [17, 4],
        [17, 0],
      ],
    ],
    duration: 150,
  };
  const sim = await many(6, [{ wander: "park", for: 100, pause: 2 }, "out"], {}, changes);
  const troubles = log(sim, "unreachable", "stuck");
  const cells = new Set();
  let [samples, resting] = [0, 0];
  const { arrived } = finish(sim, () => {
    if (sim.time < 10 || sim.time > 100) return;
    const { count, x, y, vx, vy } = sim.frame();
    for (let i = 0; i < count; i++) {
      cells.add(`${Math.floor(x[i] / 2)} ${Math.floor(y[i] / 2)}`);
      resting += Number(Math.hypot(vx[i], vy[i]) < 0.2);
      samples++;
    }
  });
  expect(arrived).toBe(6);
  expect(troubles).toEqual([]);
  expect(cells.size).toBeGreaterThan(22);
  expect(cells.size).toBeLessThan(34);
  expect(resting / samples).toBeGreaterThan(0.1);
  expect(resting / samples).toBeLessThan(0.4);
  expect(sim.time).toBeLessThan(122);
});

test.each([
  [{ rate: 0.5, start: 2, end: 10 }, [2, 4, 6, 8]],
  [{ rate: 0.1 }, [0, 10, 20]],
  [{ rate: 0.2, batch: 2 }, [0, 0, 10, 10, 20, 20]],
])("the source %j lets people in at %j", async (source, times) => {
  const sim = await many(undefined, ["out"], source, { duration: 30 });
  const events = log(sim, "spawn");
  expect(finish(sim).waiting).toBe(0);
  expect(events.map(({ time }) => time)).toEqual(times);
});

describe("a queue", () => {
  const desk = (y, counters = [[15, y]]) => ({ counters, line: line(14, y, 8, y), service: 5 });

  test("stands in line, and serves in the order of joining, one at a counter", async () => {
    const sim = await many(
      14,
      [{ queue: "desk" }, "out"],
      {},
      {
        queues: {
          desk: desk(5, [
            [15, 4],
            [15, 6],
          ]),
        },
      },
    );
    const served = log(sim, "serve");
    const stuck = log(sim, "stuck");
    sim.step(sim.world.stepsIn(19));
    const inLine = sim
      .within(rect(6, 4.7, 14.3, 5.3))
      .sort((a, b) => sim.agent(b).position[0] - sim.agent(a).position[0]);
    expect(inLine.length).toBe(14 - served.length);
    const before = served.length;
    const { arrived, measures } = finish(sim);
    const order = served.slice(before).map(({ id }) => inLine.indexOf(id));
    // Two who are called together may reach their counters in either order.
    expect(order.filter((place, turn) => Math.abs(place - turn) > 1)).toEqual([]);
    for (const y of [4, 6]) {
      const times = served.filter(({ position }) => distance(position, [15, y]) < 0.5).map(({ time }) => time);
      expect(times.length).toBe(7);
      expect(times.slice(1).filter((time, i) => time - times[i] < 5 || time - times[i] > 8)).toEqual([]);
    }
    expect(arrived).toBe(14);
    expect(stuck).toEqual([]);
    expect(measures.queues.desk).toMatchObject({ served: 14, waiting: 0 });
    expect(measures.queues.desk.meanWait).toBeGreaterThan(10);
  });

  test("among several is the quickest, so the one with more counters serves more", async () => {
    const queues = {
      one: desk(2),
      three: desk(7, [
        [15, 6],
        [15, 7],
        [15, 8],
      ]),
    };
    const { measures } = finish(await many(24, [{ queue: ["one", "three"] }], {}, { queues }));
    expect(measures.queues.one.served).toBeCloseTo(6, -0.5);
    expect(measures.queues.three.served).toBe(24 - measures.queues.one.served);
  });

  test("goes on when people are taken out or sent away, and when it outgrows the room", async () => {
    const queues = { desk: { counters: [[18, 5]], line: line(17, 5, 17, 7), service: 1 } };
    const sim = await many(30, [{ queue: "desk" }, "out"], {}, { queues, duration: 200 });
    sim.on("serve", ({ id }) => id % 3 === 0 && sim.remove(id));
    sim.step(sim.world.stepsIn(20));
    for (const id of sim.near([17, 5], 1.5)) sim.setGoal(id, "out");
    expect(finish(sim)).toMatchObject({ active: 0, measures: { queues: { desk: { waiting: 0 } } } });
  });

  test("that is walled off is unreachable", async () => {
    const sim = await many(3, [{ queue: "desk" }], {}, { queues: { desk: desk(5) }, walls: [line(6, 0, 6, 10)] });
    expect(finish(sim)).toMatchObject({ unreachable: 3, steps: 2 });
  });
});

test.each([
  [{ route: [{ loop: 2 }] }, "crowds[0].route[0]: it has no steps to repeat"],
  [{ route: ["a", { loop: 2, from: 1 }] }, '"from" must be a step from 0 to 0'],
  [{ route: [{}] }, "crowds[0].route[0]: it is empty"],
  [{ route: [{ to: "a", wiat: 1 }] }, 'Did you mean "wait"'],
  [{ route: [{ to: "a", until: "bell" }] }, 'crowds[0].route[0].until: unknown door "bell"'],
  [{ route: [{ choose: { a: 0 } }] }, "give some target a weight above 0"],
  [{ route: [{ choose: { c: 1 } }] }, 'crowds[0].route[0].choose: unknown target "c"'],
  [{ route: [{ queue: "desk" }] }, 'crowds[0].route[0].queue: unknown queue "desk"'],
  [{ batch: 5 }, 'crowds[0].batch: it needs a "rate"'],
  [{ rate: 1, end: 5 }, "crowds[0].end: it is for a crowd"],
])("a crowd with %j is refused", async (changes, message) => {
  await expect(many(1, ["out"], changes)).rejects.toThrow(message);
});
