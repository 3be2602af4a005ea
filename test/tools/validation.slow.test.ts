// The bounds of docs/validation.md, some with fewer seeds than `npm run validate`, and without the peers.
import { expect, test } from "vitest";
import { BOTTLENECKS, BOUNDS, bottleneckScene } from "../../tools/validate/bottlenecks.ts";
import { CIRCLE_BOUND, CIRCLES, crossCircle } from "../../tools/validate/circles.ts";
import { CORRIDORS, SPEED_BOUND, speedIn } from "../../tools/validate/corridors.ts";
import { DOORWAY_BOUND, doorwayScene } from "../../tools/validate/doorways.ts";
import { ourFlow } from "../../tools/validate/flows.ts";
import { RIMEA } from "../../tools/validate/rimea.ts";

const meanOver = async (seeds, run) =>
  (await Promise.all(seeds.map(run))).reduce((sum, value) => sum + value / seeds.length, 0);
const TEN = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const flowIn = (scene, seeds = [1, 2]) => meanOver(seeds, async (seed) => (await ourFlow(scene, seed)).flow);

test("bottleneck flows are within their bounds", async () => {
  const errors = [];
  for (const { scene, flow } of BOTTLENECKS) errors.push(Math.abs((await flowIn(scene, TEN)) / flow - 1));
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(BOUNDS.average);
  expect(Math.max(...errors)).toBeLessThan(BOUNDS.worst);
});

// Measured openings pass 1.6 to 2.4 people a second for each metre.
test.each([
  [0.6, 0.2],
  [1.4, 2],
  [1.7, 0.1],
  [2.3, 0.5],
])("an opening %f m wide and %f m deep, to which the model was not fitted, has a real flow", async (width, depth) => {
  const flow = await flowIn(bottleneckScene({ width, depth, approach: 8, people: 100, density: 2, distance: 2 }));
  expect(Math.abs(flow / width - 2)).toBeLessThan(0.4);
});

test.each(CORRIDORS)("$experiment at $density walks at $speed m/s", async (corridor) => {
  expect(Math.abs((await meanOver([1, 2, 3], (seed) => speedIn(corridor, { seed }))) - corridor.speed)).toBeLessThan(
    SPEED_BOUND,
  );
});

test("an exit on a door's line gives the flow of one further on", async () => {
  const [near, far] = [await flowIn(doorwayScene(1, 0), TEN), await flowIn(doorwayScene(1, 3), TEN)];
  expect(Math.abs(near / far - 1)).toBeLessThan(DOORWAY_BOUND);
});

test.each(CIRCLES)("$people cross a circle of $radius m in a real time, with real gaps", async (circle) => {
  const runs = await Promise.all(TEN.map((seed) => crossCircle(circle, seed)));
  for (const key of ["time", "gap"]) {
    const mean = runs.reduce((sum, run) => sum + run[key] / runs.length, 0);
    expect(Math.abs(mean / circle.real[key] - 1), key).toBeLessThan(CIRCLE_BOUND);
  }
});

test.each(RIMEA)("RiMEA test $number: $setUp", async ({ run }) => {
  const { found, passes } = await run();
  expect(passes, found).toBe(true);
});
