import { defineSystem, math, Vector } from "../../src/world/api.ts";

/** An area's bounding box is widened by this many metres, so that agents on its edge are not missed. */
const MARGIN = 0.001;

/** The density and speed that were measured in one of the scene's `measure.areas`. */
export interface AreaSummary {
  /** The number of agents with their centre in the area, per m², averaged over all steps so far. */
  density: number;
  /** The mean speed in the area over every agent and step, in m/s. It is null if nobody has been inside. */
  speed: number | null;
}

/** Measures the mean density and speed in each of the scene's `measure.areas`. */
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
