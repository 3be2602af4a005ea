import { messageOf } from "../engine/errors.ts";
import type { Scene } from "../index.ts";
import { cssColor, seriesColor } from "../io/formats/colors.ts";
import { Stage } from "./drawing/stage.ts";
import { Library } from "./library.ts";
import { byId, element, refill, setText, showNotes, showProblem, showWarnings, swatch } from "./panels/dom.ts";
import { showHeader } from "./panels/header.ts";
import { showLegends } from "./panels/legend.ts";
import { showDoors, showLookControls } from "./panels/look.ts";
import { SidePanel } from "./panels/side-panel.ts";
import { Transport } from "./panels/transport.ts";
import { Player } from "./player.ts";
import { Remote } from "./remote.ts";
import { addressOf, changesIn, fitted, playsSource, type Setting, sceneWith } from "./setting.ts";
import type { Look, Moment, Poke, Report, Tuning } from "./worker/protocol.ts";

const PLAIN: Look = { coloring: "crowd", map: "none", layers: ["systems' marks"] };

/** What is playing: it joins the worker, the clock, the picture and the panels. */
export class PlaybackController {
  readonly stage = new Stage(byId("stage"));
  readonly library = new Library();
  readonly remote = new Remote();
  readonly player = new Player(this.remote, (moment) => this.present(moment), showProblem);
  readonly panel = new SidePanel((tuning) => this.retune(tuning));
  /** One for each side. */
  settings: Setting[] = [];
  /** The side that the panels are about. */
  side = 0;
  look = PLAIN;
  /** The scenes that run, before the settings change them. */
  private scenes: Scene[] = [];
  private readonly transport = new Transport((time) => this.seek(time));

  constructor() {
    showLookControls(this.look, (changes) => this.setLook(changes(this.look)));
  }

  /** The active side's scene, as it would be saved. */
  get scene(): Scene {
    const setting = this.settings[this.side];
    return sceneWith(this.library.get(setting.scene), setting);
  }

  get hasPlayer(): boolean {
    return this.player.shown?.pictures.some(({ hasPlayer }) => hasPlayer) ?? false;
  }

  /** Starts these from time 0; a scene that is being edited stands still. If one is refused, what played stays. */
  async open(given: Setting[], isEdited = false): Promise<boolean> {
    const settings = given.map((setting) => fitted(setting, this.library.sourceOf(setting.scene)));
    const sources = settings.map((setting) =>
      !isEdited && playsSource(setting, this.library.sourceOf(setting.scene)) ? setting.scene : undefined,
    );
    const scenes = settings.map(({ scene }) => this.library.get(scene));
    const whole = scenes.map((scene, side) => sceneWith(scene, settings[side]));
    const look = { ...this.look, selected: undefined };
    const opening = this.remote.call("open", whole, isEdited ? PLAIN : look, sources).then(
      (moment) => {
        Object.assign(this, { settings, scenes, look, side: 0 });
        Object.assign(this.player, { isPlaying: !isEdited, target: undefined });
        this.stage.setScenes(whole, isEdited);
        document.title = `${scenes[0].name ?? settings[0].scene} · Crowdwright`;
        showProblem();
        showNotes([]);
        showWarnings([]);
        return moment;
      },
      (error) => Promise.reject(`${settings.map(({ scene }) => scene).join(" or ")}: ${messageOf(error)}`),
    );
    return this.player.show(opening);
  }

  toggle(): void {
    const { player } = this;
    if (!player.isPlaying && player.shown?.ended) player.seek(0);
    if (player.isPlaying) player.pause();
    else player.isPlaying = true;
  }

  /** Pauses there. */
  seek(time: number): void {
    this.player.isPlaying = false;
    this.player.seek(time);
  }

  /** By so many seconds, or else by a step. */
  skip(direction: number, seconds?: number): void {
    const { shown, target } = this.player;
    if (shown) this.seek((target ?? shown.time) + direction * (seconds ?? shown.dt));
  }

  setLook(changes: Partial<Look>): Promise<boolean> {
    this.look = { ...this.look, ...changes };
    return this.player.show(this.remote.call("setLook", this.look, this.player.isPlaying));
  }

  /** Two sides of one scene both get it, so that they stay comparable; an order to one agent, and the player, are one side's. */
  async poke(poke: Poke): Promise<boolean> {
    const { player, settings, side } = this;
    const isForOne = poke.kind === "enter" || (poke.kind === "send" && poke.id !== undefined);
    const sides = [...settings.keys()].filter(
      (each) => each === side || poke.kind === "leave" || (!isForOne && settings[each].scene === settings[side].scene),
    );
    const resumes = player.shown?.ended || poke.kind === "enter";
    const worked = await player.show(this.remote.call("poke", sides, poke, player.isPlaying));
    if (worked) showProblem();
    if (worked && resumes) player.isPlaying = true;
    return worked;
  }

  /** Call it in each frame. */
  draw(seconds: number): void {
    this.stage.draw(this.player.tick(seconds));
    this.transport.showState(this.player);
  }

  private async retune(tuning: Tuning): Promise<boolean> {
    showProblem();
    return this.player.show(this.remote.call("retune", this.side, tuning));
  }

  private present(moment: Moment): void {
    this.stage.show(moment.pictures);
    this.transport.showMoment(moment, this.player.target);
    const reports = moment.pictures.flatMap(({ report }) => report ?? []);
    if (reports.length === 0) return;
    const { side } = this;
    this.settings = this.settings.map((setting, each) => ({
      ...setting,
      ...changesIn(this.scenes[each], reports[each].tuning),
    }));
    if (location.hash !== addressOf(this.settings)) history.replaceState(null, "", addressOf(this.settings));
    showHeader(this.settings, reports[0], this.library, (settings) =>
      this.open(settings, document.body.classList.contains("editing")),
    );
    showWarnings([...new Set(reports.flatMap(({ warnings }) => warnings))]);
    showLegends(reports[side].legends);
    showDoors(Object.keys(this.scenes[side].doors ?? {}), moment.pictures[side].open, (name) =>
      this.poke({ kind: "door", name }),
    );
    setText(byId("description"), this.scenes[side].description ?? "");
    this.showCaptions(reports);
    this.transport.showCounts(reports[side]);
    this.panel.show(moment, side);
  }

  /** The dot is the side's colour in the plots. */
  private showCaptions(reports: readonly Report[]): void {
    for (const [side, { caption }] of this.stage.panes.entries()) {
      const text = `${this.settings[side].scene}, ${reports[side].model}: ${reports[side].counts.arrived} arrived`;
      caption.hidden = reports.length === 1;
      caption.classList.toggle("active", side === this.side);
      refill(caption, text, () => [swatch(cssColor(seriesColor(side))), element("span", {}, text)]);
    }
  }
}
