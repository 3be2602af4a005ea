import { defineSystem, math, Vector, type World } from "../../src/world/api.ts";

/** The speed at which an agent is moved to free floor, in m/s. */
const SPEED = 1;
/** The number of directions in which free floor is looked for. */
const DIRECTIONS = 16;
/** The search goes outward in rings that are at least this many metres apart. */
const RING_SPACING = 0.1;
/** Further out, each ring's radius is this many times that of the one before. */
const RING_GROWTH = 1.1;
/** The search gives up at this distance, in metres. */
const FURTHEST = 100;
/** A centre within this many metres of a wall is on neither side of it. */
const ON_WALL = 0.001;
/** A body that overlaps a wall by this many metres may be wedged. */
const WEDGED_DEPTH = 0.03;

type Floor = World["floor"];

/** Moves agents that a new obstacle or a shut door has caught to the nearest free floor, through no other wall. */
export const easeOut = defineSystem({
  name: "ease-out",
  pass: "collide",
  after: "hold-walls",
  setup: () => ({ here: new Vector(), free: new Vector() }),
  run(world, { agents, cache: { here, free } }) {
    const { floor, fixedFloor, dt } = world;
    if (floor === fixedFloor) return;
    const { Body, Position, PreviousPosition, Velocity } = world.components;
    const added = floor.obstacles.slice(fixedFloor.obstacles.length);
    const isCovered = (): boolean => added.some((area) => area.contains(here));
    let withDoors: Floor | undefined;
    for (const agent of agents) {
      const radius = Body.radius[agent];
      const gap = world.neighbours.wallGap[agent];
      here.set(PreviousPosition.x[agent], PreviousPosition.y[agent]);
      if (!isCovered() && (gap > radius - WEDGED_DEPTH || (gap > ON_WALL && slipsOut(floor, here, radius, free))))
        continue;
      withDoors ??= fixedFloor.with([], floor.polylines.slice(fixedFloor.polylines.length));
      const solid = withDoors.walls.distance(here, ON_WALL) < ON_WALL ? fixedFloor : withDoors;
      const isOutside = gap > ON_WALL && !isCovered();
      const hasWay =
        (isOutside && findFree(floor, floor, here, radius, free)) || findFree(floor, solid, here, radius, free);
      const scale = hasWay ? Math.min(SPEED / math.hypot(free.x - here.x, free.y - here.y), 1 / dt) : 0;
      Velocity.x[agent] = scale * (free.x - here.x);
      Velocity.y[agent] = scale * (free.y - here.y);
      Position.x[agent] = here.x + Velocity.x[agent] * dt;
      Position.y[agent] = here.y + Velocity.y[agent] * dt;
    }
  },
});

/** Whether pushing a body off the walls frees it without taking it through one. */
function slipsOut(floor: Floor, here: Vector, radius: number, out: Vector): boolean {
  return floor.pushClear(out.set(here.x, here.y), radius) && !floor.walls.blocks(here, out);
}

/** Writes to `out` the nearest place where the body fits on `floor` and that no wall of `solid` hides, if any. */
function findFree(floor: Floor, solid: Floor, here: Vector, radius: number, out: Vector): boolean {
  const clearance = 0.9 * solid.walls.distance(here, radius);
  for (
    let reach = RING_SPACING, isOpen = true;
    reach < FURTHEST && isOpen;
    reach = Math.max(reach + RING_SPACING, reach * RING_GROWTH)
  ) {
    isOpen = false;
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const angle = (2 * Math.PI * turn) / DIRECTIONS;
      out.set(here.x + reach * math.cos(angle), here.y + reach * math.sin(angle));
      if (!solid.isClear(here, out, clearance)) continue;
      isOpen = true;
      if (floor.fits(out, radius)) return true;
    }
  }
  return false;
}
