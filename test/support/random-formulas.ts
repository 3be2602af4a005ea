// Random formulas, as source text. Their values stay small whole numbers or quarters, which 32-bit floats hold exactly.
import fc from "fast-check";

const FIELDS = ["a", "b", "n", "s", "k"];
const pick = (...choices) => fc.constantFrom(...choices);
const fill = (template, ...parts) => fc.tuple(...parts).map((values) => template(...values));

/** Expressions and conditions over the variables, and the fields of these agents. */
function termsOf(agents) {
  const field = fill((agent, name) => `${agent}.Probe.${name}`, pick(...agents), pick(...FIELDS));
  const leaf = fc.oneof(
    field,
    field,
    pick("u", "v", "pair.x", "pair.y", "params.gain", "world.step", "0", "1", "(-3)", "0.25", "7"),
    fill((agent) => `(${agent}.Tag?.weight ?? 2)`, pick(...agents)),
    fill((agent) => `params.table[${agent}.Probe.k % 3]`, pick(...agents)),
  );
  return fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      leaf,
      fill((a, operator, b) => `(${a} ${operator} ${b})`, tie("number"), pick("+", "-", "||", "&&"), tie("number")),
      fill((a, b) => `(Math.floor(${a} % 16) * (${b} % 16))`, tie("number"), tie("number")),
      fill((a) => `(Math.trunc(${a}) / 4)`, tie("number")),
      fill((a) => `(-${a} + Math.round(${a} % 9) ** 2)`.replace("(-", "(- "), tie("number")),
      fill((name, a) => `Math.${name}(${a})`, pick("abs", "ceil", "sign"), tie("number")),
      fill((name, a, b) => `Math.${name}(${a}, ${b})`, pick("min", "max"), tie("number"), tie("number")),
      fill((test, a, b) => `(${test} ? ${a} : ${b})`, tie("truth"), tie("number"), tie("number")),
      fill((a, b) => `params.helper(${a}, ${b})`, tie("number"), tie("number")),
      fill((a, b) => `(params.maybe(${a})?.inner.x ?? ${b})`, tie("number"), tie("number")),
      fill((test) => `Number(${test})`, tie("truth")),
    ),
    truth: fc.oneof(
      { maxDepth: 2, depthSize: "large" },
      fill((a, operator, b) => `(${a} ${operator} ${b})`, leaf, pick("<", "<=", ">", ">=", "===", "!=="), leaf),
      fill((a, operator, b) => `(${a} ${operator} ${b})`, tie("number"), pick("<", ">="), tie("number")),
      fill((a, operator, b) => `(${a} ${operator} ${b})`, tie("truth"), pick("&&", "||"), tie("truth")),
      fill((a) => `!${a}`, fc.oneof(tie("truth"), leaf)),
      fill((agent) => `(${agent}.Tag !== undefined)`, pick(...agents)),
      pick("flag", "params.isOn", "params.isOff"),
    ),
  }));
}

function statementsOf(agents, leave, more = []) {
  const { number, truth } = termsOf(agents);
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie("statement"), { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n")),
    statement: fc.oneof(
      { maxDepth: 2, depthSize: "large" },
      fill((name, value) => `${name} = ${value} % 64;`, pick("u", "v", "self.Probe.a", "self.Probe.b"), number),
      fill(
        (name, sign, value) => `${name} ${sign}= ${value} % 8;`,
        pick("u", "v", "self.Probe.a"),
        pick("+", "-"),
        number,
      ),
      fill((name, value) => `self.Probe.${name} = Math.floor(Math.abs(${value}) % 200);`, pick("n", "s", "k"), number),
      fill((x, y) => `pair = { x: ${x} % 32, y: ${y} % 32 };`, number, number),
      fill((value) => `if (self.Tag) self.Tag.weight = ${value} % 32;`, number),
      fill((operator, test) => `flag ${operator}= ${test};`, pick("", "||", "&&"), truth),
      pick("u++;", "[u, v] = [v, u];"),
      fill((test, exit) => `if (${test}) ${exit}`, truth, leave(truth)),
      fill((test, yes) => `if (${test}) {\n${yes}\n}`, truth, tie("block")),
      fill((test, yes, no) => `if (${test}) {\n${yes}\n} else {\n${no}\n}`, truth, tie("block"), tie("block")),
      ...more,
    ),
  }));
  return block;
}

const loop = fill(
  (range, body) => `for (const other of self.neighbours(${range})) {\n${body}\n}`,
  pick("0.9", "1.5", "(self.Probe.k % 3)"),
  statementsOf(["self", "other"], () => pick("continue;")),
);
const returns = (truth) =>
  fc.oneof(
    pick("return;", "return true;"),
    fill((test) => `return ${test};`, truth),
  );

/** The text of a formula on the components `Probe` and `Tag`, whose result depends on all of its variables. */
export const randomFormula = fill(
  (start, body) => `(self, params, math, world) => {
${start}
let u = 1, v = self.Probe.b, flag = false, pair = { x: 0, y: 2 };
${body}
self.Probe.a = (self.Probe.a + u + 2 * v + pair.x - pair.y) % 64;
return flag;
}`,
  pick("", "if (self.Probe.k < 3) return;", "if (self.Probe.a > 0 && self.Probe.n % 2 === 0) return false;"),
  statementsOf(["self"], returns, [{ arbitrary: loop, weight: 5 }]),
);

/** What the formulas take from their parameters, beside `table`. */
export const USES = {
  gain: 3,
  isOn: true,
  isOff: false,
  helper(a, b) {
    if (a > b) return a - b;
    if (b > 5) {
      if (a < 0) return 1;
      b -= 2;
    }
    return b;
  },
  maybe: (x) => (x > 1 ? { inner: { x: x - 1 } } : undefined),
};
