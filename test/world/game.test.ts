import { describe, expect, test } from "vitest";
import {
  ALL_MODELS,
  distance,
  door,
  finish,
  lengthOf,
  line,
  open,
  pathOf,
  rect,
  room,
  system,
  walkers,
} from "../support/scenes.ts";

const pass = (sim, seconds) => sim.step(sim.world.stepsIn(seconds));
const gate = (more) => ({ walls: door(2), doors: { gate: { line: line(10, 4, 10, 6), ...more } } });

describe("a door", () => {
  test("with a cycle lets people through only while it is open, and they wait without being stuck", async () => {
    const sim = await open(
      room({
        ...gate({ cycle: { start: 45, open: 5, shut: 10 } }),
        zones: { east: rect(10, 0, 20, 10) },
        crowds: [{ area: rect(1, 1, 6, 9), count: 50, route: ["out"] }],
      }),
    );
    const [times, troubles] = [[], []];
    sim.on("enter", ({ time }) => times.push(time));
    for (const type of ["stuck", "unreachable"]) sim.on(type, (event) => troubles.push(event));
    expect(finish(sim).arrived).toBe(50);
    expect(troubles).toEqual([]);
    expect(times.filter((time) => time < 45 || (time - 45) % 15 > 5.05)).toEqual([]);
    expect(Math.max(...times)).toBeGreaterThan(60);
  });

  test("that is the only way leaves people unreachable until it opens, and the run waits for the script", async () => {
    const sim = await open(
      room({ ...gate({ open: false }), script: [{ at: 5, door: "gate", open: true }], crowds: [walkers([[5, 5]])] }),
    );
    pass(sim, 4);
    expect(sim.counts().unreachable).toBe(1);
    expect(sim.isOpen("gate")).toBe(false);
    expect(sim.ended).toBe(false);
    expect(finish(sim)).toMatchObject({ arrived: 1, unreachable: 0 });
  });

  test.each(ALL_MODELS)("holds under %s, and is gone round", async (model) => {
    const walls = [line(10, 0, 10, 1), line(10, 3, 10, 8)];
    const scene = room({
      model,
      walls,
      doors: { gate: { line: line(10, 1, 10, 3) } },
      measure: { lines: { gate: line(10, 1, 10, 3) } },
    });
    const sim = await open({
      ...scene,
      script: [{ at: 1, door: "gate", open: false }],
      crowds: [{ area: rect(1, 1, 5, 4), count: 8, route: ["out"] }],
    });
    expect(finish(sim)).toMatchObject({ arrived: 8, lines: { gate: { crossings: 0 } } });
  });
});

describe("an obstacle", () => {
  test("that is removed frees the way again", async () => {
    const script = [
      { at: 0, obstacle: "plug", shape: rect(9, 3, 11, 7) },
      { at: 3, obstacle: "plug", shape: null },
    ];
    const sim = await open(room({ walls: door(2), script, crowds: [walkers([[5, 5]])] }));
    pass(sim, 2);
    expect(sim.agent(1).status).toBe("unreachable");
    expect(lengthOf(pathOf(sim))).toBeCloseTo(14, 0);
  });

  test("that rolls against a crowd is gone round, with no new fields until it rests", async () => {
    const sim = await open(room({ crowds: [{ area: rect(1, 3, 4, 7), count: 15, route: ["out"] }] }));
    const cart = () => rect(16 - sim.time / 2, 3, 18 - sim.time / 2, 7);
    sim.setObstacle("cart", cart());
    const { arrived } = finish(sim, () => {
      expect(sim.within(cart())).toEqual([]);
      sim.setObstacle("cart", cart());
    });
    expect(arrived).toBe(15);
    expect(sim.time).toBeLessThan(22);
    expect(sim.world.fixtures.revision).toBe(2);
    pass(sim, 1);
    expect(sim.world.fixtures.revision).toBe(3);
  });
});

