import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { REDIS_SERVER } from "./programs.ts";

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a Redis on loopback that saves nothing to disk, and resolves when it accepts connections. */
export function startRedis(port: number, ...args: string[]): Promise<ChildProcess> {
  const server = spawn(REDIS_SERVER as string, ["--bind", "127.0.0.1", "--port", String(port), "--save", "", ...args]);
  return new Promise((resolve, reject) => {
    server.stdout.on("data", (data) => String(data).includes("Ready to accept") && resolve(server));
    server.on("exit", () => reject(new Error("redis-server did not start")));
  });
}
