// The controls above the picture: what plays, and what beside it.
import { RECORDED } from "../../io/recordings/recording.ts";
import type { Library } from "../library.ts";
import type { Setting } from "../setting.ts";
import type { Report } from "../worker/protocol.ts";
import { byId, choice, element, field, guarded, refill, setText } from "./dom.ts";

export function showHeader(
  settings: readonly Setting[],
  report: Report,
  library: Library,
  play: (settings: Setting[]) => unknown,
): void {
  const [first, second] = settings;
  const { model, seed } = report;
  const models = [...new Set([...report.models, ...(library.sourceOf(first.scene) === "recording" ? [RECORDED] : [])])];
  const scenes = library.names;
  setText(byId("scene-name"), first.scene);
  refill(byId("setting"), [settings, models, model, seed, scenes], () => {
    const seedBox = element("input", { type: "number", id: "seed", required: true, value: String(seed) });
    seedBox.onchange = guarded(
      () => seedBox.reportValidity() && play(settings.map((each) => ({ ...each, seed: seedBox.valueAsNumber }))),
    );
    const modelChoice = choice(
      models.map((name) => [name, name] as const),
      model,
      (name) => play(settings.with(0, { ...first, model: name })),
    );
    const rivals = [
      ...models.map((name): [Setting, string] => [{ ...first, model: name }, `model: ${name}`]),
      ...scenes.map((scene): [Setting, string] => [
        library.sourceOf(scene) ? { scene } : { scene, seed: first.seed, model: first.model },
        `scene: ${scene}`,
      ]),
    ];
    const chosen =
      second && (second.scene === first.scene && second.model ? `model: ${second.model}` : `scene: ${second.scene}`);
    const rivalChoice = choice(
      ["nothing", ...rivals.map(([, text]) => text)].map((text) => [text, text] as const),
      chosen ?? "nothing",
      (text) => play([first, ...rivals.filter(([, each]) => each === text).map(([setting]) => setting)]),
    );
    return [
      field("Model", Object.assign(modelChoice, { id: "model" })),
      field("Seed", seedBox),
      field("Beside", Object.assign(rivalChoice, { id: "beside" })),
    ];
  });
}
