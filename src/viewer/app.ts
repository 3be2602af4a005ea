import Stats from "stats.js";
import type { Scene } from "../index.ts";
import { VIEWS } from "./drawing/cameras.ts";
import { onDroppedFiles } from "./files.ts";
import { goLive } from "./live.ts";
import { type Offer, Opener } from "./opener.ts";
import { byId, guarded, showNotes, showProblem } from "./panels/dom.ts";
import { showGallery } from "./panels/gallery.ts";
import { SPEEDS } from "./panels/transport.ts";
import { PlaybackController } from "./playback-controller.ts";
import { bindSaving, saveScene } from "./saving.ts";
import { fetchFile, fetchJson, type Session } from "./session.ts";
import { type Setting, settingsIn } from "./setting.ts";
import { watchGestures } from "./tools/gestures.ts";
import { bindKeys, type Shortcut } from "./tools/keys.ts";
import { Walker } from "./tools/walker.ts";
import { Workbench } from "./workbench.ts";

const FIRST_SCENE = "station";
const BLANK: Scene = {
  version: 1,
  floor: {
    rect: [
      [0, 0],
      [20, 12],
    ],
  },
};
/** In seconds. */
const SKIP = 5;

/** The page: which control does what. */
export class App {
  private readonly show = new PlaybackController();
  private readonly workbench = new Workbench(this.show);
  private readonly opener = new Opener(this.show);
  private readonly walker = new Walker();

  async start(): Promise<void> {
    const { show, workbench } = this;
    this.bindButtons();
    bindSaving(show);
    bindKeys(this.shortcuts(), (event) => show.hasPlayer && this.walker.press(event));
    watchGestures(show.stage, workbench);
    onDroppedFiles((files) => this.openFiles(files));
    this.animate();
    const session = await fetchJson("session");
    let usual: Offer | undefined;
    const openAddress = async (): Promise<void> => {
      usual ??= await this.offerOf(session);
      await this.openAddress(usual.settings);
      showNotes(usual.notes.splice(0));
    };
    addEventListener("hashchange", guarded(openAddress));
    await (session.isLive ? goLive(session, show, workbench, openAddress) : openAddress());
  }

  /** What the command named. */
  private async offerOf({ opened, file }: Session): Promise<Offer> {
    const beside = opened === undefined ? undefined : { scene: opened };
    const offer = file && (await this.opener.openWhole(await fetchFile(file.name), file.answers, beside, true));
    return offer ?? { settings: [beside ?? { scene: FIRST_SCENE }], notes: [] };
  }

  private animate(): void {
    const { show } = this;
    const stats = new Stats();
    byId("meter").append(stats.domElement);
    let last = 0;
    const frame = (now: number): void => {
      requestAnimationFrame(frame);
      stats.begin();
      const velocity = this.walker.news(show.stage.cameras.bearing);
      if (velocity && show.hasPlayer) show.remote.call("steer", velocity).catch(showProblem);
      show.draw((now - last) / 1000);
      last = now;
      stats.end();
    };
    requestAnimationFrame(frame);
  }

  /** A link that does not work says why, over the usual scene. */
  private async openAddress(usual: Setting[]): Promise<void> {
    let problem: unknown;
    try {
      const settings = settingsIn(location.hash);
      if (await this.choose(settings.length > 0 ? settings : usual)) return;
      problem = byId("problem-text").textContent;
    } catch (error) {
      problem = error;
    }
    if (this.show.settings.length === 0) await this.workbench.play(usual);
    showProblem(problem);
  }

  /** A draft that does not run opens in the editor. */
  private async choose(settings: Setting[]): Promise<boolean> {
    if (await this.workbench.play(settings)) return true;
    if (this.show.library.kindOf(settings[0].scene) !== "draft") return false;
    await this.workbench.edit(settings[0]);
    return true;
  }

  private async openFiles(files: File[]): Promise<void> {
    byId<HTMLDialogElement>("gallery").close();
    const offer = await this.opener.openFiles(files);
    if (offer && (await this.workbench.play(offer.settings))) showNotes(offer.notes);
  }

  private openGallery(): void {
    showGallery(this.show.library, this.show.settings[0]?.scene, (scene) => this.choose([{ scene }]));
  }

  private toggleEditor(): Promise<unknown> {
    const { show, workbench } = this;
    return workbench.editor ? workbench.play(show.settings) : workbench.edit(show.settings[show.side]);
  }

  private bindButtons(): void {
    const { show, workbench } = this;
    const picker = byId<HTMLInputElement>("file");
    const actions: Record<string, () => unknown> = {
      scenes: () => this.openGallery(),
      edit: () => this.toggleEditor(),
      help: () => byId<HTMLDialogElement>("keys").showModal(),
      restart: () => workbench.play(show.settings),
      back: () => show.skip(-1),
      toggle: () => show.toggle(),
      step: () => show.skip(1),
      fit: () => show.stage.fit(),
      dismiss: () => showProblem(),
      "dismiss-notes": () => showNotes([]),
      "dismiss-warnings": () => byId("warnings").toggleAttribute("hidden", true),
      "open-file": () => picker.click(),
      "new-scene": () => workbench.edit({ scene: show.library.addDraft("scene", BLANK) }),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).onclick = guarded(action);
    picker.onchange = guarded(async () => {
      const files = [...(picker.files ?? [])];
      picker.value = "";
      if (files.length > 0) await this.openFiles(files);
    });
    const speed = byId<HTMLSelectElement>("speed");
    speed.append(...SPEEDS.map((each) => new Option(`${each} ×`, String(each))));
    speed.onchange = () => {
      show.player.speed = Number(speed.value);
    };
  }

  private shortcuts(): Shortcut[] {
    const { show, workbench } = this;
    const { player, stage } = show;
    const playing = (action: (key: string) => unknown) => (key: string) => workbench.editor ?? action(key);
    const changeSpeed = (by: number): void => {
      player.speed = SPEEDS[SPEEDS.indexOf(player.speed) + by] ?? player.speed;
    };
    return [
      [[" "], "play or pause", () => (workbench.editor ? this.toggleEditor() : show.toggle())],
      [[",", "."], "a step back or on", playing((key) => show.skip(key === "," ? -1 : 1))],
      [
        ["arrowleft", "arrowright"],
        `${SKIP} s back or on`,
        playing((key) => show.skip(key === "arrowleft" ? -1 : 1, SKIP)),
      ],
      [["-", "+", "="], "slower or faster", (key) => changeSpeed(key === "-" ? -1 : 1)],
      [["r"], "restart", playing(() => workbench.play(show.settings))],
      [["g"], "the gallery of scenes", () => this.openGallery()],
      [
        ["c"],
        "the next camera",
        playing(() => workbench.setView(VIEWS[(VIEWS.indexOf(stage.cameras.view) + 1) % VIEWS.length])),
      ],
      [["f"], "fit the floor to the window", () => stage.fit()],
      [[..."12345678"], "a tool", (key) => workbench.chooseTool(Number(key) - 1)],
      [["escape"], "let go of the tool, the selection and the player", () => workbench.escape()],
      [["e"], "edit the scene, or run it", () => this.toggleEditor()],
      [["ctrl+z"], "undo", () => workbench.editor?.undo()],
      [["ctrl+shift+z", "ctrl+y"], "redo", () => workbench.editor?.redo()],
      [["delete", "backspace"], "delete what is selected", () => workbench.editor?.removeSelected()],
      [["ctrl+s"], "save the scene file", () => saveScene(show)],
      [["?"], "this list", () => byId("help").click()],
    ];
  }
}
