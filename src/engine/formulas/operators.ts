// The binary operators of a formula, on any of its values.
import type { Arithmetic, Operand } from "./arithmetic.ts";
import { type Flow, isOperand, Refusal } from "./flow.ts";
import { Term } from "./graph.ts";
import { operandOf } from "./values.ts";

type Operator = [
  known: (a: number, b: number) => number | boolean,
  onTerms: (graph: Arithmetic, a: Operand, b: Operand) => Term,
];

const OPERATORS: Readonly<Record<string, Operator>> = {
  "+": [(a, b) => a + b, (g, a, b) => g.add(a, b)],
  "-": [(a, b) => a - b, (g, a, b) => g.subtract(a, b)],
  "*": [(a, b) => a * b, (g, a, b) => g.multiply(a, b)],
  "/": [(a, b) => a / b, (g, a, b) => g.divide(a, b)],
  "%": [(a, b) => a % b, (g, a, b) => g.remainder(a, b)],
  "<": [(a, b) => a < b, (g, a, b) => g.less(a, b)],
  ">": [(a, b) => a > b, (g, a, b) => g.less(b, a)],
  "<=": [(a, b) => a <= b, (g, a, b) => g.atMost(a, b)],
  ">=": [(a, b) => a >= b, (g, a, b) => g.atMost(b, a)],
};

const MOST_POWER = 8;

export const isNullish = (value: unknown): boolean => value === undefined || value === null;

/** The lanes in which a value is truthy. */
export function truthOf(graph: Arithmetic, flow: Flow, value: unknown): Term {
  return graph.mask(flow.forEachCase(value, (each) => graph.mask(isOperand(each) ? each : Boolean(each))) as Term);
}

/** `left operator right`. */
export function operate(graph: Arithmetic, flow: Flow, operator: string, left: unknown, right: unknown): unknown {
  if (/^[=!]==?$/.test(operator)) {
    const compare = (a: unknown) => flow.forEachCase(right, (b) => areEqual(graph, a, b, operator.length === 2));
    const isEqual = flow.forEachCase(left, compare) as Term | boolean;
    if (operator[0] === "=") return isEqual;
    return isEqual instanceof Term ? graph.not(isEqual) : !isEqual;
  }
  // A minifier writes `x === undefined` as `typeof x > "u"`.
  if (right === "u" && (operator === ">" || operator === "<"))
    return operate(graph, flow, operator === ">" ? "===" : "!==", left, "undefined");
  const [a, b] = [operandOf(graph, left), operandOf(graph, right)];
  if (operator === "**") {
    if (typeof b !== "number" || !Number.isInteger(b) || b < 0 || b > MOST_POWER)
      throw new Refusal(
        `\`**\` takes a whole power from 0 to ${MOST_POWER}. For another, use math.exp(power * math.log(x)).`,
      );
    return Array<Operand>(b)
      .fill(a)
      .reduce<unknown>((power) => operate(graph, flow, "*", power, a), 1);
  }
  if (!Object.hasOwn(OPERATORS, operator))
    throw new Refusal(
      `a formula has no \`${operator}\`. It has + - * / % and comparisons; for bits, use Math.floor and %.`,
    );
  const [known, onTerms] = OPERATORS[operator];
  return a instanceof Term || b instanceof Term ? onTerms(graph, a, b) : known(Number(a), Number(b));
}

function areEqual(graph: Arithmetic, a: unknown, b: unknown, isLoose: boolean): Term | boolean {
  if ((a instanceof Term || b instanceof Term) && isOperand(a) && isOperand(b)) return graph.equal(a, b);
  if (isLoose && isOperand(a) && isOperand(b)) return Number(a) === Number(b);
  return a === b || (isLoose && isNullish(a) && isNullish(b));
}
