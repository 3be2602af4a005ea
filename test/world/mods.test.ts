import { describe, expect, test } from "vitest";
import drifter from "../../scenes/mods/drifter.ts";
import unease from "../../scenes/mods/unease.ts";
import wind from "../../scenes/mods/wind.ts";
import {
  addComponent,
  defineComponent,
  defineSystem,
  hasComponent,
  query,
  removeComponent,
  SystemError,
} from "../../src/index.ts";
import { finish, MODELS, oneDoor, open, room, system } from "../support/scenes.ts";

const idle = (name, pass, more) => system(name, pass, () => {}, more);
const orderIn = (sim, pass) =>
  sim
    .timings()
    .filter((timing) => timing.pass === pass)
    .map(({ name }) => name);
const three = room({
  model: "social-force",
  crowds: [
    {
      positions: [
        [5, 5],
        [8, 5],
        [11, 5],
      ],
    },
  ],
});

test.each(MODELS)("wind blows an agent of %s at its acceleration times τ", async (model) => {
  const sim = await open({ ...three, model, params: { "social-force": { noise: 0 } } }, wind);
  sim.step(100);
  expect(sim.agent(2).velocity).toEqual([0, expect.closeTo(0.25, 3)]);
});

test("the guide's system slows a jam, and reports and draws what it found", async () => {
  const plain = finish(await open(oneDoor()));
  const sim = await open(oneDoor({ params: { unease: { range: 1 } } }), unease);
  sim.step(200);
  const circles = [];
  sim.draw({ circle: (...args) => circles.push(args) });
  const summary = finish(sim);
  expect(circles.length).toBeGreaterThan(10);
  expect(summary.measures.worstUnease).toBeGreaterThan(5);
  expect(summary.arrived).toBe(60);
  expect(summary.time).toBeGreaterThan(1.3 * plain.time);
});

test("the guide's model empties a room, and its systems touch only its own agents", async () => {
  const scene = oneDoor({ model: "drifter", duration: 90 });
  scene.crowds.push({ positions: [[12, 9]], model: "helbing-simple" });
  const sim = await open(scene, drifter);
  expect(finish(sim).arrived).toBe(60);
  expect(sim.agent(61).position).toEqual([12, 9]);
});

describe("the schedule", () => {
  const [drive, people, walls, noise] = ["drive", "avoid-people", "avoid-walls", "fluctuate"].map(
    (name) => `social-force/${name}`,
  );

  test("puts mods after the model, unless they say before or after", async () => {
    const mods = [
      idle("last", "force", { after: "plain" }),
      idle("plain", "force"),
      idle("early", "force", { before: people }),
      idle("mid", "force", { after: "avoid-walls", before: "fluctuate" }),
    ];
    const sim = await open(three, ...mods, idle("brake", "integrate"), idle("late", "integrate", { after: "move" }));
    expect(orderIn(sim, "force")).toEqual([drive, "early", people, walls, "mid", noise, "plain", "last"]);
    expect(orderIn(sim, "integrate")).toEqual(["accelerate", "social-force/cap-speed", "brake", "move", "late"]);
  });

  test("lets a system replace another, for that one's agents, and a scene switch one off", async () => {
    const counted = [];
    const mine = system("mine", "force", (_, { agents }) => counted.push(agents.length), { replaces: people });
    const sim = await open({ ...three, disable: ["fluctuate"] }, mine);
    sim.spawn({ position: [1, 1], model: "helbing-simple" });
    sim.step();
    expect(orderIn(sim, "force")).toEqual([drive, "social-force/mine", walls, "helbing-simple/drive"]);
    expect(counted).toEqual([3]);
  });

  test.each([
    [[idle("a", "force", { after: "driev" })], 'system "a", after: unknown system "driev". Did you mean "drive"?'],
    [[idle("a", "force", { after: "b" }), idle("b", "force", { after: "a" })], "each wait for another"],
    [[idle("a", "force", { after: "arrive" })], '"arrive" (pass "resolve") cannot run before "a" (pass "force")'],
    [[wind, wind], 'two systems or models are named "wind"'],
    [
      [idle("a", "force", { components: [defineComponent("Position", { z: "f32" })] })],
      'two different components are named "Position"',
    ],
    [[{ name: "a", pass: "forces", run() {} }], 'system.a.pass: unknown value "forces". Did you mean "force"?'],
    [[{ name: "a", pass: "force" }], "system.a.run: missing. Give a function."],
    [[42], "a mod is a system, a model or a list of them, not 42."],
  ])("refuses bad mods (%#)", async (mods, message) => {
    await expect(open(three, ...mods)).rejects.toThrow(message);
  });
});

