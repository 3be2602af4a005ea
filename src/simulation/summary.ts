import { GoalStatus } from "../../components/goal.ts";
import type { AreaSummary } from "../../systems/core/measure-areas.ts";
import type { LineSummary } from "../../systems/core/measure-lines.ts";
import type { CrowdCounts } from "../world/population.ts";
import type { World } from "../world/world.ts";

/** The head counts of a run, or of one crowd in it. `spawned = arrived + removed + active` always holds. */
export interface Counts {
  /** The number of agents that have entered the world. One that has changed its crowd counts in the new one. */
  spawned: number;
  /** The number of agents that left the world at the end of their route. */
  arrived: number;
  /** The number of agents that code took out, or that died in a conflict. */
  removed: number;
  /** The number of agents in the world now, including those that stay at their goal. */
  active: number;
  /** The number of agents that have yet to enter, for want of room or because their time has not come. */
  waiting: number;
  /** The number of active agents with no path to their goal. */
  unreachable: number;
  /** The number of active agents whose path has not become 0.2 m shorter in 30 s. */
  stuck: number;
  /**
   * The mean time from entering, or from `setGoal`, to reaching the goal, in seconds. It counts agents that stay at
   * their goal too, and is null until a goal has been reached.
   */
  meanTimeToGoal: number | null;
  /** The time at which a goal was last reached, in seconds; null until one has been. */
  lastArrival: number | null;
}

/** The results of a run so far, as `Simulation.summary` returns them and `crowdwright run --json` prints them. */
export interface Summary extends Counts {
  /** The simulated time, in seconds. */
  time: number;
  /** The number of steps since the start of the run. */
  steps: number;
  /** A hash of every component and every system's state, as 16 hex digits: see `Simulation.hash`. */
  hash: string;
  /** The mean wall time of a whole step, in milliseconds. */
  stepMs: number;
  /** The head counts of each crowd, by its name. */
  crowds: Record<string, Counts>;
  /** The crossings and the flow at each line in the scene's `measure.lines`, by its name. */
  lines: Record<string, LineSummary>;
  /** The mean density and speed in each area of the scene's `measure.areas`, by its name. */
  areas: Record<string, AreaSummary>;
  /** What the systems' `summarize` hooks report, such as `press` and `queues`. */
  measures: Record<string, unknown>;
}

type Census = Omit<CrowdCounts, "joined"> & Pick<Counts, "waiting" | "unreachable" | "stuck">;

export function countAgents(world: World): Counts & Pick<Summary, "crowds"> {
  const { population, compiled } = world;
  const { Agent, Goal, Headway } = world.components;
  const censuses = population.counts.map((tally, crowd): Census => {
    const waiting = crowd < compiled.crowds.length ? compiled.crowds[crowd].count - tally.spawned : 0;
    return { ...tally, spawned: tally.spawned + (tally.joined ?? 0), waiting, unreachable: 0, stuck: 0 };
  });
  for (const agent of population.agentsOf(-1)) {
    const census = censuses[Agent.crowd[agent]];
    if (Goal.status[agent] === GoalStatus.unreachable) census.unreachable++;
    census.stuck += Headway.stuck[agent];
  }
  const listed = censuses.filter(
    (census, crowd) => crowd < compiled.crowds.length || census.spawned + census.goals > 0,
  );
  const crowds = listed.map((census, crowd) => [population.crowdName(crowd), countsOf(world, [census])]);
  return { ...countsOf(world, censuses), crowds: Object.fromEntries(crowds) };
}

function countsOf(world: World, censuses: readonly Census[]): Counts {
  const sum = (key: keyof Census): number => censuses.reduce((total, census) => total + census[key], 0);
  const goals = sum("goals");
  const lastArrival = censuses.reduce((last, census) => Math.max(last, census.lastArrival), 0);
  return {
    spawned: sum("spawned"),
    arrived: sum("arrived"),
    removed: sum("removed"),
    active: sum("spawned") - sum("arrived") - sum("removed"),
    waiting: sum("waiting"),
    unreachable: sum("unreachable"),
    stuck: sum("stuck"),
    meanTimeToGoal: goals > 0 ? world.secondsIn(sum("stepsToGoals") / goals) : null,
    lastArrival: goals > 0 ? world.secondsIn(lastArrival) : null,
  };
}
