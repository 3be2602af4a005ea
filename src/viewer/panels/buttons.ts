// The groups of buttons that float over the picture.
import { element, guarded } from "./dom.ts";

/** Paths on a grid of 20. */
const ICONS: Record<string, string> = {
  select: "M5 3v13l3.5-3.5 2.5 5 2-1-2.5-5H15z",
  spawn: "M8 9a2.5 2.5 0 1 0 0-5 2.5 2.5 0 0 0 0 5M3 17v-2a4 4 0 0 1 4-4h2a4 4 0 0 1 4 4v2M16 5v5M13.5 7.5h5",
  send: "M5 18V3l11 4-11 4",
  obstacle: "M4 5h12v10H4zM4 11l6-6M8 15l8-8",
  door: "M3 17h14M6 17V3h8v14M11.5 10v1",
  walk: "M11 4.5a1 1 0 1 0 0-2 1 1 0 0 0 0 2M6 18l3-6 1-5 2 3 3 1M9 12l3 2v4M10 7 7 8l-1 3",
  wall: "M3 16 10 5l7 6",
  pillar: "M10 16a6 6 0 1 0 0-12 6 6 0 0 0 0 12",
  target: "M5 18V3l11 4-11 4",
  crowd: "M6 8a2 2 0 1 0 0-4 2 2 0 0 0 0 4M14 8a2 2 0 1 0 0-4 2 2 0 0 0 0 4M10 16a2 2 0 1 0 0-4 2 2 0 0 0 0 4",
  line: "M3 10h14M3 6v8M17 6v8M10 8v4",
};

function iconOf(name: string): SVGElement[] {
  if (!ICONS[name]) return [];
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 20 20");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return [svg];
}

/** A button for each name, of which one is pressed. */
export function radioButtons<Name extends string>(
  names: readonly Name[],
  chosen: Name,
  onChoice: (name: Name) => unknown,
): HTMLElement[] {
  return names.map((name) =>
    element(
      "button",
      { type: "button", ariaPressed: String(name === chosen), onclick: guarded(() => onChoice(name)) },
      ...iconOf(name),
      name[0].toUpperCase() + name.slice(1),
    ),
  );
}
