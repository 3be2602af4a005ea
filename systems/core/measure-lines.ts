import { nearestOnSegment } from "../../src/geometry/segments.ts";
import { defineSystem, Vector, type World } from "../../src/world/api.ts";

/** An agent counts at a line again only after it has been this far from it, in metres. */
const REARM_DISTANCE = 1;

export interface LineSummary {
  /** In either direction. */
  crossings: number;
  /** Agents a second between the 10 % and the 90 % crossing; null until those differ in time. */
  flow: number | null;
}

interface Log {
  times: number[];
  /** The ids of those who have crossed and are still near. */
  lingering: number[];
}

export const measureLines = defineSystem({
  name: "measure-lines",
  pass: "measure",
  state: (world): Log[] => world.compiled.lines.map(() => ({ times: [], lingering: [] })),
  setup: () => ({ point: new Vector(), nearest: new Vector() }),
  run(world, { state, cache: { point, nearest } }) {
    const { Agent, Position } = world.components;
    for (let line = 0; line < state.length; line++) {
      const { ends } = world.compiled.lines[line];
      const { times, lingering } = state[line];
      let kept = 0;
      for (const id of lingering) {
        const agent = world.entities.find(id);
        point.set(Position.x[agent], Position.y[agent]);
        if (agent && nearestOnSegment(ends, 0, point, nearest) < REARM_DISTANCE * REARM_DISTANCE)
          lingering[kept++] = id;
      }
      lingering.length = kept;
      const [left, right] = [Math.min(ends[0], ends[2]), Math.max(ends[0], ends[2])];
      for (const agent of world.loops.pick(
        "pickInBox",
        left,
        Math.min(ends[1], ends[3]),
        right,
        Math.max(ends[1], ends[3]),
      )) {
        const share = crossingShare(world, agent, ends);
        if (share < 0 || lingering.includes(Agent.id[agent])) continue;
        times.push((world.step - 1 + share) * world.dt);
        lingering.push(Agent.id[agent]);
      }
    }
  },
  summarize: (world, { state }) => ({
    lines: Object.fromEntries(world.compiled.lines.map(({ name }, line) => [name, summarizeLine(state[line].times)])),
  }),
});

/** How far through this step the agent crossed the line, from 0 to 1; or -1. */
function crossingShare(world: World, agent: number, ends: Float64Array): number {
  const { Position, PreviousPosition } = world.components;
  const alongX = ends[2] - ends[0];
  const alongY = ends[3] - ends[1];
  const fromX = PreviousPosition.x[agent] - ends[0];
  const fromY = PreviousPosition.y[agent] - ends[1];
  const toX = Position.x[agent] - ends[0];
  const toY = Position.y[agent] - ends[1];
  const before = alongX * fromY - alongY * fromX;
  const after = alongX * toY - alongY * toX;
  if (before > 0 === after > 0) return -1;
  const share = before / (before - after);
  const along = (fromX + share * (toX - fromX)) * alongX + (fromY + share * (toY - fromY)) * alongY;
  return along >= 0 && along <= alongX * alongX + alongY * alongY ? share : -1;
}

function summarizeLine(times: readonly number[]): LineSummary {
  return { crossings: times.length, flow: flowOf(times) };
}

/** Crossings a second between the 10 % and the 90 % crossing. */
export function flowOf(times: readonly number[]): number | null {
  const sorted = Float64Array.from(times).sort();
  const first = Math.ceil(sorted.length / 10);
  const last = Math.ceil((9 * sorted.length) / 10);
  const span = sorted[last - 1] - sorted[first - 1];
  return span > 0 ? (last - first) / span : null;
}
