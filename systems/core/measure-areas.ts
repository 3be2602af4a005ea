import { defineSystem, math, Vector } from "../../src/world/api.ts";

/** An area's edge belongs to it, in metres. */
const MARGIN = 0.001;

export interface AreaSummary {
  /** Centres per m², averaged over all steps so far. */
  density: number;
  /** In m/s, averaged over every agent and step inside; null if nobody has been. */
  speed: number | null;
}

export const measureAreas = defineSystem({
  name: "measure-areas",
  pass: "measure",
  state: (world) => world.compiled.areas.map(() => ({ samples: 0, speeds: 0 })),
  setup: () => new Vector(),
  run(world, { state, cache: point }) {
    const { Position, PreviousPosition } = world.components;
    for (let index = 0; index < state.length; index++) {
      const { area } = world.compiled.areas[index];
      const { left, bottom, right, top } = area.bounds;
      for (const agent of world.loops.pick("pickInBox", left - MARGIN, bottom - MARGIN, right + MARGIN, top + MARGIN)) {
        if (!area.contains(point.set(Position.x[agent], Position.y[agent]))) continue;
        const moved = math.hypot(point.x - PreviousPosition.x[agent], point.y - PreviousPosition.y[agent]);
        state[index].samples++;
        state[index].speeds += moved / world.dt;
      }
    }
  },
  summarize(world, { state }) {
    const areas = world.compiled.areas.map(({ name, area }, index): [string, AreaSummary] => {
      const { samples, speeds } = state[index];
      return [name, { density: samples / (world.step || 1) / area.area, speed: samples > 0 ? speeds / samples : null }];
    });
    return { areas: Object.fromEntries(areas) };
  },
});
