import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import { hall } from "../../scenes/hall.ts";
import keepApart from "../../scenes/mods/keep-apart.ts";
import {
  buildingBlocks,
  Course,
  createSimulation,
  defineComponent,
  defineModel,
  defineSystem,
  findContacts,
  InputError,
  Perception,
  restoreSimulation,
  Stride,
} from "../../src/index.ts";
import { loadMod } from "../../src/node/index.ts";
import { folderWith, ROOT } from "../support/command.ts";
import { accelerationOf, at, near } from "../support/forces.ts";
import { finish, line, oneDoor, open, room, system, walkers } from "../support/scenes.ts";

const Sum = defineComponent("Sum", { value: "f32", wide: "f64" });
const still = defineModel({ name: "still", systems: [], collision: "none" });
const formula = (each, more = {}) => defineSystem({ name: "f", pass: "force", components: [Sum], each, ...more });
const standing = (...places) => room({ model: "still", crowds: [at(...places)] });
const sumsOf = (sim) => [...sim.world.components.Sum.value.subarray(1, sim.counts().active + 1)];

async function hashOf(scene, mods, threads = 1) {
  const sim = await createSimulation(scene, { mods, threads });
  sim.step(20);
  const hash = sim.hash();
  sim.dispose();
  return hash;
}

describe("a formula", () => {
  test("as `pairs` sums a force over those within range and in sight", async () => {
    const pull = defineSystem({
      name: "pull",
      pass: "force",
      pairs: {
        within: () => 2,
        force: (self, other) => ({ x: other.Position.x - self.Position.x, y: other.Position.y - self.Position.y }),
      },
    });
    const scene = { ...standing(5, 5, 6, 5, 5, 6.5, 8, 5, 4, 5), walls: [line(4.5, 4, 4.5, 6)] };
    const sim = await open(scene, still, pull);
    sim.step();
    expect(accelerationOf(sim)).toEqual(near([1, 1.5]));
  });

  test("reads its neighbours as they were before it began", async () => {
    const spread = formula((self) => {
      self.Sum.value = 1;
      for (const other of self.neighbours(1.5)) self.Sum.value += other.Sum.value;
    });
    const sim = await open(standing(5, 5, 6, 5, 7, 5, 8, 5, 9, 5, 10, 5), still, spread);
    sim.step(2);
    expect(sumsOf(sim)).toEqual([2, 3, 3, 3, 3, 2]);
  });

  test("in a model runs on that model's agents, and sees all", async () => {
    const count = formula((self, _, __, world) => {
      const largest = world.greatest(({ Body }) => Body.radius);
      for (const _other of self.neighbours(9)) self.Sum.value += largest;
    });
    const crowds = [at(5, 5), { ...at(7, 5, 9, 5), model: "still", radius: 0.5 }];
    const sim = await open(room({ model: "counting", crowds }), still, { name: "counting", systems: [count] });
    sim.step();
    expect(sumsOf(sim)).toEqual([1, 0, 0]);
  });

  test("reads a table anew in each run, and keeps an index within it", async () => {
    const table = Float32Array.of(1, 2, 3);
    const look = formula((self, { table }) => (self.Sum.value = table[3 * self.Agent.id - 5]), {
      inputs: () => ({ table }),
    });
    const sim = await open(standing(5, 5, 6, 5, 7, 5), still, look);
    table[1] = 20;
    sim.step();
    expect(sumsOf(sim)).toEqual([1, 20, 3]);
  });

  test("sees the contacts of each model that finds them, and none under another", async () => {
    const gaps = formula(
      (self) => {
        for (const { overlap, isWall } of self.contacts(1)) self.Sum.value += isWall ? 10 * overlap : overlap;
      },
      { pass: "resolve", requires: "find-contacts" },
    );
    const touching = { name: "touching", systems: [findContacts], substep: 0.05 };
    const crowds = [
      { ...at(5, 0.5, 5, 1.4), radius: 0.2 },
      { ...at(9, 5, 9, 5.5), model: "still" },
    ];
    const sim = await open(room({ model: "touching", collision: "none", crowds }), still, touching, gaps);
    sim.step();
    expect(sumsOf(sim)).toEqual(near([-3.5, -0.5, 0, 0]));
  });

  test("that asks for contacts before they are found says so", async () => {
    const early = formula(
      (self) => {
        for (const { overlap } of self.contacts()) self.Sum.value += overlap;
      },
      { requires: "find-contacts" },
    );
    const sim = await open(oneDoor({ model: "helbing" }), early);
    expect(() => sim.step()).toThrow('system "f" failed at step 1: contacts are known only after "find-contacts"');
  });

  test("that writes NaN is named, with the agent and the field", async () => {
    const sim = await open(
      standing(5, 5, 6, 5),
      still,
      formula((self) => (self.Acceleration.x = 0 / (self.Agent.id - 2))),
    );
    expect(() => sim.step()).toThrow('system "f" failed at step 1, agent 2: it wrote NaN to Acceleration.x');
  });

  test("in a mod gives the same bits on any number of threads", async () => {
    const scene = { ...hall({ agents: 6000, density: 1.5, doors: true }), model: "pedestrian", collision: "grid" };
    const alone = await hashOf(scene, [keepApart]);
    expect(await hashOf(scene, [keepApart], 3)).toBe(alone);
    expect(await hashOf(scene, [])).not.toBe(alone);
  });

  test("gives the same bits from a mod's file in Node", async () => {
    const loaded = await loadMod(join(ROOT, "scenes/mods/keep-apart.ts"));
    expect(await hashOf(oneDoor(), [loaded])).toBe(await hashOf(oneDoor(), [keepApart]));
  });
});

