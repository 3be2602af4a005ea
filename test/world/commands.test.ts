// The commands that change one agent: spawn, setAgent, teleport and setGoal.
import { describe, expect, test } from "vitest";
import { defineComponent, restoreSimulation } from "../../src/index.ts";
import { distance, door, finish, line, open, rect, room, run, system, useCollision } from "../support/scenes.ts";

useCollision("grid");

const eventsOf = (sim, type) => {
  const events = [];
  sim.on(type, (event) => events.push(event));
  return events;
};

describe("spawn", () => {
  test("into a crowd takes its traits, counts in it, and keeps none of its own members out", async () => {
    const wolves = { name: "wolves", area: rect(1, 1, 3, 3), count: 3, rate: 1, route: ["out"], speed: 3, priority: 2 };
    const sim = await open(room({ crowds: [wolves] }));
    const id = sim.spawn({ position: [5, 5, 9], crowd: "wolves", radius: 0.3 });
    expect(sim.agent(id)).toMatchObject({
      crowd: "wolves",
      speed: 3,
      priority: 2,
      status: "walking",
      position: [5, 5],
    });
    expect(sim.agent(1).priority).toBe(2);
    expect(sim.counts()).toMatchObject({ spawned: 2, waiting: 2 });
    expect(finish(sim).crowds).toEqual({ wolves: expect.objectContaining({ spawned: 4, arrived: 4, waiting: 0 }) });
  });

  const Health = defineComponent("Health", { points: "u8", armour: "f32" });
  const Cursed = defineComponent("Cursed", { since: "u32" }, { optional: true });
  const rules = system("rules", "resolve", () => {}, { components: [Health, Cursed] });

  test("sets a mod's components", async () => {
    const sim = await open(room(), rules);
    const { components } = sim.agent(
      sim.spawn({ position: [2, 2], components: { Health: { points: 7 }, Cursed: {} } }),
    );
    expect(components).toMatchObject({ Health: { points: 7, armour: 0 }, Cursed: { since: 0 } });
    expect(sim.agent(sim.spawn({ position: [4, 2] })).components.Cursed).toBeUndefined();
  });

  const spawn = (more) => ["spawn", { position: [2, 2], ...more }];
  const mistakes = [
    [spawn({ speed: 600 }), "spawn.speed: must be at most 100, not 600. Speeds are in metres a second"],
    [spawn({ radius: { mean: 16, sd: 1 } }), "Sizes are in metres"],
    [spawn({ crowd: "spawend" }), 'Did you mean "spawned"'],
    [spawn({ heading: Number.NaN }), "spawn.heading: expected a finite number"],
    [spawn({ components: { Helth: {} } }), 'Did you mean "Health"'],
    [spawn({ components: { Health: { point: 1 } } }), 'Did you mean "points"'],
    [spawn({ components: { Health: { points: 300 } } }), "Health.points: a field of type u8 cannot hold 300"],
    [spawn({ components: { Position: { x: 1 } } }), "the engine sets this component"],
    [["setAgent", 1, { speed: 600 }], "Speeds are in metres a second"],
    [["setAgent", 1, { turnRate: 120 }], "radians a second, not degrees"],
    [["setAgent", 1, { speed: 2, model: "helbng" }], 'Did you mean "helbing"'],
    [["setAgent", 1, { priority: 3, faction: "reds" }], "setAgent.faction"],
    [["setAgent", 1, { sped: 2 }], 'Did you mean "speed"'],
    [["setAgent", "1", {}], "expected an agent's id"],
    [["setVelocity", 1, [600, 0]], "metres a second"],
    [["teleport", 1, [30, 5]], "would land at [30, 5], which is off the floor"],
    [["teleport", 1, [1, 2, 3, 4]], "teleport: expected a point [x, y] or [x, y, z]"],
    [["face", 1, { agent: 1 }], "cannot face itself"],
    [["face", 1, "north"], "face: expected a point [x, y], an angle"],
    [["setGoal", 1, { near: "out" }], "setGoal.near: expected a point"],
    [["send", [1, 1], [2, 2]], "agent 1 is listed twice"],
    [["send", 1, [2, 2]], "send.ids: expected a list of agents' ids"],
    [["send", [1], [2, 2], { formation: "gird" }], 'Did you mean "grid"'],
    [["send", [1], [2, 2], { formation: "keep", heading: 1 }], "does not turn"],
    [["findPath", [1, 1], { x: 1, y: 2 }], "findPath.to: expected a point"],
    [["nearestPoint", [1, 1], { radius: 32 }], "Sizes are in metres"],
    [["randomPoint", { within: 3 }], 'counts its metres from "near"'],
    [["randomPoint", { within: "ot" }], "randomPoint.within"],
    [["raycast", [1, Number.NaN], [2, 2]], "raycast.from[1]"],
  ];
  test("or any other call names a mistake, and changes nothing", async () => {
    const sim = await open(room({ crowds: [{ positions: [[5, 5]] }] }), rules);
    const before = sim.hash();
    for (const [[method, ...args], message] of mistakes) expect(() => sim[method](...args)).toThrow(message);
    expect(sim.hash()).toBe(before);
  });
});

