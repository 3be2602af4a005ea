import { defineSystem, GoalStatus, Vector, type WorldWith, z } from "../../src/world/api.ts";
import { Deference, Detour, Pace, RightOfWay } from "./components.ts";
import { destinationOf } from "./destination.ts";

/** In seconds: how long people wait after the last who came by, and what is lost of that from one neighbour to the next. */
const HOLD = 2;
const PER_HOP = 0.1;
/** After a whole turn of waiting, a side does not wait again for so many seconds. */
const OWN_TURN = 5;
/** A second of such waiting counts as so many of being held up. */
const CREDIT = 4;
/** Where there is room, a stand-off lasts so many times as long. */
const IN_THE_OPEN = 15;
/** In metres between bodies: the reach of the word to wait, and of one who comes by. */
const REACH = 1.5;
/** Those join the wait who go the same way, by this cosine, and have at least this hindrance. */
const SAME_WAY = 0.5;
const HINDERED = 0.6;
/** A place is too narrow to wait in if no circle of so many radii fits there. One backs out at this share of its speed. */
const ROOM_TO_WAIT = 2.3;
const BACKING = 0.7;
/** In m/s: one who comes by is at least this fast. */
const MOVING = 0.2;

const COMPONENTS = [Deference, Detour, Pace, RightOfWay] as const;
type Waiting = WorldWith<typeof COMPONENTS>;

/**
 * Where stepping aside does not end a standstill, the whole losing side waits: those in the narrow place back
 * out, and the others stand and let people through. They go on when nobody comes any more, or their turn has come.
 */
export const takeTurns = defineSystem({
  name: "take-turns",
  pass: "decide",
  components: COMPONENTS,
  params: {
    standOff: z.number().positive().default(1.2).describe("Seconds face to face after which the losing side waits."),
    turn: z.number().positive().default(15).describe("Seconds that a side waits before it asks for its turn."),
  },
  setup: () => ({ here: new Vector(), waiting: [] as number[] }),
  formulas: {
    findDeferring: ({ Deference, RightOfWay }, { standOff }) =>
      Deference.due + Deference.left > 0 || RightOfWay.outfaced > standOff,
  },
  run(world, { model, params, cache: { here, waiting }, formulas }) {
    const { Deference, Goal, RightOfWay, Steering } = world.components;
    const { dt } = world;
    waiting.length = 0;
    for (const agent of formulas.findDeferring()) {
      if (Deference.due[agent] > 0) Deference.due[agent] = Math.max(0, Deference.due[agent] - dt);
      else if (hasLost(world, agent, params.standOff, here)) Deference.left[agent] = HOLD;
      if (Deference.left[agent] === 0) continue;
      RightOfWay.outfaced[agent] = 0;
      Deference.left[agent] = Goal.status[agent] === GoalStatus.walking ? Math.max(0, Deference.left[agent] - dt) : 0;
      Deference.spent[agent] += dt;
      if (Deference.left[agent] > 0) waiting.push(agent);
      else endWait(world, agent, params.turn);
    }
    for (const agent of waiting)
      spreadWord(world, agent, model, Deference.spent[agent] < params.turn || !hasRoomToWait(world, agent, here));
    for (const agent of waiting) {
      const hasRoom = hasRoomToWait(world, agent, here);
      Steering.x[agent] *= hasRoom ? 0 : -1;
      Steering.y[agent] *= hasRoom ? 0 : -1;
      Steering.speed[agent] *= hasRoom ? 0 : BACKING;
    }
  },
});

/** In the open a stand-off mostly ends by itself, so people hold out longer there. */
function hasLost(world: Waiting, agent: number, standOff: number, here: Vector): boolean {
  const seconds = world.components.RightOfWay.outfaced[agent];
  return seconds > IN_THE_OPEN * standOff || (seconds > standOff && !hasRoomToWait(world, agent, here));
}

function hasRoomToWait(
  { components: { Body, Position }, floor, neighbours }: Waiting,
  agent: number,
  here: Vector,
): boolean {
  const room = ROOM_TO_WAIT * Body.radius[agent];
  return neighbours.wallGap[agent] >= room || floor.pushClear(here.set(Position.x[agent], Position.y[agent]), room);
}

/** Its wait counts toward its rank, so the side that has waited a whole turn wins the next stand-off. */
function endWait({ components: { Deference, RightOfWay } }: Waiting, agent: number, turn: number): void {
  if (Deference.spent[agent] > turn) Deference.due[agent] = OWN_TURN;
  RightOfWay.waited[agent] = CREDIT * Deference.spent[agent];
  Deference.spent[agent] = 0;
}

/** Fellows who are held up wait too. While it is patient, each who comes by the other way makes it wait on. */
function spreadWord(world: Waiting, agent: number, model: number, isPatient: boolean): void {
  const { Agent, Body, Deference, Goal, Pace, Steering, Velocity } = world.components;
  const [x, y] = [Steering.x[agent], Steering.y[agent]];
  const destination = destinationOf(world, agent);
  for (let i = world.neighbours.find(agent, 2 * Body.radius[agent] + REACH) - 1; i >= 0; i--) {
    const other = world.neighbours.found[i];
    if (Goal.status[other] !== GoalStatus.walking || Agent.model[other] !== model) continue;
    const isFellow =
      destinationOf(world, other) === destination || Steering.x[other] * x + Steering.y[other] * y > SAME_WAY;
    const isWaiting = Deference.left[other] > 0;
    const isComing =
      !isWaiting && Velocity.x[other] * Steering.x[other] + Velocity.y[other] * Steering.y[other] > MOVING;
    if (!isFellow) {
      if (isComing && isPatient) Deference.left[agent] = HOLD;
    } else if (isWaiting || (Pace.hindrance[other] > HINDERED && Deference.due[other] === 0)) {
      Deference.left[other] = Math.max(Deference.left[other], Deference.left[agent] - PER_HOP);
      Deference.spent[other] = Math.max(Deference.spent[other], Deference.spent[agent]);
    }
  }
}
