import { defineSystem, GoalStatus, math, Vector, type WorldWith } from "../../src/world/api.ts";
import { Place } from "./components.ts";
import { ELBOW_ROOM, meetingOf } from "./meeting.ts";

/** Seconds between two choices of spots. */
const INTERVAL = 0.2;
/** Fewer than so many find room round a point by themselves. */
const FEWEST = 8;
/** One takes part from so many times the final crowd's radius off the point. */
const HORIZON = 8;
/** One has reached its spot within this share of its radius, and brakes for it in this many seconds. */
const REACHED = 1;
const BRAKING_TIME = 0.4;

type Fanning = WorldWith<[typeof Place]>;

/**
 * Many who walk to one point together would funnel into it one by one. So each heads for the spot that it would have
 * if the crowd, as it stands, were squeezed into a disc round the point: the foremost go to the far side.
 */
export const fanOut = defineSystem({
  name: "fan-out",
  pass: "decide",
  components: [Place],
  uses: { REACHED, BRAKING_TIME, GoalStatus },
  formulas: {
    // Returns those who stand at a point, or walk straight to one.
    findMembers({ Goal, Place }, { GoalStatus }) {
      Place.hasSpot = 0;
      if (Goal.status !== GoalStatus.holding) Place.rim = 0;
      const isInSight = Goal.status === GoalStatus.walking && Goal.aimX === Place.x && Goal.aimY === Place.y;
      return Goal.route === 0 && !Goal.busy && (isInSight || Goal.status === GoalStatus.holding);
    },
    // Returns those who have reached their spot.
    steer({ Body, Gait, Goal, Place, Position, Steering }, { REACHED, BRAKING_TIME, GoalStatus }, math) {
      const isOnItsWay =
        Goal.status === GoalStatus.walking && Goal.route === 0 && Goal.x === Place.x && Goal.y === Place.y;
      if (!Place.hasSpot || !isOnItsWay || Steering.speed === 0) return false;
      const [x, y] = [Place.spotX - Position.x, Place.spotY - Position.y];
      const distance = math.hypot(x, y);
      if (distance <= REACHED * Body.radius) return true;
      [Steering.x, Steering.y] = [x / distance, y / distance];
      Steering.speed = Math.min(Gait.speed, distance / BRAKING_TIME);
      return false;
    },
  },
  run(world, { formulas }) {
    const { Place } = world.components;
    if (world.step % world.stepsIn(INTERVAL) === 0) {
      const meetings = new Map<number, number[]>();
      for (const agent of formulas.findMembers()) {
        const members = meetings.get(meetingOf(world, agent));
        if (members) members.push(agent);
        else meetings.set(meetingOf(world, agent), [agent]);
      }
      for (const members of meetings.values()) if (members.length >= FEWEST) chooseSpots(world, members);
    }
    for (const agent of formulas.steer()) world.goals.reachPoint(agent, Place.spotX[agent], Place.spotY[agent]);
  },
});

function chooseSpots(world: Fanning, everyone: readonly number[]): void {
  const { Body, Goal, Place, Position } = world.components;
  const sumOf = (agents: readonly number[], value: (agent: number) => number): number =>
    agents.reduce((sum, agent) => sum + value(agent), 0);
  const radiusFor = (agents: readonly number[]): number =>
    Math.sqrt(sumOf(agents, (each) => (Body.radius[each] + ELBOW_ROOM) * (Body.radius[each] + ELBOW_ROOM)));
  const horizon = HORIZON * radiusFor(everyone);
  const members = everyone.filter(
    (agent) => Goal.status[agent] === GoalStatus.holding || Goal.remaining[agent] < horizon,
  );
  if (members.length < FEWEST || members.every((agent) => Goal.status[agent] === GoalStatus.holding)) return;
  const meanOf = (value: (agent: number) => number): number => sumOf(members, value) / members.length;
  const [middleX, middleY] = [meanOf((each) => Position.x[each]), meanOf((each) => Position.y[each])];
  const dx = (agent: number): number => Position.x[agent] - middleX;
  const dy = (agent: number): number => Position.y[agent] - middleY;
  // The crowd's long axis, and its spread along and across that.
  const angle =
    math.atan2(
      2 * meanOf((each) => dx(each) * dy(each)),
      meanOf((each) => dx(each) * dx(each) - dy(each) * dy(each)),
    ) / 2;
  const [cos, sin] = [math.cos(angle), math.sin(angle)];
  const along = (agent: number): number => dx(agent) * cos + dy(agent) * sin;
  const across = (agent: number): number => dy(agent) * cos - dx(agent) * sin;
  const radius = radiusFor(members);
  const [lengthwise, sideways] = [along, across].map(
    (offset) => 1 / Math.max(ELBOW_ROOM, Math.sqrt(meanOf((each) => offset(each) * offset(each)))),
  );
  const offsets = members.map((agent) => {
    const [u, v] = [lengthwise * along(agent), sideways * across(agent)];
    return { agent, u, v, length: math.hypot(u, v) };
  });
  const [here, point, spot] = [new Vector(), new Vector(), new Vector()];
  for (const [place, { agent, u, v, length }] of offsets.sort((a, b) => a.length - b.length).entries()) {
    Place.rim[agent] = radius;
    if (Goal.status[agent] !== GoalStatus.walking) continue;
    // From the middle outward, each takes as much of the disc as the next.
    const share = (radius * Math.sqrt(place / members.length)) / (length || 1);
    point.set(Place.x[agent], Place.y[agent]);
    spot.set(point.x + share * (u * cos - v * sin), point.y + share * (u * sin + v * cos));
    here.set(Position.x[agent], Position.y[agent]);
    if (!world.floor.isClear(here, spot, Body.radius[agent]) || !world.floor.isClear(point, spot, 0)) continue;
    Place.hasSpot[agent] = 1;
    Place.spotX[agent] = spot.x;
    Place.spotY[agent] = spot.y;
  }
}