describe("setAgent", () => {
  test("changes each trait, and the counts of both crowds still add up", async () => {
    const crowds = [
      { name: "sheep", area: rect(1, 1, 5, 5), count: 3, route: ["out"] },
      { name: "wolves", positions: [] },
    ];
    const sim = await open(room({ crowds, factions: { wild: {} } }));
    const changes = { speed: 4, radius: 0.5, crowd: "wolves", model: "social-force", faction: "wild", priority: -2 };
    expect(sim.setAgent(2, changes)).toBe(true);
    expect(sim.agent(2)).toMatchObject(changes);
    sim.setAgent(2, { faction: null, priority: 0 });
    sim.setAgent(3, { crowd: "spawned" });
    expect(sim.agent(2)).toMatchObject({ ...changes, faction: null, priority: 0 });
    const one = expect.objectContaining({ spawned: 1, arrived: 1, active: 0, waiting: 0 });
    expect(finish(sim).crowds).toEqual({ sheep: one, wolves: one, spawned: one });
    expect(sim.setAgent(2, { speed: 1 })).toBe(false);
  });

  test("hands an agent to the systems of its new model", async () => {
    const sim = await open(
      room({ crowds: ["pedestrian", "swarm"].map((model, i) => ({ model, positions: [[2, 2 + i]] })) }),
    );
    const swarm = sim.world.components.Agent.model[sim.world.entityOf(2)];
    expect(sim.world.population.agentsOf(swarm)).toHaveLength(1);
    sim.setAgent(1, { model: "swarm" });
    expect(sim.world.population.agentsOf(swarm)).toHaveLength(2);
  });

  test("has an agent that has outgrown a door take the wider one", async () => {
    const walls = [line(10, 0, 10, 1), line(10, 1.7, 10, 7), line(10, 9, 10, 10)];
    const sim = await open(room({ walls }));
    const id = sim.spawn({ position: [5, 1.3], speed: 3 });
    sim.setGoal(id, [15, 1.3]);
    sim.step(5);
    sim.setAgent(id, { radius: 0.6 });
    run(sim, 15);
    expect(distance(sim.agent(id).position, [15, 1.3])).toBeLessThan(0.2);
  });

  test("keeps a priority through a snapshot under any model, beside a mod's component of that name", async () => {
    const triage = system("triage", "force", () => {}, { components: [defineComponent("Priority", { rank: "u8" })] });
    for (const mods of [[], [triage]]) {
      const sim = await open(room({ model: "helbing" }), ...mods);
      sim.spawn({ position: [2, 2], priority: 3 });
      const copy = await restoreSimulation(sim.snapshot(), { mods });
      expect([copy.warnings, copy.agent(1).priority, copy.hash()]).toEqual([[], 3, sim.hash()]);
      copy.dispose();
    }
  });
});

