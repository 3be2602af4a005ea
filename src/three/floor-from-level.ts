// A floor from a game's level, by way of a navigation mesh.
import * as navcat from "navcat";
import { Box3, type InstancedMesh, Matrix4, type Mesh, type Object3D, Vector3 } from "three";
import * as z from "zod";
import { InputError } from "../engine/errors.ts";
import { counted } from "../engine/limits.ts";
import { validate } from "../engine/validate.ts";
import { difference } from "../geometry/clipping.ts";
import { areaOf, type Polygon } from "../geometry/polygons.ts";
import { shapeOf } from "../world/shapes.ts";
import type { Shape } from "../world/values.ts";

const MOST_CELLS = 4_000_000;
const CELL_HEIGHT = 0.05;
/** In cells: the smallest patch of ground, and how far a wall may be straightened. */
const LEAST_REGION = 8;
const STRAIGHTENING = 0.9;
/** The ground is taken to lie over itself if its pieces add up to this share more than they cover. */
const MOST_OVERLAP = 0.01;

const size = z.number().positive().max(100);
const optionsSchema = z.strictObject({
  cell: size.min(0.01).optional(),
  climb: z.number().min(0).max(100).default(0.3),
  headroom: size.default(1.8),
  slope: z.number().min(0).max(89).default(45),
  heights: z.tuple([z.number(), z.number()]).optional(),
});

/** The options of `floorFromLevel`. */
export type LevelOptions = {
  /** The side of the cells in which the ground is traced, in metres. Default: 0.1, and more for a very large level. */
  cell?: number | undefined;
  /** The highest step that people take, in metres. Default: 0.3. */
  climb?: number | undefined;
  /** The lowest ceiling that people walk under, in metres. Default: 1.8. */
  headroom?: number | undefined;
  /** The steepest ramp that people walk, in degrees. Default: 45. */
  slope?: number | undefined;
  /** The range of three's y in which the ground lies, in metres. It chooses one storey of several. Default: all. */
  heights?: [lowest: number, highest: number] | undefined;
};

interface Piece {
  polygon: Polygon;
  height: number;
  neighbours: number[];
}

/**
 * Makes a scene's `floor` from a three.js level: the largest stretch of connected ground among its visible meshes. The
 * point (x, y, z) of three's world becomes `[x, −z]`.
 *
 * @throws InputError if no ground can be walked, or the ground passes over itself.
 * @example
 * const sim = await createSimulation({ version: 1, floor: floorFromLevel(gltf.scene) });
 */
export function floorFromLevel(level: Object3D, options: LevelOptions = {}): Shape {
  const {
    cell,
    heights: [lowest, highest] = [-Infinity, Infinity],
    ...body
  } = validate(optionsSchema, options, ["floorFromLevel"]);
  if (!level?.isObject3D)
    throw new InputError("floorFromLevel: expected a three.js object, such as a Group or a loaded scene.");
  const positions = cornersIn(level);
  const box = new Box3().setFromArray(positions);
  const extent = box.getSize(new Vector3());
  const cellSize = cell ?? Math.max(0.1, Math.sqrt((extent.x * extent.z) / (MOST_CELLS / 4)));
  if (!((extent.x * extent.z) / (cellSize * cellSize) <= MOST_CELLS))
    throw new InputError(
      `floorFromLevel: the level would take over ${counted(MOST_CELLS)} cells. Give a larger "cell", or pass a part of it.`,
    );
  const pieces = extent.x * extent.z > 0 ? piecesOf(meshOver(positions, box, cellSize, body)) : [];
  const ground = largestStretch(pieces, ({ height }) => height >= lowest && height <= highest);
  const floor = difference(ground.map(({ polygon }) => polygon));
  if (floor.length === 0)
    throw new InputError(
      'floorFromLevel: no ground can be walked. Look at "heights", and whether the ground is visible, faces up (+y) and is in metres.',
    );
  if (areaOf(ground.map(({ polygon }) => polygon)) > (1 + MOST_OVERLAP) * areaOf(floor))
    throw new InputError(
      'floorFromLevel: the ground passes over itself, and a simulation has one flat floor. Choose a storey with "heights": [lowest, highest].',
    );
  return shapeOf(floor);
}

