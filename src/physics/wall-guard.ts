import { hypot } from "../engine/math.ts";
import type { Floor } from "../geometry/floor.ts";
import { Vector } from "../geometry/segments.ts";
import type { Bodies } from "./bodies.ts";

/** A body that starts in a wall comes out at this speed, in m/s. */
const EASE_SPEED = 1;
const MOST_SUBSTEPS = 64;

/** Sweeps a body along its move and slides it along any wall that it meets. No centre crosses a wall. */
export class WallGuard {
  private readonly dt: number;
  private readonly tolerance: number;
  private readonly start = new Vector();
  private readonly safe = new Vector();
  private readonly next = new Vector();

  /** `tolerance` is how far a body may sink into a wall before the guard steps in: metres, up to half its radius. */
  constructor(dt: number, tolerance: number) {
    this.dt = dt;
    this.tolerance = tolerance;
  }

  hold(floor: Floor, { PreviousPosition, Position, Velocity, Body }: Bodies, agent: number): void {
    const { start, safe, next } = this;
    const { walls } = floor;
    start.set(PreviousPosition.x[agent], PreviousPosition.y[agent]);
    next.set(Position.x[agent], Position.y[agent]);
    const dx = next.x - start.x;
    const dy = next.y - start.y;
    const full = Math.max(Body.radius[agent] - this.tolerance, Body.radius[agent] / 2);
    if (floor.isClear(start, next, full)) return;

    const startGap = walls.distance(start, full);
    const gap = Math.min(full, startGap + EASE_SPEED * this.dt);
    const substeps = Math.max(1, Math.min(MOST_SUBSTEPS, Math.ceil(hypot(dx, dy) / (gap / 2))));
    let pushX = 0;
    let pushY = 0;
    safe.set(start.x, start.y);
    for (let i = 0; i < substeps; i++) {
      const x = safe.x + dx / substeps;
      const y = safe.y + dy / substeps;
      const isClear = floor.pushClear(next.set(x, y), gap);
      next.set(Math.fround(next.x), Math.fround(next.y));
      // The line from the start must be free too: recordings join positions with straight lines.
      if ((!isClear && walls.distance(next, gap) < startGap) || walls.blocks(safe, next) || walls.blocks(start, next)) {
        Velocity.x[agent] = 0;
        Velocity.y[agent] = 0;
        break;
      }
      if (Math.abs(next.x - Math.fround(x)) + Math.abs(next.y - Math.fround(y)) > 0) {
        pushX += next.x - x;
        pushY += next.y - y;
      }
      safe.set(next.x, next.y);
    }
    Position.x[agent] = safe.x;
    Position.y[agent] = safe.y;
    const into = Velocity.x[agent] * pushX + Velocity.y[agent] * pushY;
    if (into >= 0) return;
    Velocity.x[agent] -= (pushX * into) / (pushX * pushX + pushY * pushY);
    Velocity.y[agent] -= (pushY * into) / (pushX * pushX + pushY * pushY);
  }
}
