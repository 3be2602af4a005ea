import { GoalStatus } from "../../components/goal.ts";
import { hypot } from "../engine/math.ts";
import { Random } from "../engine/random.ts";
import { validate } from "../engine/validate.ts";
import type { Region } from "../geometry/region.ts";
import { type Bounds, type Point, shareToSegment, Vector } from "../geometry/segments.ts";
import type { Navigation } from "../navigation/navigation.ts";
import { nearestPlace } from "../navigation/nearest-place.ts";
import { lengthOf, moveOffWalls, Reach } from "../navigation/reach.ts";
import {
  type BodyOptions,
  bodySchema,
  type FoundPath,
  type RandomPointOptions,
  type RayHit,
  randomPointSchema,
} from "./agent-orders.ts";
import type { Clock } from "./clock.ts";
import type { CompiledScene } from "./compiled-scene.ts";
import type { CoreStores } from "./core-stores.ts";
import type { Fixtures } from "./fixtures.ts";
import { indexOfName } from "./names.ts";
import { Origin } from "./origin.ts";
import { meanOf } from "./traits.ts";
import { type Place, pointOf } from "./values.ts";
import type { Ways } from "./ways.ts";

/** `randomPoint` makes this many rounds of this many tries. After each round it looks nearer to `near`. */
const ROUNDS = 24;
const TRIES = 400;

interface Dependencies {
  readonly compiled: Pick<CompiledScene, "seed" | "models" | "model" | "zones" | "targets">;
  readonly clock: Clock;
  readonly components: CoreStores;
  readonly navigation: Navigation;
  readonly fixtures: Pick<Fixtures, "floor" | "isReplanning" | "comingWayfinder">;
  readonly ways: Ways;
}

/** Answers questions about the floor and about paths over it, in world coordinates. No answer changes the run. */
export class FloorQueries {
  private readonly deps: Dependencies;

  constructor(deps: Dependencies) {
    this.deps = deps;
  }

  /** The floor that a body can walk to from a point, under a model's penalties. It does not wait for replanning. */
  reachOf(from: Readonly<Point>, radius: number, model = this.deps.compiled.model): Reach {
    const { fixtures, navigation } = this.deps;
    const wayfinder = fixtures.isReplanning ? fixtures.comingWayfinder : navigation.wayfinderOf(model);
    return new Reach(fixtures.floor, wayfinder, from, radius);
  }

  /** The floor that an agent can walk to. */
  reachOfAgent(agent: number): Reach {
    const { Agent, Body, Position } = this.deps.components;
    return this.reachOf([Position.x[agent], Position.y[agent]], Body.radius[agent], Agent.model[agent]);
  }

  pathOf(agent: number): Point[] {
    const { ways, components } = this.deps;
    const { Goal } = components;
    const status = Goal.status[agent];
    const isUnderWay = status === GoalStatus.walking || status === GoalStatus.unreachable;
    if (!isUnderWay && status !== GoalStatus.delayed && status !== GoalStatus.settling) return [];
    if (Goal.route[agent] !== 0 && !Goal.busy[agent] && status !== GoalStatus.settling) return ways.ahead(agent) ?? [];
    // Until its next step, an agent with a new point still has the path to the old one.
    const own = ways.hasOwn(agent) ? ways.ahead(agent) : undefined;
    const [x, y] = own?.at(-1) ?? [];
    if (own && x === Goal.x[agent] && y === Goal.y[agent]) return own;
    return ways.toPoint(agent, [Goal.x[agent], Goal.y[agent]]) ?? [];
  }

  findPath(from: Place, to: Place, options: BodyOptions): FoundPath {
    const { floor } = this.deps.fixtures;
    const [start, goal] = [pointOf(from, ["findPath", "from"]), pointOf(to, ["findPath", "to"])];
    const radius = this.radiusOf(validate(bodySchema, options, ["findPath"]));
    const reach = this.reachOf(start, radius);
    const end = moveOffWalls(floor, new Vector().set(...goal), radius, new Vector());
    const whole = floor.contains(end) ? reach.pathTo([end.x, end.y]) : undefined;
    const nearest = whole ? undefined : reach.nearest(goal);
    const points = whole ?? (nearest && reach.pathTo(nearest)) ?? [];
    return { points, length: lengthOf(points), complete: whole !== undefined };
  }

  nearestPoint(place: Place, options: BodyOptions): Point | undefined {
    const point = pointOf(place, ["nearestPoint"]);
    return nearestPlace(
      this.deps.fixtures.floor,
      point,
      this.radiusOf(validate(bodySchema, options, ["nearestPoint"])),
    );
  }

  randomPoint(options: RandomPointOptions): Point | undefined {
    const { compiled, clock, fixtures } = this.deps;
    const { near, within, seed, ...body } = validate(randomPointSchema, options, ["randomPoint"]);
    const radius = this.radiusOf(body);
    const area = typeof within === "number" || within === undefined ? undefined : this.areaOf(within);
    const range = typeof within === "number" ? within : Infinity;
    const [x, y] = near ?? [0, 0];
    const reach = near && this.reachOf([x, y], radius);
    const random = new Random(compiled.seed, `random point ${seed ?? ""}`, seed === undefined ? clock : undefined);
    let box = overlapOf(fixtures.floor.outline.bounds, area?.bounds ?? squareRound([x, y], range));
    const spot = new Vector();
    for (let round = 0; round < ROUNDS && box.left <= box.right && box.bottom <= box.top; round++) {
      const [width, height] = [box.right - box.left, box.top - box.bottom];
      for (let attempt = round * TRIES; attempt < (round + 1) * TRIES; attempt++) {
        spot.set(box.left + width * random.uniform(attempt, 0), box.bottom + height * random.uniform(attempt, 1));
        const isInside = area ? area.contains(spot) : hypot(spot.x - x, spot.y - y) <= range;
        if (isInside && fixtures.floor.fits(spot, radius) && (!reach || reach.includes(spot))) return [spot.x, spot.y];
      }
      // What can be reached may be one small room of a large floor.
      if (reach && !area) box = overlapOf(box, squareRound(reach.start, Math.max(width, height) / 3));
    }
    return undefined;
  }

  raycast(from: Place, to: Place): RayHit | undefined {
    const { walls } = this.deps.fixtures.floor;
    const a = new Vector().set(...pointOf(from, ["raycast", "from"]));
    const b = new Vector().set(...pointOf(to, ["raycast", "to"]));
    let share = Infinity;
    for (let i = walls.along(a, b, 0) - 1; i >= 0; i--)
      share = Math.min(share, shareToSegment(walls.segments, walls.found[i], a, b));
    if (share === Infinity) return undefined;
    const [dx, dy] = [share * (b.x - a.x), share * (b.y - a.y)];
    return { point: [a.x + dx, a.y + dy], distance: hypot(dx, dy) };
  }

  private radiusOf({ radius }: BodyOptions): number {
    const { models, model } = this.deps.compiled;
    return radius ?? meanOf(models[model].radius);
  }

  private areaOf(within: Exclude<RandomPointOptions["within"], number | undefined>): Region {
    const path = ["randomPoint", "within"];
    if (typeof within !== "string") return new Origin(0, 0).region(within, path);
    const named = [...this.deps.compiled.zones, ...this.deps.compiled.targets];
    return named[indexOfName("zone or target", named, within, path)].area;
  }
}

function squareRound([x, y]: Point, half: number): Bounds {
  return { left: x - half, bottom: y - half, right: x + half, top: y + half };
}

function overlapOf(a: Bounds, b: Bounds): Bounds {
  return {
    left: Math.max(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
    top: Math.min(a.top, b.top),
  };
}
