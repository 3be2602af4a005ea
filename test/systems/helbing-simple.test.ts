import fc from "fast-check";
import { expect, test } from "vitest";
import { Vector } from "../../src/index.ts";
import { VelocityLimits } from "../../systems/helbing-simple/velocity-limits.ts";
import { door, finish, line, open, pathOf, rect, room, walkers } from "../support/scenes.ts";

const simple = (changes, params = {}) =>
  room({ model: "helbing-simple", params: { "helbing-simple": params }, ...changes });
const FIVE_IN_FILE = [1, 2, 3, 4, 5].map((x) => [x, 0.25]);
const LANE = { floor: rect(0, 0, 20, 0.5), duration: 20 };

test("one who stands is not moved by five who walk into it, and they get round", async () => {
  const five = FIVE_IN_FILE.map(([x]) => [x, 5]);
  const sim = await open(simple({ duration: 40, crowds: [{ positions: [[8, 5]] }, walkers(five)] }));
  let press = 0;
  const summary = finish(sim, () => {
    expect(sim.agent(1).position).toEqual([8, 5]);
    press = Math.max(press, sim.agent(1).components.Press.value);
  });
  expect(press).toBeGreaterThan(0.9);
  expect(summary.arrived).toBe(5);
});

test("in a lane too narrow to pass, five at 5 m/s neither move one who stands nor hurry one who dawdles", async () => {
  const blocked = await open(
    simple({ ...LANE, crowds: [{ positions: [[8, 0.25]] }, walkers(FIVE_IN_FILE, { speed: 5 })] }),
  );
  expect(finish(blocked).arrived).toBe(0);
  expect(blocked.agent(1).position).toEqual([8, 0.25]);

  const dawdler = walkers([[8, 0.25]], { speed: 0.3 });
  const alone = pathOf(await open(simple({ ...LANE, crowds: [dawdler] })));
  const chased = pathOf(await open(simple({ ...LANE, crowds: [dawdler, walkers(FIVE_IN_FILE, { speed: 5 })] })));
  expect(chased.at(-1)[0]).toBeCloseTo(alone.at(-1)[0], 2);
});

test("press is A times the headings of those in contact, with its extremes and their places", async () => {
  // One walks straight in and one at 60° off the line; a third is not in contact.
  const positions = [
    [7.6, 5],
    [7.8, 5.35],
    [7.7, 4.4],
  ];
  const sim = await open(simple({ crowds: [{ positions: [[8, 5]] }, walkers(positions)] }, { pressConstant: 10 }));
  sim.step();
  const slant = 0.2 / Math.hypot(0.2, 0.35);
  expect(sim.agent(1).components.Press.value).toBeCloseTo(10 * (1 + slant), 3);
  const { mean, max, min } = sim.summary().measures.press;
  expect(max).toEqual({ value: expect.closeTo(10 * (1 + slant), 3), id: 1, time: 0.05, position: [8, 5] });
  expect(min).toMatchObject({ value: expect.closeTo(-10 * slant, 3), id: 2 });
  expect(mean).toBeCloseTo((10 * (1 + slant)) / 4, 3);
});

test("walls bend the direction but not the speed", async () => {
  const path = pathOf(await open(simple({ crowds: [walkers([[2, 0.21]])] })));
  expect(path.at(-1)[1]).toBeGreaterThan(0.5);
  expect((path.at(-1)[0] - path.at(-21)[0]) / 1.34).toBeCloseTo(1, 2);
  expect(pathOf(await open(simple({ crowds: [walkers([[2, 0.25]])] }, { wallStrength: 0 }))).at(-1)[1]).toBe(0.25);
});

test("penalty squares turn people from an occupied aisle: static ones for those there at the start", async () => {
  const sitters = (start) => ({ positions: [4, 5, 6, 7, 8, 9].map((x) => [x, 0.3]), start });
  const targets = { west: { area: rect(0, 0, 1, 0.6) }, east: { area: rect(19, 0, 20, 0.6) } };
  const wayTaken = async (personPenalty, start) => {
    const crowds = [{ positions: [[9.7, 0.3]], route: [["west", "east"]], delay: 2 }, sitters(start)];
    const sim = await open(simple({ floor: rect(0, 0, 20, 0.6), targets, crowds }, { personPenalty }));
    sim.step(42);
    return sim.agent(1).components.Steering.x > 0 ? "east" : "west";
  };
  expect(await wayTaken("none", 0)).toBe("west");
  expect(await wayTaken("static", 0)).toBe("east");
  expect(await wayTaken("static", 1)).toBe("west");
  expect(await wayTaken("dynamic", 1)).toBe("east");
});

test("a narrow door can lock as published, and does not when people give way", async () => {
  const locked = async (giveWay) => {
    let runs = 0;
    for (let seed = 1; seed <= 8; seed++) {
      const crowds = [{ area: rect(5, 2, 9, 8), count: 25, route: ["out"] }];
      if (finish(await open(simple({ seed, walls: door(0.6), crowds }, { giveWay }))).arrived < 25) runs++;
    }
    return runs;
  };
  expect(await locked(true)).toBe(0);
  expect(await locked(false)).toBeGreaterThan(0);
});

test("two who meet exactly head-on in a 1 m corridor pass", async () => {
  const targets = { out: { area: rect(19, 0, 20, 1) }, back: { area: rect(0, 0, 1, 1) } };
  const [west, east] = line(5, 0.5, 15, 0.5);
  const crowds = [walkers([west]), walkers([east], { route: ["back"] })];
  expect(finish(await open(simple({ floor: rect(0, 0, 20, 1), targets, crowds, duration: 30 }))).arrived).toBe(2);
});

test("limits give the nearest velocity that meets them all", () => {
  const limit = fc
    .tuple(fc.nat(359), fc.nat(20))
    .map(([degrees, most]) => [Math.cos(degrees / 57.3), Math.sin(degrees / 57.3), most / 10]);
  const grid = Array.from({ length: 41 * 41 }, (_, i) => [(i % 41) / 10 - 2, Math.floor(i / 41) / 10 - 2]);
  fc.assert(
    fc.property(fc.array(limit, { maxLength: 6 }), fc.constantFrom(...grid), (list, [wantedX, wantedY]) => {
      const limits = new VelocityLimits();
      for (const each of list) limits.add(...each);
      const velocity = new Vector().set(wantedX, wantedY);
      limits.apply(velocity);
      const meets = ([x, y]) => list.every(([dx, dy, most]) => x * dx + y * dy <= most + 1e-6);
      const change = ([x, y]) => Math.hypot(x - wantedX, y - wantedY);
      expect([velocity.x, velocity.y]).toSatisfy(meets);
      expect(change([velocity.x, velocity.y])).toBeLessThan(Math.min(...grid.filter(meets).map(change)) + 1e-4);
    }),
    { seed: 6, numRuns: 300 },
  );
});
