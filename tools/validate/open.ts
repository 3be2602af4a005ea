import { createSimulation, type Scene, type Simulation } from "crowdwright";

/** `COLLISION=grid` runs all of the validation with that solver. */
export const COLLISION = process.env.COLLISION as Scene["collision"];

export const open = (scene: Scene): Promise<Simulation> => createSimulation({ collision: COLLISION, ...scene });
