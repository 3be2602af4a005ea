import {
  Berth,
  Course,
  Goal,
  GoalStatus,
  Pace,
  Position,
  Steering,
} from "../../src/engine/generated/components.kernel";
import { isTurnOf, pick } from "../../src/engine/kernels/agents.kernel";
import { Ints } from "../../src/engine/kernels/columns.kernel";
import { clamp, hypot, least, most } from "../../src/engine/kernels/scalar.kernel";
import { Outlook, seen } from "./rows.kernel";

/** In metres: a corner is heeded within this, and is done with when it lies that far behind. */
const RANGE = 50.0;
const PASSED = 0.3;
/** A wall on the outer side counts as so many people. */
const WALL_WEIGHT = 4.0;
/** People keep to their lane in full above a density, per m², and not at all below another. */
const SPARSE = 0.4;
const DENSE = 0.9;
/** One who walks freely heeds the others by this share of what one who is blocked adds. */
const FREE_HEED = 0.7;
/** The share of the way to its lane that a berth goes each second, and the widest berth as a share of the distance. */
const FADING = 0.15;
const WIDEST = 0.95;

/** By slot: picks those whose turn it is to look for a corner, and whose aim may be a new one. */
/* @entry */ export function pickCornerSeekers(
  from: i32,
  to: i32,
  thinkers: Ints,
  step: u32,
  stepsBetweenLooks: u32,
): void {
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    if (Goal.status[agent] !== GoalStatus.walking) Berth.side[agent] = 0;
    else if (isTurnOf(agent, step, stepsBetweenLooks)) {
      if (Berth.side[agent] !== 0 && Goal.aimX[agent] === Berth.x[agent] && Goal.aimY[agent] === Berth.y[agent])
        continue;
      const distance = hypot(Goal.aimX[agent] - Position.x[agent], Goal.aimY[agent] - Position.y[agent]);
      if (distance <= RANGE && Goal.remaining[agent] >= distance + 0.05) pick(agent);
    }
  }
}

/** How much of a crowd it is in, from 0 to 1. */
/* @inline */ function companyOf(outlooks: usize, slot: i32): f64 {
  return clamp((seen(outlooks, slot, Outlook.density) - SPARSE) / (DENSE - SPARSE), 0, 1);
}

/** By slot: lets go of the corners that are passed. It picks those who now need theirs measured, with their company in `Berth.width`. */
/* @entry */ export function passCorners(from: i32, to: i32, thinkers: Ints, outlooks: usize): void {
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    if (Berth.side[agent] === 0) continue;
    const x = Berth.x[agent] - Position.x[agent];
    const y = Berth.y[agent] - Position.y[agent];
    const ahead = x * Steering.x[agent] + y * Steering.y[agent];
    if (ahead < -PASSED || Berth.side[agent] * (x * Steering.y[agent] - y * Steering.x[agent]) < -PASSED)
      Berth.side[agent] = 0;
    else if (Berth.room[agent] === 0 && companyOf(outlooks, slot) > 0) {
      Berth.width[agent] = companyOf(outlooks, slot);
      pick(agent);
    }
  }
}

/** By slot. `dt` is the time between thoughts, and a berth of `slight` metres always fits. */
/* @entry */ export function giveBerth(
  from: i32,
  to: i32,
  thinkers: Ints,
  outlooks: usize,
  dt: f64,
  fanning: f64,
  slight: f64,
): void {
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    const side = Berth.side[agent];
    if (side === 0) continue;
    const wishX = Steering.x[agent];
    const wishY = Steering.y[agent];
    const x = Berth.x[agent] - Position.x[agent];
    const y = Berth.y[agent] - Position.y[agent];
    const distance = hypot(x, y);
    const wall = least(
      0,
      side * (wishX * seen(outlooks, slot, Outlook.wallY) - wishY * seen(outlooks, slot, Outlook.wallX)),
    );
    const pressure = side * seen(outlooks, slot, Outlook.lean) + WALL_WEIGHT * wall;
    const growth =
      fanning * (FREE_HEED + least(1, Pace.hindrance[agent])) * pressure +
      FADING * (companyOf(outlooks, slot) * Berth.lane[agent] - Berth.width[agent]);
    const width = clamp(Berth.width[agent] + dt * growth, 0, least(WIDEST * distance, most(slight, Berth.room[agent])));
    Berth.width[agent] = width;
    if (width <= most(0, side * (x * wishY - y * wishX)) || x * wishX + y * wishY <= 0) continue;
    // The tangent to the circle of that width about the corner.
    const sin = (side * width) / distance;
    const cos = sqrt(1 - sin * sin);
    const tangentX = (x * cos - y * sin) / distance;
    const tangentY = (y * cos + x * sin) / distance;
    Course.turn[agent] += (wishX * tangentY - wishY * tangentX) / most(0.2, wishX * tangentX + wishY * tangentY);
  }
}
