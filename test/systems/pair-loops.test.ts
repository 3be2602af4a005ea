// The SIMD loops on random crowds, against plain statements of their formulas.
import { describe, expect, test } from "vitest";
import { Random } from "../../src/engine/random.ts";
import { accelerationOf, stepUnder } from "../support/forces.ts";

const COUNT = 45;
const sum = (vectors) => vectors.reduce(([x, y], [dx, dy]) => [x + dx, y + dy], [0, 0]);
const clamp = (value, limit) => Math.max(-limit, Math.min(limit, value));

/** Bodies of several sizes that overlap here and there, far from the walls. All of them head east. */
function crowdOf(seed) {
  const random = new Random(seed, "pairs");
  const draw = (i, k, low, high) => Math.fround(low + (high - low) * random.uniform(i, k));
  return Array.from({ length: COUNT }, (_, i) => ({
    position: [draw(i, 0, 7, 11), draw(i, 1, 3, 7)],
    velocity: [draw(i, 2, -1, 1), draw(i, 3, -1, 1)],
    radius: draw(i, 4, 0.1, 0.2),
  }));
}

/** How `other` stands to `agent`, with the normal from the other. */
function linkOf(agent, other) {
  const [dx, dy] = [0, 1].map((axis) => agent.position[axis] - other.position[axis]);
  const [vx, vy] = [0, 1].map((axis) => other.velocity[axis] - agent.velocity[axis]);
  const distance = Math.hypot(dx, dy);
  const [x, y] = [dx / distance, dy / distance];
  const overlap = agent.radius + other.radius - distance;
  const force = (normal, tangent = 0) => [normal * x - tangent * y, normal * y + tangent * x];
  return { x, y, distance, overlap, closing: vx * x + vy * y, sliding: vy * x - vx * y, force };
}

function voigt({ closing, sliding, force }, overlap, [kn, kt, cn, ct]) {
  const normal = Math.max(0, kn * overlap + cn * closing);
  const spring = clamp(kt * sliding * DT, 0.3 * normal);
  return force(normal / 56.5, clamp(spring + ct * sliding, 0.3 * normal) / 56.5);
}

/** One sub-step long. */
const DT = 0.005;
const each = (pair) => (links) => sum(links.map((link) => pair(link) || [0, 0]));

const FORCES = [
  [
    "helbing",
    "repel-people",
    { range: 0.3, strength: 80 },
    each((l) => l.overlap > -2.4 && l.force(Math.exp(l.overlap / 0.3))),
  ],
  ["helbing", "resist-compression", { stiffness: 8000 }, each((l) => l.overlap > 0 && l.force(100 * l.overlap))],
  [
    "helbing",
    "resist-sliding",
    { friction: 8000 },
    each((l) => l.overlap > 0 && l.force(0, 100 * l.overlap * l.sliding)),
  ],
  ["dem-groups", "touch", {}, each((l) => l.overlap > 0 && voigt(l, l.overlap, [1.26e4, 630, 1690, 377]))],
  [
    "dem-groups",
    "repel-groups",
    {},
    each((l) => l.distance < 1.516 && -l.x >= 0.5 && voigt(l, 1.516 - l.distance, [60.1, 3.01, 117, 26.1])),
  ],
  [
    "swarm",
    "avoid-collisions",
    { beta: 1 },
    each((l) => l.distance < 1.67 && l.force((1.5 * (1.67 / l.distance - 1)) / 0.75)),
  ],
  [
    "swarm",
    "repel-in-steps",
    { repulsion: "stepped", collisionKick: 0 },
    each(({ x, y, distance, force }) => {
      const size = distance <= Math.SQRT2 * 0.5 ? 24 : distance <= 1.2 ? 8 : 2;
      return (Math.abs(x) + Math.abs(y)) * distance <= 2.4 && force(size);
    }),
  ],
  [
    "swarm",
    "move-away",
    {},
    (links) => {
      const ahead = links.filter(({ x, y, distance }) => x < 0 && Math.abs(y) * distance < 1.67 && distance < 4);
      if (ahead.length === 0) return [0, 0];
      const { y, distance } = ahead.sort((a, b) => a.distance - b.distance)[0];
      return [0, (Math.sign(y) * 1.5 * (1.67 - Math.abs(y) * distance)) / (0.25 * distance) / 0.75];
    },
  ],
];

describe.each([1, 2])("in the random crowd %i", (seed) => {
  const crowd = crowdOf(seed);
  const linksOf = (agent) => crowd.filter((other) => other !== agent).map((other) => linkOf(agent, other));
  const step = (model, forces, params) =>
    stepUnder(model, forces, {
      dt: DT,
      params,
      crowds: crowd.map(({ position, radius }) => ({ positions: [position], radius, speed: 1.5, route: ["out"] })),
      velocities: crowd.map(({ velocity }) => velocity),
    });

  test.each(FORCES)("%s's %s is its formula", async (model, force, params, formula) => {
    const sim = await step(model, [force], params);
    const wanted = crowd.map((agent) => formula(linksOf(agent)));
    expect(wanted.filter(([x, y]) => Math.hypot(x, y) > 0.1).length).toBeGreaterThan(8);
    for (const [i, [x, y]] of wanted.entries()) {
      const [foundX, foundY] = accelerationOf(sim, i + 1);
      expect(Math.hypot(foundX - x, foundY - y)).toBeLessThan(1e-3 * (1 + Math.hypot(x, y)));
    }
  });

  test("helbing-simple's press is the sum of its contacts' headings toward it", async () => {
    const sim = await step("helbing-simple", [], { giveWay: false });
    const wanted = crowd.map((agent) =>
      linksOf(agent).reduce((press, { x, overlap }) => press + (overlap > -0.03 ? x : 0), 0),
    );
    expect(wanted.filter(Boolean).length).toBeGreaterThan(8);
    expect(crowd.map((_, i) => sim.agent(i + 1).components.Press.value)).toEqual(
      wanted.map((press) => expect.closeTo(press, 3)),
    );
  });
});
