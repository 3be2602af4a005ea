import type { Player } from "../player.ts";
import type { Moment, Report } from "../worker/protocol.ts";
import { byId, element, refill, setText } from "./dom.ts";

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 16];
const COUNTS = ["active", "arrived", "waiting", "removed", "unreachable", "stuck"] as const;
/** The timeline grows by so many seconds at a time. */
const STRETCH = 30;

/** The timeline, and the figures beside it. */
export class Transport {
  private readonly slider = byId<HTMLInputElement>("timeline");
  private isHeld = false;

  constructor(onSeek: (time: number) => void) {
    this.slider.oninput = () => onSeek(this.slider.valueAsNumber);
    this.slider.onpointerdown = () => {
      this.isHeld = true;
    };
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, () => {
        this.isHeld = false;
      });
    }
  }

  showMoment({ time, earliest, furthest, ended, marks }: Moment, target: number | undefined): void {
    const { slider } = this;
    setText(byId("time"), `${time.toFixed(2)} s`);
    if (this.isHeld) return;
    const end = ended ? furthest : STRETCH * Math.ceil(furthest / STRETCH + 0.2);
    const percent = (seconds: number): string =>
      `${((100 * (seconds - earliest)) / (end - earliest || 1)).toFixed(1)}%`;
    Object.assign(slider, { min: earliest, max: end, value: target ?? time });
    slider.style.setProperty("--played", percent(furthest));
    refill(byId("marks"), marks.map(percent), () =>
      marks.map((mark) => {
        const tick = element("i");
        tick.style.left = percent(mark);
        return tick;
      }),
    );
  }

  showState({ isPlaying, shown, speed, isBusy }: Player): void {
    const name = isPlaying ? "Pause" : shown?.ended ? "Replay" : "Play";
    const state = String(isBusy && !isPlaying);
    if (byId("toggle").ariaLabel !== name) byId("toggle").ariaLabel = name;
    if (byId("stage").ariaBusy !== state) byId("stage").ariaBusy = state;
    if (byId<HTMLSelectElement>("speed").value !== String(speed))
      byId<HTMLSelectElement>("speed").value = String(speed);
  }

  showCounts({ counts, hash }: Report): void {
    const shown = COUNTS.filter((key) => key === "active" || key === "arrived" || counts[key] > 0);
    const figures = [...shown.map((key) => [key, String(counts[key])]), ...(hash ? [["hash", hash]] : [])];
    refill(byId("figures"), figures, () =>
      figures.map(([id, value]) => element("div", {}, element("dt", {}, id), element("dd", { id }, value))),
    );
  }
}
