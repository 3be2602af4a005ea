import { defineSystem, GoalStatus, math, Vector, type WorldWith } from "../../src/world/api.ts";
import { Place, RightOfWay } from "./components.ts";
import { isPointTaken } from "./meeting.ts";

/** One is back within this many metres. It strolls there, in m/s, and brakes in this many seconds. */
const BACK = 0.05;
const STROLL = 0.7;
const BRAKING_TIME = 0.8;
/** Seconds for which one who is back still minds its place. After that a mod's force may move it for good. */
const MINDING = 4;
/** After so many seconds of jostling for it with others at rest, within this gap in metres, it makes do with where it is. */
const PATIENCE = 8;
const JOSTLING = 0.3;
/** A second of peace makes up for so many of jostling. */
const EASING = 0.1;

const COMPONENTS = [Place, RightOfWay] as const;

/** One who stood and has given way goes back to its place. */
export const keepPlace = defineSystem({
  name: "keep-place",
  pass: "decide",
  components: COMPONENTS,
  setup: () => ({ here: new Vector(), place: new Vector() }),
  uses: { EASING, PATIENCE, GoalStatus },
  formulas: {
    // Returns those who do not walk, and are not at their place undisturbed.
    mindPlaces({ Body, Goal, Place, Position, RightOfWay, Steering }, { EASING, PATIENCE, GoalStatus }, _, world) {
      if (Goal.status === GoalStatus.walking || Goal.status === GoalStatus.settling || Body.firm) {
        Place.minding = 0;
        return false;
      }
      const isHolding = Goal.status === GoalStatus.holding;
      if (RightOfWay.asked || Place.blocked > PATIENCE || (isHolding ? Steering.speed : Place.minding) > 0) return true;
      Place.blocked = Math.max(0, Place.blocked - EASING * world.dt);
      if (!isHolding) [Place.x, Place.y] = [Position.x, Position.y];
      return false;
    },
  },
  reset({ components: { Place } }, _, agent) {
    Place.minding[agent] = Place.blocked[agent] = Place.hasSpot[agent] = 0;
  },
  run(world, { cache: { here, place }, formulas }) {
    const { Body, Goal, Place, Position, RightOfWay, Steering } = world.components;
    for (const agent of formulas.mindPlaces()) {
      const status = Goal.status[agent];
      here.set(Position.x[agent], Position.y[agent]);
      const isAway =
        status === GoalStatus.holding
          ? Steering.speed[agent] > 0
          : Place.minding[agent] > 0 && math.hypot(Place.x[agent] - here.x, Place.y[agent] - here.y) > BACK;
      const jostles = isAway && world.neighbours.find(agent, 2 * Body.radius[agent] + JOSTLING) > 0;
      const blocked = Math.max(0, Place.blocked[agent] + (jostles ? world.dt : -EASING * world.dt));
      const givesUp = blocked > PATIENCE;
      Place.blocked[agent] = RightOfWay.asked[agent] === 2 ? 0 : blocked;
      if (status === GoalStatus.holding) {
        // One who stopped short of its point has no reason to prefer that spot to the next.
        const isShort = Goal.x[agent] !== Place.x[agent] || Goal.y[agent] !== Place.y[agent];
        const isOutside =
          Place.rim[agent] > 0 && math.hypot(here.x - Place.x[agent], here.y - Place.y[agent]) > Place.rim[agent];
        const makesDo = isShort
          ? givesUp || (!Goal.busy[agent] && jostles && !isOutside)
          : givesUp && isPointTaken(world, agent);
        if (makesDo) [Goal.x[agent], Goal.y[agent]] = [here.x, here.y];
        continue;
      }
      if (givesUp || Place.minding[agent] === 0) {
        Place.x[agent] = here.x;
        Place.y[agent] = here.y;
      }
      if (RightOfWay.asked[agent]) Place.minding[agent] = MINDING;
      if (Place.minding[agent] === 0 || RightOfWay.yielding[agent]) continue;
      place.set(Place.x[agent], Place.y[agent]);
      if (math.hypot(place.x - here.x, place.y - here.y) > BACK) walkBack(world, agent, here, place);
      else Place.minding[agent] = Math.max(0, Place.minding[agent] - world.dt);
    }
  },
});

function walkBack(world: WorldWith<typeof COMPONENTS>, agent: number, here: Vector, place: Vector): void {
  const { Body, Gait, Steering } = world.components;
  Steering.speed[agent] = Math.min(
    STROLL,
    Gait.speed[agent],
    math.hypot(place.x - here.x, place.y - here.y) / BRAKING_TIME,
  );
  if (!world.floor.isClear(here, place, Body.radius[agent] / 2)) {
    const corner = world.ways
      .toPoint(agent, [place.x, place.y])
      ?.find(([x, y]) => math.hypot(x - here.x, y - here.y) > BACK);
    if (corner) place.set(...corner);
  }
  const length = math.hypot(place.x - here.x, place.y - here.y);
  Steering.x[agent] = (place.x - here.x) / length;
  Steering.y[agent] = (place.y - here.y) / length;
}
