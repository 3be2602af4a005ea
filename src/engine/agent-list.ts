/** Where a loop over agents was cut short, so that an error can name the agent. 0: nowhere. */
export interface Cursor {
  entity: number;
}

/** Entities in the order of their agents' ids, which is the same in every replay. */
export class AgentList {
  /** The first `length` entries count. Loop over them by index in the hottest code. */
  entities = new Int32Array(0);
  length = 0;
  private readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  [Symbol.iterator](): Iterator<number> {
    return new Walk(this.entities, this.length, this.cursor);
  }
}

/** An iterator that is its own result, so that a loop allocates nothing per agent. */
class Walk {
  value = 0;
  done = false;
  private index = 0;
  private readonly entities: Int32Array;
  private readonly length: number;
  private readonly cursor: Cursor;

  constructor(entities: Int32Array, length: number, cursor: Cursor) {
    this.entities = entities;
    this.length = length;
    this.cursor = cursor;
  }

  next(): IteratorResult<number> {
    if (this.index < this.length) {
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
