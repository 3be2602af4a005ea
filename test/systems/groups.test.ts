import fc from "fast-check";
import { expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { restoreSimulation } from "../../src/index.ts";
import { groupSizes } from "../../src/scene/group-sizes.ts";
import { at } from "../support/forces.ts";
import { ALL_MODELS, distance, finish, line, open, positionsOf, rect, room } from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

const SHARES = { 1: 0.5, 2: 0.3, 3: 0.2 };

function groupsOf(sim) {
  const groups = new Map();
  for (const id of sim.frame().id.slice(0, sim.frame().count))
    groups.set(sim.agent(id).group, [...(groups.get(sim.agent(id).group) ?? []), sim.agent(id)]);
  return [...groups.values()];
}

const censusOf = (sizes) => [1, 2, 3, 4, 5].map((size) => sizes.filter((each) => each === size).length);

test("the airport has exactly the paper's 447 groups", async () => {
  expect(censusOf(groupsOf(await open(SCENES.get("airport"))).map(({ length }) => length))).toEqual([
    232, 136, 51, 20, 8,
  ]);
});

test("shares are of groups, and any count is split whole and near to them", () => {
  expect(censusOf(groupSizes(170, SHARES))).toEqual([50, 30, 20, 0, 0]);
  expect(groupSizes(8, { 3: 1 })).toEqual([3, 3, 2]);
  const shares = fc.dictionary(fc.integer({ min: 1, max: 8 }).map(String), fc.integer({ min: 1, max: 50 }), {
    minKeys: 1,
  });
  fc.assert(
    fc.property(fc.nat(2000), shares, (count, given) => {
      const sizes = groupSizes(count, given);
      expect(sizes.reduce((sum, size) => sum + size, 0)).toBe(count);
      const heads = Object.entries(given).reduce((sum, [size, share]) => sum + size * share, 0);
      for (const [size, share] of Object.entries(given)) {
        expect(
          Math.abs(sizes.filter((each) => each === Number(size)).length - (count * share) / heads) * size,
        ).toBeLessThanOrEqual(16);
      }
    }),
    { seed: 5, numRuns: 200 },
  );
});

test("companions enter side by side, in their area and on one side of a wall, with one speed", async () => {
  const crowds = [{ area: rect(2, 1, 18, 9), count: 170, groups: SHARES, speed: { min: 1, max: 2 } }];
  const sim = await open(room({ walls: [line(10, 0, 10, 10)], crowds }));
  const groups = groupsOf(sim);
  expect(censusOf(groups.map(({ length }) => length))).toEqual([50, 30, 20, 0, 0]);
  const sideOf = ({ position: [x] }) => (x < 10 ? "west" : "east");
  for (const [first, ...others] of groups) {
    expect(first.group).toBe(first.id);
    for (const other of others) {
      expect(other.speed).toEqual(first.speed);
      expect(sideOf(other)).toBe(sideOf(first));
      expect(distance(other.position, first.position)).toBeLessThan(0.91);
    }
  }
  expect(positionsOf(sim).filter(([x, y]) => x < 2 || x > 18 || y < 1 || y > 9)).toEqual([]);
  expect(watch(sim).overlap).toBeLessThan(0.001);
});

test("groups come whole through an area too small for them, at the crowd's rate, and across a restore", async () => {
  const sim = await open(
    room({ crowds: [{ area: rect(1, 5, 1.01, 5.01), count: 24, rate: 1, groups: { 4: 1 }, route: ["out"] }] }),
  );
  sim.step(170);
  expect(sim.counts().spawned).toBe(12);
  const copy = await restoreSimulation(sim.snapshot());
  const summary = finish(sim, () => expect(sim.counts().spawned % 4).toBe(0));
  expect(summary.arrived).toBe(24);
  expect(summary.measures.groups.count).toBe(6);
  expect(summary.hash).toEqual(finish(copy).hash);
});

test("listed positions make groups in order of size", async () => {
  const sim = await open(room({ crowds: [{ ...at(1, 1, 2, 1, 3, 1, 4, 1), groups: { 1: 1, 3: 1 } }] }));
  expect([...sim.frame().group.slice(0, 4)]).toEqual([1, 2, 2, 2]);
});

test("a group's gap is the widest needed to join it, so two pairs apart count as split", async () => {
  const crowds = [
    { ...at(1, 1, 6, 1, 2, 1, 5, 1), groups: { 4: 1 } },
    { ...at(1, 8, 2, 8), groups: { 2: 1 } },
  ];
  const sim = await open(room({ model: "helbing-simple", crowds }));
  sim.step(3);
  expect(sim.summary().measures.groups).toEqual({ count: 2, splitShare: 0.5, meanGap: 2 });
});

test.each(ALL_MODELS)("under %s, companions who start apart close up on the way", async (model) => {
  const gapAfter = async (more) => {
    const sim = await open(room({ model, crowds: [{ ...at(1, 3.5, 3, 6), route: ["out"], speed: 1.2, ...more }] }));
    sim.step(Math.round(11 / sim.world.dt));
    return distance(...positionsOf(sim));
  };
  expect(await gapAfter({ groups: { 2: 1 } })).toBeLessThan(0.65 * (await gapAfter({})));
});

test("`fill` takes a share of the positions, which the seed chooses", async () => {
  const positions = Array.from({ length: 18 }, (_, i) => [1 + i, 5]);
  const [first, second] = await Promise.all(
    [1, 2].map(async (seed) => positionsOf(await open(room({ seed, crowds: [{ positions, fill: 0.5 }] })))),
  );
  expect(first).toHaveLength(9);
  expect(second).toHaveLength(9);
  expect(first).not.toEqual(second);
  expect(positions).toEqual(expect.arrayContaining(first));
});

test.each([
  [{ groups: { two: 1 } }, 'crowds[0].groups: "two" is not a size'],
  [{ groups: { 0: 1 } }, '"0" is not a size'],
  [{ groups: { 2: 0 } }, "give some size a share above 0"],
  [{ groups: { 2: -1 } }, "crowds[0].groups.2: must be at least 0"],
  [{ groups: [2] }, "expected shares by size"],
  [{ fill: 0.5 }, 'crowds[0].fill: it is a share of "positions"'],
])("a crowd with %j is refused", async (changes, message) => {
  await expect(open(room({ crowds: [{ area: rect(1, 1, 5, 5), count: 4, ...changes }] }))).rejects.toThrow(message);
});
