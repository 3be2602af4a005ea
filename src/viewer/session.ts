// What `crowdwright view` serves beside the page. A static copy of the viewer has no more than `session.json`.
import type { Scene } from "../index.ts";
import type { Answers, ModBundle } from "./worker/protocol.ts";

export interface Session {
  /** The scene that the command named. */
  opened?: string;
  /** The recording or the save that it named. */
  file?: { name: string; answers: Answers };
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

async function fetchOk(path: string): Promise<Response> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function fetchJson<Route extends keyof Routes>(route: Route): Promise<Routes[Route]> {
  return (await fetchOk(`${route}.json`)).json();
}

export async function fetchFile(name: string): Promise<File> {
  return new File([await (await fetchOk("file")).blob()], name);
}

export function onChange(handler: (change: Change) => void): void {
  new EventSource("changes").onmessage = ({ data }) => handler(data);
}
