// What `look-around` works with and hands on. systems/pedestrian/outlooks.ts has the meaning of an outlook's fields.

import { Goal, GoalStatus, Position } from "../../src/engine/generated/components.kernel";
import { headsForPoint } from "../../src/engine/kernels/agents.kernel";
import { clamp, hypot } from "../../src/engine/kernels/scalar.kernel";

/** What the pair loop knows of each agent, by rank: two vectors. Those with the same `stream` go to the same place, and NaN matches nobody. */
// biome-ignore format: a row's fields, in order
export enum Walker { velocityX, velocityY, courseX, courseY, radius, rank, stream, group, width }
// biome-ignore format: as above
export enum Outlook { swerve, pushX, pushY, backlog, lean, against, oncoming, asideX, asideY, density, gap, yieldRank, fellowRank, wallX, wallY, width }
// biome-ignore format: as above
export enum Setting { wallRange, bias, margin, perHorizon, overtaking, dodging, perSpace, lane }

/** The rank of those who never give way: players, the fallen, and agents of other models. */
export const UNYIELDING = 1e6;

/** In metres from its point. */
const LAST_STEP = 0.3;
const LAST_STEPS = 1.5;

/** A field of the outlook of the thinker in this slot. */
/* @inline */ export function seen(outlooks: usize, slot: i32, field: Outlook): f64 {
  return f64(load<f32>(outlooks + (usize(slot * Outlook.width + field) << 2)));
}

/** How far an agent steers clear of others, from 0 to 1. It takes the last steps to a place straight, or it would circle it. */
/* @inline */ export function heedOf(agent: i32): f64 {
  const status = Goal.status[agent];
  if (status === GoalStatus.walking && !headsForPoint(agent)) return 1;
  if (status !== GoalStatus.walking && status !== GoalStatus.holding && status !== GoalStatus.settling) return 0;
  const distance = hypot(Goal.x[agent] - Position.x[agent], Goal.y[agent] - Position.y[agent]);
  return clamp((distance - LAST_STEP) / (LAST_STEPS - LAST_STEP), 0, 1);
}
