import { defineSystem, GoalStatus, math, type Point, query, Vector, type WorldWith } from "../../src/world/api.ts";
import { distanceToWay } from "../shared/distance-to-way.ts";
import { Pace, Place, RightOfWay } from "./components.ts";
import { type Disc, findPassingPlace } from "./passing-place.ts";
import {
  BARRED_USES,
  barToPassing,
  bodiesNear,
  isBarred,
  isFixed,
  isIdler,
  isInWay,
  isQueueing,
  largestOf,
  ROUND,
} from "./still-bodies.ts";

/** No more idlers than this look for a place in one round. */
const MOST_ASKED = 4;
/** An idler is at a place within this many metres, and brakes for it in this many seconds. */
const THERE = 0.08;
const BRAKING_TIME = 0.5;
/** It stays out while somebody walks within this gap, in metres, and for so many seconds after. */
const STIR_GAP = 1.5;
const LINGER = 1.5;
/** It gives a walk up after twice the time that it should take, and so many seconds more. */
const PATIENCE = 6;
/** It waits at most so many seconds for others to go home past its own place. */
const LONGEST_TURN = 20;
/** A walker among idlers has stalled after so many seconds without headway. */
const STALLED_IN_CROWD = 4;

const COMPONENTS = [Pace, Place, RightOfWay] as const;
type Stepping = WorldWith<typeof COMPONENTS>;

/** An idler's walk out of the way and back. Agents are named by id. */
interface Errand {
  idler: number;
  /** The idler's `Goal.since`. A new goal ends the errand. */
  since: number;
  home: Point;
  /** The corners still ahead of it, and then the place that it walks to. */
  way: Point[];
  /** The walker that it makes way for, or 0 on the way home. */
  walker: number;
  /** That walker has gone by when it has no more than this far to go, in metres. */
  passed: number;
  /** The step at which it stops waiting for the walker, or gives up going home. */
  deadline: number;
  /** The step until which it stays out for others. */
  linger: number;
}

/**
 * An idler who holds a walker up where there is no room to pass, as in a door or a corridor, walks to the nearest place
 * off the walker's path. It goes back when nobody comes by any more.
 */
export const stepOut = defineSystem({
  name: "step-out",
  pass: "decide",
  components: COMPONENTS,
  uses: BARRED_USES,
  formulas: { isBarred },
  state: (): { errands: Errand[] } => ({ errands: [] }),
  setup: () => ({ here: new Vector(), there: new Vector() }),
  reset({ components: { Agent } }, { state }, agent) {
    state.errands = state.errands.filter(({ idler }) => idler !== Agent.id[agent]);
  },
  run(world, { model, state, formulas, cache }) {
    const { errands } = state;
    const isRound = world.step % world.stepsIn(ROUND) === 0;
    let kept = 0;
    for (let i = 0; i < errands.length; i++) if (isStillIdle(world, errands[i])) errands[kept++] = errands[i];
    errands.length = kept;
    if (isRound) {
      const barred = formulas.isBarred();
      if (barred.length + errands.length === 0) return;
      const largest = largestOf(world, query(world, [world.components.Body]));
      state.errands = errands.filter((errand) => review(world, errand, errands, largest));
      askIdlers(world, model, barred, state.errands, largest);
    }
    for (let i = 0; i < state.errands.length; i++) steer(world, state.errands[i], cache.here, cache.there);
  },
});

function isStillIdle(world: Stepping, { idler, since }: Errand): boolean {
  const { Goal } = world.components;
  const agent = world.entityOf(idler);
  if (agent === undefined) return false;
  return (
    Goal.since[agent] === since && Goal.status[agent] !== GoalStatus.walking && Goal.status[agent] !== GoalStatus.fallen
  );
}

