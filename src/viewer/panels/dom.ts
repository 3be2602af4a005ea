// Elements are made here, and their text is never read as markup.
import { messageOf } from "../../engine/errors.ts";

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Shows a problem over the picture; with none, hides it. */
export function showProblem(problem?: unknown): void {
  byId("problem").hidden = problem === undefined;
  setText(byId("problem-text"), problem === undefined ? "" : messageOf(problem));
}

/** Shows what was assumed or skipped in a file; with none, hides it. */
export function showNotes(notes: readonly string[]): void {
  byId("notes").hidden = notes.length === 0;
  setText(byId("notes-text"), notes.join("\n"));
}

/** Shows the warnings of the running simulations. Once dismissed, they stay hidden until they change. */
export function showWarnings(warnings: readonly string[]): void {
  const text = warnings.join("\n");
  if (byId("warnings-text").textContent === text) return;
  byId("warnings").hidden = warnings.length === 0;
  setText(byId("warnings-text"), text);
}

/** A handler whose errors show in the page. */
export function guarded<Args extends unknown[]>(action: (...args: Args) => unknown): (...args: Args) => Promise<void> {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      showProblem(error);
    }
  };
}

export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

export function button(text: string, action: () => unknown): HTMLButtonElement {
  return element("button", { type: "button", onclick: guarded(action) }, text);
}

export function field(label: string, ...controls: HTMLElement[]): HTMLElement {
  controls[controls.length - 1].ariaLabel = label;
  return element("label", { className: "field" }, element("span", {}, label), ...controls);
}

export function toggle(label: string, checked: boolean, onValue: (checked: boolean) => unknown): HTMLElement {
  const box: HTMLInputElement = element("input", {
    type: "checkbox",
    checked,
    onchange: guarded(() => onValue(box.checked)),
  });
  return element("label", { className: "toggle" }, box, element("span", {}, label));
}

export function choice<Value>(
  options: readonly (readonly [Value, string])[],
  chosen: Value,
  onValue: (value: Value) => unknown,
): HTMLSelectElement {
  const select = element(
    "select",
    {},
    ...options.map(([value, text]) => new Option(text, String(value), false, value === chosen)),
  );
  select.onchange = guarded(() => onValue(options[select.selectedIndex][0]));
  return select;
}

export function swatch(color: string): HTMLElement {
  const dot = element("i", { className: "swatch" });
  dot.style.background = color;
  return dot;
}

const keys = new WeakMap<Element, string>();

/** Fills an element anew only if its data has changed, so that a control in use is left alone. */
export function refill(target: Element, data: unknown, make: () => (Node | string)[]): void {
  const key = JSON.stringify(data);
  if (keys.get(target) !== key) target.replaceChildren(...make());
  keys.set(target, key);
}

/** Has the next `refill` make it anew, as after a change that was refused. */
export function forget(target: Element): void {
  keys.delete(target);
}

export const shortNumber = (value: number): string =>
  String(Number.isInteger(value) ? value : Number(value.toPrecision(3)));
