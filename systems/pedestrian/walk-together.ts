import { defineSystem, GoalStatus, math, Vector, type WorldWith, z } from "../../src/world/api.ts";
import { endOfGroup } from "../shared/companions.ts";
import { Pace } from "./components.ts";

/** No more than so many walk in one row, and rows or a file keep this many metres apart. */
const WIDEST_ROW = 4;
const ROW_GAP = 0.9;
/** Seconds of walking at which they look whether the row will fit. */
const LOOK_AHEAD = 1;
/** The crowding, in metres, from which they walk in file. */
const CROWDED = 0.2;
/** The turn toward its place in the row, as a tangent a metre, and the sharpest. */
const PULL = 0.8;
const SHARPEST = 0.5;
/** One who would be slower than this share of its speed stands. Where it is tight, it keeps that share, so as not to block. */
const STANDING = 0.2;
const SLOWEST_IN_FILE = 0.7;

type Together = WorldWith<[typeof Pace]>;

/** Companions walk abreast, fall into file where it is tight or crowded, and wait for the last of them. */
export const walkTogether = defineSystem({
  name: "walk-together",
  pass: "decide",
  components: [Pace],
  params: {
    abreast: z.number().min(0).max(10).default(0.3).describe("The metres between companions' shoulders."),
    waitFrom: z
      .number()
      .positive()
      .default(2.5)
      .describe("One who is this many metres ahead of its place stands and waits."),
  },
  setup: () => ({ members: [] as number[], middle: new Vector(), ahead: new Vector(), roomy: new Vector() }),
  formulas: { findCompanions: ({ Group }) => Group.id !== 0 },
  run(world, { params, cache, formulas }) {
    const { Goal, Headway } = world.components;
    const { members } = cache;
    const agents = formulas.findCompanions();
    for (let first = 0; first < agents.length; first++) {
      const end = endOfGroup(world, agents, first);
      // Nobody waits for one who cannot come, or who has been sent elsewhere.
      members.length = 0;
      for (let i = first; i < end; i++) {
        const agent = agents[i];
        const comes = (Goal.status[agent] === GoalStatus.walking || Goal.busy[agent]) && !Headway.stuck[agent];
        if (comes && Goal.route[agent] !== 0 && Goal.route[agent] === Goal.route[members[0] ?? agent])
          members.push(agent);
      }
      if (members.length > 1) steerGroup(world, params.abreast, params.waitFrom, cache);
      first = end - 1;
    }
  },
});

interface Scratch extends Record<"middle" | "ahead" | "roomy", Vector> {
  members: number[];
}

function steerGroup(
  world: Together,
  abreast: number,
  waitFrom: number,
  { members, middle, ahead, roomy }: Scratch,
): void {
  const { Body, Goal, Headway, Pace, Position, Steering } = world.components;
  const count = members.length;
  let last = members[0];
  let crowding = 0;
  middle.set(0, 0);
  ahead.set(0, 0);
  for (const agent of members) {
    middle.set(middle.x + Position.x[agent] / count, middle.y + Position.y[agent] / count);
    ahead.set(ahead.x + Steering.x[agent] / count, ahead.y + Steering.y[agent] / count);
    crowding += Pace.crowding[agent] / count;
    if (leadOver(world, last, agent) > 0) last = agent;
  }
  const spacing = 2 * Body.radius[last] + abreast;
  const row = Math.min(count, WIDEST_ROW);
  const stride = LOOK_AHEAD * Steering.speed[last];
  const hasRoom = (metres: number): boolean =>
    world.floor.pushClear(
      roomy.set(middle.x + metres * ahead.x, middle.y + metres * ahead.y),
      ((row - 1) * spacing) / 2 + Body.radius[last],
    );
  const isInFile = crowding > CROWDED || !hasRoom(stride) || !hasRoom(0);
  if (isInFile) roomy.set(middle.x, middle.y);

  for (const agent of members) {
    if (Goal.busy[agent]) continue;
    const [x, y] = [Steering.x[agent], Steering.y[agent]];
    let [toRight, behind] = [0, 0];
    for (const other of members) {
      if ((Position.y[agent] - Position.y[other]) * ahead.x > (Position.x[agent] - Position.x[other]) * ahead.y)
        toRight++;
      if (leadOver(world, agent, other) > 0) behind++;
    }
    const lead = leadOver(world, agent, last) - ROW_GAP * (isInFile ? behind : Math.floor(behind / row));
    const share = Math.max(1 - Math.max(0, lead) / waitFrom, isInFile ? SLOWEST_IN_FILE : 0);
    if (share < STANDING) {
      Steering.x[agent] = Steering.y[agent] = Steering.speed[agent] = Headway.steps[agent] = 0;
      continue;
    }
    Steering.speed[agent] *= share;
    const agrees = x * ahead.x + y * ahead.y > 0.8;
    if (
      !agrees ||
      !world.floor.isClear(middle.set(Position.x[agent], Position.y[agent]), roomy, Body.radius[agent] / 2)
    )
      continue;
    const place = isInFile ? 0 : (toRight / (count - 1) - 0.5) * (row - 1) * spacing;
    const turn = math.clamp(PULL * (place + (roomy.y - middle.y) * x - (roomy.x - middle.x) * y), -SHARPEST, SHARPEST);
    Steering.x[agent] = (x - turn * y) / math.hypot(1, turn);
    Steering.y[agent] = (y + turn * x) / math.hypot(1, turn);
  }
}

/** By how many metres one is further along the route than another. On different legs it is their distance apart. */
function leadOver({ components: { Goal, Position } }: Together, agent: number, other: number): number {
  const legs =
    Goal.round[agent] - Goal.round[other] || Goal.leg[agent] - Goal.leg[other] || Goal.busy[agent] - Goal.busy[other];
  if (legs === 0) return Goal.busy[agent] ? 0 : Goal.remaining[other] - Goal.remaining[agent];
  return Math.sign(legs) * math.hypot(Position.x[agent] - Position.x[other], Position.y[agent] - Position.y[other]);
}
