import fc from "fast-check";
import { minifySync } from "rolldown/utils";
import { expect, test } from "vitest";
import { addComponent, defineComponent, defineSystem, hasComponent, math } from "../../src/index.ts";
import { randomFormula, USES } from "../support/random-formulas.ts";
import { door, open, rect, room } from "../support/scenes.ts";

const Probe = defineComponent("Probe", { a: "f32", b: "f32", n: "i32", s: "u16", k: "u8" });
const Tag = defineComponent("Tag", { weight: "f32" }, { optional: true });
const table = Float32Array.of(4, -1, 0.5);
const crowd = (seed) =>
  room({ seed, collision: "none", walls: door(1), crowds: [{ area: rect(7, 2, 13, 8), count: 43 }] });

/** Each agent's `Probe` and `Tag`, as plain objects. Adding 0 makes −0 and 0 alike. */
function valuesOf(world, agents) {
  const read = (store, agent) =>
    Object.fromEntries(Object.keys(store).map((field) => [field, store[field][agent] + 0]));
  const { Probe, Tag } = world.components;
  return agents.map((agent) => ({
    Probe: read(Probe, agent),
    Tag: hasComponent(world, agent, Tag) ? read(Tag, agent) : undefined,
  }));
}

function runAsJavaScript(world, agents, formula) {
  const [before, after] = [valuesOf(world, agents), valuesOf(world, agents)];
  const picked = agents.filter((agent, index) => {
    const neighbours = (range) =>
      [...world.neighbours.found.subarray(0, world.neighbours.find(agent, range))].map(
        (other) => before[agents.indexOf(other)],
      );
    return formula({ ...after[index], neighbours }, { ...USES, table }, math, world) === true;
  });
  return { values: JSON.stringify(after), picked };
}

/** Runs the text as JavaScript, and then compiled after passing through `transform`, on the same random values. */
async function compare(text, seed, transform = (same) => same) {
  const results = [];
  const probe = defineSystem({
    name: "probe",
    pass: "force",
    components: [Probe, Tag],
    uses: USES,
    inputs: () => ({ table }),
    formulas: { compiled: new Function(`let formula; ${transform(`formula = ${text}`)}; return formula;`)() },
    run(world, { agents, random, formulas }) {
      const { Probe, Tag, Agent } = world.components;
      for (const agent of agents) {
        const draw = (number, most) => Math.floor(most * random.uniform(Agent.id[agent], number));
        [Probe.a[agent], Probe.b[agent], Probe.n[agent]] = [draw(0, 40) / 4 - 5, draw(1, 5) - 2, draw(2, 20) - 10];
        [Probe.s[agent], Probe.k[agent]] = [draw(3, 300), draw(4, 8)];
        if (draw(5, 3) > 0) continue;
        addComponent(world, agent, Tag);
        Tag.weight[agent] = draw(6, 9);
      }
      const expected = runAsJavaScript(world, agents, new Function(`return ${text}`)());
      const picked = [...formulas.compiled()];
      results.push({ expected, found: { values: JSON.stringify(valuesOf(world, agents)), picked } });
    },
  });
  const sim = await open({ ...crowd(seed), model: "still" }, probe, { name: "still", systems: [] });
  sim.remove(5);
  sim.step(2);
  expect(results).toHaveLength(2);
  for (const { expected, found } of results) expect(found).toEqual(expected);
}

const RUNS = Number(process.env.FORMULA_RUNS ?? 100);

test("a random formula gives exactly what it does as JavaScript", async () => {
  await fc.assert(
    fc.asyncProperty(randomFormula, fc.nat(99), (text, seed) => compare(text, seed)),
    { seed: 1, numRuns: RUNS },
  );
});

test("a random formula gives the same after a minifier has rewritten it", async () => {
  const minify = (code) => minifySync("formula.js", code).code;
  await fc.assert(
    fc.asyncProperty(randomFormula, fc.nat(99), (text, seed) => compare(text, seed, minify)),
    { seed: 2, numRuns: RUNS },
  );
});

const Sample = defineComponent("Sample", { x: "f32", y: "f32", out: "f32" });
const SPECIAL = [0, 1, -1, 1e-20];

test.each([
  ["math.exp(x)", (x) => Math.exp(x), 60, "relative"],
  ["math.log(Math.abs(x) + 1e-30)", (x) => Math.log(Math.abs(x) + 1e-30), 1e6],
  ["math.sin(x)", (x) => Math.sin(x), 100],
  ["math.cos(x)", (x) => Math.cos(x), 100],
  ["math.atan2(y, x)", (x, y) => Math.atan2(y, x), 10],
  ["math.hypot(x, y)", (x, y) => Math.hypot(x, y), 1000],
  ["math.clamp(x, -1, 2)", (x) => Math.min(2, Math.max(-1, x)), 5],
  ["math.exp(-200 - x * x) + Number(math.exp(200 + x * x) === Infinity)", () => 1, 1e6],
  ["Number(math.log(0 * x) === -Infinity && math.log(-1 - x * x) !== math.log(-1 - x * x))", () => 1, 5],
  ["world.random.uniform(self.Agent.id, 3)", (_, __, random, id) => random.uniform(id, 3), 1],
  ["world.random.normal(self.Agent.id) / 100", (_, __, random, id) => random.normal(id) / 100, 1],
])("%s is right to five digits", async (expression, exact, widest, isRelative) => {
  const errors = [];
  const sample = defineSystem({
    name: "sample",
    pass: "force",
    components: [Sample],
    formulas: {
      work: new Function(
        "self",
        "_",
        "math",
        "world",
        `const { x, y } = self.Sample; self.Sample.out = ${expression};`,
      ),
    },
    run(world, { agents, random, formulas }) {
      const { Sample, Agent } = world.components;
      for (const [index, agent] of agents.entries()) {
        const draw = (number) => widest * (2 * random.uniform(Agent.id[agent], number) - 1) ** 3;
        Sample.x[agent] = SPECIAL[index] ?? draw(10);
        Sample.y[agent] = index < 3 ? 0 : draw(11);
      }
      formulas.work();
      for (const agent of agents) {
        const value = exact(Sample.x[agent], Sample.y[agent], random, Agent.id[agent]);
        errors.push(Math.abs(Sample.out[agent] - value) / Math.max(Math.abs(value), isRelative ? 0 : 1));
      }
    },
  });
  (await open({ ...crowd(1), model: "still" }, sample, { name: "still", systems: [] })).step(30);
  expect(errors).toHaveLength(30 * 43);
  expect(Math.max(...errors)).toBeLessThan(1e-5);
});
