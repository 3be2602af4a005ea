import { defineSystem, GoalStatus, math, type WorldWith } from "../../src/world/api.ts";
import { CornerClearance, Pace, Place } from "./components.ts";
import { ELBOW_ROOM, isPointTaken, meetingOf, SAME_POINT } from "./meeting.ts";

/** The hindrance at which one has come up against the others. */
const HINDERED = 0.4;
/** Each second that one is hindered, it makes do with so many metres further out. */
const RESIGNATION = 0.08;
/** Within so many metres of a gathering's rim, one makes for its emptier side. */
const APPROACH = 4;
/** In seconds. */
const INTERVAL = 0.2;

const COMPONENTS = [CornerClearance, Pace, Place] as const;
type Meeting = WorldWith<typeof COMPONENTS>;

/** Those who stand at one meeting place: how many, and the sums of their positions. */
interface Gathering {
  count: number;
  x: number;
  y: number;
}

const NOBODY: Gathering = { count: 0, x: 0, y: 0 };

/** When many are sent to one point, later ones go round the earlier, and have arrived when they come up against them. */
export const gather = defineSystem({
  name: "gather",
  pass: "resolve",
  components: COMPONENTS,
  uses: { INTERVAL, GoalStatus },
  formulas: {
    // Notes each one's point as its place. Once in each interval it returns those who walk to a point or stand at one.
    notePoints({ Goal, Place }, { INTERVAL, GoalStatus }, _, world) {
      const isComing = Goal.status === GoalStatus.walking && (Goal.route === 0 || Goal.busy !== 0);
      if (!isComing && Goal.status !== GoalStatus.holding) return false;
      if (isComing) [Place.x, Place.y] = [Goal.x, Goal.y];
      return world.step % world.stepsIn(INTERVAL) === 0;
    },
  },
  run(world, { formulas }) {
    const { Body, Goal, Pace, Place, Position } = world.components;
    const interval = world.stepsIn(INTERVAL);
    let gatherings: Map<number, Gathering> | undefined;
    const agents = formulas.notePoints();
    for (const agent of agents) {
      if (Goal.status[agent] !== GoalStatus.walking) continue;
      gatherings ??= findGatherings(world, agents);
      const gathering = gatherings.get(meetingOf(world, agent)) ?? NOBODY;
      const rim = (Body.radius[agent] + ELBOW_ROOM) * Math.sqrt(1 + gathering.count);
      const remaining = Goal.remaining[agent];
      const isBlocked =
        Pace.hindrance[agent] > HINDERED &&
        remaining < 2 * rim + SAME_POINT &&
        isBehindOneAtRest(world, agent) &&
        (gathering.count > 0 || isPointTaken(world, agent));
      Place.blocked[agent] = isBlocked ? Place.blocked[agent] + interval * world.dt : 0;
      if (isBlocked && remaining < rim + RESIGNATION * Place.blocked[agent]) {
        world.goals.reachPoint(agent, Position.x[agent], Position.y[agent]);
      } else if (!Place.hasSpot[agent] && gathering.count > 1 && remaining > rim && remaining < rim + APPROACH) {
        goRound(world, agent, gathering, rim);
      }
    }
  },
});

function findGatherings(world: Meeting, agents: Int32Array): Map<number, Gathering> {
  const { Goal, Position } = world.components;
  const gatherings = new Map<number, Gathering>();
  for (let i = 0; i < agents.length; i++) {
    const agent = agents[i];
    if (Goal.status[agent] !== GoalStatus.holding) continue;
    const { count, x, y } = gatherings.get(meetingOf(world, agent)) ?? NOBODY;
    gatherings.set(meetingOf(world, agent), { count: count + 1, x: x + Position.x[agent], y: y + Position.y[agent] });
  }
  return gatherings;
}

/** Whether someone close by, who is nearer to its point, has no wish to move on. */
function isBehindOneAtRest(world: Meeting, agent: number): boolean {
  const { Body, Goal, Position } = world.components;
  const distanceOf = (one: number): number =>
    math.hypot(Position.x[one] - Goal.x[agent], Position.y[one] - Goal.y[agent]);
  for (let i = world.neighbours.find(agent, 2 * Body.radius[agent] + 0.7) - 1; i >= 0; i--) {
    const other = world.neighbours.found[i];
    if (Goal.status[other] !== GoalStatus.walking && distanceOf(other) < distanceOf(agent)) return true;
  }
  return false;
}

/** If the gathering lies on this side of its point, the agent rounds it as it would a corner. */
function goRound(world: Meeting, agent: number, { count, x, y }: Gathering, rim: number): void {
  const { CornerClearance, Goal, Position, Steering } = world.components;
  const [middleX, middleY] = [x / count, y / count];
  const isInSight = Goal.aimX[agent] === Goal.x[agent] && Goal.aimY[agent] === Goal.y[agent];
  const short = (Goal.x[agent] - middleX) * Steering.x[agent] + (Goal.y[agent] - middleY) * Steering.y[agent];
  if (!isInSight || short <= 0) return;
  CornerClearance.x[agent] = middleX;
  CornerClearance.y[agent] = middleY;
  CornerClearance.side[agent] =
    (middleX - Position.x[agent]) * Steering.y[agent] < (middleY - Position.y[agent]) * Steering.x[agent] ? -1 : 1;
  CornerClearance.width[agent] = rim + ELBOW_ROOM;
  CornerClearance.room[agent] = 2 * rim;
}
