import { expect, test } from "vitest";
import contagion from "../scenes/mods/contagion.ts";
import friends from "../scenes/mods/friends.ts";
import museum from "../scenes/mods/museum.ts";
import wallflowers from "../scenes/mods/wallflowers.ts";
import { defineComponent } from "../src/index.ts";
import { at, near } from "./support/forces.ts";
import { distance, finish, line, open, positionsOf, rect, room, system } from "./support/scenes.ts";

async function after(mod, crowds, more = {}) {
  const sim = await open(room({ model: "social-force", duration: 40, crowds, ...more }), mod);
  finish(sim);
  return sim;
}

test("friends come together, and a stranger stays where it is", async () => {
  const [stranger, first, second] = positionsOf(await after(friends, [at(3, 3, 6, 5, 12, 5)]));
  expect([stranger, distance(first, second) < 0.9]).toEqual([[3, 3], true]);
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
