import { testBodiesInTheWay } from "../support/bodies-in-the-way.ts";

testBodiesInTheWay([
  ["grid", 0.15, 1.4, 0.15, "out"],
  ["rapier", 0.6, 4, 0.6, "out"],
  ["rapier", 0.15, 8, 0.5, [18, 4]],
  ["grid", 0.5, 3, 0.2, [18, 4]],
]);
