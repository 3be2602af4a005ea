import {
  BufferGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  Path,
  Shape,
  ShapeGeometry,
  Vector2,
} from "three";
import { CSS2DObject } from "three/addons/renderers/CSS2DRenderer.js";
import type { Point, Region, Simulation } from "../../index.ts";
import { flatMaterial, type LAYERS, onLayer } from "./flat.ts";
import { COLORS } from "./palette.ts";

/** Walls have no thickness; they are drawn this wide, in metres. */
const WALL_WIDTH = 0.08;
/** With more targets than this, their names would hide the scene. */
const MOST_LABELS = 24;

/** What does not move: floor, walls, targets, penalty areas and measuring places. In world coordinates. */
export function createFloorView({ world, scene }: Simulation): Group {
  const { fixedFloor: floor, origin, targets } = world;
  const group = new Group().add(fill(floor.outline, COLORS.floor, 1, "floor"), ...walls(floor.walls.segments));
  for (const obstacle of floor.obstacles) group.add(fill(obstacle, COLORS.obstacle, 1, "obstacle"));
  for (const { area } of scene.penalties ?? []) group.add(fill(origin.region(area), COLORS.penalty, 0.25, "area"));
  for (const { name, area } of targets) {
    const { left, bottom, right, top } = area.bounds;
    group.add(fill(area, COLORS.target, 0.3, "area"));
    if (targets.length <= MOST_LABELS) group.add(label(name, [(left + right) / 2, (bottom + top) / 2]));
  }
  for (const ends of Object.values(scene.measure?.lines ?? {})) {
    group.add(
      hairlines(
        ends.flatMap((end) => origin.toWorld(end)),
        COLORS.measure,
        "area",
      ),
    );
  }
  for (const shape of Object.values(scene.measure?.areas ?? {})) {
    group.add(hairlines(origin.region(shape).edges, COLORS.measure, "area"));
  }
  return group;
}

function fill({ rings }: Region, color: number, opacity: number, layer: keyof typeof LAYERS): Mesh {
  const [outline, ...holes] = rings.map((ring) => ring.map((point) => new Vector2(...point)));
  const shape = new Shape(outline);
  shape.holes = holes.map((hole) => new Path(hole));
  return onLayer(new Mesh(new ShapeGeometry(shape), flatMaterial(color, opacity)), layer);
}

function pointsOf(coordinates: ArrayLike<number>): Vector2[] {
  return Array.from({ length: coordinates.length / 2 }, (_, i) => new Vector2().fromArray(coordinates, 2 * i));
}

function hairlines(segments: ArrayLike<number>, color: number, layer: keyof typeof LAYERS): LineSegments {
  const material = new LineBasicMaterial({ color, transparent: true, depthTest: false });
  return onLayer(new LineSegments(new BufferGeometry().setFromPoints(pointsOf(segments)), material), layer);
}

/** Strips, and hairlines that still show from far away. */
function walls(segments: Float64Array): [Mesh, LineSegments] {
  const ends = pointsOf(segments);
  const corners: Vector2[] = [];
  for (let i = 0; i < ends.length; i += 2) {
    const along = ends[i + 1]
      .clone()
      .sub(ends[i])
      .setLength(WALL_WIDTH / 2);
    const across = new Vector2(-along.y, along.x);
    const [a, b] = [ends[i].clone().sub(along), ends[i + 1].clone().add(along)];
    const quad = [a.clone().add(across), a.sub(across), b.clone().sub(across), b.add(across)];
    corners.push(...[0, 1, 2, 0, 2, 3].map((corner) => quad[corner]));
  }
  const strips = new Mesh(new BufferGeometry().setFromPoints(corners), flatMaterial(COLORS.wall));
  return [onLayer(strips, "wall"), hairlines(segments, COLORS.wall, "wall")];
}

function label(text: string, [x, y]: Point): CSS2DObject {
  const element = document.createElement("span");
  element.className = "label";
  element.textContent = text;
  const object = new CSS2DObject(element);
  object.position.set(x, y, 0);
  return object;
}
