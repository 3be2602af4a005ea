// Times one force in the hall, in a process of its own. It takes a `ForceTrial` as JSON and prints the force's cost.
import { createSimulation, defineSystem, math, type System } from "crowdwright";
import { hall } from "../../scenes/hall.ts";
import keepApart from "../../scenes/mods/keep-apart.ts";
import { avoidPeople } from "../../systems/social-force/avoid-people.ts";
import { WARM_UP } from "./walking.ts";

/** The social force's ellipse as it is built in, and as a mod; and the guide's force as a formula, and as a loop. */
export interface ForceTrial {
  force: "built-in ellipse" | "ellipse in a mod" | "keep-apart" | "keep-apart as a loop";
  threads: number;
}

const AGENTS = 50_000;
const STEPS = 60;

/** A copy of a function, made from its text, which the engine must parse like any mod's. */
function copyOf(value: unknown): unknown {
  if (typeof value === "function") return new Function(`return Object.values({ ${value} })[0]`)();
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)]));
}

const { pairs, ...uses } = copyOf(avoidPeople.uses) as { pairs: never };
const ellipse = defineSystem({
  name: "ellipse",
  pass: "force",
  replaces: "avoid-people",
  params: avoidPeople.params,
  uses,
  pairs,
});

const loop = defineSystem({
  name: "keep-apart",
  pass: "force",
  run(world, { agents }) {
    const { Position, Body, Acceleration } = world.components;
    const [strength, range] = [2, 0.3];
    for (const agent of agents) {
      for (let i = world.neighbours.find(agent, 5 * range) - 1; i >= 0; i--) {
        const other = world.neighbours.found[i];
        const dx = Position.x[agent] - Position.x[other];
        const dy = Position.y[agent] - Position.y[other];
        const distance = math.hypot(dx, dy);
        if (distance === 0) continue;
        const push = strength * math.exp((Body.radius[agent] + Body.radius[other] - distance) / range);
        Acceleration.x[agent] += (push * dx) / distance;
        Acceleration.y[agent] += (push * dy) / distance;
      }
    }
  },
});

const MODS: Record<ForceTrial["force"], System[]> = {
  "built-in ellipse": [],
  "ellipse in a mod": [ellipse],
  "keep-apart": [keepApart],
  "keep-apart as a loop": [loop],
};

const { force, threads }: ForceTrial = JSON.parse(process.argv[2]);
const mods = MODS[force];
const sim = await createSimulation({ ...hall({ agents: AGENTS }), collision: "grid" }, { mods, threads });
const { name } = mods[0] ?? avoidPeople;
const spent = (): number =>
  sim.runner.running.find(({ slot }) => slot.system.name === name)?.milliseconds ?? Number.NaN;
sim.step(WARM_UP);
const before = spent();
sim.step(STEPS);
console.log(JSON.stringify({ microseconds: (1000 * (spent() - before)) / STEPS / AGENTS }));
sim.dispose();
