import fc from "fast-check";
import { expect, test } from "vitest";
import { assignSlots } from "../../src/navigation/assignment.ts";
import { distance, door, line, rect, room, run } from "../support/scenes.ts";
import { closestPair, openPlain as open, spawnBlock } from "../support/squads.ts";

const field = (more) => open({ version: 1, floor: rect(-20, -20, 60, 20), ...more });
const spanOf = (slots, axis) => Math.max(...slots.map((at) => at[axis])) - Math.min(...slots.map((at) => at[axis]));

test.each([
  [{}, 4.2, 4.2],
  [{ formation: "line" }, 0, 18],
  [{ formation: "line", heading: Math.PI / 2, spacing: 2 }, 30, 0],
  [{ formation: "grid" }, 3.6, 3.6],
  [{ formation: "keep" }, 7, 1],
])("a squad sent with %j gets slots %d m deep and %d m wide, round the point", async (options, depth, width) => {
  const sim = await field();
  const ids = spawnBlock(sim, [0, -0.5], 8, 2, { radius: 0.4 });
  const slots = [...sim.send([...ids, 99], [30, 0], options).values()];
  expect(slots).toHaveLength(16);
  expect(Math.abs(spanOf(slots, 0) - depth)).toBeLessThan(0.7);
  expect(Math.abs(spanOf(slots, 1) - width)).toBeLessThan(0.7);
  expect(
    distance(
      [0, 1].map((axis) => slots.reduce((sum, slot) => sum + slot[axis] / 16, 0)),
      [30, 0],
    ),
  ).toBeLessThan(0.4);
  expect(closestPair(slots)).toBeGreaterThan(0.99);
});

test("each unit arrives on its slot once, though the squad is sent in every step", async () => {
  const [once, often] = [await field({ model: "pedestrian" }), await field({ model: "pedestrian" })];
  const [ids] = [once, often].map((sim) => spawnBlock(sim, [0, 0], 4, 4, { radius: 0.3, speed: 4 }));
  const arrivals = [];
  often.on("arrive", ({ id }) => arrivals.push(id));
  const [slots] = [once, often].map((sim) => sim.send(ids, [15, 5]));
  run(once, 12);
  run(often, 12, () => often.send(ids.toReversed(), [15, 5]));
  expect(often.hash()).toBe(once.hash());
  expect(arrivals.sort((a, b) => a - b)).toEqual(ids);
  expect(Math.max(...ids.map((id) => distance(often.agent(id).position, slots.get(id))))).toBeLessThan(0.3);
});

test("a blob stays on its side of a wall, and fills a corridor that is narrower than its spacing", async () => {
  const sim = await open(room({ walls: door(1, 9), obstacles: [rect(12, 0, 20, 4.6), rect(12, 5.5, 20, 10)] }));
  const ids = spawnBlock(sim, [1, 1], 3, 2, { radius: 0.4 });
  expect([...sim.send(ids, [9.8, 3]).values()].filter(([x]) => x > 10)).toEqual([]);
  const slots = [...sim.send(ids, [19, 5], { formation: "grid" }).values()];
  expect(slots.filter(([x, y]) => x < 12 || y < 4.99 || y > 5.11)).toEqual([]);
  expect(closestPair(slots)).toBeGreaterThan(0.8);
});

test("those who fit the door go in, and the others form up before it", async () => {
  const sim = await open(room({ walls: door(0.7) }));
  const [small, large] = [0.3, 0.4].map((radius, i) => spawnBlock(sim, [1, 1 + 4 * i], 2, 2, { radius }));
  const slots = sim.send([...small, ...large], [15, 5]);
  expect(small.filter((id) => distance(slots.get(id), [15, 5]) > 1)).toEqual([]);
  expect(large.filter((id) => slots.get(id)[0] > 10 || distance(slots.get(id), [10, 5]) > 2)).toEqual([]);
});

