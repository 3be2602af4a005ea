import { at, clampToUnit, decay, dot } from "../../engine/kernels/simd.kernel";

/**
 * Adds the field of one piece of wall (Battista et al., equation 8) to a square of `side` × `side`
 * nodes at `out`: all x components, then all y. `side` is a multiple of 4. The piece runs from
 * (x, y) by (alongX, alongY), and `weight` is its intensity times its length.
 */
/* @entry */ export function addWallPiece(
  out: usize,
  side: i32,
  left: f32,
  bottom: f32,
  spacing: f32,
  x: f32,
  y: f32,
  alongX: f32,
  alongY: f32,
  weight: f32,
  range: f32,
): void {
  const ax = f32x4.splat(alongX);
  const ay = f32x4.splat(alongY);
  const perLengthSquared = f32x4.splat(1 / (alongX * alongX + alongY * alongY + 1e-12));
  const perRange = f32x4.splat(1 / range);
  for (let row = 0; row < side; row++) {
    const fromY = f32x4.splat(bottom - y + f32(row) * spacing);
    for (let column = 0; column < side; column += 4) {
      const steps = f32x4.add(f32x4.splat(f32(column)), f32x4(0, 1, 2, 3));
      const fromX = f32x4.add(f32x4.splat(left - x), f32x4.mul(steps, f32x4.splat(spacing)));
      const t = inline.always(clampToUnit(f32x4.mul(dot(fromX, fromY, ax, ay), perLengthSquared)));
      const dx = f32x4.sub(fromX, f32x4.mul(t, ax));
      const dy = f32x4.sub(fromY, f32x4.mul(t, ay));
      // Within 2 cm the field fades to zero, or a node beside a wall would swamp the interpolation.
      const squared = f32x4.pmax(f32x4.splat(4e-4), dot(dx, dy, dx, dy));
      const falloff = inline.always(decay(f32x4.mul(f32x4.sqrt(squared), perRange)));
      const size = f32x4.div(f32x4.mul(f32x4.splat(weight), falloff), squared);
      const nodeX = at(out, row * side + column);
      const nodeY = at(nodeX, side * side);
      v128.store(nodeX, f32x4.add(v128.load(nodeX), f32x4.mul(size, dx)));
      v128.store(nodeY, f32x4.add(v128.load(nodeY), f32x4.mul(size, dy)));
    }
  }
}
