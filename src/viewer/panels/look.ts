import { COLORINGS, LAYERS, type Look, MAPS } from "../worker/protocol.ts";
import { byId, choice, element, field, refill, toggle } from "./dom.ts";

const named = <Name extends string>(names: readonly Name[]): [Name, string][] => names.map((name) => [name, name]);

/** `change` gets a function from the old look to what changes in it. */
export function showLookControls(look: Look, change: (changes: (old: Look) => Partial<Look>) => void): void {
  byId("look-controls").replaceChildren(
    field(
      "Colour by",
      choice(named(COLORINGS), look.coloring, (coloring) => change(() => ({ coloring }))),
    ),
    field(
      "Map",
      choice(named(MAPS), look.map, (map) => change(() => ({ map }))),
    ),
    ...LAYERS.map((layer) =>
      toggle(layer, look.layers.includes(layer), (isOn) =>
        change(({ layers }) => ({ layers: LAYERS.filter((each) => (each === layer ? isOn : layers.includes(each))) })),
      ),
    ),
  );
}

export function showDoors(names: readonly string[], open: readonly boolean[], onToggle: (name: string) => void): void {
  refill(byId("doors"), [names, open], () => [
    ...(names.length > 0 ? [element("h3", {}, "Open doors and signals")] : []),
    ...names.map((name, door) => toggle(name, open[door], () => onToggle(name))),
  ]);
}
