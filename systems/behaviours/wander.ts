import {
  defineSystem,
  drawAmount,
  GoalStatus,
  type Random,
  randomPlace,
  Vector,
  type World,
} from "../../src/world/api.ts";
import { Stroll } from "./components.ts";
import { companionAtTask, NEVER, stepAfter, taskOf } from "./task.ts";

/** How many random spots an agent tries, to find one that it has a path to. */
const TRIES = 20;
/** An agent that has made no progress for this many seconds picks another spot. */
const GIVE_UP_SECONDS = 8;

/** Carries out the route step `wander`, from one random spot of a target to the next. Companions follow their first. */
export const wander = defineSystem({
  name: "wander",
  pass: "resolve",
  components: [Stroll],
  setup: () => new Vector(),
  run(world, { agents, random, cache: spot }) {
    const { Agent, Goal, Headway, Stroll } = world.components;
    for (const agent of agents) {
      const stroll = taskOf(world, agent)?.wander;
      if (!stroll) continue;
      const id = Agent.id[agent];
      const companion = companionAtTask(world, agent);
      if (Goal.until[agent] === 0) {
        const end = stroll.for === undefined ? NEVER : stepAfter(world, drawAmount(stroll.for, random, id, -1));
        Goal.until[agent] = companion ? Goal.until[companion] : end;
        Stroll.since[agent] = 0;
        Stroll.pauseUntil[agent] = world.step;
      }
      if (world.step >= Goal.until[agent]) {
        world.goals.finishTask(agent);
      } else if (companion && Agent.id[companion] < id) {
        if (Stroll.since[agent] !== Stroll.since[companion])
          world.goals.walkTo(agent, Goal.x[companion], Goal.y[companion]);
        Stroll.since[agent] = Stroll.since[companion];
      } else if (Stroll.pauseUntil[agent] === 0) {
        const givesUp =
          Goal.status[agent] === GoalStatus.unreachable || Headway.steps[agent] > world.stepsIn(GIVE_UP_SECONDS);
        if (givesUp) Stroll.pauseUntil[agent] = world.step;
        else if (Goal.status[agent] === GoalStatus.holding)
          Stroll.pauseUntil[agent] = stepAfter(world, drawAmount(stroll.pause, random, id, -1));
      }
      if (Stroll.pauseUntil[agent] === 0 || world.step < Stroll.pauseUntil[agent] || !Goal.busy[agent]) continue;
      Stroll.pauseUntil[agent] = 0;
      if (companion && Agent.id[companion] < id) continue;
      Stroll.since[agent] = world.step;
      setOffForSpot(world, agent, random, spot);
    }
  },
});

function setOffForSpot(world: World, agent: number, random: Random, spot: Vector): void {
  const { Agent, Body } = world.components;
  const area = world.goals.choiceOf(agent)?.areas[0];
  for (let attempt = 0; area && attempt < TRIES; attempt++) {
    if (!randomPlace(world.floor, area, Body.radius[agent], random, Agent.id[agent], attempt, spot)) continue;
    const way = world.ways.toPoint(agent, [spot.x, spot.y]);
    if (!way) continue;
    world.goals.walkTo(agent, spot.x, spot.y);
    world.ways.take(agent, way);
    return;
  }
}