describe("a private goal", () => {
  test("behind walls is reached by a path within 2 % of the shortest, and a walk within 5 %", async () => {
    const sim = await open(room({ walls: [line(6, 0, 6, 7), line(13, 3, 13, 10)], duration: 25 }));
    sim.setGoal(sim.spawn({ position: [2, 2] }), [18, 8]);
    // From corner to corner, and the arcs of the body's radius about them.
    const shortest = Math.hypot(4, 5) + Math.hypot(7, 4) + Math.hypot(5, 5) + 0.15 * (1.42 + 1.3);
    expect(Math.abs(lengthOf(sim.world.ways.toPoint(sim.world.entityOf(1), [18, 8])) / shortest - 1)).toBeLessThan(
      0.02,
    );
    expect(Math.abs(lengthOf(pathOf(sim)) / shortest - 1)).toBeLessThan(0.05);
  });

  test.each([
    ["a point", [18, 5]],
    ["a target", "spot"],
  ])("that is %s is reached round a costly area, or slowly through it", async (_, goal) => {
    const walk = async (penalty) => {
      const sim = await open(
        room({ penalties: [penalty], targets: { spot: { area: { circle: [18, 5], radius: 0.1 } } }, duration: 25 }),
      );
      sim.setGoal(sim.spawn({ position: [2, 5], speed: 1 }), goal);
      const nearest = Math.min(...pathOf(sim).map((point) => distance(point, [10, 5])));
      return [nearest, sim.counts().lastArrival];
    };
    expect(await walk({ area: rect(8, 2, 12, 8), cost: 1.2 })).toEqual([expect.closeTo(0, 1), expect.closeTo(16.2, 0)]);
    expect(await walk({ area: rect(8, 2, 12, 8), speed: 0.5 })).toEqual([
      expect.closeTo(3, 0),
      expect.closeTo(17.6, 0),
    ]);
    expect(await walk({ area: rect(8, -1, 12, 11), speed: 0.5 })).toEqual([
      expect.closeTo(0, 0),
      expect.closeTo(20.2, 0),
    ]);
  });

  test("to follow keeps its distance round walls, stands when the other does, and ends when it has left", async () => {
    const sim = await open(
      room({
        walls: [line(10, 0, 10, 8)],
        crowds: [walkers([[5, 2]], { speed: 1, route: [{ to: "bench", wait: 12 }, "out"] })],
        targets: { bench: { area: rect(14, 1, 15, 2) }, out: { area: rect(19, 0, 20, 10) } },
      }),
    );
    const dog = sim.spawn({ position: [2, 2], speed: 2 });
    sim.setGoal(dog, { follow: 1, distance: 1.5 });
    const apart = () => distance(sim.agent(1).position, sim.agent(dog).position);
    pass(sim, 5);
    for (; sim.time < 24; sim.step()) expect(apart()).toBeLessThan(2);
    expect(apart()).toBeGreaterThan(1);
    expect(Math.hypot(...sim.agent(dog).velocity)).toBeLessThan(0.02);
    pass(sim, 15);
    expect(sim.agent(1)).toBeUndefined();
    expect(sim.agent(dog).status).toBe("standing");
  });

  test("to flee leads out of a room and not into its corner, and stops when it is safe", async () => {
    const sim = await open(room({ walls: door(1.2, 8) }));
    const id = sim.spawn({ position: [7, 4] });
    sim.setGoal(id, { flee: [4, 4], distance: 11 });
    pass(sim, 20);
    expect(distance(sim.agent(id).position, [4, 4])).toBeCloseTo(11.5, -0.3);
    expect(Math.hypot(...sim.agent(id).velocity)).toBeLessThan(0.02);
  });

  test("from a script makes one crowd chase and another run", async () => {
    const crowds = [
      { name: "fox", positions: [[2, 5]], speed: 0.8 },
      { name: "hens", area: rect(5, 3, 8, 7), count: 5, speed: 2 },
    ];
    const script = [
      { at: 0, crowd: "fox", goal: { follow: "hens" } },
      { at: 0, crowd: "hens", goal: { flee: "fox", distance: 5 } },
    ];
    const sim = await open(room({ crowds, script, floor: rect(0, -15, 40, 25), duration: 20 }));
    finish(sim, () => sim.time > 3 && expect(sim.near(sim.agent(1).position, 3.5)).toEqual([1]));
    expect(distance(sim.agent(1).position, [2, 5])).toBeGreaterThan(10);
  });

  test("may be a whole route, or null to stop", async () => {
    const sim = await open(room({ crowds: [walkers([[2, 5]])] }));
    sim.setGoal(1, null);
    pass(sim, 2);
    expect(sim.agent(1)).toMatchObject({ status: "standing", position: [2, 5] });
    sim.setGoal(1, { route: [{ wait: 5 }, "out"] });
    expect(finish(sim).time).toBeCloseTo(7 + 17 / 1.34 + 0.25, 0);
  });
});

