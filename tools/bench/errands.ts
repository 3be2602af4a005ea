// Measures agents that each have their own goal in a furnished building, in a process of its own. It takes "detour" or
// a model's name, and prints an `Errands`.
import { createSimulation, type Point, type SystemTiming } from "crowdwright";
import { building } from "../../scenes/building.ts";
import { type Contender, DT, pointsOf, positionsOf, RADIUS, SPEED } from "../shared/contender.ts";
import { DetourCrowd } from "../shared/detour.ts";

export interface Errands {
  /** Wall time per agent-step in microseconds, including the setting of goals. */
  microseconds: number;
  /** The mean straight distance that an agent covers between two goals, in metres. */
  covered: number;
  timings: SystemTiming[];
}

const AGENTS = 1000;
/** Each agent gets a new goal once in a round of 5 s. The new goals are spread evenly over the steps. */
const STEPS_A_ROUND = Math.round(5 / DT);
const ROUNDS = 12;

const name = process.argv[2];
const open = (count: number, seed: number, model?: string): ReturnType<typeof createSimulation> => {
  const scene = building(count);
  return createSimulation({
    ...scene,
    seed,
    model,
    dt: DT,
    crowds: scene.crowds?.map((crowd) => ({ ...crowd, radius: RADIUS, speed: SPEED })),
  });
};

const sim = await open(AGENTS, 1, name === "detour" ? undefined : name);
/** The goals by round and agent. They lie anywhere on the floor. */
const goals: Point[][] = [];
for (let round = 0; round < ROUNDS; round++) {
  const places = pointsOf(positionsOf(await open(AGENTS, 2 + round)));
  // Agents enter row by row, so a stride through the list puts each goal far from its agent's start.
  goals.push(places.map((_, agent) => places[(agent * 617 + round * 311) % AGENTS]));
}

const contender: Contender & { send(agent: number, goal: Point): void } =
  name === "detour"
    ? await DetourCrowd.on(sim.world.floor, pointsOf(positionsOf(sim)))
    : {
        step: () => sim.step(),
        positions: () => positionsOf(sim),
        send: (agent, goal) => sim.setGoal(agent + 1, goal),
      };
// Detour's mesh is built before the timing starts, so these searches build ours too.
if (name !== "detour")
  for (const goal of goals[0].slice(0, 5)) sim.world.ways.toPoint(sim.world.entityOf(1) as number, goal);

let [milliseconds, covered] = [0, 0];
const setOffFrom: Point[] = [];
for (let step = 0; step < ROUNDS * STEPS_A_ROUND; step++) {
  const round = Math.floor(step / STEPS_A_ROUND);
  const due = [...goals[round].keys()].filter((agent) => agent % STEPS_A_ROUND === step % STEPS_A_ROUND);
  const { x, y } = contender.positions();
  for (const agent of due) {
    if (round > 0) covered += Math.hypot(x[agent] - setOffFrom[agent][0], y[agent] - setOffFrom[agent][1]);
    setOffFrom[agent] = [x[agent], y[agent]];
  }
  const started = performance.now();
  for (const agent of due) contender.send(agent, goals[round][agent]);
  contender.step();
  milliseconds += performance.now() - started;
}
const result: Errands = {
  microseconds: (1000 * milliseconds) / (ROUNDS * STEPS_A_ROUND * AGENTS),
  covered: covered / ((ROUNDS - 1) * AGENTS),
  timings: sim.timings(),
};
console.log(JSON.stringify(result));
