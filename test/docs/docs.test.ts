import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BUILT_IN } from "../../systems/index.ts";

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => ending.test(file))
    .map((file) => join(folder, file));
const read = (file) => readFileSync(file, "utf8");
const PAGES = ["README.md", ...filesIn("docs", /\.md$/)];

test("every program and scene in the docs is a file that is compiled and run", () => {
  const sources = ["scenes", "systems"].flatMap((folder) => filesIn(folder, /\.(ts|json)$/)).map(read);
  const blocks = PAGES.flatMap((page) =>
    [...read(page).matchAll(/```(?:ts|json)\n(.*?)```/gs)].map((match) => match[1]),
  );
  expect(blocks.length).toBeGreaterThan(4);
  expect(blocks.filter((block) => !sources.includes(block))).toEqual([]);
});

test("the mod guide shows Helbing's repulsion as the model has it, in under 25 lines", () => {
  const code = read("systems/helbing/repel-people.ts");
  expect(read("docs/first-system.md")).toContain(code);
  expect(code.split("\n").length).toBeLessThan(25);
});

test("the README's program walks its agent round the wall", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../../scenes/examples/game-loop.ts");
  const printed = log.mock.calls.flat();
  log.mockRestore();
  expect(printed).toEqual([
    expect.stringMatching(/^agent 1 arrived after/),
    [expect.closeTo(8, 0), expect.closeTo(3, 0)],
  ]);
});

test("the guard in the behaviour page's program ends at the player's heels", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await import("../../scenes/examples/npcs.ts");
  const printed = log.mock.calls.flat();
  log.mockRestore();
  expect(printed).toEqual([[1, 2]]);
});

describe("the examples of the game page", () => {
  const load = async (name) => {
    const example = await import(`../../scenes/examples/game/${name}.ts`);
    onTestFinished(() => example.sim.dispose());
    return example;
  };
  const repeat = (seconds, onFrame) => Array.from({ length: 20 * seconds }, () => onFrame(0.05));

  test("a click on the crate leads up to it", async () => {
    const { sim, hero, onClick } = await load("click");
    expect(onClick(18.5, 10)).toHaveLength(2);
    sim.step(200);
    expect(sim.agent(hero).position).toEqual([expect.closeTo(17.5, 0), expect.closeTo(10, 0)]);
  });

  test("the wolf catches the deer", async () => {
    const { sim, deer, onFrame } = await load("chase");
    repeat(30, onFrame);
    expect(sim.agent(deer)).toBeUndefined();
  });

  test("the guard walks its round until it sees the thief", async () => {
    const { sim, guard, onFrame } = await load("patrol");
    const thief = sim.spawn({ position: [30, 13] });
    repeat(25, (seconds) => onFrame(seconds, thief));
    const { position, heading, status } = sim.agent(guard);
    expect([status, position[0] > 20]).toEqual(["standing", true]);
    expect(heading).toBeCloseTo(Math.atan2(13 - position[1], 30 - position[0]), 1);
  });

  test("the squad reaches its slots", async () => {
    const { sim, onClick } = await load("squad");
    const slots = [...onClick(30, 5)];
    sim.step(400);
    expect(slots.map(([, slot]) => sim.near(slot, 0.3))).toEqual(Array.from({ length: 12 }, (_, i) => [i + 1]));
  });

  test("the player runs, and respawns beside the crate", async () => {
    const { sim, player, onFrame, respawn } = await load("player");
    repeat(1, (seconds) => onFrame(seconds, 1, 0));
    expect(sim.agent(player).position[0]).toBeCloseTo(7, 1);
    respawn(20, 11.5);
    expect(sim.agent(player).position).toEqual([20, expect.closeTo(12.4, 2)]);
  });
});

test("links lead to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)/g)].map(([, file, anchor]) => [
      file ? join(dirname(page), file) : page,
      anchor,
    ]),
  );
  expect(links.length).toBeGreaterThan(10);
  expect(links.filter(([file, anchor]) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))).toEqual(
    [],
  );
});

test("the architecture page names every folder of code", () => {
  const folders = ["src", "tools"].flatMap((top) => readdirSync(top).map((name) => `${top}/${name}`));
  const tops = ["components", "scenes", "systems", "test"];
  expect([...folders, ...tops].filter((folder) => !read("docs/architecture.md").includes(`\`${folder}\``))).toEqual([]);
});

test.each(BUILT_IN.models)("the page of $name has all its systems and parameters", ({ name, systems, params }) => {
  const names = [...systems.map((system) => system.name), ...Object.keys(params)];
  expect(names.filter((each) => !read(`docs/models/${name}.md`).includes(`\`${each}\``))).toEqual([]);
});

test.each(BUILT_IN.addOns.filter(({ name }) => name !== "paths"))(
  "the docs have all systems and parameters of $name",
  ({ name, systems, params }) => {
    const page = read(["groups", "factions"].includes(name) ? "docs/groups-and-factions.md" : "docs/behaviour.md");
    const names = [...systems.map((system) => system.name), ...Object.keys(params)];
    expect(names.filter((each) => !page.includes(`${each}\``))).toEqual([]);
  },
);

test("the page of pedestrian gives each parameter's default", () => {
  const { params } = BUILT_IN.models.find(({ name }) => name === "pedestrian");
  const rows = Object.entries(params).map(([name, schema]) => `| \`${name}\` | ${schema.parse(undefined)} |`);
  expect(rows.filter((row) => !read("docs/models/pedestrian.md").includes(row))).toEqual([]);
});