/** Sends an idler home once the way is quiet, and renews its path. Returns whether the errand goes on. */
function review(world: Stepping, errand: Errand, errands: readonly Errand[], largest: number): boolean {
  const { Gait, Goal, Position } = world.components;
  const idler = world.entityOf(errand.idler) as number;
  const toHome = math.hypot(errand.home[0] - Position.x[idler], errand.home[1] - Position.y[idler]);
  let place = errand.way[errand.way.length - 1];
  const walks = (agent: number): boolean => Goal.status[agent] === GoalStatus.walking && Gait.speed[agent] > 0;
  if (errand.walker === 0) {
    if (toHome <= THERE || world.step > errand.deadline) return false;
  } else {
    const walker = world.entityOf(errand.walker);
    const isComing = walker !== undefined && walks(walker) && Goal.remaining[walker] > errand.passed;
    if ((isComing && world.step < errand.deadline) || bodiesNear(world, idler, STIR_GAP, largest).some(walks))
      errand.linger = world.step + world.stepsIn(LINGER);
    const waited = world.secondsIn(world.step - errand.linger);
    if (waited > LONGEST_TURN || (waited >= 0 && !wouldBar(world, errand, errands))) {
      // One who holds a point goes back to it by itself.
      if (Goal.status[idler] === GoalStatus.holding) return false;
      const back = world.ways.toPoint(idler, errand.home);
      if (!back) return false;
      place = errand.home;
      errand.walker = 0;
      errand.deadline = deadlineFor(world, world.ways.costOf(idler, back), Gait.speed[idler]);
    }
  }
  errand.way = world.ways.toPoint(idler, place)?.slice(1) ?? [place];
  return true;
}

/** Whether an idler's home lies on another's way home. In a corridor, the one who stood furthest in goes back first. */
function wouldBar(world: Stepping, errand: Errand, errands: readonly Errand[]): boolean {
  const { radius } = world.components.Body;
  const own = radius[world.entityOf(errand.idler) as number];
  return errands.some((other) => {
    const agent = world.entityOf(other.idler) as number;
    const way = other === errand ? undefined : world.ways.toPoint(agent, other.home);
    if (!way || distanceToWay(errand.home, way) >= own + radius[agent]) return false;
    // Two who stood side by side are not in each other's way.
    return (
      distanceToWay(errand.home, way) < 0.9 * math.hypot(other.home[0] - errand.home[0], other.home[1] - errand.home[1])
    );
  });
}

function deadlineFor(world: Stepping, metres: number, speed: number): number {
  return world.step + world.stepsIn(PATIENCE + (2 * metres) / Math.max(0.1, speed));
}

/** Each barred walker asks the idlers in its way, and each idler on its way out asks those in front of it. */
function askIdlers(world: Stepping, model: number, barred: Int32Array, errands: Errand[], largest: number): void {
  const { Agent, Body, Position, RightOfWay, Steering } = world.components;
  const errandOf = new Map(errands.map((errand) => [errand.idler, errand]));
  const isFree = (idler: number, walker: number): boolean => {
    const served = world.entityOf(errandOf.get(Agent.id[idler])?.walker ?? 0);
    if (!isIdler(world, idler, model)) return false;
    // One who has reached its place may be asked anew. Between two walkers it serves the one who has the right of way.
    if (served === undefined || isThere(world, idler, errandOf.get(Agent.id[idler]) as Errand)) return true;
    const agreement = Steering.x[walker] * Steering.x[served] + Steering.y[walker] * Steering.y[served];
    return agreement < 0 && RightOfWay.rank[walker] > RightOfWay.rank[served];
  };
  const asked = new Map<number, number>();
  for (const walker of barred) {
    if (isQueueing(world, walker)) continue;
    for (const idler of bodiesNear(world, walker, BARRED_USES.REACH, largest)) {
      if (asked.has(idler) || !isFree(idler, walker) || !isInWay(world, walker, idler)) continue;
      if (isInNarrows(world, model, walker, idler, largest)) asked.set(idler, walker);
    }
  }
  for (const { idler, walker: id, way } of errands) {
    const [agent, walker] = [world.entityOf(idler) as number, world.entityOf(id)];
    if (walker === undefined) continue;
    const path: Point[] = [[Position.x[agent], Position.y[agent]], ...way];
    for (const other of bodiesNear(world, agent, BARRED_USES.REACH, largest)) {
      const place: Point = [Position.x[other], Position.y[other]];
      const isOut = (errandOf.get(Agent.id[other])?.walker ?? 0) !== 0;
      if (isOut || asked.has(other) || !isIdler(world, other, model)) continue;
      if (distanceToWay(place, path) >= Body.radius[agent] + Body.radius[other]) continue;
      if (isInNarrows(world, model, walker, other, largest)) asked.set(other, walker);
    }
  }
  // They take turns, since some may find no place.
  const pairs = [...asked];
  const first = (MOST_ASKED * world.step) / world.stepsIn(ROUND);
  for (let i = 0; i < Math.min(MOST_ASKED, pairs.length); i++)
    sendOut(world, ...pairs[(first + i) % pairs.length], errands);
}

