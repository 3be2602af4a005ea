import { InputError } from "../engine/errors.ts";
import { hypot, log } from "../engine/math.ts";
import { boundsOf, type Point } from "./segments.ts";

/** The grids have 2^level boxes a side. Coarser ones see only the outline, and in finer ones every path is a line. */
const LEVELS = [3, 4, 5, 6, 7];
const FINEST = 1 << LEVELS[LEVELS.length - 1];
/** A segment is sampled this often in each of the finest boxes. */
const SAMPLES = 8;

/**
 * The box-counting dimension of a set of polylines. It is about 1 for a line, and about 2 for paths that fill their
 * bounding square. The square is cut into grids of 8 to 128 boxes a side, and the result is the slope of log(boxes met)
 * against log(boxes a side). Paths with no extent give 0.
 *
 * @throws InputError if `paths` is not a list of lists of points.
 *
 * @example
 * boxDimension([[[0, 0], [10, 0]]]); // about 1
 */
export function boxDimension(paths: readonly (readonly Readonly<Point>[])[]): number {
  const isPoint = (point: Readonly<Point>): boolean => Number.isFinite(point?.[0]) && Number.isFinite(point[1]);
  if (!Array.isArray(paths) || !paths.every((path) => Array.isArray(path) && path.every(isPoint))) {
    throw new InputError("boxDimension: expected a list of paths, each a list of points [x, y].");
  }
  const { left, bottom, right, top } = boundsOf(paths.flat());
  const box = Math.max(right - left, top - bottom) / FINEST;
  if (!(box > 0)) return 0;
  const met = new Set<number>();
  const indexOf = (offset: number): number => Math.min(FINEST - 1, Math.floor(offset / box));
  for (const path of paths) {
    for (let end = Math.min(1, path.length - 1); end < path.length && end >= 0; end++) {
      const [[x0, y0], [x1, y1]] = [path[Math.max(0, end - 1)], path[end]];
      const samples = Math.max(1, Math.ceil((SAMPLES * hypot(x1 - x0, y1 - y0)) / box));
      for (let i = 0; i < samples; i++) {
        const share = (i + 0.5) / samples;
        met.add(indexOf(y0 + share * (y1 - y0) - bottom) * FINEST + indexOf(x0 + share * (x1 - x0) - left));
      }
    }
  }
  const middle = (LEVELS[0] + LEVELS[LEVELS.length - 1]) / 2;
  let [rise, run] = [0, 0];
  for (const level of LEVELS) {
    const merged = FINEST >> level;
    const coarse = new Set(
      [...met].map((at) => Math.floor(at / FINEST / merged) * FINEST + Math.floor((at % FINEST) / merged)),
    );
    rise += ((level - middle) * log(coarse.size)) / Math.LN2;
    run += (level - middle) * (level - middle);
  }
  return rise / run;
}
