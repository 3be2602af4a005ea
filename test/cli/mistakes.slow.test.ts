// What the command says to a wrong file, flag or mod.
import { expect, test } from "vitest";
import { crowdwright, folderWith } from "../support/command.ts";
import { oneDoor } from "../support/scenes.ts";

const folder = folderWith({
  "door.json": oneDoor(),
  "typo.json": oneDoor({ obstacels: [] }),
  "cut.json": '{\n"version": 1,',
  "broken.ts": "export default {\n  name: ,\n};",
  "empty.ts": "export const a: number = 1;",
});

const run = (...args) => crowdwright(folder, ...args);

test.each([
  ["run typo.json", 'typo.json: unknown key "obstacels". Did you mean "obstacles"?'],
  ["check cut.json", "cut.json: line 2, column 14: "],
  ["view missing.json", "missing.json: there is no such file"],
  ["run one-dor", 'Did you mean "one-door"?'],
  ["run door.json --model helbing-simpel", 'door.json (with --model): model: unknown model "helbing-simpel"'],
  ["run door.json --set crowds.3.count=1", "--set crowds.3.count=1: crowds is a list of 1."],
  ["run door.json --set __proto__.seed=2", 'unknown key "__proto__"'],
  ["run door.json --seed x", "Give a whole number."],
  ["run door.json --threads 0", "from 1 to 64"],
  ["run door.json --out a.xlsx", "End the name with .csv, .txt or .sqlite."],
  ["run door.json --save a.json", "end the name of a save with .snapshot or .replay."],
  ["run door.json --out nowhere/a.csv", "nowhere/a.csv: there is no such file or folder."],
  ["run door.json --mod broken.ts", "broken.ts: line 2: "],
  ["run door.json --mod empty.ts", "empty.ts: it has no default export."],
  ["run door.json --jsno", "--json"],
])("`%s` exits with 2 and one message", (command, message) => {
  const { status, stdout, stderr } = run(...command.split(" "));
  expect(status).toBe(2);
  expect(stdout).toBe("");
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
