import { createSimulation } from "crowdwright";
import { level } from "./level.ts";

export const sim = await createSimulation(level);
export const player = sim.spawn({ position: [2, 10], radius: 0.4, turnRate: 12 });

export function onFrame(seconds: number, stickX: number, stickY: number) {
  sim.setVelocity(player, [5 * stickX, 5 * stickY]);
  sim.advance(seconds);
}

export function respawn(x: number, y: number) {
  const spot = sim.nearestPoint([x, y], { radius: 0.4 });
  if (spot) sim.teleport(player, spot);
}
