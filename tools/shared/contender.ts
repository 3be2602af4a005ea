import type { Point, Simulation } from "crowdwright";

/** Where everyone is, in a fixed order. */
export interface Positions {
  x: Float64Array;
  y: Float64Array;
}

/** The start that every contender is given. */
export interface Start extends Positions {
  /** +1 for those who walk east, -1 for west. */
  direction: Int8Array;
}

/** A crowd library, set up in a scene. */
export interface Contender {
  step(): void;
  positions(): Positions;
}

export const RADIUS = 0.2;
export const SPEED = 1.34;
export const DT = 1 / 30;
export const STEPS = 150;

export function positionsOf(sim: Simulation): Positions {
  const { x, y, count } = sim.frame();
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

/** The start of the hall, as a simulation of it has it. */
export function startOf(sim: Simulation): Start {
  const { crowd, count } = sim.frame();
  return {
    ...positionsOf(sim),
    direction: Int8Array.from(crowd.subarray(0, count), (index) => (index === 0 ? 1 : -1)),
  };
}

/** A point by the wall that each walks to. */
export function goalsOf({ y, direction }: Start, width: number): Point[] {
  return Array.from(y, (level, i) => [direction[i] > 0 ? width - 0.5 : 0.5, level]);
}

export const pointsOf = ({ x, y }: Positions): Point[] => Array.from(x, (_, i) => [x[i], y[i]]);

export function positionsAt(points: readonly Point[]): Positions {
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}
