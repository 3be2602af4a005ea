import { type AgentList, defineSystem, GoalStatus, math, Vector, type World } from "../../src/world/api.ts";
import { endOfGroup } from "./companions.ts";

/** Each companion adds this many metres to how far one may stray from the group's middle, ahead or to a side. */
const SLACK = 0.15;
/** One who is this many metres further ahead than that walks at the slowest share of its speed. */
const SLOWING_DISTANCE = 0.7;
/** Never 0, so that one who is stuck cannot hold its companions for good. */
const SLOWEST = 0.3;
/** The sharpest turn toward the others, as a tangent. */
const SHARPEST = 0.6;

/** Ours: groups for a model that has no rule for them. Who is ahead slows down, and who strays turns back in. */
export const keepTogether = defineSystem({
  name: "keep-together",
  pass: "decide",
  setup: () => ({ here: new Vector(), centre: new Vector() }),
  run(world, { agents, cache: { here, centre } }) {
    const { Group } = world.components;
    for (let first = 0; first < agents.length; first++) {
      if (Group.id[agents[first]] === 0) continue;
      const end = endOfGroup(world, agents, first);
      steerGroup(world, agents, first, end, here, centre);
      first = end - 1;
    }
  },
});

function steerGroup(world: World, agents: AgentList, first: number, end: number, here: Vector, centre: Vector): void {
  const { Position, Goal, Steering, Body } = world.components;
  const size = end - first;
  let remaining = 0;
  let lastLeg = Infinity;
  centre.set(0, 0);
  for (let i = first; i < end; i++) {
    const agent = agents[i];
    if (Goal.status[agent] !== GoalStatus.walking || Goal.route[agent] !== Goal.route[agents[first]]) return;
    centre.set(centre.x + Position.x[agent] / size, centre.y + Position.y[agent] / size);
    if (Goal.leg[agent] < lastLeg) remaining = 0;
    lastLeg = Math.min(lastLeg, Goal.leg[agent]);
    if (Goal.leg[agent] === lastLeg) remaining = Math.max(remaining, Goal.remaining[agent]);
  }
  for (let i = first; i < end; i++) {
    const agent = agents[i];
    const lead = Goal.leg[agent] > lastLeg ? Infinity : remaining - Goal.remaining[agent];
    Steering.speed[agent] *= math.clamp(1 - (lead - 2 * SLACK * size) / SLOWING_DISTANCE, SLOWEST, 1);

    const x = Steering.x[agent];
    const y = Steering.y[agent];
    here.set(Position.x[agent], Position.y[agent]);
    const leftward = (centre.y - here.y) * x - (centre.x - here.x) * y;
    const stray = Math.abs(leftward) - SLACK * size;
    if (stray <= 0 || !world.floor.isClear(here, centre, Body.radius[agent])) continue;
    const turn = Math.sign(leftward) * Math.min(SHARPEST, stray);
    Steering.x[agent] = (x - turn * y) / math.hypot(1, turn);
    Steering.y[agent] = (y + turn * x) / math.hypot(1, turn);
  }
}
