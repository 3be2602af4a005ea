import { difference } from "../../geometry/clipping.ts";
import { mapPoints, type Polygon } from "../../geometry/polygons.ts";
import type { Point } from "../../geometry/segments.ts";
import type { World } from "../../world/world.ts";

/** Half the width of the slit that stands for a wall, in metres. */
const SLIT = 0.0005;

/**
 * The floor less its obstacles and walls, in the scene's coordinates. Doors count as open. PedPy takes only a floor of
 * one part, so walls that would cut it up are left out.
 */
export function walkableArea({ fixedFloor: floor, origin }: World): Polygon[] {
  const inScene = (polygons: Polygon[]): Polygon[] => mapPoints(polygons, (point) => origin.toScene(point));
  const open = difference(
    inScene(floor.outline.polygons),
    inScene(floor.obstacles.flatMap(({ polygons }) => polygons)),
  );
  const slits = floor.polylines.flatMap((wall) => wall.slice(1).map((to, i) => slitAlong(wall[i], to)));
  const walled = difference(open, inScene(slits));
  return walled.length <= open.length ? walled : open;
}

function slitAlong([x0, y0]: Point, [x1, y1]: Point): Polygon {
  const scale = SLIT / (Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0)) || 1);
  const [dx, dy] = [(x1 - x0) * scale, (y1 - y0) * scale];
  return [
    [
      [x0 - dx - dy, y0 - dy + dx],
      [x0 - dx + dy, y0 - dy - dx],
      [x1 + dx + dy, y1 + dy - dx],
      [x1 + dx - dy, y1 + dy + dx],
    ],
  ];
}