describe("a jam", () => {
  const walls = [line(10, 0, 10, 1.6), line(10, 2.4, 10, 17), line(10, 19, 10, 20)];
  const scene = (changes) =>
    room({
      floor: rect(0, 0, 20, 20),
      walls,
      measure: { lines: { far: line(10, 17, 10, 19) } },
      duration: 200,
      ...changes,
    });
  const crowd = (route) => [{ area: rect(1, 0, 9, 8), count: 150, route }];

  test.each([
    [
      "exit",
      {
        targets: { near: { area: rect(11, 1, 12, 3) }, far: { area: rect(11, 17, 12, 19) } },
        crowds: crowd([["near", "far"]]),
      },
    ],
    ["way to the same target", { targets: { out: { area: rect(19, 0, 20, 6) } }, crowds: crowd(["out"]) }],
  ])("sends some to another %s, which saves time, and nobody goes to and fro", async (_, changes) => {
    const blind = finish(await open(scene({ ...changes, params: { pedestrian: { gainToSwitch: 1 } } })));
    const sim = await open(scene(changes));
    let most = 0;
    const { arrived, time, lines } = finish(sim, () => (most = Math.max(most, ...sim.world.components.Detour.changes)));
    expect(blind.lines.far.crossings).toBe(0);
    expect(arrived).toBe(150);
    expect(most).toBe(1);
    expect(lines.far.crossings).toBeGreaterThan(25);
    expect(time).toBeLessThan(0.85 * blind.time);
  });
});

describe("queries and events", () => {
  const shift = ([x, y]) => [x + 1000, y + 2000];
  const box = (x0, y0, x1, y1) => ({ rect: [shift([x0, y0]), shift([x1, y1])] });
  const far = (changes) =>
    open({ version: 1, floor: box(0, 0, 20, 10), targets: { out: { area: box(19, 0, 20, 10) } }, ...changes });

  test("tell who is near, in an area and in sight, in the scene's coordinates", async () => {
    const sim = await far({
      walls: [
        [
          [7, 0],
          [7, 4],
        ].map(shift),
      ],
      zones: { west: box(0, 0, 6, 10) },
      crowds: [
        {
          positions: [
            [5, 2],
            [8, 2],
            [5, 4],
            [1, 2],
            [9, 8],
          ].map(shift),
        },
      ],
    });
    expect(sim.near(shift([5, 2]), 3)).toEqual([1, 3, 2]);
    expect(sim.within("west")).toEqual([1, 3, 4]);
    expect(sim.within(box(6, 0, 20, 10))).toEqual([2, 5]);
    expect(sim.within("out")).toEqual([]);
    expect(sim.inSight(1)).toEqual([3, 4, 5]);
    expect(sim.inSight(1, { range: 5 })).toEqual([3, 4]);
    expect(sim.inSight(1, { fieldOfView: 2.5 })).toEqual([5]);
    expect(sim.inSight(99)).toEqual([]);
    sim.setObstacle("screen", box(2, 1, 3, 3));
    expect(sim.inSight(1)).toEqual([3, 5]);
  });

  test("enter and leave name the zone", async () => {
    const sim = await far({
      zones: { mat: box(5, 0, 8, 10), start: box(0, 0, 3, 10) },
      crowds: [walkers([shift([2, 5])])],
    });
    const events = [];
    for (const type of ["enter", "leave"])
      sim.on(type, ({ zone, position }) => events.push([type, zone, Math.round(position[0])]));
    finish(sim);
    expect(events).toEqual([
      ["enter", "start", 1002],
      ["leave", "start", 1003],
      ["enter", "mat", 1005],
      ["leave", "mat", 1008],
    ]);
  });
});

