import type { Frame } from "../../simulation/frame.ts";
import type { Simulation } from "../../simulation/simulation.ts";

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
export const SERIES_COLORS = [0x56b4e9, 0xe69f00, 0xcc79a7, 0x009e73, 0xd55e00, 0x0072b2, 0xf0e442];

export function seriesColor(index: number): number {
  return SERIES_COLORS[index % SERIES_COLORS.length];
}

export function cssColor(color: number): string {
  return `#${(color & 0xffffff).toString(16).padStart(6, "0")}`;
}

/** An agent has its faction's colour, or else its crowd's. `factions` is how many the scene has. */
export function colorIndex(frame: Readonly<Frame>, index: number, factions: number): number {
  return frame.faction[index] > 0 ? frame.faction[index] - 1 : factions + frame.crowd[index];
}

/** What each colour in a scene stands for. */
export function legendOf({ scene, world, crowdNames }: Simulation): { name: string; color: number }[] {
  const factions = world.factions.slice(1).map(({ name }, index) => ({ name, color: seriesColor(index) }));
  const crowds = (scene.crowds ?? []).flatMap(({ faction }, index) =>
    faction === undefined ? [{ name: crowdNames[index], color: seriesColor(factions.length + index) }] : [],
  );
  return [...factions, ...crowds];
}
