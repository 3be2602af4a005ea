// A floor from a game's level, by way of a navigation mesh.
import { getNodeByTileAndPoly, type NavMesh } from "navcat";
import { generateSoloNavMesh } from "navcat/blocks";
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

/**
 * In metres: `cell` is how finely the ground is traced, `climb` the highest step, `headroom` the lowest ceiling, and
 * `heights` the range of y that the ground may have. `slope` is the steepest ramp, in degrees.
 */
export type LevelOptions = z.input<typeof optionsSchema>;

interface Piece {
  polygon: Polygon;
  height: number;
  neighbours: number[];
}

/** The largest stretch of ground that people can walk, among an object's visible meshes. World (x, y, z) becomes (x, −z). */
export function floorFromLevel(level: Object3D, options: LevelOptions = {}): Shape {
  const {
    cell,
    heights: [lowest, highest] = [-Infinity, Infinity],
    ...body
  } = validate(optionsSchema, options, ["floorFromLevel"]);
  if (!level?.isObject3D)
    throw new InputError("floorFromLevel: expected a three.js object, such as a Group or a loaded scene.");
  const positions = cornersIn(level);
  const extent = new Box3().setFromArray(positions).getSize(new Vector3());
  const cellSize = cell ?? Math.max(0.1, Math.sqrt((extent.x * extent.z) / (MOST_CELLS / 4)));
  if (!((extent.x * extent.z) / (cellSize * cellSize) <= MOST_CELLS))
    throw new InputError(
      `floorFromLevel: the level would take over ${counted(MOST_CELLS)} cells. Give a larger "cell", or pass a part of it.`,
    );
  const pieces = extent.x * extent.z > 0 ? piecesOf(meshOver(positions, cellSize, body)) : [];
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

/** It reaches right up to the walls, since the simulation keeps each body clear of them itself. */
function meshOver(
  positions: number[],
  cellSize: number,
  { climb, headroom, slope }: { climb: number; headroom: number; slope: number },
): NavMesh {
  const indices = Array.from({ length: positions.length / 3 }, (_, index) => index);
  return generateSoloNavMesh(
    { positions, indices },
    {
      cellSize,
      cellHeight: CELL_HEIGHT,
      walkableRadiusVoxels: 0,
      walkableRadiusWorld: 0,
      walkableClimbVoxels: Math.round(climb / CELL_HEIGHT),
      walkableClimbWorld: climb,
      walkableHeightVoxels: Math.ceil(headroom / CELL_HEIGHT),
      walkableHeightWorld: headroom,
      walkableSlopeAngleDegrees: slope,
      borderSize: 0,
      minRegionArea: 8,
      mergeRegionArea: 400,
      maxSimplificationError: 0.9,
      maxEdgeLength: 0,
      maxVerticesPerPoly: 6,
      detailSampleDistance: 0,
      detailSampleMaxError: 1,
    },
  ).navMesh;
}

function piecesOf(mesh: NavMesh): Piece[] {
  return Object.values(mesh.tiles).flatMap((tile) =>
    tile.polys.map(({ vertices }, index) => ({
      polygon: [
        vertices.map((vertex): [number, number] => [tile.vertices[3 * vertex], -tile.vertices[3 * vertex + 2]]),
      ],
      height: vertices.reduce((sum, vertex) => sum + tile.vertices[3 * vertex + 1], 0) / vertices.length,
      neighbours: getNodeByTileAndPoly(mesh, tile, index).links.map(
        (link) => mesh.nodes[mesh.links[link].toNodeIndex].polyIndex,
      ),
    })),
  );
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
