// The editor's panel: snapping, undo, and the fields of what is selected.
import type { Scene } from "../../index.ts";
import { button, byId, choice, element, field, guarded, toggle } from "../panels/dom.ts";
import type { Editor } from "./editor.ts";
import type { Geometry } from "./geometry.ts";
import { geometryOf, type Item, nameOf, pathOf, renamed, routeToAny, valueAt, withValue } from "./items.ts";

const GRIDS: [number, string][] = [
  [1, "1 m"],
  [0.5, "0.5 m"],
  [0.1, "0.1 m"],
  [0, "off"],
];

export function showProperties(editor: Editor): void {
  const { scene, selected, preview } = editor;
  const geometry = preview ?? (selected && geometryOf(scene, selected));
  const snapping = choice(GRIDS, editor.grid, (grid) => {
    editor.grid = grid;
  });
  byId("editing").replaceChildren(
    element(
      "div",
      { className: "row" },
      Object.assign(
        button("Undo", () => editor.undo()),
        { disabled: !editor.canUndo },
      ),
      Object.assign(
        button("Redo", () => editor.redo()),
        { disabled: !editor.canRedo },
      ),
    ),
    field("Snap", snapping),
    field(
      "Scene's name",
      input("text", scene.name ?? "", (name) => editor.commit(withValue(scene, ["name"], name || undefined), selected)),
    ),
    element("h3", {}, preview ? "drawing" : (selected?.kind ?? "nothing selected")),
    element(
      "p",
      { className: "note" },
      geometry
        ? sizeOf(geometry)
        : "Drag on the floor to draw. With Select, drag a thing or its corners, also the floor's.",
    ),
    ...(selected && !preview ? fieldsOf(editor, selected) : []),
  );
}

function sizeOf(geometry: Geometry): string {
  const metres = (value: number): number => Number(Math.abs(value).toFixed(2));
  if ("radius" in geometry) return `radius ${metres(geometry.radius)} m`;
  if ("polygon" in geometry) return `${geometry.polygon.length} corners`;
  if ("wkt" in geometry || "file" in geometry) return "several parts";
  const [[x0, y0], [x1, y1]] = "rect" in geometry ? geometry.rect : geometry;
  if ("rect" in geometry) return `${metres(x1 - x0)} × ${metres(y1 - y0)} m`;
  return geometry.length > 2 ? `${geometry.length} corners` : `${metres(Math.hypot(x1 - x0, y1 - y0))} m`;
}

function input(type: string, value: string | number, onValue: (text: string) => void): HTMLInputElement {
  const control = element("input", { type, value: String(value), min: "0" });
  control.onchange = guarded(() => control.reportValidity() && onValue(control.value));
  return control;
}

function fieldsOf(editor: Editor, item: Item): HTMLElement[] {
  const { scene } = editor;
  const get = (key: string): unknown => valueAt(scene, [...pathOf(item), key]);
  const set = (key: string, value: unknown): void =>
    editor.commit(withValue(scene, [...pathOf(item), key], value), item);
  const name = nameOf(scene, item);
  const rename = (text: string): void => {
    const result = renamed(scene, item, text);
    editor.commit(result.scene, result.item);
  };
  const fields = name === undefined ? [] : [field("Name", input("text", name, rename))];
  if (item.kind === "target")
    fields.push(toggle("People stay here", get("stay") === true, (stay) => set("stay", stay || undefined)));
  if (item.kind === "door") fields.push(toggle("Open at first", get("open") !== false, (open) => set("open", open)));
  if (item.kind === "crowd") {
    const count = input("number", String(get("count") ?? ""), (text) =>
      set("count", text === "" ? undefined : Number(text)),
    );
    fields.push(
      field("People", count),
      field(
        "Goes to",
        routeChoice(scene, get("route"), (route) => set("route", route)),
      ),
    );
  }
  return item.kind === "floor" ? fields : [...fields, button("Delete", () => editor.removeSelected())];
}

function routeChoice(scene: Scene, route: unknown, onRoute: (route: unknown) => void): HTMLElement {
  const routes = new Map([
    [JSON.stringify(route ?? []), "its own route"],
    ["[]", "nowhere"],
    [JSON.stringify(routeToAny(scene) ?? []), scene.targets && routeToAny(scene) ? "the quickest target" : "nowhere"],
    ...Object.keys(scene.targets ?? {}).map((name): [string, string] => [JSON.stringify([name]), name]),
  ]);
  return choice([...routes], JSON.stringify(route ?? []), (text) => onRoute(JSON.parse(text)));
}
