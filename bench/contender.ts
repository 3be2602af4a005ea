import type { Simulation } from "crowdwright";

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
