import { defineSystem, math, SmoothField, Vector, type World, z } from "../../src/world/api.ts";

/** In metres: the field's grid, and the "average sized pedestrian" that it is worked out for. */
const SPACING = 0.1;
const AVERAGE_RADIUS = 0.2;
const DECAY_LENGTHS = 6;
const SIDE = SmoothField.TILE_NODES;

/** The paper's small wall force: precomputed, and added to the field's direction and not to the acceleration. */
export const shyFromWalls = defineSystem({
  name: "shy-from-walls",
  pass: "decide",
  params: {
    wallStrength: z.number().min(0).max(0.9).default(0.5).describe("The push at contact, beside a unit direction."),
    wallRange: z.number().min(0.01).max(0.4).default(0.1).describe("Its decay length, in metres."),
  },
  setup: (world, { params }) => ({ field: bakeField(world, params.wallRange), push: new Vector() }),
  run(world, { agents, params, cache: { field, push } }) {
    const { Position, Steering } = world.components;
    const { wallGap } = world.neighbours;
    const reach = AVERAGE_RADIUS + DECAY_LENGTHS * params.wallRange;
    for (const agent of agents) {
      if (Steering.speed[agent] === 0 || wallGap[agent] > reach) continue;
      field.sample(push.set(Position.x[agent], Position.y[agent]));
      const x = Steering.x[agent] + params.wallStrength * push.x;
      const y = Steering.y[agent] + params.wallStrength * push.y;
      const length = math.hypot(x, y) || 1;
      Steering.x[agent] = x / length;
      Steering.y[agent] = y / length;
    }
  },
});

/** e^((r − d) / range) away from the nearest wall, at distance d, and at most 1. */
function bakeField({ fixedFloor: { walls } }: World, range: number): SmoothField {
  const reach = AVERAGE_RADIUS + DECAY_LENGTHS * range;
  const node = new Vector();
  return new SmoothField(SPACING, (left, bottom) => {
    const nodes = new Float32Array(2 * SIDE * SIDE);
    for (let i = 0; i < SIDE * SIDE; i++) {
      node.set(left + (i % SIDE) * SPACING, bottom + Math.floor(i / SIDE) * SPACING);
      const distance = walls.distance(node, reach);
      if (distance < 1e-6 || distance >= reach) continue;
      const size = Math.min(1, math.exp((AVERAGE_RADIUS - distance) / range)) / distance;
      nodes[i] = size * (node.x - walls.nearest.x);
      nodes[i + SIDE * SIDE] = size * (node.y - walls.nearest.y);
    }
    return nodes;
  });
}
