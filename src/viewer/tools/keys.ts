import { byId, element, guarded } from "../panels/dom.ts";

/** As `event.key` in lower case, after "ctrl+" and "shift+" where these matter. */
export type Shortcut = [keys: string[], meaning: string, action: (key: string) => unknown];

const NAMES: Record<string, string> = { " ": "Space", arrowleft: "←", arrowright: "→", escape: "Esc" };

/** Listens for the shortcuts, and lists them in the help. `intercept` may take a key first. */
export function bindKeys(shortcuts: readonly Shortcut[], intercept: (event: KeyboardEvent) => boolean): void {
  addEventListener("keydown", (event) => {
    const { target, ctrlKey, metaKey, shiftKey, altKey } = event;
    const isCommand = ctrlKey || metaKey;
    const key = `${isCommand ? `ctrl+${shiftKey ? "shift+" : ""}` : ""}${event.key?.toLowerCase()}`;
    const isTyping = target instanceof HTMLElement && target.matches("select, input:not([type=checkbox], #timeline)");
    // Space presses a control that the keyboard has reached, but not one that was last clicked.
    const isPress =
      key === " " && target instanceof HTMLElement && target.matches(".tabbing :is(button, input, summary)");
    if (key === "tab") document.body.classList.add("tabbing");
    if (isTyping || isPress || altKey || document.querySelector("dialog[open]")) return;
    const action = !isCommand && intercept(event) ? () => {} : shortcuts.find(([keys]) => keys.includes(key))?.[2];
    if (!action) return;
    event.preventDefault();
    if (key === " " && target instanceof HTMLElement) target.blur();
    void guarded(action)(key);
  });
  addEventListener("pointerdown", () => document.body.classList.remove("tabbing"), { capture: true });
  const nameOf = (key: string): string => NAMES[key] ?? key.replace(/\b\w/g, (letter) => letter.toUpperCase());
  byId("shortcuts").append(
    ...shortcuts.flatMap(([keys, meaning]) => [
      element("dt", {}, ...keys.map((key) => element("kbd", {}, nameOf(key)))),
      element("dd", {}, meaning),
    ]),
  );
}
