import { SCENES } from "../../scenes/index.ts";
import { App } from "./app.ts";
import { showProblem } from "./panels/dom.ts";
import { loadSession } from "./session.ts";

async function main(): Promise<void> {
  const { opened, mods } = await loadSession();
  // The scene that the command named comes first, in place of a built-in one of the same name.
  const others = [...SCENES].filter(([name]) => name !== opened?.name);
  await new App(new Map(opened ? [[opened.name, opened.scene], ...others] : others), mods).start();
}

main().catch(showProblem);
