// Studies through a real Redis. The tests mostly wait, so they run side by side, each on a server of its own.
import { afterAll, describe, test } from "vitest";
import { refusalOf } from "../../src/studies/toolkit.ts";
import { REDIS_SERVER } from "../../tools/shared/programs.ts";
import { freePort, startRedis } from "../../tools/shared/redis.ts";
import { folderWith, launch, launchFrom, otherBuild } from "../support/command.ts";
import { MOD_FILES, SEEDS, STUDY_ARGS, slowStudy, startedIn, until } from "../support/slow-study.ts";

const PASSWORD = "hunter2";
const servers = [];
afterAll(() => {
  for (const server of servers) server.kill("SIGKILL");
});

async function redis(port) {
  port ??= await freePort();
  servers.push(await startRedis(port, "--requirepass", PASSWORD));
  return { port, server: servers.at(-1), flag: ["--redis", `redis://:${PASSWORD}@127.0.0.1:${port}`] };
}

/** In a folder of its own, which has the mod and neither the scene nor its plan. */
function startWorker(flag, files = {}, mods = ["--mod", "gate.ts"]) {
  const folder = folderWith({ ...MOD_FILES, ...files });
  return Object.assign(launch(folder, "worker", ...flag, ...mods), { folder });
}

describe.skipIf(!REDIS_SERVER).concurrent("through Redis", () => {
  test("two workers, of which one is killed in a run, give the files of a local study", async ({ expect }) => {
    const { flag } = await redis();
    const [local, { folder, read }] = [slowStudy(), slowStudy()];
    const doomed = startWorker(flag, { "hold-4": "" });
    const study = launch(folder, ...STUDY_ARGS, ...flag);
    await until(() => startedIn(doomed.folder).includes(4));
    const other = startWorker(flag, { "gate.ts": MOD_FILES["gate.ts"].replaceAll("\n", "\r\n") });
    await until(() => startedIn(other.folder).length > 0);
    doomed.kill();
    expect(await study.ended).toBe(0);
    expect(await launch(local.folder, ...STUDY_ARGS).ended).toBe(0);
    for (const file of ["out/runs.csv", "out/report.html"]) expect(read(file)).toBe(local.read(file));
    expect(startedIn(folder)).toEqual([]);
    expect(startedIn(other.folder).sort()).toEqual([4, 5, 6, 7, 8]);
    expect(study.said + other.said).not.toContain(PASSWORD);
  });

  test("a study that was killed takes up what ran meanwhile, and a failed run stops no other", async ({ expect }) => {
    const { flag } = await redis();
    const { folder, read } = slowStudy();
    const first = launch(folder, ...STUDY_ARGS, ...flag);
    await until(() => first.said.includes("waiting for a worker"));
    first.kill();
    const worker = startWorker(flag, { "break-2": "" });
    await until(() => worker.said.includes("ran seed 8"));
    const second = launch(folder, ...STUDY_ARGS, ...flag);
    expect(await second.ended).toBe(1);
    expect(startedIn(worker.folder)).toEqual(SEEDS);
    expect(second.said).toContain("1 of 8 runs failed");
    const outcomes = read("out/runs.csv").match(/snap|\b[0-9a-f]{16}\b/g);
    expect(outcomes).toEqual(SEEDS.map((seed) => (seed === 2 ? "snap" : expect.stringMatching(/^[0-9a-f]{16}$/))));
  });

  test("a worker with other mods refuses, and both sides say why", async ({ expect }) => {
    const { flag } = await redis();
    const worker = startWorker(flag, { "push.ts": "export const push = 0.2;" });
    const study = launch(slowStudy().folder, ...STUDY_ARGS, ...flag);
    expect(await study.ended).toBe(2);
    expect(startedIn(worker.folder)).toEqual([]);
    for (const { said } of [study, worker]) expect(said).toMatch(/refuses the runs.*"gate.ts" has other code/);
  });

  test("a study and its worker outlast a Redis that starts afresh", async ({ expect }) => {
    const { flag, port, server } = await redis();
    const { folder, remove } = slowStudy({ "hold-3": "" });
    const [worker, study] = [
      launch(folder, "worker", ...flag, "--mod", "gate.ts"),
      launch(folder, ...STUDY_ARGS, ...flag),
    ];
    await until(() => startedIn(folder).includes(3));
    server.kill("SIGKILL");
    await until(() => worker.said.includes("lost the Redis"));
    await redis(port);
    remove("hold-3");
    expect(await study.ended).toBe(0);
  });

  test("a worker with another build of the same version takes no run, and both sides say why", async ({ expect }) => {
    const { flag } = await redis();
    const folder = folderWith(MOD_FILES);
    const worker = launchFrom(otherBuild("aaa").bin, folder, "worker", ...flag, "--mod", "gate.ts");
    const study = launch(slowStudy().folder, ...STUDY_ARGS, ...flag);
    expect(await study.ended).toBe(2);
    const refusal = /the worker has version ([\d.]+) \(build aaa\) and the study \1 \(build \w{12}\)/;
    expect(study.said).toMatch(refusal);
    expect(worker.said).toMatch(refusal);
    expect(startedIn(folder)).toEqual([]);
  });

  test("a study whose Redis stays away says so", async ({ expect }) => {
    const { flag, server, port } = await redis();
    const study = launch(slowStudy().folder, ...STUDY_ARGS, ...flag);
    await until(() => study.said.includes("waiting for a worker"));
    server.kill("SIGKILL");
    expect(await study.ended).toBe(1);
    expect(study.said.trim().split("\n").at(-1)).toBe(
      `crowdwright: the Redis at 127.0.0.1:${port} no longer answers. Run the same command again to go on.`,
    );
  });

  test("a Redis that cannot be used is one line, without the password", async ({ expect }) => {
    const [{ port }, closed] = [await redis(), await freePort()];
    for (const [args, message] of [
      [["worker", "--redis", `redis://:secret@127.0.0.1:${port}`], "refused the user or the password"],
      [
        ["study", "door-widths", "--out", "out", "--redis", `redis://me:secret@127.0.0.1:${closed}`],
        "cannot be reached (ECONNREFUSED)",
      ],
      [["worker", "--redis", `redis://:12/secret@127.0.0.1:${closed}`], "write % as %25, / as %2F"],
      [["worker", "--redis", "x", "--rediss=redis://:secret@127.0.0.1"], "unknown option"],
    ]) {
      const command = launch(folderWith(), ...args);
      expect(await command.ended).toBe(2);
      expect(command.said).toContain(message);
      expect(command.said).not.toMatch(/secret|\n\s+at /);
    }
  });
});

test("a refusal names the version, or the mods", ({ expect }) => {
  const mod = (name) => ({ name, digest: name });
  const study = { version: "1.0.0", mods: [mod("a.ts"), mod("b.ts")] };
  expect(refusalOf({ ...study, version: "1.1.0" }, study)).toContain("version 1.1.0 and the study 1.0.0");
  expect(refusalOf({ ...study, mods: [] }, study)).toContain('mods are none and the study\'s "a.ts", "b.ts"');
  expect(refusalOf({ ...study, mods: study.mods.toReversed() }, study)).toContain("in the same order");
  expect(refusalOf({ ...study, mods: [{ name: "copy.ts", digest: "a.ts" }, mod("b.ts")] }, study)).toBeUndefined();
});
