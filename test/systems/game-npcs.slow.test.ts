// What a game asks of `pedestrian`, at a game's sizes and speeds.
import { describe, expect, test } from "vitest";
import { distance, open, positionsOf, rect, room, run } from "../support/scenes.ts";

const grid = (count, columns, place) =>
  Array.from({ length: count }, (_, i) => place(i % columns, Math.floor(i / columns)));

/** Steps until all these agents hold their points, for so many seconds at most. Returns whether they do. */
function settle(sim, ids, seconds) {
  const areHolding = () => ids.every((id) => sim.agent(id).status === "holding");
  while (sim.time < seconds && !areHolding()) sim.step(5);
  return areHolding();
}

describe.each([
  ["rapier", 0.4, 3.5],
  ["grid", 0.4, 6],
  ["grid", 0.15, 4],
  ["rapier", 0.25, 8],
  ["grid", 0.6, 8],
  ["grid", 0.5, 2],
])("with %s, at a radius of %f m and %f m/s", (collision, radius, speed) => {
  const hall = (width, height) => open({ version: 1, collision, floor: rect(0, 0, width, height) });
  const unit = { radius, speed };
  const spacing = 2 * radius + 0.4;

  test("a chaser closes on a slower player to the distance that it was given", async () => {
    const sim = await hall(200, 20);
    const [player, wolf] = [20, 15].map((x) => sim.spawn({ position: [x, 10], ...unit }));
    sim.setVelocity(player, [0.6 * speed, 0]);
    sim.setGoal(wolf, { follow: player, distance: 2 * radius + 0.3 });
    run(sim, 15);
    expect(Math.abs(distance(...positionsOf(sim)) - 2 * radius - 0.3)).toBeLessThan(0.3);
  });

  test("60 who are sent to one point stand round it soon after a free walk would end", async () => {
    const sim = await hall(70, 40);
    const ids = grid(60, 8, (x, y) => sim.spawn({ position: [3 + x * spacing, 8 + y * spacing], ...unit }));
    for (const id of ids) sim.setGoal(id, [50, 22]);
    expect(settle(sim, ids, (2 * 48) / speed + 10)).toBe(true);
    run(sim, 10);
    expect(sim.near([50, 22], 1.35 * Math.sqrt(60) * (radius + 0.17))).toHaveLength(60);
  });

  test("units that cross on the way to their slots each end on their own", async () => {
    const sim = await hall(50, 20);
    const slots = grid(36, 6, (x, y) => [30 + (5 - x) * spacing, 5 + y * spacing]);
    const ids = grid(36, 6, (x, y) => sim.spawn({ position: [3 + x * spacing, 5 + y * spacing], ...unit }));
    for (const [index, id] of ids.entries()) sim.setGoal(id, slots[index]);
    expect(settle(sim, ids, 150)).toBe(true);
    run(sim, 30);
    expect(Math.max(...positionsOf(sim).map((position, index) => distance(position, slots[index])))).toBeLessThan(0.5);
  });

  test("50 swap sides of a circle in under four free walks", async () => {
    const sim = await hall(50, 50);
    const ids = grid(50, 50, (i) => {
      const [x, y] = [20 * Math.cos((i * Math.PI) / 25), 20 * Math.sin((i * Math.PI) / 25)];
      const id = sim.spawn({ position: [25 + x, 25 + y], ...unit });
      sim.setGoal(id, [25 - x, 25 - y]);
      return id;
    });
    expect(settle(sim, ids, (4 * 40) / speed)).toBe(true);
  });

  test("a body four times as wide crosses a crowd of idlers in under three free walks", async () => {
    const sim = await hall(60, 20);
    const apart = Math.max(1.2, 4 * radius);
    grid(8 * Math.floor(18 / apart), 8, (x, y) =>
      sim.spawn({ position: [20 + x * apart + (y % 2) * 0.5, 1 + y * apart], radius }),
    );
    const giant = sim.spawn({ position: [8, 10], radius: 4 * radius, speed: Math.min(speed, 3) });
    sim.setGoal(giant, [52, 10]);
    expect(settle(sim, [giant], (3 * 44) / Math.min(speed, 3))).toBe(true);
  });

  test("of two who meet head-on, the one with the higher priority keeps its line", async () => {
    for (const first of [0, 1]) {
      const sim = await hall(30, 10);
      const ids = [2, 28].map((x, index) =>
        sim.spawn({ position: [x, 5], priority: Number(index === first), ...unit }),
      );
      sim.setGoal(ids[0], [28, 5]);
      sim.setGoal(ids[1], [2, 5]);
      const strayed = [0, 0];
      run(sim, 26 / speed + 3, () => {
        for (const [index, [, y]] of positionsOf(sim).entries())
          strayed[index] = Math.max(strayed[index], Math.abs(y - 5));
      });
      expect(strayed[first]).toBeLessThan(strayed[1 - first] / 2);
      expect(settle(sim, ids, 40)).toBe(true);
    }
  });
});

describe.each([
  ["stay", { stay: true }, ["stall"], "arrive"],
  ["wait", {}, [{ to: "stall", wait: 500 }], "waypoint"],
])("80 who %s at a target of 6 m²", (_, options, route, event) => {
  const crowd = (changes) =>
    room({
      targets: { stall: { area: rect(13, 4, 16, 6), ...options } },
      crowds: [{ area: rect(1, 1, 7, 9), count: 80, route }],
      ...changes,
    });

  test("all get there, and keep their distance on the free floor round it", async () => {
    const sim = await open(crowd());
    let [reached, most] = [0, 0];
    sim.on(event, () => reached++);
    run(sim, 40, () => (most = Math.max(most, sim.within("stall").length)));
    expect(reached).toBe(80);
    expect(most / 6).toBeLessThan(4);
  });

  test("must enter it if it is walled in", async () => {
    const walls = [
      [
        [13, 4.5],
        [13, 4],
        [16, 4],
        [16, 6],
        [13, 6],
        [13, 5.5],
      ],
    ];
    const sim = await open(crowd({ walls }));
    const outside = [];
    sim.on(event, ({ id }) => sim.agent(id).position[0] < 12.9 && outside.push(id));
    run(sim, 40);
    expect(outside).toEqual([]);
    expect(sim.within("stall").length).toBeGreaterThan(15);
  });
});
