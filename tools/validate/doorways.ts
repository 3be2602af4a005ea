// A room that empties through a thin door, with the exit on the door's line or beyond it.
import type { Scene } from "crowdwright";
import { line, rect } from "../../scenes/shapes.ts";

/** The doors' widths, in metres. */
export const DOORWAYS = [0.8, 1.2, 2];
/** The largest change of flow allowed between the two exits, as a share. */
export const DOORWAY_BOUND = 0.1;

/** The exit begins `beyond` metres behind the door. */
export function doorwayScene(width: number, beyond: number): Scene {
  return {
    version: 1,
    duration: 400,
    floor: rect(-8, -3, 4, 3),
    walls: [line(0, -3, 0, -width / 2), line(0, width / 2, 0, 3)],
    targets: { out: { area: rect(beyond, -3, 4, 3) } },
    crowds: [{ area: rect(-7.5, -2.5, -1, 2.5), count: Math.round(20 + 50 * width), route: ["out"] }],
    measure: { lines: { opening: line(0, -width / 2, 0, width / 2) } },
  };
}
