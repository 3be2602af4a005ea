import { expect, test } from "vitest";
import { ALL_MODELS, finish, line, open, positionsOf, rect, room, walkers } from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

test("a crowd starts at free places in its area, with its spreads", async () => {
  const ring = {
    polygon: [
      [1, 1],
      [1, 9],
      [19, 9],
      [19, 1],
    ],
    holes: [
      [
        [5, 3],
        [9, 3],
        [9, 7],
        [5, 7],
      ],
    ],
  };
  const crowd = { area: ring, count: 250, speed: { mean: 1.3, sd: 0.2 }, radius: { min: 0.15, max: 0.25 } };
  const sim = await open(
    room({ obstacles: [{ circle: [14, 5], radius: 2 }], walls: [line(11, 0, 11, 10)], crowds: [crowd] }),
  );
  const agents = positionsOf(sim).map((_, index) => sim.agent(index + 1));
  const mean = (of) => agents.reduce((sum, agent) => sum + of(agent), 0) / agents.length;
  expect(agents).toHaveLength(250);
  expect(Math.max(watch(sim).overlap, watch(sim).wallOverlap)).toBeLessThan(0.001);
  expect(positionsOf(sim).filter(([x, y]) => x < 1 || y < 1 || (x > 5 && x < 9 && y > 3 && y < 7))).toEqual([]);
  expect(mean(({ speed }) => speed)).toBeCloseTo(1.3, 1);
  expect(Math.sqrt(mean(({ speed }) => (speed - 1.3) ** 2))).toBeCloseTo(0.2, 1);
  expect(mean(({ radius }) => radius)).toBeCloseTo(0.2, 2);
});

test.each(ALL_MODELS)("under %s, those who find no room wait and enter later, and nobody is lost", async (model) => {
  const sim = await open(room({ model, crowds: [{ area: rect(1, 4, 2, 5), count: 30, route: ["out"] }] }));
  expect(sim.counts().waiting).toBeGreaterThan(15);
  const seen = watch(sim);
  const summary = finish(sim, () => {
    const { spawned, waiting, arrived, removed } = sim.counts();
    expect(spawned + waiting).toBe(30);
    expect(spawned).toBe(arrived + removed + sim.frame().count);
    seen.look();
  });
  expect(summary.arrived).toBe(30);
  expect(seen.overlap).toBeLessThan(0.05);
});

test("a run ends when those who wait are shut out by those who cannot leave", async () => {
  const sim = await open(
    room({ walls: [line(10, 0, 10, 10)], crowds: [{ area: rect(1, 4, 2, 5), count: 30, route: ["out"] }] }),
  );
  const { time, waiting, active, unreachable } = finish(sim);
  expect(waiting).toBeGreaterThan(0);
  expect(active).toBe(unreachable);
  expect(time).toBeLessThan(60);
});

test("start and rate set when agents enter, and delay when they set off", async () => {
  const crowds = [
    { area: rect(1, 1, 5, 9), count: 3, route: ["out"], start: 2, rate: 2 },
    walkers([[10, 5]], { delay: 3 }),
  ];
  const sim = await open(room({ crowds }));
  const entered = [];
  sim.on("spawn", ({ crowd, time }) => entered.push([crowd, time]));
  sim.step(60);
  expect(sim.agent(1)).toMatchObject({ position: [10, 5], status: "delayed" });
  sim.step();
  expect(sim.agent(1).position[0]).toBeGreaterThan(10);
  expect(entered).toEqual([
    ["crowd-1", 0],
    ["crowd-0", 2],
    ["crowd-0", 2.5],
    ["crowd-0", 3],
  ]);
});

test("a listed position that is taken is waited for", async () => {
  const sim = await open(room({ crowds: [walkers(new Array(5).fill([2, 5]), { rate: 100 })] }));
  const seen = watch(sim);
  expect(finish(sim, seen.look).arrived).toBe(5);
  expect(seen.overlap).toBeLessThan(0.05);
});

test("lines, areas and times measure what a steady file of walkers must give", async () => {
  const crowds = [walkers(new Array(21).fill([1, 5]), { rate: 0.5, speed: 1 })];
  const measure = {
    lines: { gate: line(10, 4, 10, 6), aside: line(10, 7, 10, 9) },
    areas: { box: rect(8, 4, 12, 6), empty: rect(1, 8, 2, 9) },
  };
  const summary = finish(await open(room({ model: "helbing-simple", crowds, measure })));
  expect(summary.lines).toEqual({
    gate: { crossings: 21, flow: expect.closeTo(0.5, 3) },
    aside: { crossings: 0, flow: null },
  });
  // Each spends 4 s in the 8 m² box, and loses τ − dt in getting up to speed.
  expect(summary.areas).toEqual({
    box: { density: expect.closeTo((21 * 4) / summary.time / 8, 2), speed: expect.closeTo(1, 3) },
    empty: { density: 0, speed: null },
  });
  expect(Math.abs(summary.meanTimeToGoal - 18.45)).toBeLessThan(0.06);
  expect(summary.lastArrival - summary.meanTimeToGoal).toBeCloseTo(40, 1);
});

test("a line counts one who comes back from afar again, and not one who wavers on it", async () => {
  const crossings = async (turn) => {
    const targets = { there: { area: rect(turn, 0, 20, 10) }, out: { area: rect(0, 0, 1, 10) } };
    const crowds = [walkers([[8, 5]], { route: ["there", "out"] })];
    return finish(await open(room({ targets, crowds, measure: { lines: { gate: line(10, 0, 10, 10) } } }))).lines.gate
      .crossings;
  };
  expect(await crossings(10.1)).toBe(1);
  expect(await crossings(12)).toBe(2);
});
