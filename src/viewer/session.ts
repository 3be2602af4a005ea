// What `crowdwright view` serves beside the page. A static copy of the viewer has no more than `session.json`.
import type { Scene } from "../index.ts";
import type { ModBundle } from "./worker/protocol.ts";

export interface Session {
  /** The scene that the command named. */
  opened?: string;
  /** Whether there is a server with the other routes. */
  isLive: boolean;
}

/** What has been saved. */
export type Change = "scene" | "mods";

interface Routes {
  session: Session;
  scene: Scene;
  mods: ModBundle[];
}

export async function fetchJson<Route extends keyof Routes>(route: Route): Promise<Routes[Route]> {
  const response = await fetch(`${route}.json`);
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return JSON.parse(text);
}

export function onChange(handler: (change: Change) => void): void {
  new EventSource("changes").onmessage = ({ data }) => handler(data);
}
