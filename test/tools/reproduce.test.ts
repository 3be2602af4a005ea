import { expect, test } from "vitest";
import { agrees, isAbove, isBelow, percentAbove } from "../../tools/reproduce/outcome.ts";
import { claimsTable } from "../../tools/reproduce/page.ts";
import { withTable } from "../../tools/shared/markdown.ts";

test("a difference is taken seed by seed, and counts only if its interval is clear of zero", () => {
  const steady = percentAbove([11, 21, 31.1], [10, 20, 30]);
  const noisy = percentAbove([15, 17, 31.1], [10, 20, 30]);
  expect(steady.mean).toBeCloseTo(5.167, 2);
  expect(noisy.mean).toBeCloseTo(5.167, 2);
  expect(isAbove(steady)).toBe(true);
  expect(isBelow(steady)).toBe(false);
  expect(isAbove(noisy)).toBe(false);
  expect(isBelow(noisy)).toBe(false);
  expect(agrees([108, 110], 100)).toBe(true);
  expect(agrees([89], 100)).toBe(false);
});

test("a claim that does not hold must say why", () => {
  const claim = { claim: "It flies", paper: "yes", ours: "no", holds: false };
  expect(() => claimsTable([claim])).toThrow('"It flies" does not hold');
  expect(claimsTable([{ ...claim, why: "No wings" }])).toContain(
    "| It flies | yes | no | **does not hold.** No wings |",
  );
  expect(claimsTable([{ ...claim, why: "No wings", holds: true }])).not.toContain("wings");
});

test("a table replaces the old one, and nothing else on the page", () => {
  const page = (first) =>
    `a\n<!-- reproduce: x -->\n${first}\n<!-- end -->\nb\n<!-- reproduce: y -->\nkept\n<!-- end -->\n`;
  expect(withTable(page("old"), "x", "new $&", "reproduce")).toBe(page("new $&"));
  expect(() => withTable(page("old"), "z", "", "reproduce")).toThrow('no place for the table "z"');
});
