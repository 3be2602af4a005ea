// People who wait keep their distance. When a target has no room left for that, they stand round it.
import { GoalStatus } from "../../components/goal.ts";
import { cos, hypot, sin } from "../engine/math.ts";
import type { Region } from "../geometry/region.ts";
import { Vector } from "../geometry/segments.ts";
import type { World } from "./world.ts";

/** The gap that those who wait keep between their bodies, in metres. */
const ELBOW_ROOM = 0.35;
/** An agent looks at so many spots round itself, out to so many times its spacing. */
const SPOTS = 80;
const SEARCH = 4;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** A target lies in the open if, at this share of its outline, the floor goes on for so many metres. */
const OPEN_SHARE = 0.4;
const OPEN_DEPTH = 1;

/** The distance between the centres of two such agents who wait side by side, in metres. */
const spacingOf = (world: World, agent: number): number => 2 * world.components.Body.radius[agent] + ELBOW_ROOM;

const isWaiting = ({ components: { Goal } }: World, agent: number): boolean =>
  Goal.busy[agent] === 1 || Goal.status[agent] === GoalStatus.settling || Goal.status[agent] === GoalStatus.staying;

/** Whether there is free floor round an area. One that is walled in, such as a refuge, must be entered however full it is. */
function liesInOpen({ floor }: World, area: Region): boolean {
  const [inner, outer] = [new Vector(), new Vector()];
  let [open, all] = [0, 0];
  for (const ring of area.rings) {
    for (const [index, [x0, y0]] of ring.entries()) {
      const [x1, y1] = ring[(index + 1) % ring.length];
      const length = hypot(x1 - x0, y1 - y0);
      const pieces = Math.min(Math.ceil(length), 20);
      for (let piece = 0.5; piece < pieces; piece++) {
        const [x, y] = [x0 + ((x1 - x0) * piece) / pieces, y0 + ((y1 - y0) * piece) / pieces];
        const [acrossX, acrossY] = [(y1 - y0) / length, (x0 - x1) / length];
        const outward = area.contains(inner.set(x + 0.05 * acrossX, y + 0.05 * acrossY)) ? -1 : 1;
        inner.set(x - 0.05 * outward * acrossX, y - 0.05 * outward * acrossY);
        outer.set(x + OPEN_DEPTH * outward * acrossX, y + OPEN_DEPTH * outward * acrossY);
        all += length / pieces;
        if (floor.contains(outer) && !floor.walls.blocks(inner, outer)) open += length / pieces;
      }
    }
  }
  return open >= OPEN_SHARE * all;
}

/** Whether so many like this agent are too many for an area, and have room round it. */
export function overflows(world: World, agent: number, area: Region, count: number): boolean {
  const spacing = spacingOf(world, agent);
  return count * spacing * spacing > area.area && liesInOpen(world, area);
}

/** Finds the spot close by that is nearest to an area and clear of those who wait. Failing that, it is the one with most room. */
export function spotBeside(world: World, agent: number, area: Region): Vector {
  const { Body, Goal, Position } = world.components;
  const { floor, neighbours } = world;
  const spacing = spacingOf(world, agent);
  const near = neighbours.found.subarray(0, neighbours.find(agent, 2 * SEARCH * spacing));
  const others = near.filter((other) => isWaiting(world, other));
  const here = new Vector().set(Position.x[agent], Position.y[agent]);
  const [best, spot, edge] = [new Vector().set(here.x, here.y), new Vector(), new Vector()];
  let lowest = Infinity;
  for (let i = 0; i < SPOTS; i++) {
    const out = SEARCH * spacing * Math.sqrt(i / SPOTS);
    spot.set(here.x + out * cos(i * GOLDEN_ANGLE), here.y + out * sin(i * GOLDEN_ANGLE));
    let lack = 0;
    for (const other of others) {
      const gap = hypot(Goal.x[other] - spot.x, Goal.y[other] - spot.y) - Body.radius[agent] - Body.radius[other];
      lack = Math.max(lack, ELBOW_ROOM - gap);
    }
    area.nearest(spot, edge);
    const cost = 100 * lack + hypot(edge.x - spot.x, edge.y - spot.y) + 0.2 * out;
    if (cost >= lowest || !floor.fits(spot, Body.radius[agent]) || !floor.isClear(here, spot, Body.radius[agent] / 2))
      continue;
    lowest = cost;
    best.set(spot.x, spot.y);
  }
  return best;
}

/** For one who waits outside its target: those who come up to it, to wait at that target too, have reached it. */
export function admitNewcomers(world: World, agent: number): void {
  const { Goal } = world.components;
  const { goals, neighbours } = world;
  const target = goals.choiceOf(agent)?.targets[0];
  for (let i = neighbours.find(agent, 2 * spacingOf(world, agent)) - 1; target && i >= 0; i--) {
    const other = neighbours.found[i];
    if (
      Goal.status[other] !== GoalStatus.walking ||
      Goal.busy[other] ||
      !goals.choiceOf(other)?.targets.includes(target)
    )
      continue;
    const task = goals.legOf(other)?.task;
    const isLast = Goal.leg[other] === world.routes.legs[Goal.route[other]].length - 1;
    const wouldWait = task ? !task.wander && !task.queues : isLast && target.stay;
    if (wouldWait && liesInOpen(world, target.area)) goals.reachTarget(other, target);
  }
}
