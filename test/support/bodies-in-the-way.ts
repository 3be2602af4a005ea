// Idlers and bodies that will not move in a walker's way.
import { describe, expect, test } from "vitest";
import { distance, line, open, rect, run } from "./scenes.ts";
import { watch } from "./watch.ts";

/** A wall across the room with a door of this width, and with `second` another of 2 m further up. */
export const wallWith = (width, second = false) => [
  line(10, 0, 10, 4 - width / 2),
  line(10, 4 + width / 2, 10, second ? 8 : 10),
];

export const hall = (changes) => ({
  version: 1,
  floor: rect(0, 0, 20, 10),
  targets: { out: { area: rect(17, 3, 19, 5) } },
  ...changes,
});

/** Each case is the solver, the walker's radius and speed, the radius of those in its way, and its goal. */
export function testBodiesInTheWay(cases: [string, number, number, number, string | number[]][]) {
  describe.each(cases)(
    "under %s, a walker of %f m at %f m/s, past radii of %f m, to %j",
    (collision, own, speed, radius, goal) => {
      const width = 2 * Math.max(own, radius) + 1.2 * Math.min(own, radius);
      const corridor = [rect(7, 0, 13, 4 - width / 2), rect(7, 4 + width / 2, 13, 10)];

      /** Sends a walker across, which must take no more than `extra` seconds beyond a free walk. */
      function cross(sim, extra) {
        const walker = sim.spawn({ position: [4, 4], radius: own, speed });
        const seen = watch(sim);
        const limit = sim.time + 14 / speed + extra;
        sim.setGoal(walker, goal);
        while (sim.agent(walker)?.status === "walking" && sim.time < limit) {
          sim.step();
          seen.look();
        }
        expect(sim.agent(walker)?.status ?? "holding").toBe("holding");
        expect(seen.crossings).toBe(0);
        expect(seen.overlap).toBeLessThan(0.1);
      }

      test.each([
        ["an idler in a door", { walls: wallWith(width) }, [[10, 4]], false],
        ["one who holds a point in a door", { walls: wallWith(width) }, [[10, 4]], true],
        [
          "two idlers in a corridor",
          { obstacles: corridor },
          [
            [8.5, 4],
            [11, 4],
          ],
          false,
        ],
      ])("is let by, by %s, who then go back", async (_, plan, positions, holds) => {
        const sim = await open(hall({ collision, ...plan, crowds: [{ positions, radius }] }));
        sim.step();
        if (holds) sim.setGoal(1, positions[0]);
        cross(sim, 15);
        run(sim, 22);
        for (const [i, home] of positions.entries())
          expect(distance(sim.agent(i + 1).position, home)).toBeLessThan(0.25);
      });

      test.each([
        ["a player", {}],
        ["an agent with no speed", { speed: 0 }],
        ["an agent of another model", { model: "social-force" }],
      ])("gets past %s in one of two doors", async (kind, traits) => {
        const sim = await open(
          hall({ collision, walls: wallWith(width, true), crowds: [{ positions: [[10, 4]], radius, ...traits }] }),
        );
        sim.step();
        if (kind === "a player") sim.setVelocity(1, [0, 0]);
        cross(sim, 8 / speed + 6);
      });

      test("goes round a line of players in the open", async () => {
        const sim = await open(hall({ collision }));
        for (let y = radius; y < 7.5; y += 2 * radius + own)
          sim.setVelocity(sim.spawn({ position: [10, y], radius }), [0, 0]);
        cross(sim, 8 / speed + 6);
      });

      test("takes the other door when an obstacle never rests in this one", async () => {
        const sim = await open(hall({ collision, walls: wallWith(width, true) }));
        const step = sim.step.bind(sim);
        sim.step = () => {
          sim.setObstacle("cart", rect(9.2 + Math.sin(sim.time) / 10, 2.5, 9.9, 5.5));
          return step();
        };
        cross(sim, 10 / speed + 12);
      });
    },
  );
}
