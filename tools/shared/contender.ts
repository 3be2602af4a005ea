import type { Point, Simulation } from "crowdwright";

/** The position of every agent in metres, in a fixed order. */
export interface Positions {
  x: Float64Array;
  y: Float64Array;
}

/** The starting positions and directions that every crowd library is given. */
export interface Start extends Positions {
  /** +1 for an agent that walks east, and -1 for one that walks west. */
  direction: Int8Array;
}

/** A crowd library that is set up in a scene and ready to step: ours or a peer. */
export interface Contender {
  step(): void;
  positions(): Positions;
}

/** Every agent's radius, in metres. */
export const RADIUS = 0.2;
/** Every agent's desired speed, in m/s. */
export const SPEED = 1.34;
/** The length of a step, in seconds. */
export const DT = 1 / 30;
/** How many steps a run of the hall takes. */
export const STEPS = 150;

export function positionsOf(sim: Simulation): Positions {
  const { x, y, count } = sim.frame();
  return { x: x.slice(0, count), y: y.slice(0, count) };
}

/** Reads the starting positions and directions from a new simulation of the hall. */
export function startOf(sim: Simulation): Start {
  const { crowd, count } = sim.frame();
  return {
    ...positionsOf(sim),
    direction: Int8Array.from(crowd.subarray(0, count), (index) => (index === 0 ? 1 : -1)),
  };
}

/** Each agent's goal: the point straight ahead of it, 0.5 m short of the far wall. */
export function goalsOf({ y, direction }: Start, width: number): Point[] {
  return Array.from(y, (level, i) => [direction[i] > 0 ? width - 0.5 : 0.5, level]);
}

export const pointsOf = ({ x, y }: Positions): Point[] => Array.from(x, (_, i) => [x[i], y[i]]);

export function positionsAt(points: readonly Point[]): Positions {
  return { x: Float64Array.from(points, ([x]) => x), y: Float64Array.from(points, ([, y]) => y) };
}
