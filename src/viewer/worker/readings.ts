// What can be read off a crowd between two steps, whatever its model. None of it changes the run.
import type { World } from "../../index.ts";

/** In metres: bodies this near are in contact, and density and vorticity are taken within that. */
const CONTACT_GAP = 0.03;
const SURROUNDINGS = 1.2;

/** Has `world.neighbours` answer for the positions as they are now. */
export function withNeighbours<Result>(world: World, read: () => Result): Result {
  world.neighbours.update(world.components.Position);
  try {
    return read();
  } finally {
    world.neighbours.expire();
  }
}

/** Visits each who touches an agent and is smaller, or as large and later, with the unit vector toward it. */
function visitContacts(world: World, agent: number, visit: (other: number, x: number, y: number) => void): void {
  const { Body, Position } = world.components;
  for (let i = world.neighbours.find(agent, 2 * Body.radius[agent] + CONTACT_GAP) - 1; i >= 0; i--) {
    const other = world.neighbours.found[i];
    const [x, y] = [Position.x[other] - Position.x[agent], Position.y[other] - Position.y[agent]];
    const distance = Math.sqrt(x * x + y * y) || 1;
    const isLarger =
      Body.radius[agent] > Body.radius[other] || (Body.radius[agent] === Body.radius[other] && agent < other);
    if (isLarger && distance < Body.radius[agent] + Body.radius[other] + CONTACT_GAP)
      visit(other, x / distance, y / distance);
  }
}

/** Visits each pair in contact once, with the unit vector from the first to the second. */
export function eachContact(world: World, visit: (one: number, other: number, x: number, y: number) => void): void {
  withNeighbours(world, () => {
    for (const agent of world.population.agentsOf(-1))
      visitContacts(world, agent, (other, x, y) => visit(agent, other, x, y));
  });
}

/** By entity: the sum of the headings toward it of those in contact, as `helbing-simple` defines press. */
export function pressOf(world: World): Float32Array {
  const { Steering } = world.components;
  const press = new Float32Array(world.storage.capacity);
  eachContact(world, (one, other, x, y) => {
    press[other] += x * Steering.x[one] + y * Steering.y[one];
    press[one] -= x * Steering.x[other] + y * Steering.y[other];
  });
  return press;
}

/** People per m² around an agent. Call it within `withNeighbours`. */
export function densityAt(world: World, agent: number): number {
  return (1 + world.neighbours.find(agent, SURROUNDINGS)) / (Math.PI * SURROUNDINGS * SURROUNDINGS);
}

/** By entity, in 1/s and anticlockwise: the fluid's own figure, or else a fit to the neighbours' velocities. */
export function vorticityOf(world: World): Float32Array {
  const { Position, Velocity } = world.components;
  const { vx, uy } = world.storage.stores.FieldDerivatives ?? {};
  if (vx && uy) return Float32Array.from(vx, (value, agent) => value - uy[agent]);
  const vorticity = new Float32Array(world.storage.capacity);
  withNeighbours(world, () => {
    for (const agent of world.population.agentsOf(-1)) {
      let [turning, spread] = [0, 1];
      for (let i = world.neighbours.find(agent, 2 * SURROUNDINGS) - 1; i >= 0; i--) {
        const other = world.neighbours.found[i];
        const [x, y] = [Position.x[other] - Position.x[agent], Position.y[other] - Position.y[agent]];
        turning += x * (Velocity.y[other] - Velocity.y[agent]) - y * (Velocity.x[other] - Velocity.x[agent]);
        spread += x * x + y * y;
      }
      vorticity[agent] = (2 * turning) / spread;
    }
  });
  return vorticity;
}