/** Of every triangle, in world coordinates. */
function cornersIn(level: Object3D): number[] {
  const positions: number[] = [];
  const [matrix, corner] = [new Matrix4(), new Vector3()];
  level.updateWorldMatrix(true, true);
  level.traverseVisible((object) => {
    const { isMesh, geometry } = object as Mesh;
    const points = isMesh ? geometry.getAttribute("position") : undefined;
    const instances = (object as InstancedMesh).isInstancedMesh ? (object as InstancedMesh) : undefined;
    for (let instance = 0; points && instance < (instances?.count ?? 1); instance++) {
      if (instances) instances.getMatrixAt(instance, matrix);
      else matrix.identity();
      // A mirrored mesh's triangles run the other way round.
      const order = matrix.premultiply(object.matrixWorld).determinant() < 0 ? [0, 2, 1] : [0, 1, 2];
      for (let first = 0; first + 2 < (geometry.index ?? points).count; first += 3) {
        for (const by of order)
          positions.push(
            ...corner.fromBufferAttribute(points, geometry.index?.getX(first + by) ?? first + by).applyMatrix4(matrix),
          );
      }
    }
  });
  return positions;
}

/** Recast's stages, less two: the simulation keeps bodies clear of the walls itself, and needs no heights in detail. */
function meshOver(
  positions: number[],
  { min, max }: Box3,
  cellSize: number,
  body: Record<"climb" | "headroom" | "slope", number>,
): navcat.PolyMesh {
  const [climb, headroom] = [Math.round(body.climb / CELL_HEIGHT), Math.ceil(body.headroom / CELL_HEIGHT)];
  const context = navcat.BuildContext.create();
  const indices = Array.from({ length: positions.length / 3 }, (_, index) => index);
  const walkable = new Uint8Array(indices.length / 3);
  navcat.markWalkableTriangles(positions, indices, walkable, body.slope);
  const [columns, rows] = [max.x - min.x, max.z - min.z].map((side) => Math.ceil(side / cellSize));
  const spans = navcat.createHeightfield(
    columns,
    rows,
    [min.x, min.y - 1, min.z, max.x, max.y + 1, max.z],
    cellSize,
    CELL_HEIGHT,
  );
  navcat.rasterizeTriangles(context, spans, positions, indices, walkable, climb);
  navcat.filterLowHangingWalkableObstacles(spans, climb);
  navcat.filterWalkableLowHeightSpans(spans, headroom);
  const ground = navcat.buildCompactHeightfield(context, headroom, climb, spans);
  // Of the ways to cut the ground into regions, this one never leaves a hole in one.
  navcat.buildRegionsMonotone(context, ground, 0, LEAST_REGION, LEAST_REGION);
  return navcat.buildPolyMesh(
    context,
    navcat.buildContours(context, ground, STRAIGHTENING, 0, navcat.ContourBuildFlags.CONTOUR_TESS_WALL_EDGES),
    6,
  );
}

function piecesOf(mesh: navcat.PolyMesh): Piece[] {
  const { vertices, polys } = navcat.polyMeshToTilePolys(mesh);
  return polys.map(({ vertices: corners, neis }) => ({
    polygon: [corners.map((corner): [number, number] => [vertices[3 * corner], -vertices[3 * corner + 2]])],
    height: corners.reduce((sum, corner) => sum + vertices[3 * corner + 1], 0) / corners.length,
    // They count from 1, and 0 is a wall.
    neighbours: neis.map((number) => number - 1),
  }));
}

/** Tables and roofs can be walked too, but not reached. */
function largestStretch(pieces: readonly Piece[], counts: (piece: Piece) => boolean): Piece[] {
  const free = new Set(pieces.filter(counts));
  let [largest, most]: [Piece[], number] = [[], 0];
  for (const seed of free) {
    const stretch = free.delete(seed) ? [seed] : [];
    for (const { neighbours } of stretch)
      stretch.push(...neighbours.map((index) => pieces[index]).filter((piece) => free.delete(piece)));
    const area = areaOf(stretch.map(({ polygon }) => polygon));
    if (area > most) [largest, most] = [stretch, area];
  }
  return largest;
}
