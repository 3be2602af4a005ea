import { range } from "d3-array";
import { Group } from "three";
import { intersection } from "../../geometry/clipping.ts";
import { type Polygon, ringOfBox } from "../../geometry/polygons.ts";
import { type Point, Region, type Scene, type Shape } from "../../index.ts";
import { originOf } from "../../scene/compile.ts";
import type { Origin } from "../../world/origin.ts";
import { polygonsOf } from "../../world/shapes.ts";
import { closed, fill, hairlines, strips } from "./flat.ts";
import type { Label } from "./labels.ts";
import { COLORS } from "./palette.ts";
import { solids } from "./solids.ts";

/** In metres. Walls have no thickness, and are drawn low so as not to hide the crowd. */
export const WALL = { width: 0.1, height: 0.85 };
export const OBSTACLE_HEIGHT = 0.7;
const KERB_HEIGHT = 0.3;
const MOST_GRID_LINES = 70;
/** With more targets than this, their names would hide the scene. */
const MOST_LABELS = 24;

/** What does not move: floor, walls, targets, penalty areas and measuring places. In world coordinates. */
export class FloorView extends Group {
  readonly origin: Origin;
  readonly bounds: Region["bounds"];
  /** By door, in the scene's order. A signal has no line. */
  readonly doors: { name: string; line: Point[] }[];
  readonly labels: Label[];

  /** A plan that is being edited also shows where its crowds enter. */
  constructor(scene: Scene, isEdited: boolean) {
    super();
    const origin = originOf(polygonsOf(scene.floor));
    const ringsOf = (shape: Shape): Point[][] => regionIn(origin, shape).rings;
    const partsOf = (shape: Shape): Polygon[] => regionIn(origin, shape).polygons;
    const inWorld = (points: readonly Readonly<Point>[] = []): Point[] => points.map((point) => origin.toWorld(point));
    const floor = regionIn(origin, scene.floor);
    const walls = (scene.walls ?? []).map(inWorld);
    const targets = Object.entries(scene.targets ?? {}).map(([name, { area }]) => ({ name, area }));
    const crowds = (isEdited ? (scene.crowds ?? []) : []).flatMap(({ name = "", area }) =>
      area ? [{ name, area }] : [],
    );
    const measuring = [
      ...Object.values(scene.measure?.lines ?? {}).map(inWorld),
      ...Object.values(scene.measure?.areas ?? {})
        .flatMap(ringsOf)
        .map(closed),
    ];
    this.origin = origin;
    this.bounds = floor.bounds;
    this.doors = Object.entries(scene.doors ?? {}).map(([name, { line }]) => ({ name, line: inWorld(line) }));
    this.labels = [...(targets.length <= MOST_LABELS ? targets : []), ...crowds].map(({ name, area }) => {
      const { left, bottom, right, top } = regionIn(origin, area).bounds;
      return { text: name, x: (left + right) / 2, y: (bottom + top) / 2 };
    });
    const edges = floor.rings.map(closed);
    this.add(
      fill(floor.polygons, COLORS.floor, 1, "floor"),
      hairlines(gridOver(floor), COLORS.grid, "grid"),
      fill(
        (scene.penalties ?? []).flatMap(({ area }) => partsOf(area)),
        COLORS.penalty,
        0.22,
      ),
      fill(
        targets.flatMap(({ area }) => partsOf(area)),
        COLORS.target,
        0.28,
      ),
      fill(
        crowds.flatMap(({ area }) => partsOf(area)),
        COLORS.crowd,
        0.2,
      ),
      fill(
        measuring.flatMap((line) => strips(line, 0.05)),
        COLORS.measure,
        1,
        "mark",
      ),
      hairlines(measuring, COLORS.measure),
      // From afar the walls themselves are thinner than a pixel.
      hairlines([...walls, ...edges], COLORS.wall),
      solids(
        edges.flatMap((edge) => strips(edge, WALL.width)),
        KERB_HEIGHT,
        COLORS.wall,
        false,
      ),
      solids(
        walls.flatMap((wall) => strips(wall, WALL.width)),
        WALL.height,
        COLORS.wall,
      ),
      solids(
        (scene.obstacles ?? []).flatMap(partsOf).flatMap((polygon) => within(floor, polygon)),
        OBSTACLE_HEIGHT,
        COLORS.obstacle,
      ),
    );
  }
}

/** A draft's polygon may cross itself, and must still show. */
function regionIn(origin: Origin, shape: Shape): Region {
  return "circle" in shape ? origin.region(shape) : Region.ofPolygons(origin.polygonsToWorld(polygonsOf(shape)));
}

/** An obstacle may reach beyond the floor, where nobody sees it. */
function within({ bounds }: Region, polygon: Polygon): Polygon[] {
  return intersection([polygon], [[ringOfBox(bounds)]]);
}

/** Lines 1, 5 or 25 m apart, within the outline. */
function gridOver({ bounds: { right, top }, rings }: Region): Point[][] {
  let spacing = 1;
  while (Math.max(right, top) / spacing > MOST_GRID_LINES) spacing *= 5;
  return [0, 1].flatMap((axis) =>
    range(spacing, [right, top][axis], spacing).flatMap((at) => {
      const crossings = rings
        .flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]))
        .filter(([a, b]) => a[axis] > at !== b[axis] > at)
        .map(([a, b]) => a[1 - axis] + ((at - a[axis]) * (b[1 - axis] - a[1 - axis])) / (b[axis] - a[axis]))
        .sort((a, b) => a - b);
      return range(0, crossings.length, 2).map((i) =>
        crossings.slice(i, i + 2).map((along): Point => (axis === 0 ? [at, along] : [along, at])),
      );
    }),
  );
}
