// One run of the hall, in a process of its own. It takes a `Trial` as JSON and prints a `Result`.
import { createSimulation, type Point, type Scene, type Simulation, type SystemTiming } from "crowdwright";
import { type HallOptions, hall } from "../../scenes/hall.ts";
import { type Contender, goalsOf, pointsOf, positionsOf, startOf } from "../shared/contender.ts";
import { type Walk, walk } from "./walking.ts";

export interface Trial extends HallOptions, Pick<Scene, "model" | "collision"> {
  /** Without one, ours runs. */
  peer?: "detour" | "navcat" | "yuka" | "jupedsim" | "pyrvo";
  threads?: number;
}

export interface Result extends Walk {
  hash: string;
  timings: SystemTiming[];
}

const MOST_LOOKED_AT = 10_000;

async function contenderFor({ peer }: Trial, sim: Simulation, size: Point): Promise<Contender> {
  const start = startOf(sim);
  const [starts, goals] = [pointsOf(start), goalsOf(start, size[0])];
  if (peer === "navcat") return (await import("./peers/navcat.ts")).navcatCrowd(size, starts, goals);
  if (peer === "yuka") return (await import("./peers/yuka.ts")).yukaCrowd(size, starts, goals);
  const crowd = await (await import("../shared/detour.ts")).DetourCrowd.on(sim.world.floor, starts);
  for (const [agent, goal] of goals.entries()) crowd.send(agent, goal);
  return crowd;
}

async function run(trial: Trial, sim: Simulation): Promise<Walk> {
  const { peer, agents } = trial;
  const start = startOf(sim);
  if (start.x.length !== agents) throw new Error(`only ${start.x.length} agents found room`);
  const { right, top } = sim.world.floor.outline.bounds;
  if (peer === "jupedsim" || peer === "pyrvo")
    return (await import("./peers/python.ts")).walkInPython(peer, [right, top], start);
  const ours = { step: () => sim.step(), positions: () => positionsOf(sim) };
  return walk(peer ? await contenderFor(trial, sim, [right, top]) : ours, start, agents <= MOST_LOOKED_AT);
}

const trial: Trial = JSON.parse(process.argv[2]);
const { model = "pedestrian", collision, threads } = trial;
const sim = await createSimulation({ ...hall(trial), model, collision }, { threads });
const result: Result = { ...(await run(trial, sim)), hash: sim.hash(), timings: sim.timings() };
sim.dispose();
console.log(JSON.stringify(result));
