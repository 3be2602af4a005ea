import { readFileSync } from "node:fs";
import { get } from "node:http";
import { expect, test } from "vitest";
import { crowdwright, folderWith, startViewer } from "../support/command.ts";
import { oneDoor } from "../support/scenes.ts";

const folder = folderWith({ "door.json": oneDoor(), "wind.ts": readFileSync("scenes/mods/wind.ts", "utf8") });

test("view serves the app, the scene and the mods, and nothing else", async () => {
  const address = await startViewer(folder, "door.json", "--mod", "wind.ts");
  const statusOf = (path, headers) =>
    new Promise((resolve) => get(address, { path, headers }, (response) => resolve(response.resume().statusCode)));
  expect(await (await fetch(`${address}scene.json`)).json()).toEqual(oneDoor());
  for (const path of ["/", "/mods.json"]) expect(await statusOf(path), path).toBe(200);
  for (const path of ["/door.json", "/../scene.schema.json", "/%2e%2e/scene.schema.json", "/%"])
    expect(await statusOf(path), path).toBe(404);
  expect(await statusOf("/session.json", { host: "elsewhere.example" })).toBe(403);
  expect(crowdwright(folder, "view", "--port", new URL(address).port)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Choose another port"),
  });
});
