import { InputError, type Point, type Region, type World, z } from "../../src/world/api.ts";
import type { Source } from "./wall-field.ts";

const intensity = z.number().min(-100).max(100);
const range = z.number().min(0.01).max(20);
const point = z.tuple([z.number().min(-1e9).max(1e9), z.number().min(-1e9).max(1e9)]);
const own = { intensity: intensity.optional(), range: range.optional() };

export const wallParams = {
  wallIntensity: intensity.default(1).describe("I, the strength of a wall's field, in m/s²."),
  wallRange: range.default(1).describe("R, its decay length, in metres."),
  sources: z
    .array(
      z.union(
        [
          z.strictObject({ wall: z.int().min(0), ...own }),
          z.strictObject({ obstacle: z.int().min(0), ...own }),
          z.strictObject({ line: z.array(point).min(2), ...own }),
          z.strictObject({ point, ...own }),
        ],
        'expected one of "wall", "obstacle", "line" or "point", with optional "intensity" and "range".',
      ),
    )
    .default([])
    .describe("An own I and R for a wall or obstacle of the scene, by index, or for an extra line or point."),
};

type WallParams = { [Key in keyof typeof wallParams]: z.output<(typeof wallParams)[Key]> };

/** Everything that has a field: the floor's edges, the walls, the obstacles, and the extra lines and points. */
export function listSources({ fixedFloor: floor, origin }: World, params: WallParams): Source[] {
  const usual = { intensity: params.wallIntensity, range: params.wallRange };
  const sourceOf = (points: readonly Point[]): Source => ({ points, ...usual });
  const ringsOf = (region: Region): Source[] => region.rings.map((ring) => sourceOf([...ring, ring[0]]));
  const solids = { wall: floor.polylines.map((wall) => [sourceOf(wall)]), obstacle: floor.obstacles.map(ringsOf) };
  const extras: Source[] = [];
  for (const [index, entry] of params.sources.entries()) {
    const strength = { intensity: entry.intensity ?? usual.intensity, range: entry.range ?? usual.range };
    if ("line" in entry || "point" in entry) {
      const points = "line" in entry ? entry.line : [entry.point];
      extras.push({ points: points.map((each) => origin.toWorld(each)), ...strength });
      continue;
    }
    const [kind, number] = "wall" in entry ? (["wall", entry.wall] as const) : (["obstacle", entry.obstacle] as const);
    if (number >= solids[kind].length) {
      throw new InputError(
        `params.social-force.sources[${index}]: there is no ${kind} ${number}. The scene has ${solids[kind].length}, counted from 0.`,
      );
    }
    for (const source of solids[kind][number]) Object.assign(source, strength);
  }
  return [...ringsOf(floor.outline), ...solids.wall.flat(), ...solids.obstacle.flat(), ...extras];
}
