import type { Point } from "crowdwright";
import { CellSpacePartitioning, EntityManager, SeekBehavior, SeparationBehavior, Vector3, Vehicle } from "yuka";
import { type Contender, DT, positionsAt, SPEED } from "../../shared/contender.ts";

/** In metres: the neighbourhood, and the cells of the spatial index. A query tries every cell, so smaller ones are slower. */
const NEIGHBOURHOOD = 1;
const CELL = 7;

/** Yuka's vehicles, which seek and keep apart, in its spatial index. That is centred on the origin, and its z is our y. */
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
