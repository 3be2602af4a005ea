import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import { roughCellCount } from "../navigation/cells.ts";
import type { Navigation } from "../navigation/navigation.ts";
import { Replanner, type SavedReplanner } from "../navigation/replanner.ts";
import { Wayfinder } from "../navigation/wayfinder.ts";
import type { Neighbours } from "../physics/neighbours.ts";
import type { Clock } from "./clock.ts";
import type { CompiledScene, Door } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import { Origin } from "./origin.ts";
import type { Shape } from "./values.ts";

/** An obstacle that is set again within this many seconds counts as rolling, until it has rested for that long. */
const REST_SECONDS = 0.5;
/** After a change to the floor, paths lag by one step for each this many cells of all floor fields. */
const CELLS_PER_STEP = 4000;
/** The longest that rebuilding the floor fields for one change may take, in simulated seconds. */
const LONGEST_LAG = 3;

/** The shut doors and the obstacles that paths are planned round. As JSON, this is a floor's key. */
type Barriers = [doors: string[], obstacles: Shape[]];

/** An obstacle slides to a new place if no corner goes further than this many metres, or faster than this many m/s. */
const LONGEST_SLIDE = 1;
const FASTEST_SLIDE = 20;

const WORLD_ORIGIN = new Origin(0, 0);

/** An obstacle that `setObstacle` or the script added during the run. */
export interface Obstacle {
  /** The area that the obstacle covers, in world coordinates. */
  readonly area: Region;
  /**
   * Whether paths lead round the obstacle yet. They never do while it is moved more often than every 0.5 s, since that
   * would need new floor fields all the time.
   */
  readonly planned: boolean;
  /** @internal How it came to its place, unless it is new or was put there from afar. */
  readonly slide: Slide | undefined;
}

/** @internal An obstacle's last move. */
export interface Slide {
  /** Where each of its area's `edges` was before. */
  readonly from: Float64Array;
  /** The step at whose start it moved. */
  readonly step: number;
  /** The steps since the move before. It is 1 for the first move after a rest. */
  readonly steps: number;
}

interface SavedObstacle {
  shape: Shape;
  /** The step at which it was last set. */
  since: number;
  rolling: boolean;
  /** The shape that it had in the step before `since`, and the step at which that was set. */
  before?: { shape: Shape; since: number };
}

type Placed = SavedObstacle & { area: Region; planned: boolean; slide: Slide | undefined };

export interface SavedFixtures {
  revision: number;
  revisedAt: number;
  replanner: SavedReplanner;
  open: boolean[];
  obstacles: [name: string, obstacle: SavedObstacle][];
}

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "floor" | "doors" | "targets" | "penalties">;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly navigation: Navigation;
  readonly neighbours: Pick<Neighbours, "setWalls">;
}

/** The parts of the floor that can change: doors and added obstacles. Change them with the world's commands. */
export class Fixtures {
  /** The scene's doors. `open` has their current states, in the same order. */
  readonly doors: readonly Door[];
  /** Whether each door is open now, in the order of `doors`. Change it only with `world.setDoor`. */
  readonly open: boolean[];
  /** @internal The floor as it is now, with its shut doors and added obstacles. */
  floor: Floor;
  /** @internal Counts the times that the floor on which paths are planned has changed. */
  revision = 0;
  /** @internal The step at which `revision` last changed. */
  revisedAt = 0;
  private readonly deps: Dependencies;
  private readonly placed = new Map<string, Placed>();
  private readonly replanner: Replanner;
  /** The key of the floor that paths should be planned on. It leaves out rolling obstacles and doors with `wait`. */
  private wantedKey = JSON.stringify([[], []]);
  private isStale = false;

  /** @internal */
  constructor(deps: Dependencies) {
    this.deps = deps;
    const { compiled, clock, navigation } = deps;
    this.floor = compiled.floor;
    this.doors = compiled.doors;
    this.open = this.doors.map(({ open }) => open);
    this.isStale = this.doors.length > 0;
    const cells = roughCellCount(compiled.floor) * (compiled.targets.length + 1);
    const lag = Math.min(Math.floor(cells / CELLS_PER_STEP), clock.stepsIn(LONGEST_LAG));
    this.replanner = new Replanner(this.wantedKey, navigation.wayfinderOf(0), (key) => this.wayfinderOn(key), lag);
  }

  /**
   * Whether paths are still planned on an earlier floor, after a door or an obstacle has changed. The new floor fields
   * are built over several steps, which take at most 3 s of simulated time for each change.
   */
  get isReplanning(): boolean {
    return this.replanner.key !== this.wantedKey;
  }

  /** The obstacles that have been added during the run, by name. The scene's fixed obstacles are not among them. */
  get obstacles(): ReadonlyMap<string, Obstacle> {
    return this.placed;
  }

  /** @internal The wayfinder of the floor that paths will be planned on, once replanning is over. */
  get comingWayfinder(): Wayfinder {
    return this.replanner.wayfinderOf(this.wantedKey);
  }

  /** @internal A shape's region. It throws if the shape is faulty. */
  static regionOf(shape: Shape, path: PropertyKey[]): Region {
    return WORLD_ORIGIN.region(shape, path, true);
  }

  /** @internal */
  setDoor(door: number, open: boolean): void {
    this.isStale ||= this.open[door] !== open;
    this.open[door] = open;
  }

