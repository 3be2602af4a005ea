import type { Entities } from "../engine/entities.ts";

/**
 * Holds commands back while systems run, since a command may move the component arrays or make the
 * neighbour grid stale. At other times a command runs at once.
 */
export class CommandQueue {
  private readonly entities: Entities;
  private readonly queue: (() => void)[] = [];
  private deferring = false;

  constructor(entities: Entities) {
    this.entities = entities;
  }

  /** Queues all commands from now until `flush`. */
  defer(): void {
    this.deferring = true;
  }

  /** Runs the queued commands in order. Later commands run at once. */
  flush(): void {
    this.deferring = false;
    for (let i = 0; i < this.queue.length; i++) this.queue[i]();
    this.queue.length = 0;
  }

  /** Runs a command now, or queues it if commands are being deferred. */
  submit(command: () => void): void {
    if (this.deferring) this.queue.push(command);
    else command();
  }

  /** Submits a command for the agent with this id. The command is dropped if the agent has left by then. */
  submitFor(id: number, command: (agent: number) => void): void {
    this.submit(() => {
      const agent = this.entities.find(id);
      if (agent) command(agent);
    });
  }
}
