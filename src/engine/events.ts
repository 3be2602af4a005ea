/** Events wait in a queue until `deliver`, so that no handler runs in the middle of a step. */
export class EventQueue<Event extends { type: string }> {
  private readonly handlers = new Map<string, readonly ((event: Event) => void)[]>();
  private readonly queue: Event[] = [];
  private delivering = false;

  /** Returns a function that unsubscribes. */
  on(type: Event["type"], handler: (event: Event) => void): () => void {
    this.handlers.set(type, [...(this.handlers.get(type) ?? []), handler]);
    return () => {
      this.handlers.set(type, this.handlers.get(type)?.filter((other) => other !== handler) ?? []);
    };
  }

  /** Whether anybody listens; if not, the event need not be made. */
  wants(type: Event["type"]): boolean {
    return (this.handlers.get(type)?.length ?? 0) > 0;
  }

  push(event: Event): void {
    this.queue.push(event);
  }

  /** A handler that throws costs no other handler its event: the first error is rethrown at the end. */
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

  clear(): void {
    this.handlers.clear();
    this.queue.length = 0;
  }
}
