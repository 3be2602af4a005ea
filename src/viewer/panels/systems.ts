import { group, max, sum } from "d3-array";
import type { Report, Tuning } from "../worker/protocol.ts";
import { byId, element, refill, setText, toggle } from "./dom.ts";

/** The systems in pass order, each with its switch and its cost. The engine's own cannot be switched off. */
export function showSystems({ systems, tuning }: Report, retune: (tuning: Tuning) => void): void {
  const switched = (name: string, isOn: boolean): Tuning => {
    // A scene may switch several off by one short name. They are spelt out, so that one can come back.
    const off = systems.filter((system) => (system.name === name ? !isOn : !system.isOn)).map((system) => system.name);
    const others = (tuning.disable ?? []).filter(
      (each) => !systems.some((system) => [system.name, system.name.split("/").pop()].includes(each)),
    );
    return { disable: [...others, ...off] };
  };
  const list = byId("system-list");
  refill(list, [tuning.disable, systems.map(({ name, isOn }) => [name, isOn])], () =>
    [...group(systems, ({ pass }) => pass)].flatMap(([pass, members]) => [
      element("h4", {}, pass),
      ...members.map(({ name, isOn, isCore }) => {
        const control = toggle(name, isOn, (checked) => retune(switched(name, checked)));
        Object.assign(control.children[0], { disabled: isCore });
        return element(
          "div",
          { className: "system", title: isCore ? "Part of the engine" : name },
          control,
          element("b"),
        );
      }),
    ]),
  );
  const dearest = max(systems, ({ stepMs }) => stepMs) || 1;
  for (const [index, cost] of list.querySelectorAll("b").entries()) {
    setText(cost, systems[index].stepMs.toFixed(2));
    cost.parentElement?.style.setProperty("--share", `${Math.round((100 * systems[index].stepMs) / dearest)}%`);
  }
  setText(
    byId("step-cost"),
    `A step takes ${sum(systems, ({ stepMs }) => stepMs).toFixed(2)} ms. Switch a system off to see what it does.`,
  );
}
