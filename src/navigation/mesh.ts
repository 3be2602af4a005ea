// The navigation mesh, with navcat. Its ground is x and z, so our y is its z.
import * as navcat from "navcat";
import type { Floor } from "../geometry/floor.ts";
import type { Point } from "../geometry/segments.ts";
import { convexPieces, type Pieces, pointsAlong } from "./convex-pieces.ts";
import { PolygonSearch } from "./polygon-search.ts";
import { walkableRings } from "./walkable.ts";
import type { WalkCost } from "./way.ts";
import type { Work } from "./work.ts";

/** The longest edge along a wall, in metres. The search measures between edges' midpoints, so long edges mislead it. */
const WALL_SPACING = 8;
/** The longest edge along the outline of a penalty area, in metres. */
const AREA_SPACING = 2;
/** How often the band along the walls is narrowed by a millimetre, when rounding leaves rings that cross. */
const TRIES = 6;

type Vec3 = [x: number, height: number, y: number];

const POINT_EXTENTS: Vec3 = [0, 1, 0];

/** A navigation mesh: the ground on which the centre of a body of one radius can go, as convex polygons. */
export class NavigationMesh {
  private readonly mesh = navcat.createNavMesh();
  private readonly search: PolygonSearch;
  private readonly halfExtents: Vec3;
  private readonly nearest = navcat.createFindNearestPolyResult();

  /** Builds the mesh for a body of this radius. `areas` are the outlines of the penalty areas. */
  static *make(floor: Floor, radius: number, areas: readonly Point[][]): Work<NavigationMesh> {
    return new NavigationMesh(floor, radius, yield* convexPiecesOf(floor, radius, areas));
  }

  private constructor(floor: Floor, radius: number, { points, polygons }: Pieces) {
    const { right, top } = floor.outline.bounds;
    const bounds: navcat.NavMeshTileParams["bounds"] = [0, -1, 0, right, 1, top];
    const { vertices, polys } = navcat.polygonsToNavMeshTilePolys(
      polygons.map((corners) => ({ vertices: corners, flags: 1, area: 0 })),
      points.flatMap(([x, y]) => [x, 0, y]),
      0,
      bounds,
    );
    const place = { tileX: 0, tileY: 0, tileLayer: 0, bounds };
    const sizes = { cellSize: 0.05, cellHeight: 1, walkableHeight: 1, walkableRadius: radius, walkableClimb: 1 };
    this.mesh.tileWidth = right;
    this.mesh.tileHeight = top;
    navcat.addTile(
      this.mesh,
      navcat.buildTile({ ...place, ...sizes, vertices, polys, ...navcat.polysToTileDetailMesh(polys) }),
    );
    this.search = new PolygonSearch(this.mesh);
    this.halfExtents = [radius, 1, radius];
  }

  /** The corners of the path between two points, without its ends. It is undefined if there is no path. */
  corners(from: Point, to: Point, cost?: WalkCost): Point[] | undefined {
    const { mesh } = this;
    const start: Vec3 = [from[0], 0, from[1]];
    const end: Vec3 = [to[0], 0, to[1]];
    const first = this.polygonAt(start);
    const last = this.polygonAt(end);
    if (first < 0 || last < 0) return undefined;
    const path = this.search.find(first, last, from, to, cost)?.map((polygon) => mesh.nodes[polygon].ref);
    if (!path) return undefined;
    const straight = navcat.findStraightPath(mesh, start, end, path).path;
    return straight.slice(1, -1).map(({ position }) => [position[0], position[2]]);
  }

  /** A number that two points share if a path joins them. It is -1 for a point that is off the mesh. */
  islandAt([x, y]: Readonly<Point>): number {
    return this.search.islands[this.polygonAt([x, 0, y])] ?? -1;
  }

  /** The polygon at or near a point, or -1. It tries an empty box first, since most points lie in a polygon. */
  private polygonAt(point: Vec3): number {
    const { nearest, mesh } = this;
    for (const halfExtents of [POINT_EXTENTS, this.halfExtents]) {
      const { success, position, nodeRef } = navcat.findNearestPoly(
        nearest,
        mesh,
        point,
        halfExtents,
        navcat.ANY_QUERY_FILTER,
      );
      const isOnIt = position[0] === point[0] && position[2] === point[2];
      if (success && (isOnIt || halfExtents !== POINT_EXTENTS)) return navcat.getNodeRefIndex(nodeRef);
    }
    return -1;
  }
}

function* convexPiecesOf(floor: Floor, radius: number, areas: readonly Point[][]): Work<Pieces> {
  const areaPoints = areas.flatMap((ring) => pointsAlong(ring, AREA_SPACING));
  for (let trim = 0; ; trim++) {
    const rings = walkableRings(floor, radius, trim).map((ring) => pointsAlong(ring, WALL_SPACING));
    yield;
    try {
      const pieces = convexPieces(rings, areaPoints);
      yield;
      return pieces;
    } catch (error) {
      if (trim === TRIES) throw error;
    }
  }
}
