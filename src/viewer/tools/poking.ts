import type { Aim } from "../drawing/stage.ts";
import type { Poke } from "../worker/protocol.ts";

export const POKE_TOOLS = ["select", "spawn", "send", "obstacle", "door", "walk"] as const;
export type PokeTool = (typeof POKE_TOOLS)[number];

export const HINTS: Record<PokeTool, string> = {
  select: "Click someone to see what moves them, or drag the view.",
  spawn: "Click the floor to add 20 people. They take the route of the crowd that starts nearest.",
  send: "Click the floor or a target to send everyone there, or only the selected agent.",
  obstacle: "Click to drop an obstacle. Click it again to take it away.",
  door: "Click a door to open or shut it. Edit draws new ones.",
  walk: "Click to step in, and walk with W A S D or the arrows. Shift runs and Esc leaves.",
};

const CROWD = 20;

/** What a click with a tool asks for. `slack` is how many metres it may miss by, and `selected` an agent's id. */
export function pokeFor(tool: Exclude<PokeTool, "select">, { pane, ray }: Aim, slack: number, selected?: number): Poke {
  if (tool === "door") {
    const name = pane.doorAt(ray, 0.7 + slack);
    if (name === undefined)
      throw new Error(
        "There is no door there. A door is green while open and red while shut, and Edit draws new ones.",
      );
    return { kind: "door", name };
  }
  const at = pane.pointAt(ray);
  if (!at) throw new Error("That is the sky. Click on the floor.");
  if (tool === "spawn") return { kind: "spawn", at, count: CROWD };
  if (tool === "send") return { kind: "send", to: at, id: selected };
  return { kind: tool === "walk" ? "enter" : "obstacle", at };
}
