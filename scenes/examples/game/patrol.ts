import { createSimulation } from "crowdwright";
import { level } from "./level.ts";

export const sim = await createSimulation(level);
export const guard = sim.spawn({ position: [4, 12], crowd: "guards" });
const patrol = { route: [{ to: "gate", wait: 2 }, { to: "tower", wait: 2 }, { loop: true }] } as const;

export function onFrame(seconds: number, thief: number) {
  const isSeen = sim.inSight(guard, { range: 8, fieldOfView: 2 }).includes(thief);
  sim.setGoal(guard, isSeen ? null : patrol);
  sim.face(guard, isSeen ? { agent: thief } : null);
  sim.advance(seconds);
}
