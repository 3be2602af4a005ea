// What a loop over entities asks of each. It is given `from` and `to`, and other threads take other ranges, so it writes only its own agents' values.

import { Agent, Goal } from "../generated/components.kernel";
import { capacity, greatest, picked, routeTable, thread } from "./bindings.kernel";
import { at, float } from "./simd.kernel";

/** Whether an entity is an agent of this model; with -1, of any. */
/* @inline */ export function isOf(agent: i32, model: i32): bool {
  return Agent.id[agent] !== 0 && (model < 0 || Agent.model[agent] === model);
}

/** Hands an agent to the loop's system, for what is rare or needs the world's objects. */
/* @inline */ export function pick(agent: i32): void {
  picked[agent] = 1;
}

/** Whether it is this agent's turn, of one in so many steps. */
/* @inline */ export function isTurnOf(agent: i32, step: u32, interval: u32): bool {
  return (step + Agent.id[agent]) % interval === 0;
}

/* @inline */ export function headsForPoint(agent: i32): bool {
  return Goal.route[agent] === 0 || Goal.busy[agent] !== 0;
}

/** The place in `routeTable` of the targets that it is heading for. It must have a route. */
/* @inline */ export function choiceOf(agent: i32): i32 {
  return routeTable[routeTable[routeTable[Goal.route[agent]] + Goal.leg[agent]] + Goal.pick[agent]];
}

/** This thread's number, from 0, for formulas. */
/* @entry */ export function threadNumber(): i32 {
  return thread;
}

/** This thread's part of a scratch array that is as wide as there are threads. */
/* @inline */ export function ownPart(scratch: usize): usize {
  return at(scratch, thread * capacity);
}

/** Offers a value, 0 or more, to `Loops.greatest`. */
export function reduceMax(value: f32): void {
  store<f32>(at(greatest, 16 * thread), max(value, float(greatest, 16 * thread)));
}
