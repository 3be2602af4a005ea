import type { Floor } from "../geometry/floor.ts";
import { Region } from "../geometry/region.ts";
import type { Vector } from "../geometry/segments.ts";
import { FloorField } from "./floor-field.ts";
import { Graph } from "./graph.ts";
import { type Penalty, PenaltyMap } from "./penalties.ts";
import type { Way } from "./way.ts";

/** Radii are rounded up to whole sizes of this many metres. */
const SIZE = 0.005;
/** Bodies share a field in classes of this many sizes, unless that leaves them no way. */
const SIZES_PER_CLASS = 5;
export const CLASS_WIDTH = SIZES_PER_CLASS * SIZE;
const SMALLEST_SIZE = 10;

/** A place to go, with its fields by body size. The quickest of its regions to reach is taken. */
interface Fields {
  readonly bySize: FloorField[];
  used: boolean;
}

/** Finds ways on one floor with one set of penalties. Fields are made on first use and depend on nothing else. */
export class Wayfinder {
  private readonly floor: Floor;
  private readonly fixedPenalties: readonly Penalty[];
  private readonly detailEverywhere: boolean;
  private penalties: PenaltyMap;
  private readonly graphs: Graph[] = [];
  private readonly toRegions = new Map<readonly Region[], Fields>();
  private readonly toPoints = new Map<string, Fields & { goal: Region[] }>();

  /** `detailEverywhere` is for penalties that are added later, and so may be anywhere. */
  constructor(floor: Floor, penalties: readonly Penalty[], detailEverywhere = false) {
    this.floor = floor;
    this.fixedPenalties = penalties;
    this.detailEverywhere = detailEverywhere;
    this.penalties = new PenaltyMap(penalties);
  }

  setExtraPenalties(extra: readonly Penalty[]): void {
    this.penalties = new PenaltyMap([...this.fixedPenalties, ...extra]);
    this.toRegions.clear();
    this.toPoints.clear();
  }

  /** The way to the quickest of some regions. Pass the same array each time: it names the field. */
  findRegions(way: Way, goals: readonly Region[]): void {
    let fields = this.toRegions.get(goals);
    if (!fields) {
      fields = { bySize: [], used: true };
      this.toRegions.set(goals, fields);
    }
    this.lookUp(way, fields, goals);
  }

  /** The way to a point. It needs a field of its own only while it is out of sight. */
  findPoint(way: Way, point: Vector): void {
    const { from } = way;
    const rate = this.penalties.rateAt(from);
    const isPlain = this.penalties.isEmpty || (rate === 1 && !this.penalties.outlines.blocks(from, point));
    if (isPlain && this.floor.isClear(from, point, way.radius - 0.001)) {
      way.aim.set(point.x, point.y);
      way.beyond = 0;
      return;
    }
    const key = `${point.x} ${point.y}`;
    let fields = this.toPoints.get(key);
    if (!fields) {
      fields = { bySize: [], used: true, goal: [Region.rect([point.x, point.y], [point.x, point.y])] };
      this.toPoints.set(key, fields);
    }
    fields.used = true;
    this.lookUp(way, fields, fields.goal);
  }

  /** Frees the fields of the points that nobody asked for since the last call. */
  forgetUnusedPoints(): void {
    for (const [key, fields] of this.toPoints) {
      if (!fields.used) this.toPoints.delete(key);
      fields.used = false;
    }
  }

  private lookUp(way: Way, fields: Fields, goals: readonly Region[]): void {
    const size = Math.max(SMALLEST_SIZE, Math.ceil(way.radius / SIZE - 0.01)) | 0;
    const sizeOfClass = Math.ceil(size / SIZES_PER_CLASS) * SIZES_PER_CLASS;
    (fields.bySize[sizeOfClass] ?? this.build(fields, goals, sizeOfClass)).lookUp(way);
    if (way.beyond < Infinity || size === sizeOfClass) return;
    (fields.bySize[size] ?? this.build(fields, goals, size)).lookUp(way);
  }

  private build(fields: Fields, goals: readonly Region[], size: number): FloorField {
    this.graphs[size] ??= new Graph(this.floor, size * SIZE, (centre, reach) =>
      this.detailEverywhere ? this.floor.contains(centre) : this.penalties.outlines.distance(centre, reach) < reach,
    );
    fields.bySize[size] = new FloorField(this.graphs[size], this.penalties, goals);
    return fields.bySize[size];
  }
}
