import { cssColor } from "../../io/formats/colors.ts";
import type { Report } from "../worker/protocol.ts";
import { byId, element, refill, setText, shortNumber, swatch } from "./dom.ts";

const UNITS: Record<string, string> = { Acceleration: "m/s²", Velocity: "m/s", Stride: "m/s" };

const row = (name: Node | string, value: string): HTMLElement =>
  element("div", { className: "entry" }, element("span", {}, name), element("b", {}, value));

/** The selected agent: who it is, what each system did to it in the last step, and its components. */
export function showAgent(agent: Report["agent"]): void {
  byId("no-agent").hidden = agent !== undefined;
  byId("an-agent").hidden = agent === undefined;
  if (!agent) return;
  const { id, crowd, model, status, stuck, velocity, position, influences, components } = agent;
  setText(byId("agent-name"), `Agent ${id}, of ${crowd}`);
  setText(
    byId("agent-state"),
    `${model}, ${stuck ? "stuck" : status}, ${Math.hypot(...velocity).toFixed(2)} m/s at ${position.map((metres) => metres.toFixed(1)).join(", ")}`,
  );
  refill(byId("influences"), influences, () =>
    influences.map(({ system, component, x, y, color }) =>
      row(
        element("span", {}, swatch(cssColor(color)), system.split("/").pop() ?? ""),
        `${component} ${Math.hypot(x, y).toFixed(2)} ${UNITS[component] ?? ""}`,
      ),
    ),
  );
  refill(byId("components"), components, () =>
    Object.entries(components).flatMap(([name, fields]) => [
      element("h4", {}, name),
      element(
        "div",
        { className: "fields" },
        ...Object.entries(fields).map(([field, value]) => row(field, shortNumber(value))),
      ),
    ]),
  );
}
