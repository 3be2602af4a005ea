// Ohnishi, section 5. The unit square is 100 m wide and the unit of time is 10 s, which makes Vmax 1.41 m/s.
import type { Scene } from "../src/index.ts";
import { rect } from "./shapes.ts";

export const BATTLE_STEP = 0.25;

/** The four columns of figure 3: a factor on both viscosities, and whether the turbulent term acts. */
export const BATTLES = {
  viscous: { viscosity: 2, advects: true, about: "with twice the viscosity" },
  base: { viscosity: 1, advects: true, about: "as viscous fluids" },
  euler: { viscosity: 0, advects: true, about: "with no viscosity" },
  newton: { viscosity: 0, advects: false, about: "as point masses, with no fluid terms" },
};

/** The forces' constants, the step and the starting regions are not published: ours, and the same in every case. */
export function battle(kind: keyof typeof BATTLES): Scene {
  const { viscosity, advects, about } = BATTLES[kind];
  const byFaction = (first: number, third: number): object => ({
    first: viscosity * first,
    second: viscosity * first,
    third: viscosity * third,
  });
  const troop = { speed: 1.41, radius: 0.25 };
  return {
    version: 1,
    name: kind === "base" ? "battle" : `battle: ${kind}`,
    description: `An army of 2,000 runs down two of 1,000, ${about}. Rings mark the leaders.`,
    model: "fluid",
    params: {
      fluid: { shearViscosity: byFaction(0.2, 0.05), bulkViscosity: byFaction(0.25, 0.052) },
      factions: {
        forceCap: null,
        leadersFollow: true,
        rivalry: 900,
        pressure: 1500,
        rally: 2e-5,
        cohesion: 8e-4,
        cohesionLength: 2.5,
        crowding: 0.04,
        crowdingLength: 1,
        advance: 0.3,
        advanceLength: 100,
        strike: 0.2,
        retreat: 0.02,
        retreatLength: 30,
        dodge: 0.2,
        conflictRange: 2,
        death: 1,
      },
    },
    // Nobody has a goal, so the drive would only brake.
    disable: ["fluid/drive", ...(advects ? [] : ["advect"])],
    collision: "none",
    dt: BATTLE_STEP,
    duration: 200 * BATTLE_STEP,
    floor: rect(0, 0, 100, 100),
    factions: {
      first: { leaders: 5, strength: 3, aggression: 1, fear: 0 },
      second: { leaders: 5, strength: 2, aggression: 0.2, fear: 0.5 },
      third: { leaders: 5, strength: 1, aggression: 0, fear: 1 },
    },
    crowds: [
      { name: "first", faction: "first", area: rect(15, 15, 47, 47), count: 2000, ...troop },
      { name: "second", faction: "second", area: rect(52, 52, 70, 70), count: 1000, ...troop },
      { name: "third", faction: "third", area: rect(72, 72, 90, 90), count: 1000, ...troop },
    ],
  };
}
