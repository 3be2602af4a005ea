import { Course, Pace, Steering, Stride, Velocity } from "../../src/engine/generated/components.kernel";
import { Ints } from "../../src/engine/kernels/columns.kernel";
import { clamp, least, most } from "../../src/engine/kernels/scalar.kernel";
import { heedOf, Outlook, seen } from "./rows.kernel";

/** The time gap shrinks as the gap opens: by this share a metre. */
const CURVE = 0.55;
/** A backlog below this is chance. */
const LEAST_BACKLOG = 0.12;
const MOST_HURRY = 0.68;
/** Seconds over which hurry and hindrance are felt. */
const HURRY_TIME = 0.45;
const HINDRANCE_TIME = 1.0;
/** The speed away from one who touches it, in m/s. */
const EDGING = 0.4;

/** By slot. `dt` is the time between thoughts. */
/* @entry */ export function keepGap(
  from: i32,
  to: i32,
  thinkers: Ints,
  outlooks: usize,
  dt: f64,
  timeGap: f64,
  standingGap: f64,
  closingUp: f64,
): void {
  const hurrying = least(1, dt / HURRY_TIME);
  const noticing = least(1, dt / HINDRANCE_TIME);
  for (let slot = from; slot < to; slot++) {
    const agent = thinkers[slot];
    const wanted = Steering.speed[agent];
    const progress = Velocity.x[agent] * Steering.x[agent] + Velocity.y[agent] * Steering.y[agent];
    Pace.hindrance[agent] += noticing * ((wanted > 0 ? clamp(1 - progress / wanted, 0, 2) : 0) - Pace.hindrance[agent]);
    const urge = clamp(closingUp * (seen(outlooks, slot, Outlook.backlog) - LEAST_BACKLOG), 0, MOST_HURRY);
    Pace.hurry[agent] += hurrying * (urge - Pace.hurry[agent]);

    const gap = most(0, seen(outlooks, slot, Outlook.gap) - standingGap) * (1 + Pace.hurry[agent]);
    const speed = least(wanted, (gap * (1 + CURVE * gap)) / timeGap);
    const edging = wanted > 0 ? EDGING * heedOf(agent) : 0;
    Stride.x[agent] = speed * Course.x[agent] + edging * seen(outlooks, slot, Outlook.pushX);
    Stride.y[agent] = speed * Course.y[agent] + edging * seen(outlooks, slot, Outlook.pushY);
  }
}