test("a query is an array, and an optional component can be dropped while it is walked", async () => {
  const Ill = defineComponent("Ill", { days: "u8" }, { optional: true });
  const visits = [];
  const sim = await open(
    three,
    defineSystem({
      name: "cure",
      pass: "resolve",
      components: [Ill],
      start(world, { agents }) {
        for (let i = 0; i < agents.length; i++) addComponent(world, agents[i], world.components.Ill);
      },
      run(world) {
        const { Agent, Ill } = world.components;
        for (const agent of query(world, [Ill])) {
          if (Agent.id[agent] < 3) removeComponent(world, agent, Ill);
          visits.push({
            id: Agent.id[agent],
            isIll: hasComponent(world, agent, Ill),
            ill: query(world, [Ill, Agent]).length,
          });
        }
      },
    }),
  );
  sim.step(2);
  expect(visits).toEqual([
    { id: 1, isIll: false, ill: 2 },
    { id: 2, isIll: false, ill: 1 },
    { id: 3, isIll: true, ill: 1 },
    { id: 3, isIll: true, ill: 1 },
  ]);
  expect([1, 3].map((id) => sim.agent(id).components.Ill)).toEqual([undefined, { days: 0 }]);
});

test("a system's commands wait until they are safe", async () => {
  const counts = [];
  const sim = await open(
    three,
    system("source", "spawn", (world) => world.spawn({ position: [2, 1 + world.step] })),
    system("churn", "force", (world, { agents }) => {
      const { x } = world.components.Acceleration;
      for (let i = 0; i < 100; i++) world.spawn({ position: [12 + (i % 10) / 2, 1 + Math.floor(i / 10) / 2] });
      world.remove(1);
      world.remove(1);
      world.setGoal(2, "out");
      x[world.entityOf(3)] = 20;
      counts.push(agents.length);
    }),
  );
  sim.step();
  expect(counts).toEqual([4]);
  expect(sim.counts()).toMatchObject({ spawned: 104, removed: 1, active: 103 });
  expect(sim.agent(2).status).toBe("walking");
  expect(sim.agent(3).velocity[0]).toBe(1);
});

describe("a mod that goes wrong", () => {
  const onAgentTwo = (action) =>
    system("faulty", "force", (world, { agents }) => {
      for (const agent of agents) if (world.step === 4 && world.components.Agent.id[agent] === 2) action(world, agent);
    });

  test.each([
    [() => JSON.parse("{"), "JSON"],
    [
      (world, agent) => Reflect.set(world.components.Acceleration.y, agent, Number.NaN),
      "it wrote NaN to Acceleration.y",
    ],
    [(world, agent) => Reflect.set(world.components.Position.x, agent, 1 / 0), "it wrote Infinity to Position.x"],
    [(world) => query(world, [defineComponent("Mine", {})]), "list it in the system's `components`"],
  ])("is named, with the step and the agent (%#)", async (action, problem) => {
    const sim = await open(three, onAgentTwo(action));
    expect(() => sim.step(10)).toThrow(SystemError);
    expect(() => sim.step()).toThrow('system "faulty" failed at step 5, agent 2: ');
    expect(() => sim.snapshot()).toThrow(problem);
  });

  test("with a runaway force stops its own run and no other", async () => {
    const sim = await open(
      three,
      onAgentTwo((world, agent) => Reflect.set(world.components.Position.x, agent, 1e30)),
    );
    expect(() => sim.step(10)).toThrow("agent 2: it moves at over 1000 m/s");
    expect(finish(await open(oneDoor())).arrived).toBe(60);
  });

  test("by keeping state that cannot be saved is told so", async () => {
    const sim = await open(three, idle("memo", "force", { state: () => ({ seen: new Set() }) }));
    expect(() => sim.snapshot()).toThrow("system.memo.state.seen: a Set cannot be saved.");
  });
});

test("a force that fills its whole array gives no speed to those who enter later", async () => {
  const sim = await open(
    room({
      crowds: [
        {
          positions: [
            [2, 5],
            [4, 5],
          ],
        },
      ],
    }),
    {
      name: "draught",
      pass: "force",
      run: (world) => world.components.Acceleration.x.fill(0.5),
    },
  );
  sim.remove(1);
  sim.step(20);
  expect(sim.agent(sim.spawn({ position: [10, 5] })).velocity).toEqual([0, 0]);
});
