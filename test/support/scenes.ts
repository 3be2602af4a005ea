import { afterEach } from "vitest";
import { SCENES } from "../../scenes/index.ts";
import { createSimulation, defineSystem } from "../../src/index.ts";
import { BUILT_IN } from "../../systems/index.ts";

export const ALL_MODELS = BUILT_IN.models.map(({ name }) => name);
/** Two models for the tests of the engine, in which the choice of model matters little. */
export const MODELS = ["social-force", "helbing-simple"];
/** These models have contact forces, which need an overlap and leave a body moving. */
export const SOFT_MODELS = ["helbing", "dem-groups"];

export const rect = (x0, y0, x1, y1) => ({
  rect: [
    [x0, y0],
    [x1, y1],
  ],
});
export const line = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y1],
];
export const oneDoor = (changes = {}) => ({ ...structuredClone(SCENES.get("one-door")), ...changes });

/** An empty 20 × 10 m room whose east end is the target "out". */
export const room = (changes = {}) => ({
  version: 1,
  floor: rect(0, 0, 20, 10),
  targets: { out: { area: rect(19, 0, 20, 10) } },
  duration: 120,
  ...changes,
});

/** A wall across the room at x = 10, with a door of this width. */
export const door = (width, y = 5) => [line(10, 0, 10, y - width / 2), line(10, y + width / 2, 10, 10)];

export const walkers = (positions, changes = {}) => ({ positions, route: ["out"], speed: 1.34, ...changes });

const opened = [];
afterEach(() => {
  for (const sim of opened.splice(0)) sim.dispose();
});

const defaults = {};
/** Sets the collision solver for every scene that this test file opens, unless the scene names its own. */
export const useCollision = (collision) => Object.assign(defaults, { collision });

/** Creates a simulation that is disposed of when the test ends. */
export async function open(scene, ...mods) {
  const sim = await createSimulation({ ...defaults, ...scene }, { mods });
  opened.push(sim);
  return sim;
}

export function finish(sim, afterStep = () => {}) {
  while (!sim.ended) {
    sim.step();
    afterStep();
  }
  return sim.summary();
}

/** Steps on for some seconds. */
export function run(sim, seconds, afterStep = () => {}) {
  for (let step = sim.world.stepsIn(seconds); step > 0; step--) {
    sim.step();
    afterStep();
  }
}

export const system = (name, pass, run, more = {}) => defineSystem({ name, pass, run, ...more });

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function positionsOf(sim) {
  const { count, x, y } = sim.frame();
  return Array.from({ length: count }, (_, i) => [x[i], y[i]]);
}

/** One agent's positions, from now until it has left or the run has ended. */
export function pathOf(sim, id = 1) {
  const path = [];
  for (; sim.agent(id) && !sim.ended; sim.step()) path.push(sim.agent(id).position);
  return path;
}

export const lengthOf = (path) => path.slice(1).reduce((sum, point, i) => sum + distance(point, path[i]), 0);
