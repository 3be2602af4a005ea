import type { Floor } from "../geometry/floor.ts";
import type { Region } from "../geometry/region.ts";
import { Origin } from "./origin.ts";
import type { Door } from "./plan.ts";
import type { Shape } from "./values.ts";
import type { World } from "./world.ts";

/** An obstacle that is set again within this many seconds is rolling, until it has been left alone that long. */
const REST = 0.5;

const WORLD_ORIGIN = new Origin(0, 0);

/** An obstacle that was added during the run. */
export interface Obstacle {
  readonly area: Region;
  /** Ways are not planned round one that is rolling: that would take new fields in every step. */
  readonly rolling: boolean;
}

interface SavedObstacle {
  shape: Shape;
  /** The step at which it was last set. */
  since: number;
  rolling: boolean;
}

export interface SavedFixtures {
  revision: number;
  open: boolean[];
  obstacles: [name: string, obstacle: SavedObstacle][];
}

/** What can change about the floor: doors, and obstacles that come and go. */
export class Fixtures {
  readonly doors: readonly Door[];
  /** By door. */
  readonly open: boolean[];
  /** Counts the changes that ways depend on. */
  revision = 0;
  private readonly world: World;
  private readonly placed = new Map<string, SavedObstacle & Obstacle>();
  private routeKey = JSON.stringify([[], []]);
  private isStale = false;

  /** @internal */
  constructor(world: World) {
    this.world = world;
    this.doors = world.plan.doors;
    this.open = this.doors.map(({ open }) => open);
    this.isStale = this.doors.length > 0;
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
    const { step } = this.world;
    const old = this.placed.get(name);
    if (JSON.stringify(old?.shape) === JSON.stringify(shape)) return;
    this.isStale = true;
    const rolling = old !== undefined && step - old.since < this.world.stepsIn(REST);
    if (shape) this.placed.set(name, { shape, since: step, rolling, area: Fixtures.regionOf(shape, []) });
    else this.placed.delete(name);
  }

  /** @internal Brings the floor up to date, if anything has changed. It may move the heap's arrays. */
  refresh(): void {
    const { world, doors, open } = this;
    for (const obstacle of this.placed.size > 0 ? this.placed.values() : []) {
      if (!obstacle.rolling || world.step - obstacle.since < world.stepsIn(REST)) continue;
      obstacle.rolling = false;
      this.isStale = true;
    }
    if (!this.isStale) return;
    this.isStale = false;
    const floorWith = (shut: Door[], obstacles: Obstacle[]): Floor =>
      world.fixedFloor.with(
        obstacles.map(({ area }) => area),
        shut.map(({ line }) => line),
      );
    const [shut, obstacles] = [
      doors.filter(({ line }, door) => !open[door] && line.length > 0),
      [...this.placed.values()],
    ];
    world.setFloor(floorWith(shut, obstacles));
    const [barring, resting] = [shut.filter(({ wait }) => !wait), obstacles.filter(({ rolling }) => !rolling)];
    const key = JSON.stringify([barring.map(({ name }) => name), resting.map(({ shape }) => shape)]);
    if (key === this.routeKey) return;
    this.routeKey = key;
    this.revision++;
    world.components.Goal.aimSteps.fill(0);
    world.navigation.setFloor(key, () => floorWith(barring, resting));
  }

  /** @internal */
  save(): SavedFixtures {
    const obstacles = [...this.placed].map(([name, { shape, since, rolling }]): [string, SavedObstacle] => [
      name,
      { shape, since, rolling },
    ]);
    return { revision: this.revision, open: this.open, obstacles };
  }

  /** @internal */
  load({ revision, open, obstacles }: SavedFixtures): void {
    this.open.splice(0, open.length, ...open);
    for (const [name, saved] of obstacles)
      this.placed.set(name, { ...saved, area: Fixtures.regionOf(saved.shape, []) });
    this.isStale = true;
    this.refresh();
    this.revision = revision;
  }
}
