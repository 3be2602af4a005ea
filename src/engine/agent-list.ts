/** Records the agent at which a loop was cut short, so that an error message can name that agent. */
export interface Cursor {
  /** The entity at which the loop stopped, or 0 if it ran to its end. */
  entity: number;
}

/**
 * A list of entities in the order of their agents' ids, which is the same in every replay. The engine owns and reuses
 * the list, so do not change it or keep it between steps.
 */
export type AgentList = readonly number[];

/** @internal An array whose `for...of` loops tell a cursor where they were cut short. */
export class TrackedList extends Array<number> {
  readonly #cursor: Cursor;

  constructor(cursor: Cursor) {
    super();
    this.#cursor = cursor;
  }

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  override [Symbol.iterator](): ArrayIterator<number> {
    return new TrackedIterator(this, this.#cursor) as Iterator<number> as ArrayIterator<number>;
  }
}

/** An iterator that is its own result, so that a loop allocates nothing per agent. */
class TrackedIterator {
  value = 0;
  done = false;
  private index = 0;
  private readonly entities: AgentList;
  private readonly cursor: Cursor;

  constructor(entities: AgentList, cursor: Cursor) {
    this.entities = entities;
    this.cursor = cursor;
  }

  next(): IteratorResult<number> {
    if (this.index < this.entities.length) {
      this.value = this.entities[this.index++];
    } else {
      this.done = true;
      this.cursor.entity = 0;
    }
    return this as IteratorResult<number>;
  }

  return(): IteratorResult<number> {
    this.cursor.entity = this.value;
    this.done = true;
    return this as IteratorResult<number>;
  }
}
