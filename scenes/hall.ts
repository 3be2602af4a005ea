import type { Scene } from "../src/index.ts";

/** Free floor to the east and to the west of the crowd, in metres. */
const RUN_OUT = 20;
const DOOR_WIDTH = 1.2;
const DOOR_SPACING = 10;

export interface HallOptions {
  agents: number;
  /** People a square metre. */
  density?: number;
  /** Walls with a door every 10 m stand 1 m from the crowd, and each half walks away from the other. */
  doors?: boolean;
}

/** A square of people, half of whom walk to the east wall and half to the west. The benchmark's scene. */
export function hall({ agents, density = 1, doors = false }: HallOptions): Scene {
  const side = Math.sqrt(agents / density);
  const [west, middle, east, width] = [RUN_OUT, RUN_OUT + side / 2, RUN_OUT + side, side + 2 * RUN_OUT];
  const strip = (left: number, right: number): Scene["floor"] => ({
    rect: [
      [left, 0],
      [right, side],
    ],
  });
  const walker = { speed: 1.34, radius: 0.2 };
  const half = Math.floor(agents / 2);
  return {
    version: 1,
    name: "hall",
    description: `${agents.toLocaleString("en")} people in a square walk through each other, half east and half west.`,
    model: "social-force",
    dt: 1 / 30,
    floor: strip(0, width),
    walls: doors ? [west - 1, east + 1].flatMap((x) => wallWithDoors(x, side)) : [],
    targets: { east: { area: strip(width - 1, width) }, west: { area: strip(0, 1) } },
    crowds: [
      { name: "eastward", area: strip(doors ? middle : west, east), count: agents - half, route: ["east"], ...walker },
      { name: "westward", area: strip(west, doors ? middle : east), count: half, route: ["west"], ...walker },
    ],
  };
}

function wallWithDoors(x: number, length: number): [number, number][][] {
  const count = Math.max(1, Math.round(length / DOOR_SPACING));
  const doorAt = (door: number): number => ((door + 0.5) * length) / count;
  return Array.from({ length: count + 1 }, (_, piece) => [
    [x, piece === 0 ? 0 : doorAt(piece - 1) + DOOR_WIDTH / 2],
    [x, piece === count ? length : doorAt(piece) - DOOR_WIDTH / 2],
  ]);
}
