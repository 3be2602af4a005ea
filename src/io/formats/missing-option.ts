import { InputError } from "../../engine/errors.ts";
import { UNITS } from "../../world/values.ts";

/** A file leaves something open that an option settles. The viewer asks for it. */
export class MissingOptionError extends InputError {
  readonly problem: string;
  readonly option: "unit" | "solid" | "walkable" | "fps";
  /** Likely answers. */
  readonly choices: readonly string[];

  constructor(problem: string, option: MissingOptionError["option"], choices: readonly string[]) {
    const shown = choices.slice(0, 30).map((choice) => (/^[\w.-]+$/.test(choice) ? choice : JSON.stringify(choice)));
    super(
      `${problem} Give --${option} with ${option === "fps" ? "a number, such as" : "one of:"} ${shown.join(", ")}${choices.length > 30 ? ", ..." : ""}.`,
    );
    this.problem = problem;
    this.option = option;
    this.choices = choices;
  }
}

export type Unit = keyof typeof UNITS | number;

export const metresIn = (unit: Unit): number => (typeof unit === "number" ? unit : UNITS[unit]);
