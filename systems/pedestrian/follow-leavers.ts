import { defineSystem, GoalStatus, math, type WorldWith } from "../../src/world/api.ts";
import { Course, Perception } from "./components.ts";

const CONSTANTS = {
  /** In metres: those this near their target mind who has left, and a leaver counts until it has gone so far. */
  REACH: 2,
  /** Seconds in which a leaver gets back to its free speed. */
  RECOVERY: 0.4,
  /** Metres beside the body in which a leaver counts as ahead. */
  LANE: 0.05,
  /** Real leavers fan out, so they count for only this share of a backlog. */
  WEIGHT: 0.75,
};

/** One who is about to leave, or has. */
interface Leaver {
  /** Its id while it is in the world, and then 0. */
  id: number;
  x: number;
  y: number;
  courseX: number;
  courseY: number;
  speed: number;
  freeSpeed: number;
  radius: number;
  /** The metres that it has gone since it left. */
  gone: number;
}

const COMPONENTS = [Course, Perception] as const;

/**
 * Real people do not vanish at a door. One who has left the world is imagined to walk on for a few steps, and those
 * behind keep their gap to it. So a flow does not depend on where its target begins.
 */
export const followLeavers = defineSystem({
  name: "follow-leavers",
  pass: "force",
  requires: "look-around",
  components: COMPONENTS,
  state: () => ({ leavers: [] as Leaver[] }),
  uses: { ...CONSTANTS, GoalStatus },
  formulas: {
    findNearTarget: ({ Goal }, { REACH, GoalStatus }) =>
      Goal.status === GoalStatus.walking && Goal.route !== 0 && !Goal.busy && Goal.remaining < REACH,
  },
  run(world, { state, formulas }) {
    const { Agent, Body, Course, Gait, Goal, Position, Velocity } = world.components;
    const { fresh } = world.storage.storeOf(Perception);
    const near = formulas.findNearTarget();
    if (near.length + state.leavers.length === 0) return;
    const gone = state.leavers.filter(
      (leaver) => leaver.gone < CONSTANTS.REACH && (leaver.id === 0 || !world.entityOf(leaver.id)),
    );
    for (const leaver of gone) walkOn(leaver, world.dt);
    state.leavers = [...gone];
    for (const agent of near) {
      if (fresh[agent]) perceiveLeavers(world, agent, gone);
      const speed = math.hypot(Velocity.x[agent], Velocity.y[agent]);
      if (Goal.remaining[agent] > Body.radius[agent] + 2 * speed * world.dt) continue;
      state.leavers.push({
        id: Agent.id[agent],
        x: Position.x[agent],
        y: Position.y[agent],
        courseX: Course.x[agent],
        courseY: Course.y[agent],
        speed,
        freeSpeed: Math.max(0.1, Gait.speed[agent]),
        radius: Body.radius[agent],
        gone: 0,
      });
    }
  },
});

function walkOn(leaver: Leaver, dt: number): void {
  leaver.id = 0;
  leaver.speed += Math.min(1, dt / CONSTANTS.RECOVERY) * (leaver.freeSpeed - leaver.speed);
  leaver.x += leaver.speed * dt * leaver.courseX;
  leaver.y += leaver.speed * dt * leaver.courseY;
  leaver.gone += leaver.speed * dt;
}

/** Adds to an agent's gap and backlog what `look-around` would for fellows in these places. */
function perceiveLeavers(world: WorldWith<typeof COMPONENTS>, agent: number, leavers: readonly Leaver[]): void {
  const { Body, Course, Position, Steering } = world.components;
  const { backlog, gap } = world.storage.storeOf(Perception);
  const { REACH, LANE, WEIGHT } = CONSTANTS;
  for (const leaver of leavers) {
    const x = leaver.x - Position.x[agent];
    const y = leaver.y - Position.y[agent];
    if (x * x + y * y >= REACH * REACH) continue;
    const distance = math.hypot(x, y) || 1;
    backlog[agent] -= (WEIGHT * (1 - distance / REACH) * (x * Steering.x[agent] + y * Steering.y[agent])) / distance;
    if (x * Course.x[agent] + y * Course.y[agent] <= 0) continue;
    const both = leaver.radius + Body.radius[agent];
    const offLine = (Course.x[agent] * y - Course.y[agent] * x) / (both + LANE);
    const room = Math.max(0, distance - both) + offLine * offLine * offLine * offLine;
    gap[agent] = Math.min(gap[agent], room);
  }
}
