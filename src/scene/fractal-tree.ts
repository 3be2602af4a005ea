import * as z from "zod";
import { cos, sin } from "../engine/math.ts";
import { expecting, validate } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import { pointSchema, type Shape } from "../world/values.ts";

const forBothArms = (value: z.ZodNumber) =>
  z.union([value, z.tuple([value, value]).readonly()], expecting("a number, or [left, right]"));

const optionsSchema = z.strictObject({
  /** The foot of the trunk, the direction in which it grows, in radians, and its length in metres. */
  root: pointSchema.default([0, 0]),
  heading: z.number().min(-100).max(100).default(0),
  length: z.number().positive().max(1e4),
  /** How often it forks. */
  depth: z.int().min(0).max(14),
  /** How far an arm turns from its parent, in radians, and how long it is as a share of its parent. */
  angle: forBothArms(z.number().min(-Math.PI).max(Math.PI)),
  ratio: forBothArms(z.number().positive().max(2)).default(1),
  /** The radius of the targets, in metres. */
  reach: z.number().positive().default(0.5),
});

export type FractalTreeOptions = z.input<typeof optionsSchema>;

/** A tree in the forms that a scene takes. */
export interface FractalTree {
  /** The root and every fork and tip, each place once: a formation, as a crowd's `positions`. */
  positions: Point[];
  /** From the root to each tip. */
  paths: Point[][];
  /** The same as a scene's `targets`, and as a `route` through them for each tip. */
  targets: Record<string, { area: Shape }>;
  routes: string[][];
}

/** The two-arm tree of Widyarto and Abdul Latiff, section 3.2. Equal arms at 60° make a honeycomb, and at 0° a line. */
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
