import type { Studio } from "./worker/studio.ts";

type Method = Exclude<keyof Studio, "explain">;

/** The studio, in its worker. Calls are answered in order. */
export class Remote {
  private readonly worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
  private readonly waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  private calls = 0;

  constructor() {
    this.worker.onmessage = ({ data: { id, result, error } }) => {
      if (error === undefined) this.waiting.get(id)?.resolve(result as never);
      else this.waiting.get(id)?.reject(new Error(error));
      this.waiting.delete(id);
    };
    this.worker.onerror = ({ message = "it did not load" }) => {
      for (const { reject } of this.waiting.values())
        reject(new Error(`The simulation's worker failed: ${message}. Reload the page.`));
      this.waiting.clear();
    };
  }

  call<Name extends Method>(
    method: Name,
    ...args: Parameters<Studio[Name]>
  ): Promise<Awaited<ReturnType<Studio[Name]>>> {
    const id = ++this.calls;
    this.worker.postMessage({ id, method, args });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }
}
