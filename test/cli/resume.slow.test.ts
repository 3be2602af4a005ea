import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { crowdwright, folderWith } from "../support/command.ts";
import { finish, oneDoor, open } from "../support/scenes.ts";

test("a run that is saved half-way and resumed has the hash and the rows of a whole one", async () => {
  const folder = folderWith({ "door.json": oneDoor() });
  const run = (...args) => JSON.parse(crowdwright(folder, "run", ...args, "--json").stdout);
  const rows = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n").slice(1);
  expect(run("door.json", "--until", "8", "--save", "half.SNAPSHOT").time).toBe(8);
  const { hash } = run("half.SNAPSHOT", "--until", "20", "--save", "on.replay", "--out", "rest.csv");
  expect(run("on.replay", "--out", "again.csv")).toMatchObject({ time: 20, hash });
  expect(rows("rest.csv")[0].split(",")[0]).toBe("8");
  expect(rows("again.csv")).toEqual(rows("rest.csv"));
  expect(run("on.replay", "--resume").hash).toBe(finish(await open(oneDoor())).hash);
  expect(readdirSync(folder).filter((name) => name.includes(".part"))).toEqual([]);
});
