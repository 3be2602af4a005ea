import { testPushing } from "../support/pushing.ts";

testPushing([
  ["rapier", 0.15, 0.15, 8],
  ["rapier", 0.25, 0.35, 1.4],
  ["grid", 0.15, 0.6, 4],
  ["grid", 0.6, 0.3, 8],
]);
