// The entries of a scene's script as plain data, and how each is carried out.
import type { GoalOptions } from "./orders.ts";
import type { Shape } from "./values.ts";

/** One entry of a scene's script, in world coordinates. `at` is its time in seconds, and crowds are named by index. */
export type CompiledCue = { readonly at: number } & (
  | { readonly kind: "door"; readonly door: string; readonly open: boolean }
  | { readonly kind: "obstacle"; readonly obstacle: string; readonly shape: Shape | null }
  | { readonly kind: "goal"; readonly crowd: number; readonly goal: GoalOptions }
  /** The crowd follows or flees the agent of the crowd `other` that has the lowest id at that time. */
  | { readonly kind: "follow" | "flee"; readonly crowd: number; readonly other: number; readonly distance?: number }
);

/** The commands that cues are carried out with. */
interface CueCommands {
  setDoor(name: string, open: boolean): void;
  setObstacle(name: string, shape: Shape | null): void;
  setGoal(id: number, goal: GoalOptions): void;
}

/** Gives the commands that a cue stands for. */
export function performCue(
  cue: CompiledCue,
  commands: CueCommands,
  population: { idsInCrowd(crowd: number): number[] },
): void {
  if (cue.kind === "door") commands.setDoor(cue.door, cue.open);
  else if (cue.kind === "obstacle") commands.setObstacle(cue.obstacle, cue.shape);
  else if (cue.kind === "goal") for (const id of population.idsInCrowd(cue.crowd)) commands.setGoal(id, cue.goal);
  else {
    const { kind, crowd, distance } = cue;
    const [other] = population.idsInCrowd(cue.other);
    if (!other) return;
    const goal = kind === "follow" ? { follow: other, distance } : { flee: other, distance };
    for (const id of population.idsInCrowd(crowd)) if (id !== other) commands.setGoal(id, goal);
  }
}
