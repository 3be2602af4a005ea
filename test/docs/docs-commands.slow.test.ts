// Every command in a shell block of the docs, as written. Those of npm are run by test/install.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REDIS_SERVER } from "../../tools/shared/programs.ts";
import { freePort, startRedis } from "../../tools/shared/redis.ts";
import { crowdwright, folderWith, launch, startViewer } from "../support/command.ts";
import { planFile } from "../support/plans.ts";
import { door, rect, room } from "../support/scenes.ts";

const read = (file) => readFileSync(file, "utf8");
const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((file) => join("docs", file))];
const blocks = pages
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => read(page).match(/(?<=```sh\n).*?(?=```)/gs) ?? []);
const COMMANDS = [...new Set(blocks.flatMap((block) => block.match(/(?<=^npx crowdwright ).*/gm) ?? []))];
const argsOf = (command) => command.replace(/ [>&].*/, "").split(" ");
const named = (pattern) => COMMANDS.filter((command) => pattern.test(command));

const drawn = (width) => room({ walls: door(width), crowds: [{ area: rect(5, 3, 9, 7), count: 16, route: ["out"] }] });
const folder = folderWith({
  "hall.dxf": planFile("room.dxf"),
  "doors.json": read("scenes/examples/two-doors.json"),
  "narrow.json": drawn(1),
  "wide.json": drawn(2),
});
for (const place of [".", "scenes/mods"]) cpSync("scenes/mods", join(folder, place), { recursive: true });

test.each(named(/^(?!view|.*--redis)/))("crowdwright %s", (command) => {
  const args = argsOf(command);
  const { status, stdout } = crowdwright(folder, ...args);
  expect(status).toBe(0);
  if (args[0] === "run") expect(stdout).toContain("everyone has left");
  if (args.includes("--out")) expect(join(folder, args[args.indexOf("--out") + 1])).toSatisfy(existsSync);
  if (args[1] !== "doors.json") return;
  const [narrow, wide] = ["narrow", "wide"].map((name) =>
    stdout
      .match(new RegExp(`${name}.json.*`))[0]
      .match(/[\d.]+ ± [\d.]+/g)[1]
      .split(" ± ")
      .map(Number),
  );
  expect(narrow[0] - narrow[1]).toBeGreaterThan(wide[0] + wide[1]);
});

test.each(named(/^view/))("crowdwright %s", async (command) => {
  const address = await startViewer(folder, ...argsOf(command).slice(1));
  expect(await (await fetch(`${address}mods.json`)).text()).toContain(argsOf(command).at(-1));
});

test.skipIf(!REDIS_SERVER)(
  "the commands for many machines, on a port of the test's own",
  async ({ onTestFinished }) => {
    const port = await freePort();
    const server = await startRedis(port);
    onTestFinished(() => server.kill());
    const [worker, study] = named(/--redis/).map((command) =>
      launch(folderWith(), ...argsOf(command.replace("localhost:6379", `127.0.0.1:${port}`))),
    );
    expect(await study.ended).toBe(0);
    expect(worker.said).toContain("ran seed 20");
  },
);
