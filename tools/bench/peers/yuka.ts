import type { Point } from "crowdwright";
import { CellSpacePartitioning, EntityManager, SeekBehavior, SeparationBehavior, Vector3, Vehicle } from "yuka";
import { type Contender, DT, positionsAt, SPEED } from "../../shared/contender.ts";

/** The radius within which a vehicle sees its neighbours, in metres. */
const NEIGHBOURHOOD = 1;
/** The side of the spatial index's cells, in metres. A query tries every cell, so smaller cells are slower. */
const CELL = 7;

/**
 * Yuka's vehicles with seek and separation, in its spatial index. The index is centred on the origin, and Yuka's z
 * axis is our y.
 */
export function yukaCrowd([width, depth]: Point, starts: Point[], goals: Point[]): Contender {
  const manager = new EntityManager();
  const [columns, rows] = [width, depth].map((side) => Math.ceil(side / CELL));
  manager.spatialIndex = new CellSpacePartitioning(columns * CELL, CELL, rows * CELL, columns, 1, rows);
  const centred = ([x, y]: Point): Vector3 => new Vector3(x - width / 2, 0, y - depth / 2);
  const vehicles = starts.map((start, i) => {
    const vehicle = new Vehicle();
    Object.assign(vehicle, {
      maxSpeed: SPEED,
      maxForce: 8,
      updateNeighborhood: true,
      neighborhoodRadius: NEIGHBOURHOOD,
    });
    vehicle.position.copy(centred(start));
    vehicle.steering.add(Object.assign(new SeparationBehavior(), { weight: 0.3 }));
    vehicle.steering.add(Object.assign(new SeekBehavior(centred(goals[i])), { weight: 2 }));
    manager.add(vehicle);
    return vehicle;
  });
  return {
    step: () => manager.update(DT),
    positions: () => positionsAt(vehicles.map(({ position: { x, z } }) => [x + width / 2, z + depth / 2])),
  };
}
