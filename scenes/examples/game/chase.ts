import { createSimulation } from "crowdwright";
import { level } from "./level.ts";

export const sim = await createSimulation(level);
export const deer = sim.spawn({ position: [12, 4], speed: 3, radius: 0.3 });
export const wolf = sim.spawn({ position: [2, 4], speed: 6, radius: 0.4 });
sim.setGoal(deer, { flee: wolf, distance: 8 });
sim.setGoal(wolf, { follow: deer, distance: 0.8 });

export function onFrame(seconds: number) {
  sim.advance(seconds);
  const position = sim.agent(wolf)?.position;
  if (position && sim.near(position, 1.2).includes(deer)) sim.remove(deer);
}
