import type { Point, Shape } from "../src/index.ts";

export const line = (x0: number, y0: number, x1: number, y1: number): [Point, Point] => [
  [x0, y0],
  [x1, y1],
];

export const rect = (x0: number, y0: number, x1: number, y1: number): Shape => ({ rect: line(x0, y0, x1, y1) });

/** Points from a flat list of x and y. */
export const points = (...coordinates: number[]): Point[] =>
  series(coordinates.length / 2, 0, 2).map((at) => [coordinates[at], coordinates[at + 1]]);

/** `count` evenly spaced numbers, rounded to a micrometre. */
export const series = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: count }, (_, i) => Math.round((first + i * step) * 1e6) / 1e6);

export const grid = (xs: readonly number[], ys: readonly number[]): Point[] =>
  ys.flatMap((y) => xs.map((x): Point => [x, y]));
