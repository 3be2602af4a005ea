import * as z from "zod";
import { cos, sin } from "../engine/math.ts";
import { expecting, validate } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { pointSchema, type Shape } from "../world/values.ts";

const forBothArms = (value: z.ZodNumber) =>
  z.union([value, z.tuple([value, value]).readonly()], expecting("a number, or [left, right]"));

const optionsSchema = z.strictObject({
  /** The foot of the trunk. Default: [0, 0]. */
  root: pointSchema.default([0, 0]),
  /** The direction in which the trunk grows, in radians anticlockwise from the x axis. Default: 0. */
  heading: z.number().min(-100).max(100).default(0),
  /** The length of the trunk, in metres. */
  length: z.number().positive().max(1e4),
  /** How many times the tree forks, from 0 to 14. It has 2^depth tips. */
  depth: z.int().min(0).max(14),
  /** How far an arm turns from its parent, in radians: one number for both arms, or `[left, right]`. */
  angle: forBothArms(z.number().min(-Math.PI).max(Math.PI)),
  /** An arm's length as a share of its parent's: one number for both arms, or `[left, right]`. Default: 1. */
  ratio: forBothArms(z.number().positive().max(2)).default(1),
  /** The radius of the targets, in metres. Default: 0.5. */
  reach: z.number().positive().default(0.5),
});

/** The shape of the tree that `fractalTree` grows. `length`, `depth` and `angle` are required. */
export type FractalTreeOptions = z.input<typeof optionsSchema>;

/** A tree from `fractalTree`, in the forms that a scene takes. */
export interface FractalTree {
  /** The root and every fork and tip, each place once. As a crowd's `positions`, they make a formation. */
  positions: Point[];
  /** The polyline from the root to each tip. */
  paths: Point[][];
  /** A circular target at each of `positions`, named `fork-0`, `fork-1` and so on, for a scene's `targets`. */
  targets: Record<string, { area: Shape }>;
  /** For each tip, the names of the targets that lead to it, without the root. Each can be a crowd's `route`. */
  routes: string[][];
}

/**
 * Grows a tree whose every arm forks in two, as a formation or as routes. It is the tree of Widyarto and Abdul Latiff,
 * section 3.2. Equal arms at 60° make a honeycomb, and at 0° a line.
 *
 * @throws InputError if an option is missing or out of range.
 *
 * @example
 * const { positions, targets, routes } = fractalTree({ length: 4, depth: 3, angle: Math.PI / 6, ratio: 0.8 });
 */
export function fractalTree(options: FractalTreeOptions): FractalTree {
  const { root, heading, length, depth, angle, ratio, reach } = validate(optionsSchema, options, ["fractalTree"]);
  const [leftAngle, rightAngle] = typeof angle === "number" ? [angle, angle] : angle;
  const [leftRatio, rightRatio] = typeof ratio === "number" ? [ratio, ratio] : ratio;
  const grow = (path: Point[], direction: number, size: number): Point[][] => {
    const [x, y] = path[path.length - 1];
    const longer: Point[] = [...path, [x + size * cos(direction), y + size * sin(direction)]];
    if (path.length > depth) return [longer];
    return [
      ...grow(longer, direction + leftAngle, size * leftRatio),
      ...grow(longer, direction - rightAngle, size * rightRatio),
    ];
  };
  const paths = grow([[...root]], heading, length);

  // Arms meet in a honeycomb, so places are told apart to the millimetre. The offset keeps round figures off the edges.
  const places = new Map<string, { name: string; position: Point }>();
  const nameOf = (position: Point): string => {
    const key = position.map((part, axis) => Math.floor(1000 * (part - root[axis]) + 0.377)).join();
    const place = places.get(key) ?? { name: `fork-${places.size}`, position };
    places.set(key, place);
    return place.name;
  };
  const routes = paths.map((path) => path.map(nameOf).slice(1));
  const all = [...places.values()];
  return {
    positions: all.map(({ position }) => position),
    paths,
    targets: Object.fromEntries(all.map(({ name, position }) => [name, { area: { circle: position, radius: reach } }])),
    routes,
  };
}
