import { createSimulation } from "crowdwright";
import { level } from "./level.ts";

export const sim = await createSimulation(level);
export const hero = sim.spawn({ position: [2, 10], speed: 5, radius: 0.4 });

export function onClick(x: number, y: number) {
  sim.setGoal(hero, { near: [x, y] });
  return sim.pathOf(hero); // the points to draw
}
