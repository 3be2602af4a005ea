import { expect, test } from "vitest";
import { hall } from "../../scenes/hall.ts";
import { hallInChromium } from "../../tools/bench/chromium.ts";
import { STEPS } from "../../tools/shared/contender.ts";
import { CHROMIUM } from "../../tools/shared/programs.ts";
import { hashAfter } from "../support/threads.ts";

test.skipIf(!CHROMIUM)("a minified bundle on two threads in Chromium gives Node's run", async () => {
  const hash = await hashAfter({ ...hall({ agents: 7000 }), model: "pedestrian", collision: "grid" }, STEPS, 1);
  expect(await hallInChromium({ agents: 7000, collision: "grid", threads: 2 })).toMatchObject({ threads: 2, hash });
});
