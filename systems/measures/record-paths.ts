import { boxDimension, defineSystem, math, type Point, query, type World } from "../../src/world/api.ts";

/** A path gets a new point when its agent is this many metres from the last one. */
const SPACING = 0.2;
const COLORS = [0x56b4e9, 0xe69f00, 0xcc79a7, 0x009e73];

interface Path {
  crowd: number;
  points: Point[];
}

/** Records every agent's trajectory, to draw it and to measure its dimension and winding. Agent `id` is at `id - 1`. */
export const recordPaths = defineSystem({
  name: "record-paths",
  pass: "measure",
  state: (): Path[] => [],
  run: (world, { state: paths }) => extend(world, paths),
  summarize(_, { state }) {
    const paths = state.map(({ points }) => points).filter(({ length }) => length > 1);
    const between = (a: Point, b: Point): number => math.hypot(b[0] - a[0], b[1] - a[1]);
    const walked = paths.reduce(
      (sum, path) => path.slice(1).reduce((total, point, i) => total + between(path[i], point), sum),
      0,
    );
    const direct = paths.reduce((sum, path) => sum + between(path[0], path[path.length - 1]), 0);
    return {
      paths: { dimension: paths.length > 0 ? boxDimension(paths) : null, winding: direct > 0 ? walked / direct : null },
    };
  },
  draw(_, { state }, pen) {
    for (const { crowd, points } of state) {
      for (let i = 1; i < points.length; i++) pen.line(...points[i - 1], ...points[i], COLORS[crowd % COLORS.length]);
    }
  },
});

function extend(world: World, paths: Path[]): void {
  const { Agent, Position, PreviousPosition } = world.components;
  for (const agent of query(world, [Position])) {
    while (paths.length < Agent.id[agent]) paths.push({ crowd: Agent.crowd[agent], points: [] });
    const { points } = paths[Agent.id[agent] - 1];
    if (points.length === 0) points.push([PreviousPosition.x[agent], PreviousPosition.y[agent]]);
    const last = points[points.length - 1];
    if (math.hypot(Position.x[agent] - last[0], Position.y[agent] - last[1]) >= SPACING)
      points.push([Position.x[agent], Position.y[agent]]);
  }
}