describe("what a formula cannot do is refused, with the place and the cure", () => {
  const Outside = 3;
  const from = (body) => new Function("self", "params", "math", "world", body);
  test.each([
    [
      "self.Sum.value = Math.exp(self.Position.x)",
      "at `Math.exp`: Math.exp is not the same in every JavaScript engine. Use math.exp",
    ],
    ["self.Sum.value = Math.random()", "or world.random"],
    ["self.Sum.value = math.sqrt(2)", "`Math` has min, max, abs and sqrt"],
    ["self.Sum.value = math.hypot(self.Position.x, 1, 2)", "takes 2 numbers, not 3"],
    ["self.Sum.valeu = 1", 'at `self.Sum.valeu = 1`: unknown field of Sum "valeu". Did you mean "value"?'],
    ["self.Sum.value = self.Course.x", "must be listed in the system's `components`"],
    ["self.Sum.value = self.Sum.wide", 'Make Sum.wide an "f32"'],
    ["self.Sum.value = 2 * params.strenght", "at `2 * params.strenght`: expected a number, not undefined"],
    ["for (let i = 0; i < 3; i++) self.Sum.value++", "only loop is `for...of`"],
    ["for (const other of self.neighbours(1)) break", "at `break`: a loop cannot end early"],
    ["for (const other of self.neighbours(1)) if (other.Agent.id) return", "a loop cannot end early"],
    ["for (const a of self.neighbours(1)) for (const b of self.neighbours(1));", "loops cannot nest"],
    ["for (const a of self.neighbours(1)); for (const b of self.contacts());", "not both"],
    ["for (const each of self.contacts());", 'Add `requires: "find-contacts"`'],
    ["for (const other of self.neighbours(-1));", "0 or more metres, not -1"],
    ["for (const each of self.contacts(self.Body.radius));", "the same for all agents"],
    ["for (const other of self.neighbours(1)) other.Sum.value = 1", "this cannot be changed"],
    [
      "for (const { other } of self.contacts()) self.Sum.value += other.Sum.value",
      "it changes Sum.value, and reads it from a contact",
    ],
    ["let last; for (const other of self.neighbours(1)) last = other", "keep an agent's values, not the agent"],
    ["const sum = { x: 0 }; sum.x += 1", "an object cannot be changed"],
    ["self.Sum.value = [1, 2][self.Agent.id]", "Give a Float32Array in `inputs`"],
    ["self.Sum.value = self.Agent.id & 1", "a formula has no `&`"],
    ["self.Sum.value = self.Position.x ** 0.5", "use math.exp(power * math.log(x))"],
    ["const f = (x) => f(x); f(1)", "cannot call itself"],
    ["console.log(1)", "sees only its arguments, not `console`"],
    ["throw 1", "at `throw 1`: a formula cannot do this"],
    ["return { x: 1, y: 0 }", "write a force between two as `pairs`"],
    ["self.Sum.value = world.greatest((other) => other.Body.radius + self.Body.radius)", "leave `self` out"],
  ])("%s", async (body, message) => {
    const failure = await open(standing(5, 5), still, formula(from(body))).catch((error) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.message).toContain('system "f", formula "each"');
    expect(failure.message).toContain(message);
  });

  test("a value from outside the function", async () => {
    await expect(
      open(
        standing(5, 5),
        still,
        formula((self) => (self.Sum.value = Outside)),
      ),
    ).rejects.toThrow(
      "a formula sees only its arguments, not `Outside`. Declare it inside, or list it in the system's `uses`",
    );
  });

  test("a function with no source", async () => {
    await expect(open(standing(5, 5), still, formula((() => {}).bind(null)))).rejects.toThrow(
      "Write it as a plain function",
    );
  });

  test("a name in both `uses` and `inputs`", async () => {
    const twice = formula(() => {}, { uses: { k: 1 }, inputs: () => ({ k: 2 }) });
    await expect(open(standing(5, 5), still, twice)).rejects.toThrow('"k" is in two of');
  });

  test("both a formula and `run`", () => {
    expect(() => formula(() => {}, { run() {} })).toThrow("give one of `run`, `each` and `pairs`");
  });
});

