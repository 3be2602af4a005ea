import { describe, expect, test } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { addComponent, restoreSimulation } from "../../src/index.ts";
import { accelerationOf, allBut, at, near } from "../support/forces.ts";
import { ALL_MODELS, distance, finish, line, open, positionsOf, rect, room } from "../support/scenes.ts";

const FACTIONS = {
  strong: { strength: 3, aggression: 1 },
  middling: { strength: 2, aggression: 0.5, fear: 2 },
  weak: { strength: 1, fear: 1 },
};

/** Point masses at these places, by faction, under these forces alone. */
function field(forces, places, params = {}, more = {}) {
  const crowds = Object.entries(places).map(([faction, coordinates]) => ({
    ...at(...coordinates),
    ...(faction === "none" ? {} : { faction }),
  }));
  const disable = [...allBut("fluid", []), ...allBut("factions", forces)];
  return open({
    version: 1,
    model: "fluid",
    collision: "none",
    floor: rect(0, 0, 60, 60),
    factions: FACTIONS,
    crowds,
    disable,
    params: { factions: { forceCap: null, ...params } },
    ...more,
  });
}

async function push(...args) {
  const sim = await field(...args);
  sim.step();
  return accelerationOf(sim);
}

test("pressure is −∇|P|: 2 ξ0 / r³ from one enemy, and the numerical gradient from two", async () => {
  expect(await push(["feel-pressure"], { weak: [10, 10], strong: [6, 8, 8, 4] }, { pressure: 125 })).toEqual(
    near([1.2, 1.6]),
  );
  const size = (x, y) => {
    const terms = at(4, 7, 13, 15).positions.map(([cx, cy]) =>
      [x - cx, y - cy].map((part) => (500 * part) / Math.hypot(x - cx, y - cy) ** 3),
    );
    return Math.hypot(terms[0][0] + terms[1][0], terms[0][1] + terms[1][1]);
  };
  const slope = (dx, dy) => -(size(10 + dx, 10 + dy) - size(10 - dx, 10 - dy)) / 2e-5;
  const places = { weak: [10, 10], strong: [4, 7], middling: [13, 15] };
  expect(await push(["feel-pressure"], places, { pressure: 500 })).toEqual(near([slope(1e-5, 0), slope(0, 1e-5)]));
});

test("f1 is ξ1 d |d| toward the own centre, and the cap limits it", async () => {
  const places = { weak: [10, 10, 16, 18], strong: [30, 30] };
  expect(await push(["rally"], places, { rally: 0.2 })).toEqual(near([3, 4]));
  expect(await push(["rally"], places, { rally: 0.2, forceCap: 1 })).toEqual(near([0.6, 0.8]));
});

test("f2 draws and f3 repels members by ξ e^(−Ψ r), and nobody else", async () => {
  const places = { weak: [10, 10, 13, 10, 10, 4], strong: [9, 9], none: [11, 11] };
  // e⁻¹ and e⁻².
  expect(await push(["cohere"], places, { cohesion: 1 })).toEqual(near([0.3679, -0.1353]));
  expect(await push(["spread-out"], places, { crowding: 2, crowdingLength: 3 })).toEqual(near([-0.7358, 0.2707]));
  expect(await push(["cohere"], places, { cohesion: 1 }, { walls: [line(12, 8, 12, 12)] })).toEqual(near([0, -0.1353]));
});

test.each([
  [true, 0.3679],
  [false, 0],
])(
  "leaders draw members γ times as hard and repel each other γ² times; with leadersFollow %s, members draw them by %d",
  async (leadersFollow, drawn) => {
    const sim = await field(
      ["cohere", "follow-leaders"],
      { weak: [10, 10, 10, 16, 13, 10] },
      { cohesion: 0.1, rivalry: 10, leadersFollow },
    );
    const { world } = sim;
    for (const id of [1, 2]) {
      addComponent(world, world.entityOf(id), world.components.Leader);
      world.components.Leader.pull[world.entityOf(id)] = 10;
    }
    sim.step();
    expect(accelerationOf(sim, 1)).toEqual(near([drawn, -1.353]));
    // e⁻¹ from the first, and e^(−√45 / 3) = 0.1069 from the second along (−3, 6) / √45.
    expect(accelerationOf(sim, 3)).toEqual(near([-0.3679 - 0.0478, 0.0956]));
  },
);

describe("the middling side", () => {
  const places = { middling: [10, 10], weak: [11, 10, 11.5, 10, 37.5, 10], strong: [10, 9, 10, 8.5, 10, 42.5] };
  const params = {
    advance: 1,
    advanceLength: 10,
    retreat: 1,
    retreatLength: 5,
    strike: 1,
    strikeLength: 1,
    dodge: 1,
    dodgeLength: 0.5,
  };

  test.each([
    ["advance", "the weak centre 10 m east, at half strength", [0.1839, 0]],
    ["strike", "the nearest weak one 1 m east", [0.1839, 0]],
    ["retreat", "the strong centre 10 m north, at double strength", [0, -0.2707]],
    ["dodge", "the nearest strong one 1 m south", [0, 0.2707]],
  ])("under %s minds %s", async (force, _, expected) => {
    expect(await push([force], places, params)).toEqual(near(expected));
  });

  test("neither strikes nor dodges beyond rc", async () => {
    expect(await push(["strike", "dodge"], places, { closeRange: 0.9 })).toEqual([0, 0]);
  });
});

