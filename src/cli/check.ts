import { show } from "../engine/errors.ts";
import { openScene, type SceneOptions } from "./open-scene.ts";
import { printable } from "./table.ts";

/** Sets the scene up and takes one step, which shows who has no way to go. */
export async function check(name: string, options: SceneOptions): Promise<void> {
  const sim = await openScene(name, options);
  sim.step();
  const { spawned, waiting, crowds } = sim.summary();
  const { model, dt, collision } = sim.scene;
  const settings = `model ${model}, collision ${collision}, step ${Number(dt?.toFixed(4))} s`;
  console.log(printable(`${name} is valid: ${spawned + waiting} agents, ${settings}.`));
  for (const [crowd, counts] of Object.entries(crowds)) {
    if (counts.unreachable === 0) continue;
    const cure = "Look for a missing door, a gap narrower than a body, or a target off the floor.";
    console.log(
      printable(`Warning: ${counts.unreachable} of crowd ${show(crowd)} have no way to their target. ${cure}`),
    );
  }
}
