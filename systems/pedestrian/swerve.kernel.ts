import { Course, Pace, Steering } from "../../src/engine/generated/components.kernel";
import { Ints } from "../../src/engine/kernels/columns.kernel";
import { clamp, hypot, most } from "../../src/engine/kernels/scalar.kernel";
import { heedOf, Outlook, seen } from "./rows.kernel";

/** The sharpest turns from the wished direction, as tangents. */
const SHARPEST = 2.5;
const SHARPEST_OFF_WALL = 0.8;
/** The turn away from one who touches it, and from a wall that does. */
const SHYNESS = 0.6;
const WALL_SHYNESS = 2.4;
/** One who walks freely keeps right by this share of what one who is blocked does. */
const FREE_SHARE = 0.05;

/** By slot. `blend` is how fast the course follows. */
/* @entry */ export function swerve(
  from: i32,
  to: i32,
  thinkers: Ints,
  outlooks: usize,
  laning: f64,
  keepRight: f64,
  blend: f64,
): void {
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    const wishX = Steering.x[agent];
    const wishY = Steering.y[agent];
    const blocked = most(0, Pace.hindrance[agent]);
    const heed = heedOf(agent);
    const wanted =
      Course.turn[agent] +
      heed *
        (seen(outlooks, slot, Outlook.swerve) +
          laning * seen(outlooks, slot, Outlook.against) -
          keepRight * (FREE_SHARE + blocked * blocked) * seen(outlooks, slot, Outlook.oncoming) +
          SHYNESS * (wishX * seen(outlooks, slot, Outlook.pushY) - wishY * seen(outlooks, slot, Outlook.pushX)));
    // Only the sideways part of a wall's push counts, so that a narrow door does not hold anyone back.
    const wallX = seen(outlooks, slot, Outlook.wallX);
    const wallY = seen(outlooks, slot, Outlook.wallY);
    const offWall = wishX * wallY - wishY * wallX;
    const allowed = clamp(wanted, -SHARPEST, SHARPEST) * (wanted * offWall < 0 ? 1 - abs(offWall) : 1);
    const turn =
      allowed + heed * clamp(WALL_SHYNESS * offWall * hypot(wallX, wallY), -SHARPEST_OFF_WALL, SHARPEST_OFF_WALL);
    Course.turn[agent] = turn;

    const scale = 1 / sqrt(1 + turn * turn);
    const x = (wishX - turn * wishY) * scale;
    const y = (wishY + turn * wishX) * scale;
    const kept = x * Course.x[agent] + y * Course.y[agent] > 0 ? 1 - blend : 0;
    const courseX = x + kept * (Course.x[agent] - x);
    const courseY = y + kept * (Course.y[agent] - y);
    const length = most(1e-30, hypot(courseX, courseY));
    Course.x[agent] = courseX / length;
    Course.y[agent] = courseY / length;
  }
}
