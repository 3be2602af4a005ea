import { watchFile } from "node:fs";
import type { ServerResponse } from "node:http";
import { resolve } from "node:path";
import type { Change } from "../viewer/session.ts";

/** In milliseconds. Polling sees an editor that saves by renaming, and works on every file system. */
const INTERVAL = 150;

/** Tells the open pages, as server-sent events, when the scene's or a mod's file has been saved. */
export class Changes {
  private readonly pages = new Set<ServerResponse>();
  private readonly watched = new Set<string>();

  watch(file: string, change: Change): void {
    const key = `${change} ${resolve(file)}`;
    if (this.watched.has(key)) return;
    this.watched.add(key);
    watchFile(resolve(file), { interval: INTERVAL }, (now, before) => {
      if (now.mtimeMs !== before.mtimeMs || now.size !== before.size)
        for (const page of this.pages) page.write(`data: ${change}\n\n`);
    });
  }

  subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).flushHeaders();
    this.pages.add(response.on("close", () => this.pages.delete(response)));
  }
}
