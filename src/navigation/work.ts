/** Something that takes long to make. It pauses every fraction of a millisecond, so it can be spread over steps. */
export type Work<Result = void> = Generator<void, Result, void>;

/** The cells or tiles between two pauses. */
export const SLICE = 256;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

export function* forEachOf(count: number, visit: (index: number) => void): Work {
  for (let first = 0; first < count; first += SLICE) {
    for (let index = first; index < Math.min(count, first + SLICE); index++) visit(index);
    yield;
  }
}
