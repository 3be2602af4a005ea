import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { digestOfBuild } from "../../tools/build/release.ts";
import { folderWith } from "../support/command.ts";

const CHECKOUT = {
  "package.json": '{"dependencies": {"solver": "1.0.0"}}',
  "components/body.ts": "a\nb\n",
  "systems/drive.ts": "c",
  "src/engine/generated/binary.ts": "d",
};

function digestWith(changes) {
  const root = folderWith({});
  for (const [file, text] of Object.entries({ ...CHECKOUT, ...changes })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return digestOfBuild(root);
}

test.each(["components/body.ts", "systems/drive.ts", "src/engine/generated/binary.ts", "src/world/new.ts"])(
  "the build's digest changes with %s",
  (file) => expect(digestWith({ [file]: "edited" })).not.toBe(digestWith({})),
);

test("the build's digest changes with a dependency", () => {
  expect(digestWith({ "package.json": '{"dependencies": {"solver": "1.0.1"}}' })).not.toBe(digestWith({}));
});

test.each([
  ["components/body.ts", "a\r\nb\r\n"],
  ["src/viewer/app.ts", "e"],
  ["src/.DS_Store", "f"],
  ["src/engine/generated/release.ts", "g"],
])("the build's digest ignores what cannot change a run, in %s", (file, text) => {
  expect(digestWith({ [file]: text })).toBe(digestWith({}));
});