test.each([
  [(sim) => sim.setDoor("gat", true), 'setDoor: unknown door "gat". Did you mean "gate"'],
  [(sim) => sim.setDoor("gate"), "setDoor.open: missing. Give true or false"],
  [(sim) => sim.setObstacle("box", rect(1, 1, 1, 5)), "setObstacle.shape: it has no area"],
  [(sim) => sim.setObstacle("box"), "setObstacle.shape: missing"],
  [(sim) => sim.setGoal(1, { follow: 1 }), "cannot follow or flee itself"],
  [(sim) => sim.setGoal(1, { folow: 2 }), 'Did you mean "follow"'],
  [(sim) => sim.setGoal(1, { route: ["in"] }), 'setGoal.route[0]: unknown target "in"'],
  [(sim) => sim.setVelocity(1, [Number.NaN, 0]), "setVelocity[0]: expected a finite number"],
  [(sim) => sim.moveTo(1, "out"), "moveTo: expected a point"],
  [(sim) => sim.near([1, 1]), "near.range: missing"],
  [(sim) => sim.within("in"), 'within: unknown zone or target "in"'],
])("a bad command is refused and changes nothing: %s", async (command, message) => {
  const sim = await open(room({ ...gate(), crowds: [walkers([[2, 5]])] }));
  const hash = sim.hash();
  expect(() => command(sim)).toThrow(message);
  expect(sim.hash()).toBe(hash);
});

test.each([
  [{ script: [{ at: 1, door: "gate", open: true }] }, 'script[0].door: unknown door "gate"'],
  [{ script: [{ at: 1, obstacle: "box", shape: null }] }, 'script[0].obstacle: there is no obstacle "box" by then'],
  [{ script: [{ at: 1, crowd: "crowd-0", goal: { flee: "wolves" } }] }, 'script[0].goal.flee: unknown crowd "wolves"'],
  [
    { queues: { desk: { counters: [[30, 5]], line: line(1, 1, 2, 2), service: 1 } } },
    'queues.desk.counters[0]: someone in queue "desk" would stand at [30, 5], which is off the floor',
  ],
  [{ doors: { gate: { line: line(1, 1, 1, 1) } } }, "doors.gate.line: it has no length"],
])("a scene with %j is refused", async (changes, message) => {
  await expect(open(room({ crowds: [walkers([[2, 5]])], ...changes }))).rejects.toThrow(message);
});

test("a system may give the same commands", async () => {
  const director = system("director", "decide", (world) => {
    if (world.step === 2) world.setDoor("gate", false);
    if (world.step === 4) world.setObstacle("box", rect(1, 1, 3, 3));
    if (world.step === 6) world.setGoal(2, { follow: 1 });
  });
  const sim = await open(
    room({
      ...gate(),
      crowds: [
        walkers([
          [8, 5],
          [2, 2],
        ]),
      ],
    }),
    director,
  );
  pass(sim, 10);
  expect(sim.agent(1).status).toBe("unreachable");
  expect(distance(sim.agent(1).position, sim.agent(2).position)).toBeCloseTo(1, 0);
});
