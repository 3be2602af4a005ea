/** A binary min-heap of cells, ordered by a shared array of costs. A cell's cost may fall while it is queued. */
export class CellQueue {
  /** The number of cells in the queue. */
  size = 0;
  private readonly costs: Float64Array;
  private readonly heap: Int32Array;
  /** Per cell: its place in the heap plus 1, or 0. */
  private readonly places: Int32Array;

  constructor(costs: Float64Array) {
    this.costs = costs;
    this.heap = new Int32Array(costs.length);
    this.places = new Int32Array(costs.length);
  }

  /** Adds a cell, or moves it up after its cost fell. */
  update(cell: number): void {
    const { costs, heap } = this;
    let place = (this.places[cell] || ++this.size) - 1;
    for (; place > 0 && costs[heap[(place - 1) >> 1]] > costs[cell]; place = (place - 1) >> 1) {
      this.put(heap[(place - 1) >> 1], place);
    }
    this.put(cell, place);
  }

  /** Removes and returns the cheapest cell. The queue must not be empty. */
  pop(): number {
    const { costs, heap } = this;
    const first = heap[0];
    const last = heap[--this.size];
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && costs[heap[child + 1]] < costs[heap[child]]) child++;
      if (costs[heap[child]] >= costs[last]) break;
      this.put(heap[child], place);
      place = child;
    }
    this.put(last, place);
    this.places[first] = 0;
    return first;
  }

  clear(): void {
    while (this.size > 0) this.places[this.heap[--this.size]] = 0;
  }

  private put(cell: number, place: number): void {
    this.heap[place] = cell;
    this.places[cell] = place + 1;
  }
}
