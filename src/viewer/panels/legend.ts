import { cssColor } from "../../io/formats/colors.ts";
import type { Legend } from "../worker/protocol.ts";
import { byId, element, refill, swatch } from "./dom.ts";

const MOST_ENTRIES = 8;

export function showLegends(legends: readonly Legend[]): void {
  refill(byId("legend"), legends, () => legends.flatMap(entriesOf));
}

function entriesOf(legend: Legend): HTMLElement[] {
  if ("entries" in legend) {
    const shown = legend.entries
      .slice(0, MOST_ENTRIES)
      .map(({ name, color }) => element("li", {}, swatch(cssColor(color)), name));
    const more = legend.entries.length - shown.length;
    return more > 0 ? [...shown, element("li", {}, `and ${more} more`)] : shown;
  }
  const scale = swatch(`linear-gradient(to right, ${legend.colors.map(cssColor)})`);
  return [element("li", { className: "ramp" }, `${legend.title}:  ${legend.least}`, scale, String(legend.most))];
}
