import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import wind from "../../scenes/mods/wind.ts";
import { createSimulation, InputError } from "../../src/index.ts";
import { ALL_MODELS, distance, door, finish, line, oneDoor, open, rect, room } from "../support/scenes.ts";

test.each(ALL_MODELS)(
  "under %s, an agent is sent round a wall to a point, and stays there in a wind",
  async (model) => {
    const sim = await open(room({ model, walls: door(1, 8) }), wind);
    const id = sim.spawn({ position: [1, 2], speed: 1.5, radius: 0.25 });
    const arrivals = [];
    sim.on("arrive", (event) => arrivals.push(event));
    expect(sim.setGoal(id, [15, 3])).toBe(true);
    sim.step(800);
    expect(arrivals).toEqual([
      { type: "arrive", id, crowd: "spawned", time: expect.any(Number), position: expect.any(Array) },
    ]);
    expect(sim.agent(id)).toMatchObject({ status: "holding", radius: 0.25, speed: 1.5, model });
    expect(distance(sim.agent(id).position, [15, 3])).toBeLessThan(0.25);
    sim.setGoal(id, "out");
    expect(finish(sim).crowds).toMatchObject({ spawned: { spawned: 1, arrived: 1 } });
  },
);

test("a point beside a wall is reached as nearly as the body allows, and one off the floor is unreachable", async () => {
  const sim = await open(room({ floor: rect(-10, -10, 10, 0), walls: [line(0, -10, 0, -3)] }));
  const [near, lost] = [sim.spawn({ position: [-5, -5] }), sim.spawn({ position: [-5, -8] })];
  sim.setGoal(near, [0.02, -8]);
  sim.setGoal(lost, [50, 50]);
  sim.step(500);
  expect(distance(sim.agent(near).position, [0.2, -8])).toBeLessThan(0.2);
  expect(sim.agent(near).status).toBe("holding");
  expect(sim.agent(lost).status).toBe("unreachable");
});

test("advance takes whole steps, keeps the rest, and is bounded after a long pause", async () => {
  const [framed, stepped] = [await open(oneDoor()), await open(oneDoor())];
  for (let frame = 0; frame < 121; frame++) framed.advance(1 / 60);
  stepped.step(40);
  expect(framed.time).toBe(2);
  expect(framed.hash()).toEqual(stepped.hash());
  expect(framed.blend).toBeCloseTo(1 / 3, 6);
  const [from, between, to] = [0, 0.25, 1].map((blend) => framed.frame(blend).x[0]);
  expect((between - from) / (to - from)).toBeCloseTo(0.25, 6);
  expect(framed.advance(30)).toBe(20);
  expect(framed.advance(0)).toBe(0);
});

test.each([
  [(sim) => sim.advance(Number.NaN), "advance: expected the frame's time in seconds"],
  [(sim) => sim.advance(), "not undefined"],
  [(sim) => sim.advance(-1), "not -1"],
  [(sim) => sim.step(1.5), "step: expected a whole number"],
  [(sim) => sim.spawn(), "spawn: missing."],
  [(sim) => sim.spawn({ position: [Number.NaN, 1] }), "spawn.position[0]: expected a finite number, not NaN."],
  [(sim) => sim.spawn({ position: [7, 5] }), "inside an obstacle"],
  [(sim) => sim.spawn({ position: [1, 1], sped: 1 }), 'Did you mean "speed"?'],
  [(sim) => sim.spawn({ position: [1, 1], model: "social-force", route: ["uot"] }), 'Did you mean "out"?'],
  [(sim) => sim.setGoal(1, "uot"), 'setGoal: unknown target "uot"'],
  [(sim) => sim.setGoal(1, { x: 1, y: 2 }), "a target's name, a point"],
  [(sim) => sim.remove("1"), "remove: expected an agent's id"],
  [(sim) => sim.on("arrived", () => {}), 'Did you mean "arrive"?'],
])("%s is refused and changes nothing", async (call, message) => {
  const sim = await open(oneDoor());
  const before = sim.snapshot();
  expect(() => call(sim)).toThrow(InputError);
  expect(() => call(sim)).toThrow(message);
  expect(Buffer.compare(sim.snapshot(), before)).toBe(0);
});

