// Checks on a run. They use none of the product's geometry code, so they cannot share its mistakes.
const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

export const crosses = (a, b, [c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

export function distanceToSegment(point, [a, b]) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const t = Math.max(0, Math.min(1, ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy)));
  return Math.hypot(point[0] - a[0] - t * dx, point[1] - a[1] - t * dy);
}

const segmentsOf = (points) => points.slice(1).map((point, i) => [points[i], point]);

function outlineOf({ rect, polygon }) {
  if (!rect) return polygon ? segmentsOf([...polygon, polygon[0]]) : [];
  const [[x0, y0], [x1, y1]] = rect;
  return outlineOf({
    polygon: [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
  });
}

const wallsOf = ({ floor, walls = [], obstacles = [] }) => [
  ...walls.flatMap(segmentsOf),
  ...[floor, ...obstacles].flatMap(outlineOf),
];

/** Whether a body can get from the west end of a 20 × 10 m room to the east, by a flood fill in cells of 4 cm. */
export function canCross(scene, radius) {
  const [cell, columns, rows] = [0.04, 500, 250];
  const segments = wallsOf(scene);
  const pillars = scene.obstacles.filter((shape) => shape.circle);
  const seen = new Uint8Array(columns * rows);
  for (const stack = [[50, 125]]; stack.length > 0; ) {
    const [column, row] = stack.pop();
    if (seen[row * columns + column]++) continue;
    const point = [column * cell, row * cell];
    if (segments.some((segment) => distanceToSegment(point, segment) < radius)) continue;
    if (pillars.some(({ circle: [x, y], radius: size }) => Math.hypot(point[0] - x, point[1] - y) < size + radius))
      continue;
    if (point[0] > 17) return true;
    stack.push([column - 1, row], [column, row - 1], [column, row + 1], [column + 1, row]);
  }
  return false;
}

/** Tracks wall crossings, the deepest overlaps and the longest move. Call its `look` after each step. */
export function watch(sim) {
  const { obstacles = [] } = sim.scene;
  const segments = wallsOf(sim.scene);
  const pillars = obstacles.filter((shape) => shape.circle);
  const last = new Map();
  const seen = { crossings: 0, overlap: 0, wallOverlap: 0, longestMove: 0, look };
  function look() {
    const { count, id, x, y, radius } = sim.frame();
    for (let i = 0; i < count; i++) {
      const here = [x[i], y[i]];
      const before = last.get(id[i]) ?? here;
      last.set(id[i], here);
      seen.longestMove = Math.max(seen.longestMove, Math.hypot(x[i] - before[0], y[i] - before[1]));
      for (const segment of segments) {
        if (crosses(before, here, segment)) seen.crossings++;
        seen.wallOverlap = Math.max(seen.wallOverlap, radius[i] - distanceToSegment(here, segment));
      }
      for (const { circle, radius: size } of pillars) {
        seen.wallOverlap = Math.max(
          seen.wallOverlap,
          radius[i] + size - Math.hypot(x[i] - circle[0], y[i] - circle[1]),
        );
      }
      for (let j = 0; j < i; j++) {
        if (Math.abs(x[i] - x[j]) > 1) continue;
        seen.overlap = Math.max(seen.overlap, radius[i] + radius[j] - Math.hypot(x[i] - x[j], y[i] - y[j]));
      }
    }
  }
  look();
  return seen;
}
