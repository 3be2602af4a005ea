// The outlines of a grid's cells.
import { InputError } from "../../engine/errors.ts";
import { MOST_CORNERS, TOO_MANY_CORNERS } from "../../engine/limits.ts";
import { nest, type Polygon } from "../../geometry/polygons.ts";
import type { Point } from "../../geometry/segments.ts";

/** By heading, anticlockwise from +x: the step, and the offset from a corner to the cell ahead on the left. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
const LEFT_X = [0, -1, -1, 0];
const LEFT_Y = [0, 0, -1, -1];

/** The cells that are not 0, with x in columns and y in rows. Cells that meet only at a corner are not joined. */
export function polygonsOfCells(cells: Uint8Array, columns: number): Polygon[] {
  const rows = cells.length / columns;
  const isSet = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < columns && y < rows && cells[y * columns + x] > 0;
  const hasOnLeft = (x: number, y: number, heading: number): boolean => isSet(x + LEFT_X[heading], y + LEFT_Y[heading]);
  // Each ring has an edge that heads +x, with its cell on the left.
  const isTraced = new Uint8Array(cells.length);
  const rings: Point[][] = [];
  let corners = 0;
  const trace = (startX: number, startY: number): Point[] => {
    const ring: Point[] = [];
    let [x, y, heading] = [startX, startY, 0];
    do {
      if (heading === 0) isTraced[y * columns + x] = 1;
      x += STEP_X[heading];
      y += STEP_Y[heading];
      const turn = !hasOnLeft(x, y, heading) ? 1 : hasOnLeft(x, y, (heading + 3) % 4) ? 3 : 0;
      heading = (heading + turn) % 4;
      if (turn > 0) ring.push([x, y]);
      if (turn > 0 && ++corners > MOST_CORNERS) throw new InputError(TOO_MANY_CORNERS);
    } while (x !== startX || y !== startY || heading !== 0);
    return ring;
  };
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] && !isTraced[cell] && (cell < columns || !cells[cell - columns]))
      rings.push(trace(cell % columns, Math.floor(cell / columns)));
  }
  return nest(rings);
}
