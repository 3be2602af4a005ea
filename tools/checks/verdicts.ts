// Prints one line for each check. A failed check sets the exit status to 1.

export function expectThat(what: string, holds: boolean, detail: string): void {
  console.log(`${holds ? "ok  " : "FAIL"} ${what}: ${detail}`);
  if (!holds) process.exitCode = 1;
}

export function expectNear(what: string, value: number, expected: number, tolerance: number): void {
  expectThat(
    what,
    Math.abs(value - expected) <= tolerance,
    `${Number(value.toFixed(3))}, expected ${Number(expected.toFixed(3))}`,
  );
}