describe("teleport", () => {
  test("leaves an idler and a player where they land, and has one who had arrived walk back", async () => {
    const sim = await open(room({ walls: door(0.7), targets: { yard: { area: rect(1, 7, 3, 9), stay: true } } }));
    const [idler, walker, player] = [10, 6, 2].map((x) => sim.spawn({ position: [x, 5] }));
    const guest = sim.spawn({ position: [2, 6.5], route: ["yard"] });
    sim.setGoal(walker, [13, 5]);
    sim.moveTo(player, [2, 4]);
    while (distance(sim.agent(idler).position, [10, 5]) < 0.3 && sim.time < 20) sim.step();
    sim.teleport(idler, [17, 8]);
    run(sim, 6);
    const arrivals = eventsOf(sim, "arrive");
    sim.teleport(player, [4, 1]);
    sim.teleport(walker, [16, 2]);
    sim.teleport(guest, [7, 8]);
    run(sim, 8);
    expect(distance(sim.agent(idler).position, [17, 8])).toBeLessThan(0.1);
    expect(sim.agent(player).position).toEqual([4, 1]);
    expect(distance(sim.agent(walker).position, [13, 5])).toBeLessThan(0.2);
    expect(arrivals.map(({ id }) => id).sort()).toEqual([walker, guest]);
  });
});

test("a system's commands count from the floor's corner, and wait for the end of the step", async () => {
  const seen = [];
  const director = system(
    "director",
    "decide",
    (world) => {
      if (world.step > 0) return;
      const id = world.spawn({ position: [1, 1], heading: 1 });
      world.teleport(1, [3, 4]);
      world.setAgent(1, { speed: 2 });
      world.face(1, [3, 9]);
      world.send([id], [30, 5]);
      seen.push(world.components.Position.x[world.entityOf(1)], world.raycast([1, 1], [1, 30]));
    },
    { reset: (world, _, agent) => seen.push(world.components.Position.x[agent]) },
  );
  const sim = await open(
    { version: 1, floor: rect(100, 200, 120, 210), crowds: [{ positions: [[110, 205]] }] },
    director,
  );
  sim.step();
  expect(seen).toEqual([10, { point: [1, 10], distance: 9 }, 3]);
  expect(sim.agent(1)).toMatchObject({ position: [103, 204], speed: 2 });
  expect(sim.pathOf(2)).toEqual([
    [101, 201],
    [expect.closeTo(119.85, 1), 205],
  ]);
});

test("the same point in every step raises one arrival", async () => {
  const sim = await open(room({ crowds: [{ positions: [[2, 5]], speed: 3 }] }));
  const arrivals = eventsOf(sim, "arrive");
  run(sim, 6, () => sim.setGoal(1, [8, 5]));
  expect(arrivals).toHaveLength(1);
});

test("a plain point in an obstacle stays unreachable, and the same goal ends a delay", async () => {
  const sim = await open(room({ obstacles: [rect(10, 3, 14, 7)] }));
  sim.setGoal(sim.spawn({ position: [2, 5] }), [10.1, 5]);
  sim.setGoal(sim.spawn({ position: [2, 8], route: ["out"], delay: 60 }), "out");
  sim.step();
  expect([1, 2].map((id) => sim.agent(id).status)).toEqual(["unreachable", "walking"]);
});

test("a goal near a point follows the floor, as a door opens and a crate lands on the point", async () => {
  const doors = { gate: { line: line(10, 4, 10, 6), open: false } };
  const script = [{ at: 0, crowd: "crowd-0", goal: { near: [15, 5] } }];
  const sim = await open(
    room({ walls: door(2), doors, script, crowds: [{ positions: [[2, 5]], speed: 4, radius: 0.3 }] }),
  );
  const lost = eventsOf(sim, "unreachable");
  run(sim, 5);
  expect(distance(sim.agent(1).position, [9.7, 5])).toBeLessThan(0.2);
  sim.setDoor("gate", true);
  run(sim, 1);
  sim.setObstacle("crate", rect(14.5, 4, 17, 6));
  run(sim, 5);
  expect(distance(sim.agent(1).position, [14.2, 5])).toBeLessThan(0.2);
  sim.setObstacle("crate", null);
  run(sim, 4);
  expect(distance(sim.agent(1).position, [15, 5])).toBeLessThan(0.2);
  expect(lost).toEqual([]);
});

test("a finished route of several steps starts again when it is set again", async () => {
  const targets = { yard: { area: rect(6, 1, 9, 3), stay: true }, porch: { area: rect(3, 3, 5, 7) } };
  const sim = await open(room({ targets, crowds: [{ positions: [[2, 5]], route: ["porch", "yard"] }] }));
  const arrivals = eventsOf(sim, "arrive");
  sim.on("arrive", () => sim.setGoal(1, { route: ["porch", "yard"] }));
  run(sim, 15);
  expect(arrivals.length).toBeGreaterThan(2);
});
