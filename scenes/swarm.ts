// Scenes after Widyarto and Abdul Latiff, who publish no measures: these are ours.
import { type FractalTreeOptions, fractalTree, type Point, type Scene } from "../src/index.ts";
import { rect } from "./shapes.ts";

const DEGREE = Math.PI / 180;

/** Two streams, as in figure 4. */
export const swarmStreams: Scene = {
  version: 1,
  name: "swarm streams",
  description: "Two streams swerve through each other, and leave their paths behind.",
  model: "swarm",
  duration: 120,
  floor: rect(0, 0, 32, 20),
  targets: { east: { area: rect(31, 0, 32, 20) }, west: { area: rect(0, 0, 1, 20) } },
  crowds: [
    { name: "eastward", area: rect(1, 4, 5, 16), count: 15, rate: 1.5, route: ["east"] },
    { name: "westward", area: rect(27, 4, 31, 16), count: 15, rate: 1.5, route: ["west"] },
  ],
  measure: { paths: true },
};

/** A corridor filled at one density, half of it walking each way. It ends before the ends' emptying reaches the middle. */
export function swarmCorridor(density: number): Scene {
  const [length, width] = [80, 12];
  const crowd = { area: rect(0, 0, length, width), count: Math.round((density * length * width) / 2) };
  return {
    version: 1,
    model: "swarm",
    duration: 12,
    floor: crowd.area,
    targets: { east: { area: rect(length - 1, 0, length, width) }, west: { area: rect(0, 0, 1, width) } },
    crowds: [
      { ...crowd, route: ["east"] },
      { ...crowd, route: ["west"] },
    ],
    measure: { areas: { middle: rect(30, 0, 50, width) } },
  };
}

/** The trees of figures 10 to 15 and 18. */
export const TREES = {
  symmetric: { angle: 25 * DEGREE, ratio: 0.75 },
  "uneven arms": { angle: 25 * DEGREE, ratio: [0.85, 0.6] },
  "uneven angles": { angle: [35 * DEGREE, 10 * DEGREE], ratio: 0.75 },
  "both uneven": { angle: [35 * DEGREE, 10 * DEGREE], ratio: [0.85, 0.6] },
  "60°": { angle: 60 * DEGREE, length: 4 },
  "5°": { angle: 5 * DEGREE, length: 4.5 },
  "0°": { angle: 0, length: 4.5 },
} satisfies Record<string, Partial<FractalTreeOptions>>;

function floorAround(places: readonly Point[], margin: number): Scene["floor"] {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  return rect(Math.min(...xs) - margin, Math.min(...ys) - margin, Math.max(...xs) + margin, Math.max(...ys) + margin);
}

/** One agent for each tip of a tree walks there from the root, fork by fork. */
export function fractalRoutes(kind: keyof typeof TREES): Scene {
  const { positions, targets, routes } = fractalTree({
    length: 9,
    depth: 5,
    heading: 90 * DEGREE,
    reach: 0.25,
    ...TREES[kind],
  });
  return {
    version: 1,
    name: "fractal routes",
    description: "Each agent follows one branch of a fractal tree, and its path draws it.",
    model: "swarm",
    // Brisk turns and little room, so that the paths keep to the tree.
    params: { swarm: { accelerationCap: 20 } },
    disable: ["move-away", "avoid-collisions"],
    collision: "none",
    duration: 120,
    floor: floorAround([...positions, [-15, 0], [15, 0]], 2),
    targets,
    crowds: routes.map((route, index) => ({
      name: `branch ${index + 1}`,
      positions: [positions[0]],
      route,
      start: index,
      speed: 1.775,
    })),
    measure: { paths: true },
  };
}

/** Agents stand on the corners of a honeycomb, and then march off. */
export function fractalFormation(): Scene {
  const { positions } = fractalTree({ length: 2, depth: 9, angle: 60 * DEGREE });
  return {
    version: 1,
    name: "fractal formation",
    description: "A tree with equal arms at 60° is a honeycomb. A swarm stands on its corners, and then marches off.",
    model: "swarm",
    // It would break the formation, since everyone has someone ahead.
    disable: ["move-away"],
    duration: 120,
    floor: rect(-16, -20, 46, 20),
    targets: { east: { area: rect(45, -20, 46, 20) } },
    crowds: [{ name: "swarm", positions, route: ["east"], speed: 1.775, delay: 3 }],
  };
}
