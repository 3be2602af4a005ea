// The world's queries about the floor, in the scene's coordinates.
import { validate } from "../engine/validate.ts";
import type { Point } from "../geometry/segments.ts";
import {
  type BodyOptions,
  type FoundPath,
  type RandomPointOptions,
  type RayHit,
  randomPointSchema,
} from "../world/agent-orders.ts";
import { type Place, pointOf } from "../world/values.ts";
import type { World } from "../world/world.ts";

/** Checks a place in the scene's coordinates, and converts it to world coordinates. */
export const inWorld = ({ origin }: World, place: Place, ...path: string[]): Point =>
  origin.toWorld(pointOf(place, path));

export function findPath(world: World, from: Place, to: Place, options: BodyOptions): FoundPath {
  const path = world.findPath(inWorld(world, from, "findPath", "from"), inWorld(world, to, "findPath", "to"), options);
  return { ...path, points: path.points.map((point) => world.origin.toScene(point)) };
}

export function nearestPoint(world: World, place: Place, options: BodyOptions): Point | undefined {
  const point = world.nearestPoint(inWorld(world, place, "nearestPoint"), options);
  return point && world.origin.toScene(point);
}

export function randomPoint(world: World, options: RandomPointOptions): Point | undefined {
  const { origin } = world;
  const { near, within, ...rest } = validate(randomPointSchema, options, ["randomPoint"]);
  // Checked here too, so that a fault is shown in the scene's coordinates.
  if (typeof within === "object") origin.region(within, ["randomPoint", "within"]);
  const point = world.randomPoint({
    ...rest,
    near: near && inWorld(world, near),
    within: typeof within === "object" ? origin.shapeToWorld(within) : within,
  });
  return point && origin.toScene(point);
}

export function raycast(world: World, from: Place, to: Place): RayHit | undefined {
  const hit = world.raycast(inWorld(world, from, "raycast", "from"), inWorld(world, to, "raycast", "to"));
  return hit && { ...hit, point: world.origin.toScene(hit.point) };
}
