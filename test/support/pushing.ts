// Players and moving obstacles among people.
import { describe, expect, test } from "vitest";
import { distance, line, open, positionsOf, rect, run } from "./scenes.ts";
import { watch } from "./watch.ts";

/** The deepest overlap of one agent with any other, now. */
function overlapOf(sim, id) {
  const { count, id: ids, x, y, radius } = sim.frame();
  const own = ids.indexOf(id);
  let deepest = 0;
  for (let i = 0; i < count; i++)
    if (i !== own) deepest = Math.max(deepest, radius[i] + radius[own] - Math.hypot(x[i] - x[own], y[i] - y[own]));
  return deepest;
}

/** A thin bar that reaches 3 m from its hinge. */
export const gate = ([x, y], angle) => ({
  polygon: [
    [0, -0.05],
    [3, -0.05],
    [3, 0.05],
    [0, 0.05],
  ].map(([a, b]) => [x + a * Math.cos(angle) - b * Math.sin(angle), y + a * Math.sin(angle) + b * Math.cos(angle)]),
});

/** Moves an obstacle for some seconds. No centre may be inside it, and nobody may cross a wall or shoot away. */
function drive(sim, seconds, speed, shapeAt) {
  const seen = watch(sim);
  sim.setObstacle("mover", shapeAt(0));
  run(sim, seconds, () => {
    expect(sim.within(shapeAt(sim.time - sim.scene.dt))).toEqual([]);
    seen.look();
    sim.setObstacle("mover", shapeAt(sim.time));
  });
  expect(seen.crossings).toBe(0);
  expect(seen.wallOverlap).toBeLessThan(0.05);
  expect(seen.longestMove / sim.scene.dt).toBeLessThan(Math.max(8, 3 * speed) + 2);
  return seen;
}

/** Each case is the solver, the people's radius, the player's radius and the speed of the player or the obstacle. */
export function testPushing(cases: [string, number, number, number][]) {
  describe.each(cases)("under %s, among radii of %f m, a player of %f m at %f m/s", (collision, radius, own, speed) => {
    const crowdIn = (x0, y0, x1, y1, share) => ({
      area: rect(x0, y0, x1, y1),
      count: Math.min(60, Math.floor((share * (x1 - x0) * (y1 - y0)) / (Math.PI * radius * radius))),
      radius,
    });

    test("keeps its speed through a dense crowd, and overlaps nobody", async () => {
      const sim = await open({ version: 1, collision, floor: rect(0, 0, 20, 4), crowds: [crowdIn(4, 0, 8, 4, 0.4)] });
      const player = sim.spawn({ position: [2, 2], radius: own });
      const seen = watch(sim);
      sim.setVelocity(player, [speed, 0]);
      run(sim, 10 / speed, () => {
        seen.look();
        expect(overlapOf(sim, player)).toBeLessThan(0.05);
      });
      expect(sim.agent(player).position[0]).toBeGreaterThan(11.7);
      expect(seen.crossings).toBe(0);
      expect(seen.overlap).toBeLessThan(0.05);
      expect(seen.longestMove).toBeLessThan((2 * speed + 1.5) * sim.scene.dt);
    });

    test.each(["setVelocity", "moveTo"])("is held by a row in a dead end, with %s", async (command) => {
      const width = 2.1 * Math.max(radius, own);
      const row = own > 1.5 * radius ? 0.9 * own : radius;
      const positions = [0, 1, 2].map((i) => [3 + 1.3 * i, width / 2]);
      const sim = await open({
        version: 1,
        collision,
        floor: rect(0, 0, 7, width),
        crowds: [{ positions, radius: row }],
      });
      const player = sim.spawn({ position: [1, width / 2], radius: own });
      if (command === "moveTo") sim.moveTo(player, [7, width / 2]);
      else sim.setVelocity(player, [speed, 0]);
      run(sim, 6 / speed + 2, () => expect(overlapOf(sim, player)).toBeLessThan(0.05));
      const xs = positionsOf(sim).map(([x]) => x);
      expect(xs[3]).toBeLessThan(Math.min(...xs.slice(0, 3)));
      expect(Math.abs(xs[3] - (7 - 6 * row - own))).toBeLessThan(0.3);
      expect(Math.abs(sim.agent(player).velocity[0])).toBeLessThan(0.3);
    });

    test("does not push another player", async () => {
      const sim = await open({ version: 1, collision, floor: rect(0, 0, 10, 4) });
      const [still, player] = [sim.spawn({ position: [5, 2], radius }), sim.spawn({ position: [3, 2.1], radius: own })];
      sim.setVelocity(still, [0, 0]);
      sim.setVelocity(player, [speed, 0]);
      run(sim, 5 / speed, () => expect(overlapOf(sim, player)).toBeLessThan(0.05));
      expect(distance(sim.agent(still).position, [5, 2])).toBeLessThan(0.02);
      expect(sim.agent(player).position[0]).toBeGreaterThan(5);
    });

    test("or a cart as fast ploughs through a crowd, and squeezes nobody at the far wall", async () => {
      const crowds = [crowdIn(6, 1, 11, 7, 0.2), { positions: [[13.3, 4]], radius }];
      const sim = await open({ version: 1, collision, floor: rect(0, 0, 14, 8), crowds });
      const cart = (time) => Math.min(14, 5 + speed * time);
      const seen = drive(sim, 10 / speed, speed, (time) => rect(cart(time) - 3, 3, cart(time), 5));
      expect(seen.overlap).toBeLessThan(0.1);
    });

    test("or a gate as fast sweeps people out as it shuts against a wall", async () => {
      const crowds = [
        {
          positions: [
            [6.2, 4.7],
            [7.3, 5.6],
          ],
          radius,
        },
      ];
      const sim = await open({ version: 1, collision, floor: rect(0, 0, 12, 9), walls: [line(1, 4, 11, 4)], crowds });
      drive(sim, 7 / speed, speed, (time) => gate([5, 4], Math.max(0.03, 2 - (speed * time) / 3)));
      for (const [, y] of positionsOf(sim)) expect(y).toBeGreaterThan(4);
    });

    test.each([
      ["comes toward them", (time) => rect(20 - 2 * time, 4, 24 - 2 * time, 6)],
      ["creeps along a wall", (time) => rect(9 + time / 5, 0, 12 + time / 5, 9.85 - 2 * radius)],
      ["crosses their path", (time) => rect(12, time - 11 / speed + 2, 14, time - 11 / speed + 8)],
      ["swings", (time) => gate([12, 3.5], 1.57 + Math.sin(time))],
    ])("or walkers as fast go round an obstacle that %s", async (_, shapeAt) => {
      const sim = await open({
        version: 1,
        collision,
        floor: rect(0, 0, 25, 10),
        targets: { out: { area: rect(24, 0, 25, 10) } },
        crowds: [
          {
            positions: [
              [4, 5],
              [3, 3.7],
              [2.5, 6],
            ],
            radius,
            speed,
            route: ["out"],
          },
        ],
      });
      drive(sim, 22 / speed + 6, speed, shapeAt);
      expect(sim.summary().arrived).toBe(3);
    });
  });
}
