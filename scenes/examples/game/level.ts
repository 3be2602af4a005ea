import type { Scene } from "crowdwright";

export const level: Scene = {
  version: 1,
  floor: { rect: [[0, 0], [40, 20]] },
  obstacles: [{ rect: [[18, 8], [22, 12]] }],
  targets: { gate: { area: { circle: [4, 16], radius: 1 } }, tower: { area: { circle: [36, 16], radius: 1 } } },
  crowds: [{ name: "guards", positions: [], speed: 2, radius: 0.4 }],
};
