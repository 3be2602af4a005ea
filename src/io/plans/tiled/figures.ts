// Where Tiled's objects and tiles' collision shapes lie, in pixels with y down.
import { cos, sin } from "../../../engine/math.ts";
import { ringOfBox } from "../../../geometry/polygons.ts";
import type { Point } from "../../../geometry/segments.ts";
import type { Tile } from "./load.ts";
import type { TiledObject } from "./schema.ts";

const ELLIPSE_SIDES = 48;
const FLIPS_ACROSS = 0x80000000;
const FLIPS_UPRIGHT = 0x40000000;
const SWAPS_AXES = 0x20000000;

/** A ring, a polyline, or one point. */
export interface Figure {
  points: Point[];
  isClosed: boolean;
}

export const moved = ({ points, isClosed }: Figure, move: (point: Point) => Point): Figure => ({
  points: points.map(move),
  isClosed,
});

const boxOf = (width: number, height: number): Figure => ({
  points: ringOfBox({ left: 0, bottom: 0, right: width, top: height }),
  isClosed: true,
});

/** An object that shows a tile is that tile's collision shapes, or else its box. */
export function figuresOfObject(object: TiledObject, tile?: Tile): Figure[] {
  const angle = (object.rotation * Math.PI) / 180;
  const [c, s] = angle === 0 ? [1, 0] : [cos(angle), sin(angle)];
  const upright = object.gid === undefined ? [outlineOf(object)] : figuresOfPicture(object, tile);
  return upright.map((figure) => moved(figure, ([x, y]) => [object.x + x * c - y * s, object.y + x * s + y * c]));
}

/** A tile's collision shapes, from the lower left corner of its cell. The axes are swapped before the flips. */
export function figuresOfTile({ shapes, width, height, offset }: Tile, cell: number): Figure[] {
  const [across, upright] = cell & SWAPS_AXES ? [height, width] : [width, height];
  return shapes
    .flatMap((shape) => figuresOfObject(shape))
    .map((figure) =>
      moved(figure, (point) => {
        const [x, y] = cell & SWAPS_AXES ? [point[1], point[0]] : point;
        return [
          offset[0] + (cell & FLIPS_ACROSS ? across - x : x),
          offset[1] - upright + (cell & FLIPS_UPRIGHT ? upright - y : y),
        ];
      }),
    );
}

function outlineOf({ polygon, polyline, ellipse, width, height }: TiledObject): Figure {
  const corners = polygon ?? polyline;
  if (corners?.length) return { points: corners.map(({ x, y }) => [x, y]), isClosed: corners === polygon };
  if (width === 0 && height === 0) return { points: [[0, 0]], isClosed: false };
  if (!ellipse) return boxOf(width, height);
  const points = Array.from({ length: ELLIPSE_SIDES }, (_, side): Point => {
    const angle = (2 * Math.PI * side) / ELLIPSE_SIDES;
    return [(width / 2) * (1 + cos(angle)), (height / 2) * (1 + sin(angle))];
  });
  return { points, isClosed: true };
}

function figuresOfPicture(object: TiledObject, tile: Tile | undefined): Figure[] {
  const [width, height] = [object.width || (tile?.width ?? 0), object.height || (tile?.height ?? 0)];
  const alignment = tile?.alignment ?? "bottomleft";
  const left = alignment.includes("left") ? 0 : alignment.includes("right") ? -width : -width / 2;
  const bottom = alignment.includes("bottom") ? 0 : alignment.includes("top") ? height : height / 2;
  if (!tile?.shapes.length) return [moved(boxOf(width, -height), ([x, y]) => [left + x, bottom + y])];
  return figuresOfTile(tile, object.gid ?? 0).map((figure) =>
    moved(figure, ([x, y]) => [left + (x * width) / tile.width, bottom + (y * height) / tile.height]),
  );
}