describe("the built-in models' parts", () => {
  const slowly = defineSystem({
    name: "half-gap",
    pass: "force",
    replaces: "keep-gap",
    requires: "look-around",
    components: [Perception, Course, Stride],
    each({ Perception, Course, Stride, Steering }) {
      const speed = Math.min(Steering.speed, Perception.gap / 2);
      [Stride.x, Stride.y] = [speed * Course.x, speed * Course.y];
    },
  });

  test("a system that replaces keep-gap reads the gap", async () => {
    const crowds = [walkers([[3, 0.3]], { speed: 0.5 }), walkers([[1, 0.3]])];
    const sim = await open(room({ floor: { rect: line(0, 0, 20, 0.6) }, crowds }), slowly);
    sim.step(300);
    expect(sim.warnings).toEqual([]);
    expect(sim.agent(2).components.Perception.gap).toBeCloseTo(2 * 0.5, 1);
  });

  test("a mod that has a Perception of its own keeps it, also through a snapshot", async () => {
    const own = system("own", "sense", (world) => world.components.Perception.range.fill(4, 1, 2), {
      components: [defineComponent("Perception", { range: "u8" })],
    });
    const sim = await open(room({ crowds: [walkers([[3, 5]])] }), own);
    sim.step(20);
    expect(sim.agent(1).components.Perception).toEqual({ range: 4 });
    const copy = await restoreSimulation(sim.snapshot(), { mods: [own] });
    expect(copy.warnings).toEqual([]);
    expect(finish(copy)).toMatchObject({ arrived: 1, hash: finish(sim).hash });
  });

  test("CornerClearance still answers to its released name", async () => {
    const { components } = (await open(room({ crowds: [walkers([[3, 5]])] }))).agent(1);
    expect(components.Berth).toHaveProperty("width", 0);
  });

  test("a mod may call a building block's `run` with agents and parameters of its own", async () => {
    const firstOnly = system("first-only", "force", (world, context) =>
      buildingBlocks.drive.run(world, { ...context, agents: context.agents.slice(0, 1), params: { tau: 2 } }),
    );
    const sim = await open(
      room({
        model: "still",
        crowds: [
          walkers(
            [
              [3, 5],
              [3, 7],
            ],
            { speed: 1 },
          ),
        ],
      }),
      still,
      firstOnly,
    );
    sim.step();
    expect(accelerationOf(sim, 1)).toEqual(near([0.5, 0], 2));
    expect(accelerationOf(sim, 2)).toEqual([0, 0]);
  });

  const warningsOf = async (scene, ...mods) =>
    (await createSimulation(oneDoor(scene), { mods, onWarning() {} })).warnings;

  test("switching off look-around or find-contacts names what stops working", async () => {
    expect(await warningsOf({ model: "pedestrian", disable: ["look-around"] })).toEqual([
      '"look-around" is switched off, so these will not work: "pedestrian/follow-leavers", "pedestrian/round-corners", "pedestrian/swerve", "pedestrian/keep-gap", "pedestrian/give-way", "pedestrian/stride". Take it out of `disable`, replace it, or switch them off too.',
    ]);
    expect(await warningsOf({ model: "dem-groups", disable: ["dem-groups/find-contacts"] })).toEqual([
      expect.stringContaining('will not work: "dem-groups/ease-apart", "dem-groups/touch".'),
    ]);
    expect(await warningsOf({ model: "helbing", disable: ["look-around"] })).toEqual([]);
  });

  test("a mod that requires what the scene's model lacks gets a warning, and an unknown name an error", async () => {
    const needy = (requires) => system("needy", "force", () => {}, { requires });
    expect(await warningsOf({ model: "swarm" }, needy("find-contacts"))).toEqual([
      expect.stringContaining('"find-contacts" does not run in this scene, so these will not work: "needy"'),
    ]);
    await expect(warningsOf({}, needy("look-round"))).rejects.toThrow(
      'requires: unknown system "look-round". Did you mean',
    );
  });
});

describe("the parser", () => {
  const MAIN = `import { createSimulation } from "crowdwright";
    import mod from ${JSON.stringify(join(ROOT, "scenes/mods/keep-apart.ts"))};
    const sim = await createSimulation(${JSON.stringify(oneDoor())}, { mods: process.argv[2] ? [mod] : [] });
    sim.step(20);
    console.log(sim.hash());`;

  test("is a chunk of its own in a minified Vite build, which only a mod's formula loads, and the bits are the same", async () => {
    const folder = folderWith({ "main.js": MAIN, "package.json": { type: "module" } });
    const { output } = await build({
      root: folder,
      configFile: false,
      logLevel: "silent",
      resolve: { alias: { crowdwright: join(ROOT, "dist/src/index.js") } },
      build: { minify: true, modulePreload: false, rolldownOptions: { input: join(folder, "main.js") } },
    });
    const parser = output.find(({ moduleIds }) => moduleIds?.some((id) => id.includes("node_modules/acorn/")));
    const entry = join(folder, "dist", output.find(({ isEntry }) => isEntry).fileName);
    const run = (...args) =>
      execFileSync(process.execPath, [entry, ...args], { encoding: "utf8", stdio: "pipe" }).trim();
    expect(run("with the mod")).toBe(await hashOf(oneDoor(), [keepApart]));
    rmSync(join(folder, "dist", parser.fileName));
    expect(run()).toBe(await hashOf(oneDoor(), []));
    expect(() => run("with the mod")).toThrow("Command failed");
  });
});
