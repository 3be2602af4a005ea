import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import contagion from "../../scenes/mods/contagion.ts";
import friends from "../../scenes/mods/friends.ts";
import museum from "../../scenes/mods/museum.ts";
import performer from "../../scenes/mods/performer.ts";
import threat from "../../scenes/mods/threat.ts";
import wallflowers from "../../scenes/mods/wallflowers.ts";
import { defineComponent } from "../../src/index.ts";
import { at, near } from "../support/forces.ts";
import { distance, finish, line, open, positionsOf, rect, room, system } from "../support/scenes.ts";

async function after(mod, crowds, more = {}) {
  const sim = await open(room({ model: "social-force", duration: 40, crowds, ...more }), mod);
  finish(sim);
  return sim;
}

test("friends come together, and a stranger stays where it is", async () => {
  const [stranger, first, second] = positionsOf(await after(friends, [at(3, 3, 6, 5, 12, 5)]));
  expect(stranger).toEqual([3, 3]);
  expect(distance(first, second)).toBeLessThan(0.9);
});

test("museum visitors come to rest 1.5 m from the wall, from either side", async () => {
  expect(positionsOf(await after(museum, [at(8, 0.5, 12, 3)])).map(([, y]) => y)).toEqual(near([1.5, 1.5], 1));
});

test("wallflowers end at the walls, and the others do not", async () => {
  const sim = await after(wallflowers, [{ area: rect(1, 1, 19, 9), count: 20 }]);
  const atWall = positionsOf(sim).map(([x, y]) => Number(Math.min(x, y, 20 - x, 10 - y) < 1));
  expect(atWall).toEqual(atWall.map((_, index) => sim.agent(index + 1).components.Shy.is));
  expect(new Set(atWall).size).toBe(2);
});

test("a contagion runs along a row, and not through a wall", async () => {
  const sim = await after(contagion, [at(1, 5, 1.8, 5, 2.6, 5, 3.4, 5)], { walls: [line(3, 0, 3, 10)] });
  expect(sim.summary().measures.infected).toBe(3);
});

test("a mod's component may have the name of one that only an unused model has", async () => {
  const twirl = system("twirl", "force", () => {}, { components: [defineComponent("Spin", { turns: "u8" })] });
  expect((await open(room({ crowds: [at(1, 1)] }), twirl)).agent(1).components.Spin).toEqual({ turns: 0 });
  await expect(open(room({ model: "dem-groups" }), twirl)).rejects.toThrow('two different components are named "Spin"');
});

test("people run from a threat, and those who never see it stay", async () => {
  const crowds = [at(4, 5), { area: rect(5, 3, 8, 7), count: 15 }, at(2, 1)];
  const sim = await after(threat, crowds, {
    model: "pedestrian",
    floor: rect(0, 0, 30, 10),
    walls: [line(0, 2, 3, 2), line(3, 2, 3, 0)],
  });
  expect(sim.near([4, 5], 11.5)).toEqual([1, 17]);
  expect(sim.agent(17).position).toEqual([2, 1]);
});

test("a performer draws a ring, which then goes on its way", async () => {
  const crowds = [
    at(10, 5),
    ...[
      ["out", 1],
      ["back", 17],
    ].map(([end, x]) => ({ area: rect(x, 0, x + 2, 10), count: 14, rate: 1, route: [end] })),
  ];
  const sim = await open(
    room({ crowds, targets: { ...room().targets, back: { area: rect(0, 0, 1, 10) } } }),
    performer,
  );
  sim.step(sim.world.stepsIn(35));
  const ring = positionsOf(sim).filter((point) => Math.abs(distance(point, [10, 5]) - 2.5) < 0.5);
  expect(ring.length).toBeGreaterThan(15);
  expect(sim.near([10, 5], 2)).toEqual([1]);
  expect(new Set(ring.map(([x, y]) => `${x > 10} ${y > 5}`)).size).toBe(4);
  expect(finish(sim).arrived).toBe(28);
});

test.each(readdirSync("scenes/mods"))("%s has under 40 lines, and runs with the default model", async (file) => {
  expect(readFileSync(`scenes/mods/${file}`, "utf8").split("\n").length).toBeLessThan(40);
  const { default: mod } = await import(`../../scenes/mods/${file.replace(".ts", "")}.ts`);
  const scene = room({ crowds: [{ area: rect(1, 1, 6, 9), count: 10, route: ["out"] }], duration: 3 });
  expect(finish(await open({ ...scene, model: mod.systems ? mod.name : undefined }, mod)).hash).not.toBe(
    finish(await open(scene)).hash,
  );
});