describe("conflict", () => {
  /** 400 pairs, each of two enemies half a metre apart. */
  const duels = (first, second) => {
    const spots = Array.from({ length: 400 }, (_, i) => [2 + 2.5 * (i % 20), 2 + 2.5 * Math.floor(i / 20)]);
    return { [first]: spots.flat(), [second]: spots.flatMap(([x, y]) => [x + 0.5, y]) };
  };

  test("kills the weaker with p1 and converts it with p2", async () => {
    const sim = await field([], duels("strong", "weak"), { death: 0.5, conversion: 0.2 });
    sim.step();
    const { removed, measures } = sim.summary();
    const { killed, converted } = measures.losses.weak;
    expect(killed / 400).toBeCloseTo(0.5, 1);
    expect(converted / 400).toBeCloseTo(0.2, 1);
    expect(removed).toEqual(killed);
    expect(measures.losses.strong).toEqual({ killed: 0, converted: 0 });
    expect(measures.factions).toMatchObject({
      strong: { members: 400 + converted },
      weak: { members: 400 - killed - converted },
    });
  });

  test("between equals costs exactly one of each pair, on either side alike", async () => {
    const sim = await field([], duels("a", "b"), { death: 1 }, { factions: { a: {}, b: {} } });
    sim.step();
    expect(sim.counts().removed).toBe(400);
    expect(sim.summary().measures.losses.a.killed / 400).toBeCloseTo(0.5, 1);
  });

  test("spares those beyond rc, behind a wall, or on no side, and everyone by default", async () => {
    const places = { strong: [10, 10], weak: [10.9, 10, 10, 10.5], none: [9.6, 10] };
    const guarded = await field([], places, { death: 1 }, { walls: [line(9, 10.25, 11, 10.25)] });
    const peaceful = await field([], places);
    for (const sim of [guarded, peaceful]) sim.step(5);
    expect(guarded.counts().removed).toBe(0);
    expect(peaceful.counts().removed).toBe(0);
  });

  test("refuses chances that add up to over 1", async () => {
    await expect(field([], {}, { death: 0.7, conversion: 0.5 })).rejects.toThrow(
      "params.factions: death and conversion add up to 1.2",
    );
  });
});

test("a faction's shape, and how far it is enclosed, are measured", async () => {
  const arc = Array.from({ length: 18 }, (_, i) => ((10 * i + 5) * Math.PI) / 180).flatMap((angle) => [
    30 + 9 * Math.cos(angle),
    30 + 9 * Math.sin(angle),
  ]);
  const sim = await field([], { middling: [30, 30], strong: arc, weak: [1, 5, 7, 5, 4, 4, 4, 6] });
  const { middling, weak } = sim.summary().measures.factions;
  expect(middling.enclosed).toBeCloseTo(0.5, 3);
  expect(weak.width).toBeCloseTo(Math.sqrt(4.5), 3);
  expect(weak.depth).toBeCloseTo(Math.sqrt(0.5), 3);
});

test("coherence is 1 for a faction that moves as one, and 0 for one that parts evenly", async () => {
  const sim = await field([], { strong: [5, 5, 5, 9], weak: [30, 5, 30, 9] });
  for (const [id, x] of [1, 1, 1, -1].entries()) sim.world.components.Velocity.x[sim.world.entityOf(id + 1)] = x;
  sim.step(3);
  expect(sim.summary().measures.factions).toMatchObject({
    strong: { speed: 1, coherence: 1 },
    weak: { speed: 1, coherence: 0 },
  });
});

test.each(ALL_MODELS)("under %s, members gather round a leader and hunters run their prey down", async (model) => {
  const crowds = [
    { ...at(10, 5), faction: "band" },
    { ...at(7, 5, 10, 8, 12.5, 3), faction: "band", start: 0.2 },
  ];
  const spreadWith = async (leaders) => {
    const band = await open(room({ model, factions: { band: { leaders } }, crowds, duration: 15 }));
    finish(band);
    const [first, ...members] = positionsOf(band);
    return Math.max(...members.map((member) => distance(member, first)));
  };
  expect(await spreadWith(1)).toBeLessThan(0.6 * (await spreadWith(0)));

  const hunt = { factions: FACTIONS, params: { factions: { conversion: 1, retreat: 0.2 } }, duration: 30 };
  const sim = await open(room({ model, ...hunt, crowds: [{ ...at(5, 5), faction: "strong" }] }));
  const prey = sim.spawn({ position: [10, 5], faction: "weak" });
  expect(sim.agent(prey).faction).toBe("weak");
  finish(sim);
  expect(sim.agent(prey).faction).toBe("strong");
});

test("a snapshot keeps leaders, sides and losses", async () => {
  const sim = await open(SCENES.get("rivals"));
  sim.step(200);
  const copy = await restoreSimulation(sim.snapshot());
  expect({ ...finish(copy), stepMs: 0 }).toEqual({ ...finish(sim), stepMs: 0 });
  expect(sim.summary().measures.losses.rebels.converted).toBeGreaterThan(0);
});

test("a scene without factions runs none of their systems, and an unknown faction is named", async () => {
  expect((await open(room())).timings().filter(({ name }) => /^(factions|groups|paths)\/|substep/.test(name))).toEqual(
    [],
  );
  await expect(open(room({ factions: FACTIONS, crowds: [{ ...at(1, 1), faction: "week" }] }))).rejects.toThrow(
    'crowds[0].faction: unknown faction "week". Did you mean "weak"?',
  );
});
