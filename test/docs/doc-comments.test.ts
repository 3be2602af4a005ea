import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { publicNames } from "../support/declarations.ts";

const { exports }: { exports: Record<string, { types?: string }> } = JSON.parse(readFileSync("package.json", "utf8"));
const declared = publicNames(Object.values(exports).flatMap(({ types }) => types ?? []));

test.each([
  ["an export of the main entry", "createSimulation"],
  ["an export of crowdwright/node", "loadMod"],
  ["a member of an export of crowdwright/three", "CrowdView.update"],
  ["a member of a constant", "GoalStatus.walking"],
  ["a field of a core component", "Goal.remaining"],
  ["a member of a type that only other members lead to", "SegmentTree.distance"],
])("the public names include %s", (_, name) => {
  expect(declared.map((each) => each.name)).toContain(name);
});

test("every public name has a doc comment", () => {
  expect(declared.filter(({ doc }) => doc === "").map(({ file, name }) => `${file}: ${name}`)).toEqual([]);
});
