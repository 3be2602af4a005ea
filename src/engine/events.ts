/** Holds events back until `deliver`, so that no handler runs in the middle of a step. */
export class EventQueue<Event extends { type: string }> {
  private readonly handlers = new Map<string, readonly ((event: Event) => void)[]>();
  private readonly queue: Event[] = [];
  private delivering = false;

  /** Adds a handler for one type of event, and returns a function that removes it. */
  on(type: Event["type"], handler: (event: Event) => void): () => void {
    this.handlers.set(type, [...(this.handlers.get(type) ?? []), handler]);
    return () => {
      this.handlers.set(type, this.handlers.get(type)?.filter((other) => other !== handler) ?? []);
    };
  }

  /** Whether any handler listens for this type of event. If none does, the event need not be made. */
  wants(type: Event["type"]): boolean {
    return (this.handlers.get(type)?.length ?? 0) > 0;
  }

  /** Queues an event for the next `deliver`. */
  push(event: Event): void {
    this.queue.push(event);
  }

  /**
   * Hands the queued events to their handlers, in order. A handler that throws does not stop the others: the first
   * error is thrown again at the end.
   */
  deliver(): void {
    if (this.delivering || this.queue.length === 0) return;
    this.delivering = true;
    const errors: unknown[] = [];
    for (const event of this.queue) {
      for (const handler of this.handlers.get(event.type) ?? []) {
        try {
          handler(event);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    this.queue.length = 0;
    this.delivering = false;
    if (errors.length > 0) throw errors[0];
  }

  /** Drops all handlers and all queued events. */
  clear(): void {
    this.handlers.clear();
    this.queue.length = 0;
  }
}
