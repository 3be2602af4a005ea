import { group, maxIndex } from "d3-array";
import type * as navcat from "navcat";
import { hypot } from "../engine/math.ts";
import { type Point, Vector } from "../geometry/segments.ts";
import { CellQueue } from "./cell-queue.ts";
import type { WalkCost } from "./way.ts";

/** The number of landmarks. Distances from these far polygons bound the cost to go, as in the ALT heuristic. */
const LANDMARKS = 6;

/**
 * A* over a mesh's polygons, between the midpoints of their edges. It stands in for navcat's search, which allocates an
 * object for each polygon that it meets and measures each edge anew.
 */
export class PolygonSearch {
  /** Per polygon: the index of its first link. */
  private readonly firstLink: Int32Array;
  /** Per link: the polygon that it leads to. */
  private readonly adjacent: Int32Array;
  /** Per link: the midpoint of its edge, as x and y. */
  private readonly midpoints: Float64Array;
  /** Per polygon: the number of its connected component. */
  readonly islands: Int32Array;
  /** Per polygon: its distance from each landmark. */
  private readonly distances: Float32Array;
  /** Per polygon: the point at which the current search enters it, as x and y. */
  private readonly entries: Float64Array;
  /** Per polygon: the polygon from which the current search enters it. */
  private readonly parents: Int32Array;
  /** Per polygon: the cost from the start to its entry point. */
  private readonly costs: Float64Array;
  /** Per polygon: its cost plus the heuristic, by which the queue is ordered. */
  private readonly estimates: Float64Array;
  /** Per polygon: the number of the search that last met it, negated once that search has closed it. */
  private readonly marks: Int32Array;
  private readonly queue: CellQueue;
  private searches = 0;
  private readonly from = new Vector();
  private readonly to = new Vector();

  /** Copies a mesh's links into flat arrays. Polygons are named by the index of their node. */
  constructor({ nodes, links, tiles }: navcat.NavMesh) {
    const [adjacent, midpoints]: number[][] = [[], []];
    this.firstLink = new Int32Array(nodes.length + 1);
    for (const [index, node] of nodes.entries()) {
      const { polys, vertices } = tiles[node.tileId];
      const corners = polys[node.polyIndex].vertices;
      for (const { toNodeIndex, edge } of node.links.map((link) => links[link])) {
        const [a, b] = [3 * corners[edge], 3 * corners[(edge + 1) % corners.length]];
        adjacent.push(toNodeIndex);
        midpoints.push((vertices[a] + vertices[b]) / 2, (vertices[a + 2] + vertices[b + 2]) / 2);
      }
      this.firstLink[index + 1] = adjacent.length;
    }
    this.adjacent = Int32Array.from(adjacent);
    this.midpoints = Float64Array.from(midpoints);
    this.islands = this.findIslands(nodes.length);
    this.entries = new Float64Array(2 * nodes.length);
    this.parents = new Int32Array(nodes.length);
    this.costs = new Float64Array(nodes.length);
    this.estimates = new Float64Array(nodes.length);
    this.marks = new Int32Array(nodes.length);
    this.queue = new CellQueue(this.estimates);
    this.distances = new Float32Array(LANDMARKS * nodes.length);
    this.placeLandmarks();
  }

  /** The corridor of polygons from `first` to `last`, or undefined if they are not connected. */
  find(first: number, last: number, start: Point, end: Point, cost?: WalkCost): number[] | undefined {
    if (this.islands[first] !== this.islands[last]) return undefined;
    const { parents } = this;
    this.expand(first, last, start, end, cost);
    const polygons = [last];
    for (let polygon = last; polygon !== first; polygon = parents[polygon]) polygons.push(parents[polygon]);
    return polygons.reverse();
  }

  /** Runs the search. If `last` is -1, it finds the cost of every polygon of the island. */
  private expand(first: number, last: number, start: Point, [endX, endY]: Point, cost?: WalkCost): void {
    const { firstLink, adjacent, midpoints, entries, parents, costs, estimates, marks, queue, from, to } = this;
    const search = ++this.searches;
    entries.set(start, 2 * first);
    costs[first] = 0;
    for (queue.update(first); queue.size > 0; ) {
      const polygon = queue.pop();
      if (polygon === last) break;
      marks[polygon] = -search;
      const x = entries[2 * polygon];
      const y = entries[2 * polygon + 1];
      for (let link = firstLink[polygon]; link < firstLink[polygon + 1]; link++) {
        const next = adjacent[link];
        if (marks[next] === -search) continue;
        const nextX = midpoints[2 * link];
        const nextY = midpoints[2 * link + 1];
        const walked =
          costs[polygon] + (cost ? cost(from.set(x, y), to.set(nextX, nextY)) : hypot(nextX - x, nextY - y));
        let heuristic = 0;
        if (cost && next === last) heuristic = cost(to, from.set(endX, endY));
        else if (last >= 0) heuristic = Math.max(hypot(endX - nextX, endY - nextY), this.lowerBound(next, last));
        if (marks[next] === search && walked + heuristic >= estimates[next]) continue;
        marks[next] = search;
        entries[2 * next] = nextX;
        entries[2 * next + 1] = nextY;
        parents[next] = polygon;
        costs[next] = walked;
        estimates[next] = walked + heuristic;
        queue.update(next);
      }
    }
    queue.clear();
  }

  /** Estimates the least distance between two polygons from the landmarks, by the triangle inequality. */
  private lowerBound(one: number, other: number): number {
    const { distances } = this;
    let least = 0;
    for (let i = 0; i < LANDMARKS; i++) {
      const difference = Math.abs(distances[LANDMARKS * one + i] - distances[LANDMARKS * other + i]);
      if (difference > least) least = difference;
    }
    return least;
  }

  /** Places each island's landmarks, each as far as it can be from those before, and stores their distances. */
  private placeLandmarks(): void {
    const { islands, distances, costs, midpoints, firstLink } = this;
    const byIsland = group(islands.keys(), (polygon) => islands[polygon]);
    for (const members of byIsland.values()) {
      const nearest = members.map(() => Infinity);
      for (let i = 0, landmark = members[0]; members.length > 1 && i < LANDMARKS; i++) {
        const start: Point = [midpoints[2 * firstLink[landmark]], midpoints[2 * firstLink[landmark] + 1]];
        this.expand(landmark, -1, start, start);
        for (const [at, polygon] of members.entries()) {
          distances[LANDMARKS * polygon + i] = costs[polygon];
          nearest[at] = Math.min(nearest[at], costs[polygon]);
        }
        landmark = members[maxIndex(nearest)];
      }
    }
  }

  private findIslands(count: number): Int32Array {
    const islands = new Int32Array(count).fill(-1);
    for (let island = 0; island < count; island++) {
      for (const open = [island]; open.length > 0; ) {
        const polygon = open.pop() as number;
        if (islands[polygon] >= 0) continue;
        islands[polygon] = island;
        open.push(...this.adjacent.subarray(this.firstLink[polygon], this.firstLink[polygon + 1]));
      }
    }
    return islands;
  }
}
