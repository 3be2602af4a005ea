// The pair loop of the pedestrian model, as formulas. `look-around` runs it.
import { Priority } from "../../components/priority.ts";
import { type FormulaMath, type FormulaWorld, GoalStatus, type Other, type Self } from "../../src/world/api.ts";
import { Course, Deference, Detour, Pace, Perception, RightOfWay, Stride, UNYIELDING } from "./components.ts";
import { scaleOf } from "./scale.ts";

/** What the loop reads and writes. */
export const PERCEIVED = [Course, Deference, Detour, Pace, Perception, Priority, RightOfWay, Stride] as const;

const CONSTANTS = {
  /** Each looks as far as it takes to see about so many others, but within these metres beyond its own width. */
  SEEN: 14,
  NEAREST_VIEW: 0.8,
  FURTHEST_VIEW: 3.7,
  FIRST_VIEW: 1.7,
  /** Seconds that a view takes to widen or narrow. */
  VIEW_TIME: 1,
  /** It reckons with a speed this far from the one that it has toward the one that it wants. */
  WISHFULNESS: 0.8,
  /** How much hurry narrows the lane. */
  SQUEEZE: 0.4,
  /** Below this speed, in m/s, one who never gives way has no course. */
  AT_REST: 0.2,
  /** The gap of one who has nobody ahead, in metres. */
  OPEN: 1000,
  /** A side is taken in full from this many metres off the line. */
  SIDE_WIDTH: 0.05,
  /** Two walk the same way if the cosine of their angle is above this. */
  SAME_WAY: 0.3,
  /** Fellows share their rank across gaps of up to this many metres. */
  FELLOW_GAP: 0.5,
  /** The gap to one who is no fellow counts this many times over, as the two will pass. */
  ONCOMING_GAP: 3,
  /** The gap to a fellow who is bound elsewhere counts this many times over, from a metre beyond so many from any wall. */
  PARTING_GAP: 1.45,
  CONFINED: 1.8,
  /** In metres: the gap that one with the right of way adds, and the margin of its path. */
  NUDGE: 0.7,
  PATH_MARGIN: 0.15,
  /** In metres: the gaps within which people step aside, and within which they also step back. */
  YIELD_REACH: 2.2,
  BACK_REACH: 0.25,
  /** Oncoming people within this many metres to a side are in its lane. */
  LANE_REACH: 2,
  /** Of two with the same priority, one whose radius is this many times the other's is given way to. */
  LARGER: 1.5,
  /** The gap to one who must give way counts as this many metres more. */
  PRECEDENCE: 1,
  /** How much of the gap is lost to one bound for the same place who merges at a right angle. */
  MERGING: 0.26,
  UNYIELDING,
  GoalStatus,
};

type Settings = "horizon" | "margin" | "dodging" | "overtaking" | "bias" | "space" | "lane" | "model" | "updateTime";
type Params = typeof CONSTANTS & Record<Settings, number>;
type Vector = Record<"x" | "y", number>;

/** What others can tell of an agent. Those with the same `stream` go to the same place, and NaN matches nobody. */
function describe(
  agent: Other<typeof PERCEIVED>,
  params: Params,
  math: FormulaMath,
): { course: Vector; rank: number; stream: number } {
  const { Goal, Steering, Velocity, Course, RightOfWay } = agent;
  const { GoalStatus, AT_REST, UNYIELDING } = params;
  const isFixed = agent.Body.firm || Goal.status === GoalStatus.fallen || agent.Gait.speed === 0;
  if (isFixed || agent.Agent.model !== params.model) {
    const speed = math.hypot(Velocity.x, Velocity.y);
    const perSpeed = speed >= AT_REST ? 1 / speed : 0;
    return { course: { x: Velocity.x * perSpeed, y: Velocity.y * perSpeed }, rank: UNYIELDING, stream: Number.NaN };
  }
  // One who stands, steps aside or backs out is not in the stream to its goal.
  const walks = Goal.status === GoalStatus.walking && (Steering.x !== 0 || Steering.y !== 0);
  const isAside = RightOfWay.yielding || agent.Detour.astray || agent.Deference.left > 0;
  const stream = agent.destination >= 0 ? agent.destination : -1 - Goal.x - 97.3 * Goal.y;
  return {
    course: { x: Course.x, y: Course.y },
    rank: RightOfWay.rank,
    stream: walks && !isAside ? stream : Number.NaN,
  };
}

