import { describe, expect, test } from "vitest";
import {
  ALL_MODELS,
  distance,
  door,
  finish,
  line,
  MODELS,
  oneDoor,
  open,
  positionsOf,
  rect,
  room,
  SOFT_MODELS,
  walkers,
} from "../support/scenes.ts";
import { watch } from "../support/watch.ts";

describe.each(ALL_MODELS)("under %s", (model) => {
  test.each([[1], [2], [3], [1, "grid"], [2, "grid"]])(
    "the one-door room empties with seed %i (%s), with no wall crossed and overlaps under 5 cm",
    async (seed, collision) => {
      const sim = await open(oneDoor({ model, seed, collision }));
      const seen = watch(sim);
      expect(finish(sim, seen.look)).toMatchObject({
        spawned: 60,
        arrived: 60,
        active: 0,
        lines: { door: { crossings: 60 } },
      });
      expect(seen.crossings).toBe(0);
      expect(Math.max(seen.overlap, seen.wallOverlap)).toBeLessThan(0.05);
      expect(seen.longestMove).toBeLessThan(3.5 * sim.world.dt);
    },
  );

  test.each(["rapier", "grid", "none"])(
    "a door exactly as wide as the body is passed (collision %s)",
    async (collision) => {
      const sim = await open(
        room({ model, collision, walls: door(0.4, 5.03), crowds: [walkers([[7, 3]], { radius: 0.2 })] }),
      );
      expect(finish(sim).arrived).toBe(1);
    },
  );

  test.each([[[]], [["out"]]])("agents on the very same spot part smoothly (route %j)", async (route) => {
    const sim = await open(
      room({
        model,
        crowds: [
          walkers(
            [
              [5, 5],
              [5, 5],
              [5, 5],
            ],
            { route },
          ),
        ],
      }),
    );
    const seen = watch(sim);
    for (let step = 0; step < 60; step++) {
      sim.step();
      seen.look();
    }
    expect(seen.longestMove).toBeLessThan(0.15);
    expect(watch(sim).overlap).toBeLessThan(0.01);
  });

  test("crowds on the two sides of a thin wall do not feel each other", async () => {
    const targets = { out: { area: rect(19, 0, 20, 1) }, back: { area: rect(0, 1, 1, 2) } };
    const south = { area: rect(1, 0, 6, 1), count: 6, route: ["out"] };
    const north = { area: rect(6, 1, 14, 2), count: 12, route: ["back"] };
    const after = async (crowds) => {
      const sim = await open(room({ model, floor: rect(0, 0, 20, 2), walls: [line(0, 1, 20, 1)], targets, crowds }));
      sim.step(100);
      return positionsOf(sim).slice(0, 6);
    };
    const [alone, beside] = [await after([south]), await after([south, north])];
    expect(Math.max(...alone.map((position, i) => distance(position, beside[i])))).toBeLessThan(0.001);
  });

  test.each(["rapier", "grid", "none"])(
    "one who starts touching a wall is eased out (collision %s)",
    async (collision) => {
      const sim = await open(
        room({ model, collision, walls: [line(10, 0, 10, 10)], crowds: [{ positions: [[10.02, 5]], radius: 0.2 }] }),
      );
      const seen = watch(sim);
      for (let step = 0; step < 20; step++) {
        sim.step();
        seen.look();
      }
      if (SOFT_MODELS.includes(model)) expect(sim.agent(1).position[0]).toBeGreaterThan(10.2);
      else expect(sim.agent(1).position[0]).toBeCloseTo(10.2, 2);
      expect(seen.longestMove).toBeLessThan(0.1);
    },
  );

  test("a plan 5,000 km from the origin gives the same run, reported in its own coordinates", async () => {
    const shift = [395_007.1, 5_268_028.74];
    const moved = JSON.parse(JSON.stringify(oneDoor({ model })), (_, value) =>
      Array.isArray(value) && typeof value[0] === "number" ? value.map((part, axis) => part + shift[axis]) : value,
    );
    const [near, far] = [await open(oneDoor({ model })), await open(moved)];
    near.step(200);
    far.step(200);
    expect(far.hash()).toBe(near.hash());
    expect(positionsOf(far)[0]).toEqual(positionsOf(near)[0].map((part, axis) => part + shift[axis]));
  });
});

test("with collision none, bodies pass through each other", async () => {
  const sim = await open(
    room({
      model: "helbing-simple",
      collision: "none",
      crowds: [{ positions: [[8, 5]] }, walkers([[5, 5]])],
      duration: 15,
    }),
  );
  const seen = watch(sim);
  expect(finish(sim, seen.look).arrived).toBe(1);
  expect(seen.overlap).toBeGreaterThan(0.35);
});

test("Rapier holds a body only while it is near a contact, and passes momentum on", async () => {
  const scene = room({
    model: "social-force",
    disable: ["avoid-people"],
    crowds: [{ positions: [[8, 5]] }, walkers([[5, 5.1]])],
  });
  const sim = await open(scene);
  const counts = [];
  for (let step = 0; step < 150; step++) {
    sim.step();
    if (counts.at(-1) !== sim.world.contacts.bodyCount) counts.push(sim.world.contacts.bodyCount);
  }
  expect(counts).toEqual([0, 2, 0]);
  expect(sim.agent(1).position[0]).toBeGreaterThan(8.1);
});

test("crowds of different models share a world and collide", async () => {
  const crowds = MODELS.map((model) => ({ model, name: model, area: rect(1, 1, 6, 9), count: 30, route: ["out"] }));
  const sim = await open(oneDoor({ crowds }));
  expect([1, 60].map((id) => sim.agent(id).model)).toEqual(MODELS);
  const seen = watch(sim);
  expect(finish(sim, seen.look).crowds).toMatchObject({
    "social-force": { arrived: 30 },
    "helbing-simple": { arrived: 30 },
  });
  expect(seen.overlap).toBeLessThan(0.05);
});
