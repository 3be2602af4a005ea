// From loose lines to rings.
import { ringsAround, signedArea } from "../../../geometry/polygons.ts";
import type { Point } from "../../../geometry/segments.ts";

/** Ends this near are joined, in metres. */
const GAP = 0.001;
/** A ring is inside another if so many of its corners are. */
const PROBES = 8;

const meets = (a: Point, b: Point): boolean => Math.abs(a[0] - b[0]) <= GAP && Math.abs(a[1] - b[1]) <= GAP;
const lastOf = (line: Point[]): Point => line[line.length - 1];
const isClosed = (line: Point[]): boolean => line.length > 3 && meets(line[0], lastOf(line));

/** Lines that are closed, or with `joins` that close once they are joined end to end; and the others. */
export function ringsAndLines(lines: readonly Point[][], joins: boolean): { rings: Point[][]; open: Point[][] } {
  const open = lines.filter((line) => !isClosed(line));
  const all = [...lines.filter(isClosed), ...(joins ? joined(open) : open)];
  return { rings: all.filter(isClosed).map((ring) => ring.slice(0, -1)), open: all.filter((line) => !isClosed(line)) };
}

/** A chain stops where three ends meet, since it could go on either way. */
function joined(lines: readonly Point[][]): Point[][] {
  const byCell = new Map<string, Point[][]>();
  const cellOf = ([x, y]: Point, dx = 0, dy = 0): string => `${Math.floor(x / GAP) + dx} ${Math.floor(y / GAP) + dy}`;
  for (const line of lines) {
    for (const cell of new Set([cellOf(line[0]), cellOf(lastOf(line))])) {
      const others = byCell.get(cell) ?? [];
      if (others.length < 4) byCell.set(cell, [...others, line]);
    }
  }
  const free = new Set(lines);
  const extend = (chain: Point[]): Point[] => {
    while (!isClosed(chain)) {
      const end = lastOf(chain);
      const near = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => byCell.get(cellOf(end, dx, dy)) ?? []));
      const meeting = [...new Set(near)].filter((line) => meets(line[0], end) || meets(lastOf(line), end));
      const next = meeting.length === 2 ? meeting.find((line) => free.has(line)) : undefined;
      if (!next) break;
      free.delete(next);
      for (const point of (meets(next[0], end) ? next : next.toReversed()).slice(1)) chain.push(point);
    }
    return chain;
  };
  return lines.flatMap((line) => (free.delete(line) ? [extend(extend([...line]).reverse())] : []));
}

/** Sorts rings into outlines and those that lie within a larger one. */
export function outerAndInner(rings: readonly Point[][]): { outer: Point[][]; inner: Point[][] } {
  const [around, areas] = [ringsAround(rings), rings.map((ring) => Math.abs(signedArea(ring)))];
  const isInner = rings.map((ring, index) => {
    const middle = (axis: number): number => ring.reduce((sum, point) => sum + point[axis], 0) / ring.length;
    const [x, y] = [middle(0), middle(1)];
    // A corner may lie on the other ring, so each is drawn in a little.
    const probes = ring
      .filter((_, i) => i % Math.ceil(ring.length / PROBES) === 0)
      .map((point): Point => [point[0] + (x - point[0]) * 1e-6, point[1] + (y - point[1]) * 1e-6]);
    const holders = probes.map(around).reduce((common, others) => common.filter((other) => others.includes(other)));
    return holders.some((other) => areas[other] > areas[index] * 1.001);
  });
  return { outer: rings.filter((_, index) => !isInner[index]), inner: rings.filter((_, index) => isInner[index]) };
}
