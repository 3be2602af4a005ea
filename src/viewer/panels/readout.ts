import { cssColor, legendOf } from "../../formats/colors.ts";
import type { Simulation } from "../../index.ts";
import { byId, textElement } from "./dom.ts";

const COUNTS = ["active", "arrived", "waiting", "removed", "unreachable", "stuck"] as const;
const MOST_IN_LEGEND = 14;

/** The scene's name, its description and the colours of its factions and crowds. */
export function showScene(sim: Simulation, name: string): void {
  const { scene } = sim;
  document.title = `${scene.name ?? name} · Crowdwright`;
  byId("title").textContent = scene.name ?? name;
  byId("description").textContent = scene.description ?? "";
  const entries = legendOf(sim)
    .slice(0, MOST_IN_LEGEND)
    .map((series) => {
      const entry = textElement("li", series.name);
      entry.style.setProperty("--color", cssColor(series.color));
      return entry;
    });
  byId("legend").replaceChildren(...entries);
}

/** The time and the head counts. The hash reads every agent, so it shows only at rest. */
export function showProgress(sim: Simulation, playing: boolean): void {
  const counts = sim.counts();
  const shown = COUNTS.filter((key) => key === "active" || key === "arrived" || counts[key] > 0);
  const figures = [
    ["time", `${sim.time.toFixed(2)} s`],
    ...shown.map((key) => [key, String(counts[key])]),
    ...(playing ? [] : [["hash", sim.hash()]]),
  ];
  const entries = figures.map(([name, value]) => {
    const entry = document.createElement("div");
    entry.append(textElement("dt", name), Object.assign(textElement("dd", value), { id: name }));
    return entry;
  });
  byId("figures").replaceChildren(...entries);
}
