import {
  type AgentList,
  defineSystem,
  drawAmount,
  math,
  type Random,
  randomPlace,
  Vector,
  type World,
} from "../../src/world/api.ts";
import { admitNewcomers, overflows, spotBeside } from "../../src/world/waiting.ts";
import { companionAtTask, stepAfter, taskOf } from "./task.ts";

/** How many spots an agent draws. It takes the best. */
const TRIES = 20;
/** The distance that an agent would like between its spot and others', in metres. More is no better. */
const WANTED_CLEARANCE = 1.2;
/** The distance between the spots of two companions, in metres. */
const COMPANION_DISTANCE = 0.6;
/** What a metre's walk to a spot costs, in metres of clearance. */
const WALK_COST = 0.04;
/** A spot is at the area's edge, and so a last resort, if one of these offsets in metres leads out of the area. */
const EDGE_PROBES = [-0.2, 0.2].flatMap((x) => [-0.2, 0.2].map((y) => [x, y]));

/** Carries out the route steps `wait` and `until`. Each agent takes a free spot, so that a target fills evenly. Round a full one a crowd forms. */
export const dwell = defineSystem({
  name: "dwell",
  pass: "resolve",
  setup: () => new Vector(),
  run(world, { agents, random, cache: spot }) {
    const { Agent, Goal } = world.components;
    for (const agent of agents) {
      const task = taskOf(world, agent);
      if (!task || task.wander || task.queues) continue;
      const isNew = Goal.until[agent] === 0;
      const companion = isNew ? companionAtTask(world, agent) : 0;
      if (isNew) {
        const seconds = drawAmount(task.wait ?? 0, random, Agent.id[agent], -1);
        Goal.until[agent] = companion ? Goal.until[companion] : stepAfter(world, seconds);
      }
      const isOver =
        world.step >= Math.max(Goal.until[agent], world.stepsIn(task.untilTime ?? 0)) &&
        (task.untilDoor === undefined || world.fixtures.open[task.untilDoor]);
      if (isOver) world.goals.finishTask(agent);
      else if (isNew) takeSpot(world, agents, agent, companion, random);
      else if (!(world.goals.choiceOf(agent)?.areas[0]?.contains(spot.set(Goal.x[agent], Goal.y[agent])) ?? true))
        admitNewcomers(world, agent);
    }
  },
});

/** Sends an agent to the best of some spots in its target. If it has a `companion` there, they lie beside that one. */
function takeSpot(world: World, agents: AgentList, agent: number, companion: number, random: Random): void {
  const { Agent, Body, Goal, Position } = world.components;
  const area = world.goals.choiceOf(agent)?.areas[0];
  if (!area) return;
  const others = agents.filter((other) => other !== agent && Goal.busy[other]);
  const [here, spot, beside] = [new Vector().set(Position.x[agent], Position.y[agent]), new Vector(), new Vector()];
  const distanceTo = (other: number): number => math.hypot(Goal.x[other] - spot.x, Goal.y[other] - spot.y);
  let best = -Infinity;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    if (companion) {
      const angle = (2 * Math.PI * attempt) / TRIES;
      spot.set(
        Goal.x[companion] + COMPANION_DISTANCE * math.cos(angle),
        Goal.y[companion] + COMPANION_DISTANCE * math.sin(angle),
      );
      if (!area.contains(spot) || !world.floor.fits(spot, Body.radius[agent])) continue;
    } else if (!randomPlace(world.floor, area, Body.radius[agent], random, Agent.id[agent], attempt, spot)) continue;
    const clearance = others.reduce((least, other) => Math.min(least, distanceTo(other)), WANTED_CLEARANCE);
    const isAtEdge = EDGE_PROBES.some(([x, y]) => !area.contains(beside.set(spot.x + x, spot.y + y)));
    const score =
      clearance - WALK_COST * math.hypot(spot.x - here.x, spot.y - here.y) - (isAtEdge ? WANTED_CLEARANCE : 0);
    if (score <= best || !world.floor.isClear(here, spot, Body.radius[agent] / 2)) continue;
    best = score;
    world.goals.walkTo(agent, spot.x, spot.y);
  }
  if (
    !overflows(world, agent, area, 1 + others.filter((other) => world.goals.choiceOf(other)?.areas[0] === area).length)
  )
    return;
  const { x, y } = spotBeside(world, agent, area);
  world.goals.walkTo(agent, x, y);
}
