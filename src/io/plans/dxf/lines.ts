// A drawing's entities as polylines by layer, with blocks put in place.
import { type Drawing, type Entity, toPolylines } from "dxf";
import { InputError, show } from "../../../engine/errors.ts";
import { DEEPEST, MOST_CORNERS, TOO_MANY_CORNERS } from "../../../engine/limits.ts";
import { cos, sin } from "../../../engine/math.ts";
import type { Point } from "../../../geometry/segments.ts";
import type { Draft } from "../draft.ts";

type Move = (point: Point) => Point;
/** These are given in a plane of their own, and the package does not mirror them. */
const FLAT = ["LWPOLYLINE", "POLYLINE"];

/** A closed one ends where it began. In the drawing's units. */
export function linesByLayer(drawing: Drawing, draft: Draft): Map<string, Point[][]> {
  const layers = new Map<string, Point[][]>();
  const blocks = new Map(drawing.blocks.map((block) => [block.name, block]));
  const traced = new Map<Entity, Point[]>();
  let corners = 0;
  const count = (more: number): void => {
    corners += more;
    if (!(corners <= MOST_CORNERS)) throw new InputError(TOO_MANY_CORNERS);
  };
  const add = (entity: Entity, outer: string, move: Move, depth: number): void => {
    // In a block, layer 0 stands for the layer of the insert.
    const layer = (entity.layer ?? "0") === "0" ? outer : (entity.layer as string);
    const where = `on layer ${show(layer)}`;
    const block = blocks.get(entity.block);
    if (entity.paperSpace) draft.skip(`${entity.type} in paper space`);
    else if (entity.polyfaceMesh || entity.polygonMesh) draft.skip(`mesh ${where}`);
    else if (entity.type !== "INSERT") {
      const points = traced.get(entity) ?? trace(entity, where, count);
      count(traced.has(entity) ? points.length : 0);
      traced.set(entity, points);
      if (!layers.has(layer)) layers.set(layer, []);
      layers.get(layer)?.push(points.map(move));
    } else if (!block?.entities?.length) draft.skip(`INSERT of a block with no lines ${where}`);
    else if (depth >= DEEPEST)
      throw new InputError(`block ${show(entity.block)} holds itself, or is nested over ${DEEPEST} deep. Explode it.`);
    else {
      const [rows, columns] = [entity.rowCount, entity.columnCount].map((number = 1) => Math.max(1, number));
      count(rows * columns * block.entities.length);
      for (let copy = 0; copy < rows * columns; copy++) {
        const place = placing(entity, [block.x ?? 0, block.y ?? 0], copy % columns, Math.floor(copy / columns));
        for (const inner of block.entities) add(inner, layer, (point) => move(place(point)), depth + 1);
      }
    }
  };
  for (const entity of drawing.entities) add(entity, "0", (point) => point, 0);
  return layers;
}

function placing(insert: Entity, base: Point, column: number, row: number): Move {
  const {
    x = 0,
    y = 0,
    scaleX = 1,
    scaleY = 1,
    rotation = 0,
    columnSpacing = 0,
    rowSpacing = 0,
    extrusionZ = 1,
  } = insert;
  const [c, s] = [cos((rotation * Math.PI) / 180), sin((rotation * Math.PI) / 180)];
  return (point) => {
    const [u, v] = [
      (point[0] - base[0]) * scaleX + column * columnSpacing,
      (point[1] - base[1]) * scaleY + row * rowSpacing,
    ];
    return [(extrusionZ < 0 ? -1 : 1) * (x + u * c - v * s), y + u * s + v * c];
  };
}

function trace(entity: Entity, where: string, count: (corners: number) => void): Point[] {
  const curveOf = (curve: Entity): Point[] => {
    let points: Point[] = [];
    try {
      points = toPolylines({ entities: [curve], blocks: [], tables: { layers: {} } }).polylines[0].vertices;
    } catch {
      // It is refused below.
    }
    count(points.length);
    return points;
  };
  // The package would mirror an ellipse, which is in the drawing's own plane.
  const points = FLAT.includes(entity.type)
    ? traceFlat(entity, curveOf)
    : curveOf(entity.type === "ELLIPSE" ? { ...entity, extrusionZ: 1 } : entity);
  if (FLAT.includes(entity.type)) count(entity.vertices?.length ?? 0);
  if (points.length > 0 && points.every((point) => point.every(Number.isFinite))) return points;
  throw new InputError(`a ${entity.type} ${where} lacks some of its numbers. Draw it again, or delete it.`);
}

/** One bulge at a time, since the package takes quadratic time for many. */
function traceFlat({ vertices = [], closed, extrusionZ = 1 }: Entity, curveOf: (curve: Entity) => Point[]): Point[] {
  const corners = closed ? [...vertices, ...vertices.slice(0, 1)] : vertices;
  const points = corners.flatMap((from, i): Point[] => {
    const to = corners[i + 1];
    const isBent = to && Math.abs(from.bulge ?? 0) > 1e-9 && (to.x !== from.x || to.y !== from.y);
    return isBent ? curveOf({ type: "LWPOLYLINE", vertices: [from, to] }).slice(0, -1) : [[from.x, from.y]];
  });
  return extrusionZ < 0 ? points.map(([x, y]) => [-x, y]) : points;
}
