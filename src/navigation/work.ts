/** A long computation as a generator. It yields often, so that it can be spread over several steps. */
export type Work<Result = void> = Generator<void, Result, void>;

/** The number of cells or tiles that work handles between two yields. */
export const SLICE = 256;

/** Runs work to its end, and returns its result. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Visits each index from 0 to `count - 1`, and yields after each slice. */
export function* forEachOf(count: number, visit: (index: number) => void): Work {
  for (let first = 0; first < count; first += SLICE) {
    for (let index = first; index < Math.min(count, first + SLICE); index++) visit(index);
    yield;
  }
}
