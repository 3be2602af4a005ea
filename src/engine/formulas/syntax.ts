// The syntax trees of formulas. They come from each function's own source text, by acorn, which is loaded on demand.
import type { Expression, Function as FunctionNode, ObjectExpression, Property } from "acorn";

/** Any function. */
export type AnyFunction = (...args: never[]) => unknown;

/** A function's tree, and the text that the tree's positions refer to. One that was parsed at build time has no text. */
export interface Syntax {
  readonly tree: FunctionNode;
  readonly text: string;
}

/** A function's syntax never changes, so all worlds share it. Null stands for one that has no source. */
const parsed = new WeakMap<AnyFunction, Syntax | null>();

/** The functions in a value, at any depth of its lists and plain objects, in a fixed order. */
export function functionsIn(value: unknown): AnyFunction[] {
  if (typeof value === "function") return [value as AnyFunction];
  return isRecord(value) ? Object.values(value).flatMap(functionsIn) : [];
}

/** Whether it is a list or a plain object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Parses the functions that have no tree yet. If there are none, it does not load the parser. */
export async function parseFunctions(functions: readonly AnyFunction[]): Promise<void> {
  const fresh = functions.filter((each) => !parsed.has(each));
  if (fresh.length === 0) return;
  const { parseExpressionAt } = await import("acorn");
  const attempt = (text: string): Expression | undefined => {
    try {
      return parseExpressionAt(text, 0, { ecmaVersion: "latest" });
    } catch {
      return undefined;
    }
  };
  for (const each of fresh) {
    // A method's text is an expression only inside an object.
    const [plain, method] = [`(${each})`, `({${each}})`];
    const tree = attempt(plain);
    const property = tree ? undefined : ((attempt(method) as ObjectExpression | undefined)?.properties[0] as Property);
    const found = tree ?? property?.value;
    parsed.set(each, found && "params" in found ? { tree: found, text: tree ? plain : method } : null);
  }
}

/**
 * Takes trees that were parsed at build time, one for each function. They come as JSON: a list of shapes, each a node's
 * type and keys, and then the trees. A node there is `{ n: [shape, ...values] }`, which takes a quarter of the room.
 */
export function adoptTrees(functions: readonly AnyFunction[], json: string): void {
  if (functions.every((each) => parsed.has(each))) return;
  const [shapes, ...trees] = JSON.parse(json) as [string[][], ...unknown[]];
  const unpack = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(unpack);
    if (!isRecord(value)) return value;
    const values = value.n as [number, ...unknown[]];
    const shape = shapes[values[0]];
    const node: Record<string, unknown> = { type: shape[0] };
    for (let i = 1; i < shape.length; i++) node[shape[i]] = unpack(values[i]);
    return node;
  };
  for (const [index, tree] of trees.entries())
    parsed.set(functions[index], { tree: unpack(tree) as FunctionNode, text: "" });
}

/** Undefined if the function has not been parsed, or cannot be. */
export function syntaxOf(source: AnyFunction): Syntax | undefined {
  return parsed.get(source) ?? undefined;
}
