import { Wayfinder } from "../../src/navigation/wayfinder.ts";
import { math, type Point, Region, Vector, type World } from "../../src/world/api.ts";
import { PASSING_GAP } from "./still-bodies.ts";

/** A body stands on the floor as a polygon with so many sides. */
const SIDES = 12;

/** A body that bars the way, where it stood when it was found to. */
export interface Barrier {
  id: number;
  x: number;
  y: number;
  radius: number;
  /** The step at which it was found. */
  since: number;
}

/**
 * Finds paths on a floor on which some bodies and areas are obstacles. A cost on the usual mesh would not do, since one
 * of its polygons may hold a whole line of bodies and the way round it. The mesh is kept while the floor is the same.
 */
export class BarredFloor {
  private key = "";
  private plain: Wayfinder | undefined;
  private barred: Wayfinder | undefined;

  /** The cheapest way round the barriers and areas to where `way`, the agent's present one, leads. */
  wayRound(
    world: World,
    agent: number,
    way: readonly Point[],
    barriers: readonly Barrier[],
    areas: readonly Region[],
  ): Point[] | undefined {
    const { Agent, Body, Goal } = world.components;
    const wayfinder = this.wayfinderFor(world, Agent.model[agent], barriers, areas);
    const radius = Body.radius[agent];
    const [from, to] = [new Vector().set(...way[0]), new Vector()];
    const end = way[way.length - 1];
    const targets = Goal.busy[agent] ? [] : world.goalAreas(agent);
    const ends = targets.flatMap((area): Point[] => {
      const { left, bottom, right, top } = area.bounds;
      const corners: Point[] = [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ];
      return [way[0], ...corners].map((point) => {
        area.nearest(new Vector().set(...point), to);
        return [to.x, to.y];
      });
    });
    wayfinder.floor.pushClear(from, radius);
    let [best, least]: [Point[] | undefined, number] = [undefined, Infinity];
    for (const point of [end, ...ends]) {
      const isFree = wayfinder.floor.pushClear(to.set(...point), radius) && wayfinder.floor.contains(to);
      const found = isFree ? wayfinder.findPath(from, to, radius) : undefined;
      if (!found) continue;
      // A floor field takes over after a path's last corner, so the place beside the end is kept as one.
      const round = [way[0], ...found.slice(1, -1), ...(targets.length > 0 ? [shortOf(found)] : []), point];
      const cost = world.ways.costOf(agent, round);
      if (cost < least) [best, least] = [round, cost];
    }
    return best;
  }

  private wayfinderFor(world: World, model: number, barriers: readonly Barrier[], areas: readonly Region[]): Wayfinder {
    const plain = world.navigation.wayfinderOf(model);
    const key = JSON.stringify([barriers, areas.map(({ rings }) => rings)]);
    if (!this.barred || key !== this.key || plain !== this.plain)
      this.barred = new Wayfinder(plain.floor.with([...barriers.map(outlineOf), ...areas], []), world.penalties);
    this.key = key;
    this.plain = plain;
    return this.barred;
  }
}

/** The point of a path that is a little short of its end. */
function shortOf(path: readonly Point[]): Point {
  const [[x0, y0], [x1, y1]] = path.slice(-2);
  const share = Math.min(0.5, PASSING_GAP / math.hypot(x1 - x0, y1 - y0));
  return [x1 + share * (x0 - x1), y1 + share * (y0 - y1)];
}

function outlineOf({ x, y, radius }: Barrier): Region {
  const reach = (radius + PASSING_GAP) / math.cos(Math.PI / SIDES);
  const corners = Array.from({ length: SIDES }, (_, i): Point => {
    const angle = (2 * Math.PI * i) / SIDES;
    return [x + reach * math.cos(angle), y + reach * math.sin(angle)];
  });
  return Region.polygon([corners]);
}
