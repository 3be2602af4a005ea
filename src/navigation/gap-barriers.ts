import { CLEARANCE_TOLERANCE, type Floor } from "../geometry/floor.ts";
import { SegmentTree } from "../geometry/segment-tree.ts";
import { nearestOnSegment, Vector } from "../geometry/segments.ts";

/**
 * Finds a segment across every gap that is too narrow for a body of this radius. With these barriers, whether a gap can
 * be passed depends on its true width and not on how it lies on the grid.
 */
export function findGapBarriers(floor: Floor, radius: number): SegmentTree {
  const { segments, found } = floor.walls;
  // A body may brush each side by the tolerance, so a gap that stays open always has some to spare.
  const width = 2 * radius - CLEARANCE_TOLERANCE / 2;
  const corner = new Vector();
  const across = new Vector();
  const gapBarriers: number[] = [];
  for (let end = 0; end < segments.length; end += 2) {
    const sameAsBefore = segments[end] === corner.x && segments[end + 1] === corner.y;
    if (sameAsBefore) continue;
    corner.set(segments[end], segments[end + 1]);
    for (let i = floor.walls.along(corner, corner, width) - 1; i >= 0; i--) {
      if (floor.isBehind(found[i], corner)) continue;
      const squared = nearestOnSegment(segments, found[i], corner, across);
      if (squared > 0 && squared < width * width) gapBarriers.push(corner.x, corner.y, across.x, across.y);
    }
  }
  return new SegmentTree(gapBarriers);
}
