import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import sirv from "sirv";
import { InputError, messageOf } from "../engine/errors.ts";
import type { Changes } from "./changes.ts";

const HOST = "127.0.0.1";
const USUAL_PORT = 5173;
const VIEWER = fileURLToPath(new URL("../../viewer", import.meta.url));

/** The JSON or the bytes that the server makes anew for each request, by path. */
export type Routes = ReadonlyMap<string, () => Promise<unknown>>;

/** Serves the built viewer and the routes, on loopback only. Returns the page's address. */
export async function serve(routes: Routes, changes: Changes, port: number | undefined): Promise<string> {
  const files = sirv(VIEWER, { etag: true });
  const server = createServer(async (request, response) => {
    const reply = (status: number, type: string, body: string | Uint8Array): void => {
      response.writeHead(status, { "content-type": `${type}; charset=utf-8`, "cache-control": "no-store" }).end(body);
    };
    // Another site's name can be pointed at loopback, but the browser then sends that name.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) {
      return reply(403, "text/plain", `Open this page as ${HOST} or localhost.`);
    }
    // Only an isolated page may share memory between threads.
    response
      .setHeader("cross-origin-opener-policy", "same-origin")
      .setHeader("cross-origin-embedder-policy", "require-corp");
    if (request.url === "/changes") return changes.subscribe(response);
    const route = routes.get(request.url ?? "");
    if (!route) return files(request, response);
    try {
      const body = await route();
      if (body instanceof Uint8Array) reply(200, "application/octet-stream", body);
      else reply(200, "application/json", JSON.stringify(body));
    } catch (error) {
      reply(500, "text/plain", stripVTControlCharacters(messageOf(error)));
    }
  });
  try {
    await listen(server, port ?? USUAL_PORT);
  } catch (error) {
    if (port !== undefined)
      throw new InputError(`--port ${port}: ${messageOf(error)}. Choose another port, or 0 for any free one.`);
    await listen(server, 0);
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve));
}
