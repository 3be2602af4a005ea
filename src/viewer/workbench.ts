import type { Scene } from "../index.ts";
import { stemOf } from "../io/formats/file-kinds.ts";
import { VIEWS, type View } from "./drawing/cameras.ts";
import type { Aim } from "./drawing/stage.ts";
import { type Drag, EDIT_TOOLS, Editor } from "./editor/editor.ts";
import { showProperties } from "./editor/properties.ts";
import { radioButtons } from "./panels/buttons.ts";
import { byId, guarded, setText, showProblem } from "./panels/dom.ts";
import type { PlaybackController } from "./playback-controller.ts";
import { addressOf, type Setting } from "./setting.ts";
import { HINTS, POKE_TOOLS, type PokeTool, pokeFor } from "./tools/poking.ts";

/** In pixels: how near the pointer must be to a thing, and half a handle's side. */
const REACH = 9;
const HANDLE = 3;

/** What the pointer does: it pokes the running world, or with an editor draws its scene. */
export class Workbench {
  editor: Editor | undefined;
  private tool: PokeTool = "select";
  private readonly show: PlaybackController;
  /** The view to go back to after editing. */
  private viewBefore: View = "orbit";

  constructor(show: PlaybackController) {
    this.show = show;
    this.showButtons();
  }

  /** By its place among the buttons. */
  chooseTool(index: number): void {
    if (this.editor) this.editor.tool = EDIT_TOOLS[index] ?? this.editor.tool;
    else this.tool = POKE_TOOLS[index] ?? this.tool;
    this.showButtons();
  }

  /** With nobody to follow, the follow camera picks the agent in the middle of the list. */
  async setView(view: View): Promise<void> {
    const { stage, side } = this.show;
    const { ids = [], focus = -1 } = stage.panes[side]?.picture ?? {};
    if (view === "follow" && focus < 0) {
      if (ids.length === 0) throw new Error("There is nobody to follow yet.");
      await this.show.setLook({ selected: { side, id: ids[ids.length >> 1] } });
    }
    stage.setView(view);
    this.showButtons();
  }

  grab({ pane, ray }: Aim): Drag | undefined {
    const point = pane.pointAt(ray);
    return point && this.editor?.grab(point, REACH * this.show.stage.cameras.metresPerPixel);
  }

  async click(aim: Aim): Promise<void> {
    const { show, tool } = this;
    const slack = REACH * show.stage.cameras.metresPerPixel;
    if (this.editor) return;
    show.side = aim.side;
    if (tool === "select") {
      const id = aim.pane.agentAt(aim.ray, slack);
      await show.setLook({ selected: id === undefined ? undefined : { side: aim.side, id } });
      if (id !== undefined) show.panel.open("Agent");
      return;
    }
    const { selected } = show.look;
    const isHere = selected?.side === aim.side && aim.pane.picture?.ids.includes(selected.id);
    const worked = await show.poke(pokeFor(tool, aim, slack, isHere ? selected.id : undefined));
    if (worked && tool === "walk") await this.setView("follow");
  }

  /** Lets go of the player, the selection and the tool. */
  async escape(): Promise<void> {
    const { show } = this;
    showProblem();
    this.chooseTool(0);
    if (this.editor) return;
    if (show.stage.cameras.view === "follow") await this.setView("orbit");
    if (show.hasPlayer) await show.poke({ kind: "leave" });
    if (show.look.selected) await show.setLook({ selected: undefined });
  }

  /** The first change to a scene that is no draft makes a draft of it. */
  async edit(setting: Setting): Promise<void> {
    const { show } = this;
    const { library, stage } = show;
    if (!(await show.open([setting], true)) && library.kindOf(setting.scene) !== "draft") return;
    let name = setting.scene;
    const onScene = guarded(async (scene: Scene) => {
      if (library.kindOf(name) !== "draft") name = library.freeName(`${stemOf(name)} (draft)`);
      const isStored = library.keep(name, scene);
      // The draft shows, and the address leads to it, even if it cannot run yet.
      show.settings = [{ ...(show.settings[0] ?? setting), scene: name }];
      history.replaceState(null, "", addressOf(show.settings));
      stage.setScenes([scene], true);
      await show.open(show.settings, true);
      if (!isStored)
        showProblem("This browser will not store the draft, so a reload would lose it. Save the scene file.");
    });
    show.settings = [setting];
    stage.setScenes([library.get(name)], true);
    if (!this.editor) this.viewBefore = stage.cameras.view === "top" ? "top" : "orbit";
    this.setEditor(new Editor(library.get(name), { onScene, onOutline: () => this.showOutline() }), "top");
  }

  /** If they are refused, what was playing or being edited stays. */
  async play(settings: Setting[]): Promise<boolean> {
    const worked = await this.show.open(settings);
    if (worked && this.editor) this.setEditor(undefined, this.viewBefore);
    else if (worked && this.show.stage.cameras.view === "follow") await this.setView("orbit");
    return worked;
  }

  private setEditor(editor: Editor | undefined, view: View): void {
    this.editor = editor;
    document.body.classList.toggle("editing", editor !== undefined);
    setText(byId("edit"), editor ? "Run" : "Edit");
    this.show.stage.setView(view);
    this.showButtons();
    this.showOutline();
  }

  private showOutline(): void {
    const { stage } = this.show;
    const pixel = stage.cameras.metresPerPixel;
    stage.panes[0]?.highlight(this.editor?.outlines(HANDLE * pixel) ?? [], 2 * pixel);
    stage.redraw();
    if (this.editor) showProperties(this.editor);
  }

  private showButtons(): void {
    const { editor } = this;
    const tools: readonly string[] = editor ? EDIT_TOOLS : POKE_TOOLS;
    byId("tools").replaceChildren(
      ...radioButtons(tools, editor?.tool ?? this.tool, (tool) => this.chooseTool(tools.indexOf(tool))),
    );
    byId("views").replaceChildren(
      ...radioButtons(editor ? [] : VIEWS, this.show.stage.cameras.view, (view) => this.setView(view)),
    );
    setText(byId("hint"), editor ? "" : HINTS[this.tool]);
  }
}
