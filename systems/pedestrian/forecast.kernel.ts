// The loops of forecast.ts. They write to cells of the floor, which a formula cannot.
import { Body, Position, Steering } from "../../src/engine/generated/components.kernel";
import { Floats, Ints } from "../../src/engine/kernels/columns.kernel";
import { clamp, least, most } from "../../src/engine/kernels/scalar.kernel";
import { at } from "../../src/engine/kernels/simd.kernel";

/** Writes the left, bottom, right and top of the agents on a list, in which 0 stands for nobody. */
/* @entry */ export function boundAgents(agents: Ints, count: i32, box: Floats): void {
  // biome-ignore format: the four sides
  let left = Infinity, bottom = Infinity, right = -Infinity, top = -Infinity;
  for (let i = 0; i < count; i++) {
    if (agents[i] === 0) continue;
    left = least(left, Position.x[agents[i]]);
    right = most(right, Position.x[agents[i]]);
    bottom = least(bottom, Position.y[agents[i]]);
    top = most(top, Position.y[agents[i]]);
  }
  box[0] = left;
  box[1] = bottom;
  box[2] = right;
  box[3] = top;
}

/* @inline */ function addTo(cell: usize, body: v128, share: f64): void {
  v128.store(cell, f32x4.add(v128.load(cell), f32x4.mul(body, f32x4.splat(f32(share)))));
}

/** Adds each agent to one layer, where it would be in so many seconds. A body is shared among the four cells round it. */
/* @entry */ export function fillForecast(
  agents: Ints,
  count: i32,
  cells: usize,
  seconds: f64,
  left: f64,
  bottom: f64,
  perMetre: f64,
  columns: i32,
  rows: i32,
): void {
  for (let i = 0; i < count; i++) {
    const agent = agents[i];
    if (agent === 0) continue;
    const metres = seconds * Steering.speed[agent];
    const column = clamp((Position.x[agent] + metres * Steering.x[agent] - left) * perMetre, 0, columns - 1.001);
    const row = clamp((Position.y[agent] + metres * Steering.y[agent] - bottom) * perMetre, 0, rows - 1.001);
    const east = column - floor(column);
    const north = row - floor(row);
    const cover = Math.PI * Body.radius[agent] * Body.radius[agent] * perMetre * perMetre;
    const body = f32x4(f32(cover), f32(cover * Steering.x[agent]), f32(cover * Steering.y[agent]), 0);
    const cell = at(cells, 4 * (i32(column) + columns * i32(row)));
    addTo(cell, body, (1 - east) * (1 - north));
    addTo(at(cell, 4), body, east * (1 - north));
    addTo(at(cell, 4 * columns), body, (1 - east) * north);
    addTo(at(cell, 4 * columns + 4), body, east * north);
  }
}
