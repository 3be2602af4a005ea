import type { Point } from "crowdwright";
import { createFindNearestPolyResult, DEFAULT_QUERY_FILTER, findNearestPoly } from "navcat";
import { crowd, generateSoloNavMesh } from "navcat/blocks";
import { type Contender, DT, positionsAt, RADIUS, SPEED } from "../../shared/contender.ts";

/** The side of the navigation mesh's voxels, in metres. */
const CELL = 0.2;

/** navcat's crowd on an open floor, with the same steering as Detour. navcat's z axis is our y. */
export function navcatCrowd([width, depth]: Point, starts: Point[], goals: Point[]): Contender {
  const ground = { positions: [0, 0, 0, 0, 0, depth, width, 0, depth, width, 0, 0], indices: [0, 1, 2, 0, 2, 3] };
  const { navMesh } = generateSoloNavMesh(ground, {
    cellSize: CELL,
    cellHeight: CELL,
    walkableRadiusVoxels: 0,
    walkableRadiusWorld: 0,
    walkableClimbVoxels: 1,
    walkableClimbWorld: CELL,
    walkableHeightVoxels: 9,
    walkableHeightWorld: 9 * CELL,
    walkableSlopeAngleDegrees: 45,
    borderSize: 0,
    minRegionArea: 8,
    mergeRegionArea: 20,
    maxSimplificationError: 1.3,
    maxEdgeLength: 12,
    maxVerticesPerPoly: 6,
    detailSampleDistance: 6 * CELL,
    detailSampleMaxError: CELL,
  });
  const { ANTICIPATE_TURNS, OBSTACLE_AVOIDANCE, SEPARATION } = crowd.CrowdUpdateFlags;
  const body = { radius: RADIUS, height: 1.8, maxSpeed: SPEED, maxAcceleration: 8, collisionQueryRange: 2 };
  const steering = { separationWeight: 0, updateFlags: ANTICIPATE_TURNS | OBSTACLE_AVOIDANCE | SEPARATION };
  const walkers = crowd.create(RADIUS);
  // With the default budget, most agents of a crowd this large would wait seconds for a path.
  walkers.maxIterationsPerUpdate = walkers.quickSearchIterations * starts.length;
  const nearest = createFindNearestPolyResult();
  const ids = starts.map(([x, z], i) => {
    const id = crowd.addAgent(walkers, navMesh, [x, CELL, z], {
      ...body,
      ...steering,
      queryFilter: DEFAULT_QUERY_FILTER,
    });
    findNearestPoly(nearest, navMesh, [goals[i][0], 0, goals[i][1]], [1, 1, 1], DEFAULT_QUERY_FILTER);
    if (!crowd.requestMoveTarget(walkers, id, nearest.nodeRef, nearest.position))
      throw new Error(`navcat has no polygon at ${goals[i]}`);
    return id;
  });
  return {
    step: () => crowd.update(walkers, navMesh, DT),
    positions: () => positionsAt(ids.map((id) => [walkers.agents[id].position[0], walkers.agents[id].position[2]])),
  };
}
