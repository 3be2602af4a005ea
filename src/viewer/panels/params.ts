// Controls made from the parameters' schemas.
import { group } from "d3-array";
import type { Report, Tuning } from "../worker/protocol.ts";
import { button, byId, choice, element, field, guarded, refill, toggle } from "./dom.ts";

type Param = Report["params"][number];

/** A slider reaches so many times the default, within the schema's own bounds. */
const SLIDER_SPAN = 4;
const SLIDER_STEPS = 200;

export function showParams({ params, tuning }: Report, retune: (tuning: Tuning) => void): void {
  const change = (owner: string, values: Record<string, unknown>): void =>
    retune({ params: { ...tuning.params, [owner]: values } });
  const list = byId("param-list");
  const focused = list.contains(document.activeElement) ? document.activeElement?.id : undefined;
  refill(list, [params, tuning.params], () =>
    [...group(params, ({ owner }) => owner)].flatMap(([owner, members]) => [
      element(
        "div",
        { className: "heading" },
        element("h3", {}, owner),
        button("Defaults", () => change(owner, {})),
      ),
      ...members.map((param) => {
        const control = controlOf(param, (value) => change(owner, { ...tuning.params?.[owner], [param.name]: value }));
        for (const [i, input] of control.querySelectorAll("input, select").entries())
          input.id = `param ${owner} ${param.name} ${i}`;
        return element(
          "div",
          { className: "param" },
          control,
          element("p", { className: "note" }, param.schema.description ?? ""),
        );
      }),
    ]),
  );
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

function controlOf({ name, schema, value }: Param, onValue: (value: unknown) => void): HTMLElement {
  if (schema.type === "boolean") return toggle(name, value === true, onValue);
  if (schema.enum)
    return field(
      name,
      choice(
        schema.enum.map((option) => [option, String(option)] as const),
        value,
        onValue,
      ),
    );
  if (schema.type === "number" || schema.type === "integer")
    return field(name, ...numberControls(schema, Number(value), onValue));
  // Lists, null and whatever else are typed as JSON.
  const text = element("input", {
    type: "text",
    value: schema.type === "string" ? String(value) : JSON.stringify(value),
  });
  text.onchange = guarded(() => onValue(schema.type === "string" ? text.value : parsed(name, text.value)));
  return field(name, text);
}

function parsed(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(`${name}: ${text} is not JSON. Write a value such as 2, null or [1, 2].`);
  }
}

function numberControls(schema: Param["schema"], value: number, onValue: (value: number) => void): HTMLElement[] {
  const reach = Math.max(SLIDER_SPAN * Math.abs(Number(schema.default) || 0), Math.abs(value)) || 1;
  const step = schema.type === "integer" ? 1 : 10 ** Math.floor(Math.log10(reach / SLIDER_STEPS) + 0.5);
  const least = Math.max(schema.minimum ?? (schema.exclusiveMinimum ?? -Infinity) + step, -reach);
  const most = Math.min(schema.maximum ?? Infinity, reach);
  const slider = element("input", {
    type: "range",
    min: String(least),
    max: String(most),
    step: String(step),
    ariaHidden: "true",
    tabIndex: -1,
  });
  const box = element("input", {
    type: "number",
    step: "any",
    required: true,
    value: String(Number(value.toPrecision(6))),
  });
  slider.value = String(value);
  slider.oninput = () => {
    box.value = slider.value;
  };
  slider.onchange = box.onchange = () => box.reportValidity() && onValue(box.valueAsNumber);
  return [slider, box];
}
