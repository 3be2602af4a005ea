import Stats from "stats.js";
import { BUILT_IN } from "../../systems/index.ts";
import { createSimulation, type Mod, type Scene } from "../index.ts";
import { withMods } from "../world/catalogue.ts";
import { Stage } from "./drawing/stage.ts";
import { byId, showProblem } from "./panels/dom.ts";
import { showProgress, showScene } from "./panels/readout.ts";
import { Toolbar } from "./panels/toolbar.ts";
import { Player } from "./player.ts";

/** Joins the picture, the panels and the playback. */
export class App {
  private readonly scenes: ReadonlyMap<string, Scene>;
  private readonly mods: Mod[];
  private readonly stage = new Stage(byId("stage"));
  private readonly stats = new Stats();
  private readonly toolbar: Toolbar;
  private player: Player | undefined;
  private openings = 0;
  private lastPicture = 0;
  /** What the readout shows, so that it is not written again while nothing changes. */
  private reported = "";

  constructor(scenes: ReadonlyMap<string, Scene>, mods: Mod[]) {
    this.scenes = scenes;
    this.mods = mods;
    const models = withMods(BUILT_IN, mods).models.map(({ name }) => name);
    this.toolbar = new Toolbar([...scenes.keys()], models, {
      choose: () => this.open(),
      restart: () => this.open(this.toolbar.model),
      toggle: () => this.toggle(),
      step: () => this.guarded((player) => player.stepOnce()),
      fit: () => this.stage.fit(),
    });
    byId("meter").append(this.stats.domElement);
  }

  async start(): Promise<void> {
    const loop = (now: number): void => {
      this.stats.begin();
      this.picture((now - this.lastPicture) / 1000);
      this.lastPicture = now;
      this.stats.end();
      requestAnimationFrame(loop);
    };
    requestAnimationFrame(loop);
    await this.open();
  }

  /** Plays the chosen scene from its start, with its own model unless one is given. */
  private async open(model?: string): Promise<void> {
    const opening = ++this.openings;
    const name = this.toolbar.scene;
    const scene = this.scenes.get(name) as Scene;
    try {
      const sim = await createSimulation(model ? { ...scene, model } : scene, { mods: this.mods });
      if (opening !== this.openings) return sim.dispose();
      this.player?.sim.dispose();
      this.player = new Player(sim);
      this.reported = "";
      this.toolbar.model = sim.scene.model ?? "";
      this.stage.open(sim);
      showScene(sim, name);
      showProblem();
    } catch (error) {
      showProblem(`${name}: ${Object(error).message}`);
    }
  }

  private toggle(): void {
    if (this.player?.sim.ended) void this.open(this.toolbar.model);
    else if (this.player) this.player.playing = !this.player.playing;
  }

  private picture(seconds: number): void {
    this.guarded((player) => player.advance(seconds, this.toolbar.speed));
    this.guarded(({ sim, playing, blend }) => {
      this.toolbar.showState(playing, sim.ended);
      const state = `${sim.time} ${playing}`;
      if (state !== this.reported) showProgress(sim, playing);
      this.reported = state;
      this.stage.draw(blend);
    });
  }

  /** A mod's error pauses the scene and shows in the page. */
  private guarded(action: (player: Player) => void): void {
    if (!this.player) return;
    try {
      action(this.player);
    } catch (error) {
      this.player.playing = false;
      showProblem(error);
    }
  }
}
