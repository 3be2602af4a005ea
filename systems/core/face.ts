import { Heading } from "../../components/heading.ts";
import { HasHeadingOrder, HeadingOrder, HeadingOrderKind } from "../../components/heading-order.ts";
import { defineSystem, type FormulaMath, GoalStatus, query, type Self } from "../../src/world/api.ts";

const TURNING = {
  /** A walker's fastest turn in radians a second, which a right angle calls for. */
  FASTEST_TURN: 4,
  /** The seconds that a walker's turn takes to begin. */
  LAG: 0.07,
  /** Above this speed, in m/s, turns are quicker in proportion to the speed, so that they take the same distance. */
  BRISK: 2.1,
  /** Where it wants to go counts as this speed, in m/s, so one who shuffles aside or back does not turn round. */
  INTENT: 0.8,
  /** Slower than this, in m/s, an agent is being jostled and keeps its heading. */
  SHUFFLING: 0.5,
  /** The same for an agent that means to be slow, or that nobody can push. */
  CREEPING: 0.15,
  /** Steering is a sidestep if it is further off the path than this cosine, until it reaches this share of its speed. */
  ASIDE: 0.7,
  UNDER_WAY: 0.8,
  WALKING: GoalStatus.walking,
};

type Turning = typeof TURNING;
type Body = Self<[typeof Heading]>;
type Direction = { x: number; y: number };

/** A helper formula: the direction in which an agent goes, or zero if it only shuffles or steps aside. */
function wayOf(
  { Body, Gait, Goal, Heading, Position, Steering, Velocity }: Body,
  turning: Turning,
  math: FormulaMath,
): Direction {
  const { INTENT, SHUFFLING, CREEPING, ASIDE, UNDER_WAY, WALKING } = turning;
  const intent = Math.min(INTENT, 2 * Steering.speed);
  const [x, y] = [Velocity.x + intent * Steering.x, Velocity.y + intent * Steering.y];
  const pace = Body.firm ? 0 : Goal.status === WALKING ? Gait.speed : SHUFFLING;
  const isNew = Heading.x === 0 && Heading.y === 0;
  const [aimX, aimY] = [Goal.aimX - Position.x, Goal.aimY - Position.y];
  const isOffPath = Goal.status === WALKING && Steering.x * aimX + Steering.y * aimY < ASIDE * math.hypot(aimX, aimY);
  const sidesteps = isOffPath && Velocity.x * Steering.x + Velocity.y * Steering.y < UNDER_WAY * Steering.speed;
  const goes = isNew || (!sidesteps && math.hypot(x, y) >= math.clamp(pace, CREEPING, SHUFFLING));
  return { x: goes ? x : 0, y: goes ? y : 0 };
}

/** A helper formula: turns a body for one step toward a direction. A `turnRate` of 0 stands for the default. */
function turn(self: Body, to: Direction, turnRate: number, turning: Turning, math: FormulaMath, dt: number): void {
  const { Gait, Heading, Velocity } = self;
  const { FASTEST_TURN, LAG, BRISK } = turning;
  const length = math.hypot(to.x, to.y);
  // A newcomer faces that way at once, or else along the x axis.
  let [x, y] = [length > 1e-9 ? to.x : 1, to.y];
  if (Heading.x !== 0 || Heading.y !== 0) {
    const speed = Math.max(BRISK, self.Body.firm ? math.hypot(Velocity.x, Velocity.y) : Gait.speed);
    const gain = Math.max((FASTEST_TURN * speed) / BRISK, turnRate);
    const limit = turnRate > 0 ? turnRate : gain;
    const left = Heading.x * to.y - Heading.y * to.x;
    const off = Heading.x * to.x + Heading.y * to.y > 0 ? left / length : left < 0 ? -1 : 1;
    const wanted = length > 1e-9 ? math.clamp(Math.min(gain, 1 / dt) * off, -limit, limit) : 0;
    const rate = Heading.rate + Math.min(1, (dt * gain) / (LAG * FASTEST_TURN)) * (wanted - Heading.rate);
    // Left to fade, the rate would become a subnormal number, which is slow to work with.
    Heading.rate = Math.abs(rate) > 1e-9 ? rate : 0;
    // The tangent of half the angle, by its series.
    const half = (Heading.rate * dt) / 2;
    const tangent = half + (half * half * half) / 3;
    const [cos, sin] = [1 - tangent * tangent, 2 * tangent];
    [x, y] = [cos * Heading.x - sin * Heading.y, cos * Heading.y + sin * Heading.x];
  }
  const scale = 1 / math.hypot(x, y);
  [Heading.x, Heading.y] = [x * scale, y * scale];
}

/** Turns each body smoothly toward where it goes. It runs last in every model, as `model/face`. */
export const face = defineSystem({
  name: "face",
  pass: "resolve",
  components: [Heading, HasHeadingOrder],
  // A formula finds these among its model's parameters, so they go under a name that no model would give to one.
  uses: { "crowdwright/face": { TURNING, wayOf, turn } },
  each(self, params, math, { dt }) {
    const { TURNING, wayOf, turn } = params["crowdwright/face"];
    if (!self.HasHeadingOrder) turn(self, wayOf(self, TURNING, math), 0, TURNING, math, dt);
  },
});

/** Turns the agents that the command `face` has given something to face, or that have a `turnRate` of their own. */
export const faceAsTold = defineSystem({
  name: "face-as-told",
  pass: "resolve",
  components: [Heading, HeadingOrder],
  uses: { TURNING, HeadingOrderKind, wayOf, turn },
  formulas: {
    turnAll(self, { TURNING, HeadingOrderKind, wayOf, turn }, math, { dt }) {
      const { HeadingOrder: order, Position } = self;
      if (!order) return;
      const way = wayOf(self, TURNING, math);
      const isFree = order.kind === HeadingOrderKind.way;
      const isFixed = order.kind === HeadingOrderKind.direction;
      const x = isFree ? way.x : order.x - (isFixed ? 0 : Position.x);
      const y = isFree ? way.y : order.y - (isFixed ? 0 : Position.y);
      turn(self, { x, y }, order.turnRate, TURNING, math, dt);
    },
  },
  run(world, { formulas }) {
    const { Position } = world.components;
    const orders = world.attachments.storeOf(HeadingOrder);
    const agents = query(world, [orders]);
    for (let i = 0; i < agents.length; i++) {
      const agent = agents[i];
      if (orders.kind[agent] !== HeadingOrderKind.agent) continue;
      const other = world.entities.find(orders.other[agent]);
      if (!other) orders.kind[agent] = HeadingOrderKind.way;
      orders.x[agent] = Position.x[other];
      orders.y[agent] = Position.y[other];
    }
    if (agents.length > 0) formulas.turnAll();
  },
});