test("one giant does not spread out a blob of small units, and a squad too large for its room shares slots", async () => {
  const sim = await field({ walls: [[...line(50, 20, 50, 18), [52, 18], [52, 20]]] });
  const [small, giant] = [
    spawnBlock(sim, [0, 0], 6, 5, { radius: 0.2 }),
    sim.spawn({ position: [-9, 0], radius: 1.5 }),
  ];
  const slots = sim.send([...small, giant], [30, 0]);
  const gaps = small.map((id) => distance(slots.get(id), slots.get(giant)));
  expect([Math.min(...gaps) > 1.7, Math.max(...gaps) < 3.5]).toEqual([true, true]);
  const packed = spawnBlock(sim, [50.25, 18.25], 4, 4, { radius: 0.2 });
  const inside = [...sim.send(packed, [51, 19], { spacing: 1.5 }).values()];
  expect(inside.filter(([x, y]) => Math.abs(x - 51) < 1 && y > 18)).toHaveLength(16);
});

test("any two units keep their order, so neither has to pass the other", () => {
  const point = fc.tuple(fc.integer({ min: -99, max: 99 }), fc.integer({ min: -99, max: 99 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(point, point), { maxLength: 60, size: "max" }), (pairs) => {
      const [units, slots] = [0, 1].map((end) => pairs.map((pair) => pair[end]));
      const chosen = assignSlots(units, slots);
      expect(chosen.toSorted((a, b) => a - b)).toEqual([...units.keys()]);
      const along = (a, b, axis) =>
        (units[a][axis] - units[b][axis]) * (slots[chosen[a]][axis] - slots[chosen[b]][axis]);
      expect(units.every((_, a) => units.every((_, b) => along(a, b, 0) + along(a, b, 1) >= 0))).toBe(true);
    }),
    { seed: 13, numRuns: 40 },
  );
});

test("wherever a squad is sent, each slot can be reached and has room for its body", async () => {
  const walls = [...door(1.5, 2), line(14, 3, 14, 10), line(14, 3, 20, 3)];
  const sim = await open(room({ walls, obstacles: [rect(5, 6, 8, 8), { circle: [12, 6], radius: 1 }] }));
  const ids = [0.15, 0.35, 0.6].flatMap((radius, row) => spawnBlock(sim, [1, 1 + 1.5 * row], 5, 1, { radius }));
  const point = fc.tuple(fc.integer({ min: -20, max: 220 }), fc.integer({ min: -20, max: 120 }));
  fc.assert(
    fc.property(point, fc.constantFrom("blob", "line", "grid", "keep"), ([x, y], formation) => {
      const slots = sim.send(ids, [x / 10, y / 10], { formation });
      for (const [id, slot] of slots) {
        const { position, radius } = sim.agent(id);
        expect(sim.findPath(position, slot, { radius }).complete).toBe(true);
        expect(distance(sim.nearestPoint(slot, { radius }), slot)).toBeLessThan(0.001);
        const touches = (other) => distance(slots.get(other), slot) < radius + sim.agent(other).radius - 0.001;
        expect(ids.filter(touches)).toEqual([id]);
      }
    }),
    { seed: 13, numRuns: 20 },
  );
});

test("a squad that is sent again as its gate opens goes through, though paths are still being replanned", async () => {
  const walls = [line(20, -20, 20, -2), line(20, 2, 20, 20)];
  const sim = await field({
    walls,
    doors: { gate: { line: line(20, -2, 20, 2), open: false } },
    targets: { far: { area: rect(58, 0, 60, 2) } },
  });
  const ids = spawnBlock(sim, [16, 0], 2, 2, { radius: 0.3, speed: 4 });
  expect([...sim.send(ids, [26, 0]).values()].filter(([x]) => x > 20)).toEqual([]);
  run(sim, 2);
  sim.setDoor("gate", true);
  expect(sim.world.fixtures.isReplanning).toBe(true);
  expect(sim.findPath([10, 5], [30, 5]).complete).toBe(true);
  sim.send(ids, [26, 0]);
  run(sim, 8);
  expect(sim.near([26, 0], 1.5)).toHaveLength(4);
});
