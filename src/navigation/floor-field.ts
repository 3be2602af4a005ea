import { hypot } from "../engine/math.ts";
import type { Region } from "../geometry/region.ts";
import { Vector } from "../geometry/segments.ts";
import { CUT, type Graph, HAS_NODE } from "./graph.ts";
import type { PenaltyMap } from "./penalties.ts";
import { locateAim, Wavefront } from "./wavefront.ts";
import type { Way } from "./way.ts";
import { forEachOf, type Work } from "./work.ts";

/** Within this many radii of its aim, a body takes the next aim if no wall is in the way. */
const NEAR_AIM = 0.6;
/** Within this many metres of its aim, a body takes the next aim in any case. */
const AT_AIM = 0.01;

/** For every cell of the floor, the point to walk straight to on the cheapest path to any of some goals. */
export class FloorField {
  private readonly graph: Graph;
  private readonly goals: readonly Region[];
  /** Per cell: the cell to walk straight to, or `~g` for the nearest point of goal g. */
  private readonly aims: Int32Array;
  /** Per cell: the cost to go from its aim to the goal, in metres. */
  private readonly costToGo: Float32Array;
  private readonly node = new Vector();

  /** Builds the field that leads a body of the graph's radius to the cheapest of the goals. */
  static *make(graph: Graph, penalties: PenaltyMap, goals: readonly Region[]): Work<FloorField> {
    const front = new Wavefront(graph, penalties, goals);
    yield* front.propagate();
    const field = new FloorField(graph, goals, front.aims);
    const [node, aim] = [new Vector(), new Vector()];
    yield* forEachOf(graph.cells.count, (cell) => {
      field.locate(front.aims[cell], graph.nodeOf(cell, node), aim);
      field.costToGo[cell] = front.costs[cell] - hypot(aim.x - node.x, aim.y - node.y);
    });
    return field;
  }

  private constructor(graph: Graph, goals: readonly Region[], aims: Int32Array) {
    this.graph = graph;
    this.goals = goals;
    this.aims = aims;
    this.costToGo = new Float32Array(aims.length);
  }

  /** Fills in `way.aim` and `way.costToGo` for a body at `way.from`. */
  lookUp(way: Way): void {
    const { graph, aims } = this;
    const { from, aim } = way;
    let cell = graph.cells.at(from);
    if (cell < 0 || (graph.flags[cell] & (HAS_NODE | CUT)) !== HAS_NODE) cell = this.nearestNode(from);
    way.costToGo = cell < 0 ? Infinity : this.costToGo[cell];
    if (way.costToGo === Infinity) return;
    this.locate(aims[cell], from, aim);
    // An aim that is all but reached gives a poor direction: take the one after it, unless a wall is in the way.
    for (let reached = aims[cell]; reached >= 0; reached = aims[reached]) {
      const distance = hypot(aim.x - from.x, aim.y - from.y);
      if (distance > NEAR_AIM * graph.radius) return;
      const next = this.locate(aims[reached], from, this.node);
      if (distance > AT_AIM && !graph.floor.isClear(from, next, graph.radius / 2)) return;
      aim.set(next.x, next.y);
      way.costToGo = this.costToGo[reached];
    }
  }

  private locate(aim: number, from: Vector, out: Vector): Vector {
    return locateAim(this.graph, this.goals, aim, from, out);
  }

  /** Finds the nearest cell whose node a body can reach, or -1. It serves a body that is pressed into a wall or gap. */
  private nearestNode(from: Vector): number {
    const { graph, node } = this;
    const size = graph.cells.fineSize;
    let best = -1;
    let bestDistance = Infinity;
    const rings = Math.ceil((2 * graph.radius) / size) + 2;
    for (let ring = 1; ring <= rings && best < 0; ring++) {
      for (let j = -ring; j <= ring; j++) {
        for (let i = -ring; i <= ring; i += ring > 1 && Math.abs(j) < ring ? 2 * ring : 1) {
          const cell = graph.cells.at(node.set(from.x + i * size, from.y + j * size));
          if (cell < 0 || !(graph.flags[cell] & HAS_NODE)) continue;
          graph.nodeOf(cell, node);
          const distance = hypot(node.x - from.x, node.y - from.y);
          if (distance >= bestDistance || !graph.connects(from, node)) continue;
          best = cell;
          bestDistance = distance;
        }
      }
    }
    return best;
  }
}