  /** @internal Adds or moves an obstacle, or removes it if `shape` is undefined. */
  setObstacle(name: string, shape: Shape | undefined): void {
    const { clock } = this.deps;
    const { step } = clock;
    const old = this.placed.get(name);
    if (JSON.stringify(old?.shape) === JSON.stringify(shape)) return;
    this.isStale = true;
    const rolling = old !== undefined && step - old.since < clock.stepsIn(REST_SECONDS);
    const before = old?.since === step ? old.before : old && { shape: old.shape, since: old.since };
    if (shape) this.place(name, { shape, since: step, rolling, before });
    else this.placed.delete(name);
  }

  /** @internal Brings the floor up to date, if anything has changed. It may move the heap's arrays. */
  refresh(): void {
    const { replanner } = this;
    const { clock, components, navigation } = this.deps;
    for (const obstacle of this.placed.size > 0 ? this.placed.values() : []) {
      if (!obstacle.rolling || clock.step - obstacle.since < clock.stepsIn(REST_SECONDS)) continue;
      obstacle.rolling = false;
      this.isStale = true;
    }
    const { key } = replanner;
    const wasStale = this.isStale;
    if (wasStale) this.rebuildFloor();
    replanner.update(this.wantedKey, clock.step);
    if (wasStale || replanner.key !== key) this.markPlanned();
    if (replanner.key === key) return;
    this.revision++;
    this.revisedAt = clock.step;
    components.Goal.aimSteps.fill(0);
    navigation.setShared(replanner.wayfinder);
  }

  /** @internal */
  save(): SavedFixtures {
    const obstacles = [...this.placed].map(([name, { shape, since, rolling, before }]): [string, SavedObstacle] => [
      name,
      { shape, since, rolling, ...(before && { before }) },
    ]);
    return {
      revision: this.revision,
      revisedAt: this.revisedAt,
      replanner: this.replanner.save(),
      open: this.open,
      obstacles,
    };
  }

  /** @internal */
  load({ revision, revisedAt, replanner, open, obstacles }: SavedFixtures): void {
    this.revision = revision;
    this.revisedAt = revisedAt;
    this.replanner.load(replanner);
    this.open.splice(0, open.length, ...open);
    for (const [name, saved] of obstacles) this.place(name, saved);
    this.rebuildFloor();
    this.markPlanned();
    this.deps.navigation.setShared(this.replanner.wayfinder);
  }

  /** @internal The floor as it is now, without some of the added obstacles. */
  floorWithout(left: readonly Obstacle[]): Floor {
    const areas = [...this.placed.values()].filter((obstacle) => !left.includes(obstacle)).map(({ area }) => area);
    return this.floorWith(this.shutDoors(), areas);
  }

  private place(name: string, saved: SavedObstacle): void {
    const { clock } = this.deps;
    const { before, since } = saved;
    const area = Fixtures.regionOf(saved.shape, []);
    const longest = Math.max(LONGEST_SLIDE, FASTEST_SLIDE * clock.dt);
    const from = before && edgesBefore(Fixtures.regionOf(before.shape, []), area, longest);
    const steps = before && since - before.since < clock.stepsIn(REST_SECONDS) ? since - before.since : 1;
    this.placed.set(name, { ...saved, area, planned: false, slide: from && { from, step: since, steps } });
  }

  private shutDoors(): Door[] {
    return this.doors.filter(({ line }, door) => !this.open[door] && line.length > 0);
  }

  private rebuildFloor(): void {
    const shut = this.shutDoors();
    const obstacles = [...this.placed.values()];
    const barriers: Barriers = [
      shut.filter(({ wait }) => !wait).map(({ name }) => name),
      obstacles.filter(({ rolling }) => !rolling).map(({ shape }) => shape),
    ];
    this.isStale = false;
    this.wantedKey = JSON.stringify(barriers);
    const areas = obstacles.map(({ area }) => area);
    this.floor = this.floorWith(shut, areas);
    this.deps.neighbours.setWalls(this.floor);
  }

  private markPlanned(): void {
    const [, shapes]: Barriers = JSON.parse(this.replanner.key);
    const planned = new Set(shapes.map((shape) => JSON.stringify(shape)));
    for (const obstacle of this.placed.values()) obstacle.planned = planned.has(JSON.stringify(obstacle.shape));
  }

  private wayfinderOn(key: string): Wayfinder {
    const [names, shapes]: Barriers = JSON.parse(key);
    const shut = this.doors.filter(({ name }) => names.includes(name));
    return new Wayfinder(
      this.floorWith(
        shut,
        shapes.map((shape) => Fixtures.regionOf(shape, [])),
      ),
      this.deps.compiled.penalties,
    );
  }

  private floorWith(shut: Door[], areas: Region[]): Floor {
    return this.deps.compiled.floor.with(
      areas,
      shut.map(({ line }) => line),
    );
  }
}

/** Where each edge of `area` was in `old`, or undefined if a corner has moved by more than `longest` metres. */
function edgesBefore(old: Region, area: Region, longest: number): Float64Array | undefined {
  const [was, is] = [old.bounds, area.bounds];
  // With another number of corners, as a circle has that grows, the new outline is fitted into the old one's box.
  const from =
    old.edges.length === area.edges.length
      ? old.edges
      : area.edges.map((value, at) =>
          at % 2 === 0
            ? was.left + ((value - is.left) * (was.right - was.left)) / (is.right - is.left)
            : was.bottom + ((value - is.bottom) * (was.top - was.bottom)) / (is.top - is.bottom),
        );
  for (let at = 0; at < from.length; at += 4)
    if (!(hypot(area.edges[at] - from[at], area.edges[at + 1] - from[at + 1]) <= longest)) return undefined;
  return from;
}
