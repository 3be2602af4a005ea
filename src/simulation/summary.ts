import { GoalStatus } from "../../components/goal.ts";
import type { AreaSummary } from "../../systems/core/measure-areas.ts";
import type { LineSummary } from "../../systems/core/measure-lines.ts";
import type { CrowdCounts } from "../world/population.ts";
import type { World } from "../world/world.ts";

/** `spawned = arrived + removed + active`. Times are in seconds, and null before the first arrival. */
export interface Counts {
  spawned: number;
  /** Those who left the world at the end of their route. */
  arrived: number;
  removed: number;
  active: number;
  /** Those who have yet to enter, for want of room or because their time has not come. */
  waiting: number;
  /** The active agents with no way to their goal. */
  unreachable: number;
  /** The active agents who have made no headway for 30 s. */
  stuck: number;
  /** From entering, or from `setGoal`, to the goal. Both times count those who stay there too. */
  meanTimeToGoal: number | null;
  lastArrival: number | null;
}

/** What `crowdwright run --json` prints. */
export interface Summary extends Counts {
  time: number;
  steps: number;
  hash: string;
  /** The mean wall time of a whole step, in milliseconds. */
  stepMs: number;
  crowds: Record<string, Counts>;
  lines: Record<string, LineSummary>;
  areas: Record<string, AreaSummary>;
  /** What models and mods have measured, such as `press`. */
  measures: Record<string, unknown>;
}

type Census = CrowdCounts & Pick<Counts, "waiting" | "unreachable" | "stuck">;

export function countAgents(world: World): Counts & Pick<Summary, "crowds"> {
  const { population, compiled } = world;
  const { Agent, Goal, Headway } = world.components;
  const censuses = population.counts.map((tally, crowd): Census => {
    const waiting = crowd < compiled.crowds.length ? compiled.crowds[crowd].count - tally.spawned : 0;
    return { ...tally, waiting, unreachable: 0, stuck: 0 };
  });
  for (const agent of population.agentsOf(-1)) {
    const census = censuses[Agent.crowd[agent]];
    if (Goal.status[agent] === GoalStatus.unreachable) census.unreachable++;
    census.stuck += Headway.stuck[agent];
  }
  const listed = censuses.filter((census, crowd) => crowd < compiled.crowds.length || census.spawned > 0);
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
