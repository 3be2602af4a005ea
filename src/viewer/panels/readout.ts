import type { Simulation } from "../../index.ts";
import { crowdColor } from "../drawing/palette.ts";
import { byId, textElement } from "./dom.ts";

const COUNTS = ["active", "arrived", "waiting", "removed", "unreachable", "stuck"] as const;
const MOST_IN_LEGEND = 14;

/** The scene's name, its description and the colours of its crowds. */
export function showScene({ scene, crowdNames }: Simulation, name: string): void {
  document.title = `${scene.name ?? name} · Crowdwright`;
  byId("title").textContent = scene.name ?? name;
  byId("description").textContent = scene.description ?? "";
  const entries = crowdNames.slice(0, Math.min(MOST_IN_LEGEND, scene.crowds?.length ?? 0)).map((crowd, index) => {
    const entry = textElement("li", crowd);
    entry.style.setProperty("--color", `#${crowdColor(index).toString(16).padStart(6, "0")}`);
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
