// People stand evenly on a circle and hurry to the opposite point: Xiao et al. 2019, Transportation Research C 103.
import type { Point, Scene } from "crowdwright";
import { deviation, mean, quantile } from "d3-array";
import { rect } from "../../scenes/shapes.ts";
import { Random } from "../../src/engine/random.ts";
import { open } from "./open.ts";

/** What is measured of a run. */
export interface Crossing {
  /** The mean time from 0.5 m off the start to 0.5 m before the goal, in seconds. */
  time: number;
  /** The lower quartile of the distance to the nearest other centre, in metres. */
  gap: number;
  /** The mean extra length of a path, as a share. */
  detour: number;
}

export interface Circle {
  people: number;
  radius: number;
  /** Each person's own top pace, in m/s. */
  speed: { mean: number; sd: number };
  real: Crossing;
}

export const CIRCLES: readonly Circle[] = [
  { people: 16, radius: 10, speed: { mean: 2.66, sd: 0.61 }, real: { time: 9.7, gap: 1.26, detour: 0.02 } },
  { people: 64, radius: 10, speed: { mean: 2.3, sd: 0.6 }, real: { time: 12.3, gap: 0.67, detour: 0.07 } },
  { people: 64, radius: 5, speed: { mean: 1.83, sd: 0.44 }, real: { time: 8.7, gap: 0.47, detour: 0.2 } },
];

/** The largest error allowed in the time and in the gap, as a share. */
export const CIRCLE_BOUND = 0.15;

/** In seconds: the time within which all set off, the time between samples, and the longest run. */
const [START, SAMPLING, LONGEST] = [0.6, 0.4, 90];
/** A track leaves out this many metres at each end. */
const ENDS = 0.5;

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Runs one circle, and returns its figures and each person's track. */
export async function crossCircle(
  { people, radius, speed }: Circle,
  seed: number,
  changes: Partial<Scene> = {},
): Promise<Crossing & { tracks: Point[][] }> {
  const sim = await open({
    version: 1,
    seed,
    floor: rect(-radius - 5, -radius - 5, radius + 5, radius + 5),
    ...changes,
  });
  const random = new Random(seed, "circle");
  // The measured figures are those of the very people who ran, so each run's speeds have just that mean and spread.
  const draws = Array.from({ length: people }, (_, i) => random.normal(i));
  const [middle = 0, spread = 1] = [mean(draws), deviation(draws)];
  const walkers = Array.from({ length: people }, (_, i) => {
    const start: Point = [radius * Math.cos((2 * Math.PI * i) / people), radius * Math.sin((2 * Math.PI * i) / people)];
    const id = sim.spawn({
      position: start,
      speed: Math.max(0.5, speed.mean + (speed.sd * (draws[i] - middle)) / spread),
    });
    const goal: Point = [-start[0], -start[1]];
    return {
      id,
      start,
      goal,
      setsOff: sim.world.stepsIn(START * random.uniform(i, 1)),
      track: [] as Point[],
      isDone: false,
    };
  });
  const gaps: number[] = [];
  for (let step = 0; sim.time < LONGEST && walkers.some(({ isDone }) => !isDone); step++, sim.step()) {
    for (const { id, goal, setsOff } of walkers) if (step === setsOff) sim.setGoal(id, goal);
    if (step % sim.world.stepsIn(SAMPLING) !== 0) continue;
    const { x, y } = sim.frame();
    const places = walkers.map((_, i): Point => [x[i], y[i]]);
    for (const [i, walker] of walkers.entries()) {
      walker.isDone ||= distance(places[i], walker.goal) < ENDS;
      if (walker.isDone || (walker.track.length === 0 && distance(places[i], walker.start) < ENDS)) continue;
      walker.track.push(places[i]);
      gaps.push(Math.min(...places.filter((_, other) => other !== i).map((place) => distance(place, places[i]))));
    }
  }
  sim.dispose();
  const tracks = walkers.map(({ track }) => track);
  const lengthOf = (track: Point[]): number =>
    track.slice(1).reduce((sum, point, i) => sum + distance(point, track[i]), 0);
  return {
    time: mean(tracks, (track) => SAMPLING * track.length) ?? Number.NaN,
    gap: quantile(gaps, 0.25) ?? Number.NaN,
    detour: mean(tracks, (track) => lengthOf(track) / distance(track[0], track[track.length - 1]) - 1) ?? Number.NaN,
    tracks,
  };
}
