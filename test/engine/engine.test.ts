import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defineComponent } from "../../src/engine/component.ts";
import { Entities } from "../../src/engine/entities.ts";
import { Heap } from "../../src/engine/heap.ts";
import { KernelRuntime } from "../../src/engine/kernel-runtime.ts";
import { cos, exp, log, sin } from "../../src/engine/math.ts";
import { Random } from "../../src/engine/random.ts";
import { Storage } from "../../src/engine/storage.ts";

test("the portable functions agree with Math", () => {
  fc.assert(
    fc.property(fc.integer({ min: -700_000, max: 700_000 }), (thousandths) => {
      const x = thousandths / 1000;
      expect(exp(x) / Math.exp(x)).toBeCloseTo(1, 11);
      expect(log(Math.exp(x))).toBeCloseTo(x, 11);
      expect(sin(x)).toBeCloseTo(Math.sin(x), 10);
      expect(cos(x)).toBeCloseTo(Math.cos(x), 10);
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(exp(-1e4)).toBe(0);
  expect(exp(1e4)).toBe(Infinity);
  expect(log(0)).toBe(-Infinity);
  expect(log(-1)).toBe(Number.NaN);
});

test("the simulation uses nothing that engines round differently", () => {
  const folders = ["components", "systems", "src"];
  const files = folders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => file.endsWith(".ts") && !/^src.(viewer|three|cli|node|studies)/.test(file));
  const inexact = /Math\.(a?(sin|cos|tan)h?|atan2|exp\w*|log\w*|pow|cbrt|hypot|random)\(|[\w)] \*\* /;
  expect(files.length).toBeGreaterThan(50);
  expect(files.filter((file) => inexact.test(readFileSync(file, "utf8")))).toEqual([]);
});

test("random numbers have the right moments, and streams, steps and seeds are unrelated", () => {
  const keys = Array.from({ length: 20_000 }, (_, key) => key);
  const mean = (of) => keys.reduce((sum, key) => sum + of(key), 0) / keys.length;
  const random = new Random(1, "a");
  expect(mean((key) => random.uniform(key))).toBeCloseTo(0.5, 2);
  expect(mean((key) => random.normal(key))).toBeCloseTo(0, 1);
  expect(mean((key) => random.normal(key) ** 2)).toBeCloseTo(1, 1);
  for (const other of [
    new Random(2, "a"),
    new Random(1 + 2 ** 32, "a"),
    new Random(1, "b"),
    new Random(1, "a", { step: 1 }),
  ]) {
    expect(Math.abs(mean((key) => random.normal(key) * other.normal(key)))).toBeLessThan(0.03);
  }
});

test("blocks keep their values, and grow with zeros, however others are resized", () => {
  const resize = fc.tuple(fc.nat(3), fc.nat(40_000));
  fc.assert(
    fc.property(fc.array(resize, { maxLength: 12 }), (resizes) => {
      const heap = new Heap();
      const blocks = ["u8", "f32", "f64", "u16"].map((type) => heap.allocate(type, 0));
      for (const [index, length] of resizes) {
        const kept = blocks[index].array.length;
        heap.resize([blocks[index]], length);
        expect(
          blocks[index].array.subarray(kept).find((value) => value !== 0),
          "a new value that is not zero",
        ).toBeUndefined();
        blocks[index].array.fill(index + 1, kept);
        for (const [i, { array }] of blocks.entries())
          expect(
            array.find((value) => value !== i + 1),
            `a changed value in block ${i}`,
          ).toBeUndefined();
        expect(blocks[index].array.buffer).toBe(heap.memory.buffer);
      }
    }),
    { seed: 2, numRuns: 30 },
  );
});

test("queries list the right agents in id order, whatever was added and removed", async () => {
  const action = fc.tuple(fc.constantFrom("create", "create", "destroy", "add", "remove", "query"), fc.nat());
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 100, maxLength: 500 }), async (actions) => {
      const runtime = await KernelRuntime.start(1);
      const storage = new Storage(runtime);
      storage.register(defineComponent("Mark", { component: "u32" }, { optional: true }));
      const { Mark } = storage.stores;
      const entities = new Entities(storage, runtime.heap);
      const kinds = new Uint8Array(600);
      const alive = [];
      let nextId = 1;
      for (const [kind, choice] of [...actions, ["query", 0]]) {
        const agent = alive[choice % alive.length];
        if (kind === "create") {
          const entity = entities.create(nextId);
          kinds[entity] = choice % 2;
          expect(Mark.component[entity]).toBe(0);
          alive.push({ id: nextId++, entity, tag: choice % 2, marked: false });
        } else if (kind === "query") {
          const listed = (keep) => alive.filter(keep).map(({ entity }) => entity);
          expect([...entities.query([])]).toEqual(listed(() => true));
          expect([...entities.query([Mark])]).toEqual(listed(({ marked }) => marked));
          expect([...entities.ofKind(kinds, 1)]).toEqual(listed(({ tag }) => tag === 1));
        } else if (agent && kind === "destroy") {
          entities.destroy(agent.id);
          alive.splice(alive.indexOf(agent), 1);
          expect(entities.find(agent.id)).toBe(0);
        } else if (agent) {
          entities[kind](entities.find(agent.id), Mark);
          agent.marked = kind === "add";
          if (agent.marked) Mark.component[agent.entity] = agent.id;
        }
      }
    }),
    { seed: 3, numRuns: 30 },
  );
});
