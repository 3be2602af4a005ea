// Measures the slow steps after a change of the floor, in a process of its own. It takes a built-in scene's name and
// prints a `FloorChange`.
import { createSimulation, type Scene } from "crowdwright";
import { SCENES } from "../../scenes/index.ts";

/** The cost of a change of the floor, in milliseconds. */
export interface FloorChange {
  /** The median step before the change. */
  usual: number;
  /** The slowest step after the change. */
  slowest: number;
  /** The total time that the steps after the change took beyond `usual`. */
  work: number;
}

const SECONDS = 5;

const sim = await createSimulation(SCENES.get(process.argv[2]) as Scene);
const timeSteps = (): number[] =>
  Array.from({ length: sim.world.stepsIn(SECONDS) }, () => {
    const started = performance.now();
    sim.step();
    return performance.now() - started;
  }).sort((a, b) => a - b);

if (sim.counts().active < 10_000) sim.step(sim.world.stepsIn(60));
const before = timeSteps();
const { x, y } = sim.frame();
sim.setObstacle("crate", { circle: [x[0], y[0]], radius: 0.5 });
const after = timeSteps();
const usual = before[before.length >> 1];
const cost: FloorChange = {
  usual,
  slowest: Math.max(...after),
  work: after.reduce((sum, time) => sum + time - usual, 0),
};
console.log(JSON.stringify(cost));
