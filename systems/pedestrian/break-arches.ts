import { defineSystem, GoalStatus, math, type WorldWith } from "../../src/world/api.ts";
import { Course, Detour, Pace, RightOfWay, Stride, Wedge } from "./components.ts";
import { destinationOf } from "./destination.ts";
import { scaleAt } from "./scale.ts";

/** One with this hindrance is halted. After so many seconds it looks why, and may go first for so many. */
const HALTED = 0.9;
const PATIENCE = 0.5;
const GOING_FIRST = 1;
/** In metres between bodies: it is first if nobody within this is ahead, and those within that make room. */
const RIVALS = 0.6;
const CLOSE = 0.15;
/** In m/s, for a calm walker. */
const FORWARD = 0.7;
const BACKWARD = 0.4;

const COMPONENTS = [Course, Detour, Pace, RightOfWay, Stride, Wedge] as const;

/** Fellows can wedge each other at a door that takes only one. Then the foremost walks straight on, and the others step back. */
export const breakArches = defineSystem({
  name: "break-arches",
  pass: "force",
  components: COMPONENTS,
  uses: { HALTED, PATIENCE, BACKWARD, GoalStatus },
  formulas: {
    // Counts how long each has been halted, and returns those who have lost patience or are going first.
    countHalts({ Goal, Pace, RightOfWay, Steering, Wedge }, { HALTED, PATIENCE, BACKWARD, GoalStatus }, _, world) {
      if (Pace.hindrance <= HALTED && Wedge.halted + Wedge.first === 0) return false;
      const mayGo = Goal.status === GoalStatus.walking && Steering.speed > BACKWARD && !RightOfWay.asked;
      Wedge.halted = mayGo && Pace.hindrance > HALTED ? Wedge.halted + world.dt : 0;
      if (!mayGo) Wedge.first = 0;
      return Wedge.halted > PATIENCE || Wedge.first > 0;
    },
  },
  run(world, { formulas }) {
    const { Wedge } = world.components;
    for (const agent of formulas.countHalts()) {
      if (Wedge.halted[agent] > PATIENCE) {
        Wedge.halted[agent] = 0;
        if (isForemost(world, agent)) Wedge.first[agent] = GOING_FIRST;
      }
      if (Wedge.first[agent] === 0) continue;
      Wedge.first[agent] = Math.max(0, Wedge.first[agent] - world.dt);
      goFirst(world, agent);
    }
  },
});

type Wedged = WorldWith<typeof COMPONENTS>;

/** Whether nobody close by is in its way or nearer to their goal. */
function isForemost(world: Wedged, agent: number): boolean {
  const { Agent, Body, Goal, Position, Steering } = world.components;
  const destination = destinationOf(world, agent);
  for (
    let i = world.neighbours.find(agent, 2 * Body.radius[agent] + RIVALS * scaleAt(world, agent).room) - 1;
    i >= 0;
    i--
  ) {
    const other = world.neighbours.found[i];
    const [x, y] = [Position.x[other] - Position.x[agent], Position.y[other] - Position.y[agent]];
    const isFellow = Goal.status[other] === GoalStatus.walking && destinationOf(world, other) === destination;
    // Of two with different goals, the one whom the other would walk into more squarely is ahead.
    const lead = isFellow
      ? Goal.remaining[other] - Goal.remaining[agent]
      : -(x * (Steering.x[agent] + Steering.x[other]) + y * (Steering.y[agent] + Steering.y[other]));
    if ((lead || Agent.id[other] - Agent.id[agent]) < 0) return false;
  }
  return true;
}

function goFirst(world: Wedged, agent: number): void {
  const { Agent, Body, Course, Position, Steering, Stride } = world.components;
  const { speed, room } = scaleAt(world, agent);
  Course.x[agent] = Steering.x[agent];
  Course.y[agent] = Steering.y[agent];
  Stride.x[agent] = speed * FORWARD * Steering.x[agent];
  Stride.y[agent] = speed * FORWARD * Steering.y[agent];
  for (let i = world.neighbours.find(agent, 2 * Body.radius[agent] + CLOSE * room) - 1; i >= 0; i--) {
    const other = world.neighbours.found[i];
    if (Agent.model[other] !== Agent.model[agent]) continue;
    const [x, y] = [Position.x[other] - Position.x[agent], Position.y[other] - Position.y[agent]];
    const distance = math.hypot(x, y) || 1;
    Stride.x[other] = speed * BACKWARD * (x / distance - Steering.x[other]);
    Stride.y[other] = speed * BACKWARD * (y / distance - Steering.y[other]);
  }
}
