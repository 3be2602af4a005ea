// Arithmetic on one number. The built-in `min` and `max` branch on NaN and on the sign of zero, and these do not.

/* @inline */ export function least(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

/* @inline */ export function most(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/* @inline */ export function clamp(value: f64, low: f64, high: f64): f64 {
  return most(least(value, high), low);
}

/* @inline */ export function hypot(x: f64, y: f64): f64 {
  return sqrt(x * x + y * y);
}