/** What `perceive` needs among its parameters. */
export const PERCEIVE_USES = { ...CONSTANTS, describe, scaleOf };

/** Sums a pedestrian's neighbours up in its `Perception`, and adapts its view to their number. */
export function perceive(
  self: Self<typeof PERCEIVED>,
  params: Params & typeof PERCEIVE_USES,
  math: FormulaMath,
  world: FormulaWorld<typeof PERCEIVED>,
): void {
  const { Perception, Pace, Steering: wish, Velocity } = self;
  if (!Perception.fresh) return;
  const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y;
  const cross = (a: Vector, b: Vector): number => a.x * b.y - a.y * b.x;
  const fading = (share: number): number => Math.max(1 - share, 0);
  const sideOf = (metres: number): number => math.clamp(metres * (1 / params.SIDE_WIDTH), -1, 1);

  const own = params.describe(self, params, math);
  const scale = params.scaleOf(self);
  // A length for a calm walker, as it is for this agent.
  const scaled = (metres: number): number => metres * scale.room;
  const view = params.FIRST_VIEW - Pace.crowding;
  const range = scale.reach * view + 2 * self.Body.radius;
  // A much larger body is seen from as far off its edge.
  const beyondOwn = (radius: number): number => Math.max(radius - params.LARGER * self.Body.radius, 0);
  const ownPriority = self.Priority?.value ?? 0;
  const speedNow = math.hypot(Velocity.x, Velocity.y);
  const speed = speedNow + params.WISHFULNESS * (wish.speed - speedNow);
  const ownLane = scaled(params.lane) / (1 + params.SQUEEZE * Math.max(0, Pace.hurry));
  const partingGap = 1 + (params.PARTING_GAP - 1) * math.clamp(self.wallGap - params.CONFINED, 0, 1);
  let count = 0;
  Perception.swerve = Perception.pushX = Perception.pushY = Perception.backlog = Perception.lean = 0;
  Perception.against = Perception.oncoming = Perception.asideX = Perception.asideY = 0;
  Perception.yieldRank = Perception.fellowRank = 0;
  Perception.gap = params.OPEN;

  for (const other of self.neighbours(range + beyondOwn(world.greatest(({ Body }) => Body.radius)))) {
    const { course, rank: theirRank, stream } = params.describe(other, params, math);
    const to = { x: other.Position.x - self.Position.x, y: other.Position.y - self.Position.y };
    const both = other.Body.radius + self.Body.radius;
    const distance = Math.sqrt(dot(to, to) + 1e-8);
    const perDistance = 1 / distance;
    const gap = Math.max(distance - both, 0);
    const nearness = 1 - (distance - beyondOwn(other.Body.radius)) * (1 / range);
    if (nearness < 0) continue;
    count++;
    const isQuarry = other.Agent.id === Perception.quarry;
    const isCompanion = isQuarry || (self.Group.id !== 0 && other.Group.id === self.Group.id);

    // Priority and then size settle who gives way, before the time that each has waited does.
    const priority = other.Priority?.value ?? 0;
    const isAbove =
      priority === ownPriority ? other.Body.radius > params.LARGER * self.Body.radius : priority > ownPriority;
    const isBelow =
      priority === ownPriority ? params.LARGER * other.Body.radius < self.Body.radius : priority < ownPriority;
    const goesFirst = isAbove && theirRank >= 1;
    const mustYield = isBelow && own.rank >= 1 && theirRank < params.UNYIELDING;
    const rank = goesFirst ? params.UNYIELDING : mustYield ? 0 : theirRank;
    const agreement = dot(course, wish);
    const isFellow = !goesFirst && (stream === own.stream || agreement > params.SAME_WAY);
    const [ahead, toLeft] = [dot(to, wish), cross(wish, to)];

    // It turns the more, the sooner and the more squarely the two would meet.
    const closing = { x: wish.x * speed - other.Velocity.x, y: wish.y * speed - other.Velocity.y };
    const perClosing = 1 / Math.sqrt(dot(closing, closing) + 1e-4);
    const approach = dot(to, closing) * perClosing;
    const miss = cross(closing, to) * perClosing;
    const squarely = fading(Math.abs(miss) / (both + scaled(params.margin)));
    const soon = fading(approach * perClosing * (1 / (params.horizon * scale.time)));
    const side = sideOf(miss + (isFellow ? 0 : scaled(params.bias)));
    const gain = isFellow ? params.overtaking : params.dodging;
    const headOn = dot(closing, wish) * perClosing;
    if (!isCompanion && !mustYield && ahead > 0 && approach > 0)
      Perception.swerve -= squarely * soon * gain * side * headOn * nearness;

    const intrusion = fading(gap * (1 / scaled(params.space)));
    if (!isCompanion && !mustYield) {
      Perception.pushX -= intrusion * intrusion * perDistance * to.x;
      Perception.pushY -= intrusion * intrusion * perDistance * to.y;
    }

    const opposition = nearness * fading(Math.abs(toLeft) * (1 / scaled(params.LANE_REACH))) * Math.min(agreement, 0);
    if (isFellow) {
      Perception.backlog -= nearness * perDistance * ahead;
      Perception.lean -= nearness * perDistance * toLeft;
      if (gap < scaled(params.FELLOW_GAP)) Perception.fellowRank = Math.max(Perception.fellowRank, rank);
    } else if (ahead > 0 && !mustYield) {
      Perception.against += opposition * toLeft * perDistance;
      Perception.oncoming -= opposition;
    }

    // Of two fellows only the one behind waits, so they never wait for each other.
    const along = dot(to, own.course);
    const trails = isFellow && along + dot(to, course) <= 0;
    const offLine = cross(own.course, to) / (both + (isFellow && !isCompanion ? ownLane : 0));
    const room = gap + scaled(offLine * offLine * (offLine * offLine)) + (mustYield ? scaled(params.PRECEDENCE) : 0);
    const behindFellow = room * (stream === own.stream ? fading(params.MERGING * (1 - agreement)) : partingGap);
    const felt = isFellow ? behindFellow : room * params.ONCOMING_GAP + (rank < own.rank ? scaled(params.NUDGE) : 0);
    if (along > 0 && !trails && !isQuarry) Perception.gap = Math.min(Perception.gap, felt);

    // It steps out of the path of one who outranks it, and back if that one is very near.
    const toTheirLeft = cross(to, course);
    const nearby = fading(gap * (1 / scaled(params.BACK_REACH)));
    const withinReach = rank >= 1 ? fading(gap * (1 / (scale.reach * params.YIELD_REACH))) : nearby;
    const inPath = withinReach * fading(Math.abs(toTheirLeft) / (both + scaled(params.PATH_MARGIN)));
    if (isFellow || isQuarry || rank <= own.rank || dot(to, course) >= 0 || inPath <= 0) continue;
    const [leftward, backward] = [inPath * sideOf(toTheirLeft + scaled(params.bias)), inPath * nearby];
    Perception.asideX += backward * course.x - leftward * course.y;
    Perception.asideY += backward * course.y + leftward * course.x;
    Perception.yieldRank = Math.max(Perception.yieldRank, rank);
  }

  Perception.density = count / (Math.PI * range * range);
  const change =
    Math.min(1, params.updateTime / params.VIEW_TIME) * Math.max(-1, 1 - count / params.SEEN) * (range / scale.reach);
  Pace.crowding = params.FIRST_VIEW - math.clamp(view + change, params.NEAREST_VIEW, params.FURTHEST_VIEW);
}
