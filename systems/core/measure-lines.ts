import { nearestOnSegment } from "../../src/geometry/segments.ts";
import { defineSystem, Vector, type World } from "../../src/world/api.ts";

/** An agent counts at a line again only after it has been this far from it, in metres. */
const REARM_DISTANCE = 1;

/** The crossings and flow that were measured at one of the scene's `measure.lines`. */
export interface LineSummary {
  /** The number of crossings in either direction. An agent counts again only after it has been 1 m from the line. */
  crossings: number;
  /** The flow in agents a second, between the 10 % and the 90 % crossing. It is null until those differ in time. */
  flow: number | null;
}

interface Log {
  /** The time of each crossing, in seconds. */
  times: number[];
  /** The ids of the agents that have crossed and are still too near to count again. */
  lingering: number[];
}

/** Records when agents cross each of the scene's `measure.lines`. */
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

/** The share of this step, from 0 to 1, after which an agent crossed a line. It is -1 if the agent did not. */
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

/** The crossings a second between the 10 % and the 90 % crossing, or null if those do not differ in time. */
export function flowOf(times: readonly number[]): number | null {
  const sorted = Float64Array.from(times).sort();
  const first = Math.ceil(sorted.length / 10);
  const last = Math.ceil((9 * sorted.length) / 10);
  const span = sorted[last - 1] - sorted[first - 1];
  return span > 0 ? (last - first) / span : null;
}
