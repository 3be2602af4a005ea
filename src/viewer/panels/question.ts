import type { Answers, Question } from "../worker/protocol.ts";
import { byId, choice, element, field, setText, toggle } from "./dom.ts";

const LABELS = { unit: "Unit", fps: "Frames a second", solid: "Solid", walkable: "Floor" };

/** Asks for what a file leaves unsaid. Undefined if the user gives up. */
export function ask({ file, problem, option, choices }: Question): Promise<Answers | undefined> {
  const dialog = byId<HTMLDialogElement>("question");
  const ticked = new Set<string>();
  const rate = element("input", {
    type: "number",
    min: "0.01",
    step: "any",
    required: true,
    placeholder: choices.join(", "),
  });
  const unit = choice([["", "Choose"], ...choices.map((name) => [name, name] as const)], "", () => {});
  unit.required = true;
  const boxes = (): HTMLElement[] => [
    element("h3", {}, LABELS[option]),
    ...choices
      .filter((name) => name !== "none")
      .map((name) => toggle(name, false, (isOn) => (isOn ? ticked.add(name) : ticked.delete(name)))),
  ];
  setText(byId("question-text"), `${file}: ${problem}`);
  byId("answers").replaceChildren(
    ...(option === "unit" || option === "fps" ? [field(LABELS[option], option === "unit" ? unit : rate)] : boxes()),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      const answer = option === "unit" ? unit.value : option === "fps" ? rate.valueAsNumber : [...ticked];
      resolve(dialog.returnValue === "open" ? { [option]: answer } : undefined);
    };
  });
}
