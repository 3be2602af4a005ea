import { describe, expect, test } from "vitest";
import { restoreSimulation } from "../../src/index.ts";
import { makeCall, readSave, writeReplay } from "../../src/simulation/replay.ts";
import { ALL_MODELS, distance, door, line, open, rect, room, run } from "../support/scenes.ts";

const eventsOf = (sim, type) => {
  const events = [];
  sim.on(type, (event) => events.push(event));
  return events;
};

test.each(ALL_MODELS)(
  "under %s, teleport takes an agent across a wall onto another, from where it walks on",
  async (model) => {
    const sim = await open(room({ model, walls: door(2, 8.5), measure: { lines: { wall: line(10, 0, 10, 7) } } }));
    const [id, idler] = [2, 13].map((x) => sim.spawn({ position: [x, 2] }));
    sim.setGoal(id, [17, 2]);
    run(sim, 1);
    sim.teleport(id, [13.05, 2.05, 3]);
    expect(sim.agent(id)).toMatchObject({ position: [expect.closeTo(13.05), expect.closeTo(2.05)], velocity: [0, 0] });
    expect(sim.frame(0).x[0]).toBeCloseTo(13.05);
    let fastest = 0;
    run(sim, 8, () => {
      fastest = Math.max(fastest, Math.hypot(...sim.agent(idler).velocity));
    });
    expect(fastest).toBeLessThan(3);
    expect(distance(sim.agent(id).position, [17, 2])).toBeLessThan(0.5);
    expect(sim.summary().lines.wall.crossings).toBe(0);
  },
);

describe.each(["rapier", "grid"])("under %s", (collision) => {
  const closet = [[...line(15, 0, 15, 4), [20, 4]]];
  test.each([
    ["just inside a crate", 0.3, 1.4, [10.1, 5], [9.7, 5]],
    ["inside its far side", 0.6, 8, [13.5, 5.5], [14.6, 5.5]],
    ["off the floor's corner", 0.45, 5, [-3, 40], [0.45, 9.55]],
    ["in a sealed room", 0.15, 3, [18, 3], [18, 4.15]],
    ["on the open floor", 0.25, 6, [7, 8], [7, 8]],
  ])("an agent sent near a point %s gets as near as it can", async (_, radius, speed, click, nearest) => {
    const sim = await open(room({ collision, obstacles: [rect(10, 3, 14, 7)], walls: closet }));
    const [arrivals, lost] = [eventsOf(sim, "arrive"), eventsOf(sim, "unreachable")];
    const id = sim.spawn({ position: [2, 5], radius, speed });
    sim.setGoal(id, { near: click });
    run(sim, 15);
    expect(distance(sim.agent(id).position, nearest)).toBeLessThan(0.2);
    expect([sim.agent(id).status, arrivals.length, lost.length]).toEqual(["holding", 1, 0]);
  });

  test.each([
    ["a point", [8, 5], 1],
    ["a point by a wall", [8, 0.01], 1],
    ["a point that is taken", [8, 8], 1],
    ["a point out of reach", [30, 5], 0],
    ["near a point", { near: [8, -2] }, 1],
    ["a target", "yard", 1],
    ["a route with a wait", { route: [{ wait: 1 }, { to: "porch", wait: 1 }, { to: "yard", wait: 60 }] }, 0],
    ["following", { follow: 2 }, 0],
    ["fleeing an agent", { flee: 2, distance: 12 }, 0],
    ["fleeing a point", { flee: [1, 5], distance: 4 }, 0],
    ["standing", null, 0],
  ])("the same goal in every step is as good as once: %s", async (_, goal, count) => {
    const targets = { yard: { area: rect(6, 1, 9, 3), stay: true }, porch: { area: rect(3, 3, 5, 7) } };
    const scene = room({
      collision,
      targets,
      crowds: [{ positions: [[2, 5]], speed: 5, radius: 0.4 }, { positions: [[8, 8]] }],
    });
    const [once, often] = [await open(scene), await open(scene)];
    const arrivals = eventsOf(often, "arrive");
    for (const sim of [once, often]) sim.setGoal(1, goal);
    run(once, 10);
    run(often, 10, () => often.setGoal(1, goal));
    expect(often.hash()).toBe(once.hash());
    expect(arrivals).toHaveLength(count);
  });
});

test("a replay makes each command again, and a snapshot in between goes on bit for bit", async () => {
  const sim = await open(
    room({ collision: "rapier", walls: door(2), crowds: [{ name: "folk", area: rect(1, 1, 5, 5), count: 8 }] }),
  );
  const start = sim.snapshot();
  const calls = [
    ["spawn", { position: [7, 7, 0], crowd: "folk", heading: 1, priority: 2, turnRate: 3 }],
    ["send", [1, 2, 3, 4], [15, 5], { formation: "grid" }],
    ["face", 5, { agent: 1 }],
    ["setGoal", 6, { near: [30, 5] }],
    ["setAgent", 2, { radius: 0.3, model: "helbing", crowd: "spawned", faction: null }],
    ["teleport", 3, [12, 2]],
    ["send", [4, 3, 2, 1], [15, 5], { formation: "grid" }],
  ].map((call, index) => ({ step: 10 * index, call }));
  for (const { call } of calls) {
    await makeCall(sim, call, []);
    sim.step(10);
  }
  const replay = readSave(writeReplay(start, calls, sim));
  let copy = await restoreSimulation(replay.snapshot);
  for (const { call } of replay.calls) {
    await makeCall(copy, call, []);
    const saved = copy.snapshot();
    copy.dispose();
    copy = await restoreSimulation(saved);
    expect(copy.warnings).toEqual([]);
    copy.step(10);
  }
  expect(copy.hash()).toBe(replay.end.hash);
  copy.dispose();
});
