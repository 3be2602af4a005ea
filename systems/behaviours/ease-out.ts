import { defineSystem, math, Vector, type World } from "../../src/world/api.ts";

/** In m/s. */
const SPEED = 1;
/** Free floor is looked for in so many directions, in rings that start this far apart and grow by this share, up to so many metres. */
const DIRECTIONS = 16;
const RING_SPACING = 0.1;
const RING_GROWTH = 1.1;
const FURTHEST = 100;
/** In metres: a centre this near a wall is on neither side of it, and a body this deep in one may be wedged. */
const ON_WALL = 0.001;
const WEDGED_DEPTH = 0.03;

type Floor = World["floor"];

/** Walks those on whom an obstacle or a door has come down to the nearest free floor, and through no other wall. */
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

/** Whether the walls' own push frees it. */
function slipsOut(floor: Floor, here: Vector, radius: number, out: Vector): boolean {
  return floor.pushClear(out.set(here.x, here.y), radius) && !floor.walls.blocks(here, out);
}

/** The nearest place where the body fits on `floor`, and that no wall of `solid` hides. */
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
