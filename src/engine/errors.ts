/**
 * Thrown for a scene, file, option or argument that cannot be used. The message says where the mistake is. The call
 * that threw changed nothing, so a simulation can go on.
 *
 * @example
 * try {
 *   sim.setGoal(id, "no-such-target");
 * } catch (error) {
 *   if (!(error instanceof InputError)) throw error;
 *   console.log(error.message);
 * }
 */
export class InputError extends Error {
  /** Always `"InputError"`. Unlike the class's own name, it survives minifying. */
  override readonly name = "InputError";
}

/**
 * Thrown when a system throws or writes a value that is not finite. The step is then half done, so the simulation
 * cannot go on. If the system threw, `cause` holds its error.
 */
export class SystemError extends Error {
  /** Always `"SystemError"`. Unlike the class's own name, it survives minifying. */
  override readonly name = "SystemError";
  /** The system that failed, as `name`, or as `model/name` if a model or an add-on lists it. */
  readonly system: string;
  /** The step that failed, counted from 1; 0 while the simulation is being set up. */
  readonly step: number;
  /** The id of the agent that the system was working on, or undefined if that is not known. */
  readonly agent: number | undefined;

  /** Makes the error, with a message that names the system, the step and the agent, and then gives `problem`. */
  constructor(system: string, step: number, agent: number | undefined, problem: string, cause?: unknown) {
    const where = agent === undefined ? "" : `, agent ${agent}`;
    super(`system "${system}" failed at step ${step}${where}: ${problem}`, { cause });
    this.system = system;
    this.step = step;
    this.agent = agent;
  }
}

/** Thrown when the connection to a server is lost. It is not an `InputError`, since the input was not at fault. */
export class LostConnection extends Error {}

/** The message of a caught value, which need not be an `Error`. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** Formats a user's value for a message. Text and objects appear as JSON on one line, cut to 60 characters. */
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