test("an id is never used again, and a newcomer inherits nothing", async () => {
  const sim = await open(oneDoor());
  sim.step(150);
  const entity = sim.world.entityOf(5);
  expect(sim.remove(5)).toBe(true);
  expect(sim.remove(5)).toBe(false);
  expect(sim.setGoal(5, "out")).toBe(false);
  expect(sim.agent(5)).toBeUndefined();
  const id = sim.spawn({ position: [1, 1] });
  expect(id).toBe(61);
  expect(sim.world.entityOf(id)).toEqual(entity);
  expect(sim.agent(5)).toBeUndefined();
  sim.step(20);
  expect(sim.agent(id)).toMatchObject({ position: [1, 1], velocity: [0, 0], status: "standing" });
});

test("handlers may spawn and remove, and storage grows under them", async () => {
  const sim = await open(oneDoor({ duration: 20 }));
  const seen = { spawn: 0, arrive: 0, remove: 0 };
  for (const type of Object.keys(seen)) sim.on(type, () => seen[type]++);
  sim.on("arrive", ({ id }) => {
    sim.remove(id + 1);
    for (let i = 0; i < 8; i++) sim.spawn({ position: [1 + i / 2, 0.5 + (id % 18) / 2] });
  });
  const { spawned, arrived, removed, active } = finish(sim);
  expect(seen).toEqual({ spawn: spawned, arrive: arrived, remove: removed });
  expect(removed).toBeGreaterThan(3);
  expect(active).toBeGreaterThan(100);
  expect(sim.frame().count).toEqual(active);
});

test("a handler that throws costs the others nothing, and one can unsubscribe", async () => {
  const sim = await open(oneDoor());
  let heard = 0;
  const stop = sim.on("spawn", () => {
    throw new Error("oops");
  });
  sim.on("spawn", () => heard++);
  expect(() => sim.step()).toThrow("oops");
  stop();
  sim.spawn({ position: [12, 1] });
  sim.step();
  expect(heard).toBe(61);
  expect(sim.time).toBe(0.1);
});

test("every system is timed, in the order of the passes", async () => {
  const sim = await open(oneDoor(), wind);
  sim.step(20);
  const timings = sim.timings();
  expect([...new Set(timings.map(({ pass }) => pass))]).toEqual([
    "spawn",
    "sense",
    "decide",
    "force",
    "integrate",
    "collide",
    "resolve",
    "measure",
  ]);
  expect(timings.map(({ name }) => name)).toEqual(expect.arrayContaining(["wind", "helbing-simple/drive"]));
  expect(timings.filter(({ name }) => name.startsWith("social-force"))).toEqual([]);
  for (const { name, stepMs } of timings) expect(stepMs, name).toBeGreaterThan(0);
});

test("a disposed simulation says so, and options are checked", async () => {
  const sim = await open(oneDoor());
  sim.dispose();
  expect(() => sim.step()).toThrow("has been disposed");
  await expect(createSimulation(oneDoor(), { mod: [] })).rejects.toThrow('Did you mean "mods"?');
  await expect(createSimulation(oneDoor(), { threads: 0 })).rejects.toThrow("options.threads: must be at least 1");
});

test("disposing lets go of a world's memory even while the simulation is still held", () => {
  const script = `
    import { createSimulation } from "crowdwright";
    const held = [], memories = [];
    for (let i = 0; i < 20; i++) {
      const sim = await createSimulation(${JSON.stringify(oneDoor())});
      sim.step(3);
      memories.push(new WeakRef(sim.world.heap.memory));
      sim.dispose();
      held.push(sim);
    }
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(held.length, memories.filter((memory) => memory.deref()).length);`;
  const output = execFileSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], {
    encoding: "utf8",
  });
  const [held, alive] = output.trim().split(" ").map(Number);
  // Compiled code may still point at the last few.
  expect(held).toBe(20);
  expect(alive).toBeLessThan(5);
});