/**
 * Whether there is no room on either side of an idler. Other idlers mostly shift enough by themselves, so those on one
 * side count only once the walker has stalled.
 */
function isInNarrows(world: Stepping, model: number, walker: number, idler: number, largest: number): boolean {
  const { Body, Goal, Headway } = world.components;
  const near = bodiesNear(world, idler, 3 * Body.radius[walker], largest);
  const still = near.filter((other) => Goal.status[other] !== GoalStatus.walking || isFixed(world, other, model));
  const fixed = still.filter((other) => isFixed(world, other, model));
  const sides = [-1, 1];
  if (Headway.steps[walker] < world.stepsIn(STALLED_IN_CROWD))
    return sides.every((side) => barToPassing(world, walker, idler, side, fixed));
  return (
    sides.every((side) => barToPassing(world, walker, idler, side, still)) &&
    sides.some((side) => barToPassing(world, walker, idler, side, fixed))
  );
}

function sendOut(world: Stepping, idler: number, walker: number, errands: Errand[]): void {
  const { Agent, Body, Gait, Goal, Place, Position } = world.components;
  const old = errands.find((errand) => errand.idler === Agent.id[idler]);
  const taken = errands.flatMap((errand): Disc[] =>
    errand === old ? [] : [[...errand.way[errand.way.length - 1], Body.radius[world.entityOf(errand.idler) as number]]],
  );
  for (const other of query(world, [Body]))
    if (other !== idler && Goal.status[other] !== GoalStatus.walking)
      taken.push([Position.x[other], Position.y[other], Body.radius[other]]);
  const ahead = world.ways.ahead(walker);
  const place = ahead && findPassingPlace(world, idler, walker, ahead, taken);
  const way = place && world.ways.toPoint(idler, place);
  if (!way) return;
  const metres =
    math.hypot(way[0][0] - Position.x[walker], way[0][1] - Position.y[walker]) + world.ways.costOf(idler, way);
  // It may have given some way already.
  const home: Point = Place.minding[idler] > 0 ? [Place.x[idler], Place.y[idler]] : way[0];
  const errand = {
    idler: Agent.id[idler],
    since: Goal.since[idler],
    home: old?.home ?? home,
    way: way.slice(1),
    walker: Agent.id[walker],
    passed: Goal.remaining[walker] - metres,
    deadline: deadlineFor(world, metres, Math.min(Gait.speed[walker], Gait.speed[idler])),
    linger: world.step + world.stepsIn(LINGER),
  };
  if (old) Object.assign(old, errand);
  else errands.push(errand);
}

function isThere({ components: { Position } }: Stepping, idler: number, { way }: Errand): boolean {
  const place = way[way.length - 1];
  return math.hypot(place[0] - Position.x[idler], place[1] - Position.y[idler]) <= THERE;
}

function steer(world: Stepping, errand: Errand, here: Vector, there: Vector): void {
  const { Body, Gait, Place, Position, RightOfWay, Steering } = world.components;
  const { way } = errand;
  const idler = world.entityOf(errand.idler) as number;
  // `keep-place` would call it back, or let it settle where it is.
  Place.minding[idler] = Place.blocked[idler] = 0;
  Steering.x[idler] = Steering.y[idler] = Steering.speed[idler] = 0;
  if (isThere(world, idler, errand)) return;
  here.set(Position.x[idler], Position.y[idler]);
  while (way.length > 1 && world.floor.isClear(here, there.set(way[1][0], way[1][1]), 0.8 * Body.radius[idler]))
    way.shift();
  const distance = math.hypot(way[0][0] - here.x, way[0][1] - here.y) || 1;
  Steering.x[idler] = (way[0][0] - here.x) / distance;
  Steering.y[idler] = (way[0][1] - here.y) / distance;
  Steering.speed[idler] = Math.min(Gait.speed[idler], way.length > 1 ? Infinity : distance / BRAKING_TIME);
  // With the walker's rank it gets past those whom the walker would.
  const walker = world.entityOf(errand.walker);
  if (walker !== undefined) RightOfWay.rank[idler] = Math.max(RightOfWay.rank[idler], RightOfWay.rank[walker]);
}
