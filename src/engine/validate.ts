import * as z from "zod";
import { InputError, show } from "./errors.ts";
import { unknownName } from "./suggest.ts";

/** The keys and indices that lead to a value inside a file or an argument. */
export type Path = readonly PropertyKey[];
type Issue = z.core.$ZodIssue;

/** Formats a path for a message, such as `crowds[0].route`. */
export function placeOf(path: Path): string {
  const parts = path.map((key) => {
    if (typeof key === "number") return `[${key}]`;
    return /^[\w$-]+$/.test(String(key)) ? `.${String(key)}` : `[${show(String(key))}]`;
  });
  return parts.join("").replace(/^\./, "");
}

/** Makes an error whose message starts with the path of the faulty value. */
export function problemAt(path: Path, problem: string): InputError {
  return new InputError(path.length > 0 ? `${placeOf(path)}: ${problem}` : problem);
}

/** Parses a user's value, or throws an `InputError` for its most relevant problem. `path` leads to the value. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, path: Path): z.output<Schema> {
  const result = schema.safeParse(value, { error: describe });
  if (result.success) return result.data;
  const issue = mostRelevant(result.error.issues);
  throw problemAt([...path, ...issue.path], issue.message);
}

/**
 * Parses the contents of a stored format. The version is checked first, since a newer file is likely to have keys that
 * this release does not know.
 */
export function validateFile<Schema extends z.ZodObject<{ version: z.ZodLiteral<1> }>>(
  schema: Schema,
  value: unknown,
): z.output<Schema> {
  validate(z.looseObject({ version: schema.shape.version }), value, []);
  return validate(schema, value, []);
}

/**
 * Chooses the issue to report. An unknown key comes first, since a misspelt key also shows as a missing one. For a
 * union, the issue comes from the form that the value is nearest to.
 */
function mostRelevant(issues: readonly Issue[]): Issue {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code !== "invalid_union") return issue;
  const [best, second] = issue.errors.toSorted((a, b) => distanceOf(a) - distanceOf(b));
  if (!best || (second && distanceOf(best) === distanceOf(second))) return issue;
  const inner = mostRelevant(best);
  return { ...inner, path: [...issue.path, ...inner.path] };
}

/** How far a value is from one form of a union. */
function distanceOf(issues: readonly Issue[]): number {
  let distance = 0;
  for (const issue of issues) {
    if (issue.code === "invalid_type" && issue.path.length === 0) return Infinity;
    if (issue.code !== "unrecognized_keys" || issue.path.length > 0) continue;
    distance += issue.keys.length - (issue.message.includes("Did you mean") ? 0.5 : 0);
  }
  return distance;
}

const KINDS: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text in quotes",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "an object",
  record: "an object",
};

/** Makes a schema's error option, whose message says that `form` was expected. `form` is often an example. */
export function expecting(form: string): { error: (issue: z.core.$ZodRawIssue) => string } {
  return { error: ({ input }) => mismatch(form, input) };
}

/** The schema of a stored format's `version`. `kind` names the format in the message for a newer version. */
export function versionOne(kind: string): z.ZodLiteral<1> {
  return z.literal(1, {
    error: ({ input }) =>
      typeof input === "number" && input > 1
        ? `this ${kind} is version ${input}, and this Crowdwright reads version 1. Upgrade Crowdwright.`
        : mismatch("the number 1", input),
  });
}

function mismatch(form: string, input: unknown): string {
  return input === undefined ? `missing. Give ${form}.` : `expected ${form}, not ${show(input)}.`;
}

/** Words a Zod issue in plain English, or returns undefined to keep Zod's own message. */
function describe(issue: z.core.$ZodRawIssue): string | undefined {
  const entries = (count: number | bigint): string => (count === 1 ? "1 entry" : `${count} entries`);
  switch (issue.code) {
    case "unrecognized_keys":
      return unknownName("key", issue.keys[0], Object.keys((issue.inst as z.ZodObject).shape));
    case "invalid_type":
      return mismatch(KINDS[issue.expected] ?? issue.expected, issue.input);
    case "invalid_value":
      if (issue.input === undefined) return mismatch(`one of ${issue.values.map(show).join(", ")}`, undefined);
      return unknownName("value", issue.input, issue.values.map(String));
    case "too_small":
      if (issue.origin === "string") return "must not be empty.";
      if (issue.origin === "array") return `needs at least ${entries(issue.minimum)}.`;
      return `must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}, not ${show(issue.input)}.`;
    case "too_big":
      if (issue.origin === "array") return `takes at most ${entries(issue.maximum)}.`;
      return `must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}, not ${show(issue.input)}.`;
    default:
      return undefined;
  }
}
