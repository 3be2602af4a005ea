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

/** An obstacle that is set again within this many seconds is rolling, until it has been left alone that long. */
const REST_SECONDS = 0.5;
/** Ways follow a change after a step for so many cells of all floor fields, but within so many seconds. */
const CELLS_PER_STEP = 4000;
const LONGEST_LAG = 3;

/** What ways are planned round: the names of doors, and obstacles. As JSON, it is a floor's key. */
type Barriers = [doors: string[], obstacles: Shape[]];

const WORLD_ORIGIN = new Origin(0, 0);

/** An obstacle that was added during the run. */
export interface Obstacle {
  readonly area: Region;
  /** Whether ways lead round it yet. They never do while it is rolling: that would take new fields in every step. */
  readonly planned: boolean;
}

interface SavedObstacle {
  shape: Shape;
  /** The step at which it was last set. */
  since: number;
  rolling: boolean;
}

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

/** What can change about the floor: doors, and obstacles that come and go. */
export class Fixtures {
  readonly doors: readonly Door[];
  /** By door. */
  readonly open: boolean[];
  /** @internal The floor as it is now, with its shut doors and added obstacles. */
  floor: Floor;
  /** @internal Counts the changes that ways depend on. */
  revision = 0;
  /** @internal The step of the last. */
  revisedAt = 0;
  private readonly deps: Dependencies;
  private readonly placed = new Map<string, SavedObstacle & { area: Region; planned: boolean }>();
  private readonly replanner: Replanner;
  /** The key of the floor as it is, less what rolls. */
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

  /** Whether ways are still those of an earlier floor. */
  get isReplanning(): boolean {
    return this.replanner.key !== this.wantedKey;
  }

  get obstacles(): ReadonlyMap<string, Obstacle> {
    return this.placed;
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

  /** @internal With no shape, it is removed. */
  setObstacle(name: string, shape: Shape | undefined): void {
    const { clock } = this.deps;
    const { step } = clock;
    const old = this.placed.get(name);
    if (JSON.stringify(old?.shape) === JSON.stringify(shape)) return;
    this.isStale = true;
    const rolling = old !== undefined && step - old.since < clock.stepsIn(REST_SECONDS);
    if (shape)
      this.placed.set(name, { shape, since: step, rolling, planned: false, area: Fixtures.regionOf(shape, []) });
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
    const obstacles = [...this.placed].map(([name, { shape, since, rolling }]): [string, SavedObstacle] => [
      name,
      { shape, since, rolling },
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
    for (const [name, saved] of obstacles)
      this.placed.set(name, { ...saved, planned: false, area: Fixtures.regionOf(saved.shape, []) });
    this.rebuildFloor();
    this.markPlanned();
    this.deps.navigation.setShared(this.replanner.wayfinder);
  }

  private rebuildFloor(): void {
    const shut = this.doors.filter(({ line }, door) => !this.open[door] && line.length > 0);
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
