/** A scene, file, option or argument that cannot be used. Nothing was changed. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A system threw, or wrote a value that is not finite. The step is half done, so the run is over. */
export class SystemError extends Error {
  override readonly name = "SystemError";
  readonly system: string;
  /** The step that failed, counted from 1; 0 while the simulation is being set up. */
  readonly step: number;
  /** The id of the agent concerned, where it is known. */
  readonly agent: number | undefined;

  constructor(system: string, step: number, agent: number | undefined, problem: string, cause?: unknown) {
    const where = agent === undefined ? "" : `, agent ${agent}`;
    super(`system "${system}" failed at step ${step}${where}: ${problem}`, { cause });
    this.system = system;
    this.step = step;
    this.agent = agent;
  }
}

/** A server went away. It is nobody's mistake, so it is no `InputError`. */
export class LostConnection extends Error {}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A user's value as it appears in a message: quoted, on one line and short. */
export function show(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value !== "string" && (typeof value !== "object" || value === null)) return String(value);
  try {
    const text = JSON.stringify(value);
    return text.length > 60 ? `${text.slice(0, 57)}...` : text;
  } catch {
    return "an object";
  }
}
