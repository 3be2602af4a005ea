import type { Moment, Report, Tuning } from "../worker/protocol.ts";
import { showAgent } from "./agent.ts";
import { byId, element, forget } from "./dom.ts";
import { showParams } from "./params.ts";
import { Plots } from "./plots.ts";
import { showSystems } from "./systems.ts";

const TABS = ["Look", "Agent", "Systems", "Tune", "Plots"] as const;
type Tab = (typeof TABS)[number];

/** The tabs beside the picture. Only the one that shows is kept up to date. */
export class SidePanel {
  private tab: Tab | undefined = matchMedia("(max-width: 800px)").matches ? undefined : "Look";
  private last: { reports: Report[]; side: number } | undefined;
  private readonly plots = new Plots();
  private readonly retune: (tuning: Tuning) => Promise<boolean>;

  /** `retune` answers whether the change was taken. */
  constructor(retune: (tuning: Tuning) => Promise<boolean>) {
    this.retune = retune;
    const tabOf = (tab: Tab): HTMLElement =>
      element(
        "button",
        { type: "button", role: "tab", onclick: () => this.open(tab === this.tab ? undefined : tab) },
        tab,
      );
    byId("tabs").append(...TABS.map(tabOf));
    this.open(this.tab);
  }

  /** With none, the panel folds away. */
  open(tab: Tab | undefined): void {
    this.tab = tab;
    byId("panel").classList.toggle("folded", tab === undefined);
    for (const [index, each] of TABS.entries()) {
      byId("tabs").children[index].ariaSelected = String(each === tab);
      byId(`${each.toLowerCase()}-tab`).hidden = each !== tab;
    }
    this.refresh();
  }

  show({ pictures }: Moment, side: number): void {
    this.last = { reports: pictures.map(({ report }) => report as Report), side };
    this.refresh();
  }

  private refresh(): void {
    if (!this.last) return;
    const { reports, side } = this.last;
    const retune = async (tuning: Tuning): Promise<void> => {
      if (await this.retune(tuning)) return;
      for (const list of ["system-list", "param-list"]) forget(byId(list));
      this.refresh();
    };
    if (this.tab === "Agent") showAgent(reports[side].agent);
    if (this.tab === "Systems") showSystems(reports[side], retune);
    if (this.tab === "Tune") showParams(reports[side], retune);
    if (this.tab === "Plots") this.plots.show(reports.map(({ samples }) => samples));
  }
}
