import { kindOf, stemOf } from "../io/formats/file-kinds.ts";
import { RECORDED } from "../io/recordings/recording.ts";
import { ask } from "./panels/question.ts";
import type { PlaybackController } from "./playback-controller.ts";
import type { Setting } from "./setting.ts";
import type { Answers, Ground, Opened, Question } from "./worker/protocol.ts";

const NO_CROWDS = "It has no crowds yet. Draw some with Edit, or use Spawn and Send.";

/** What to play, and what to tell of it. */
export interface Offer {
  settings: Setting[];
  notes: string[];
}

/** Brings scenes, plans, saves and recordings into the library. */
export class Opener {
  private readonly show: PlaybackController;

  constructor(show: PlaybackController) {
    this.show = show;
  }

  /** A recording may come with its plan, and a scene or a map with the files that it names. Undefined if the user gives up. */
  async openFiles(files: readonly File[]): Promise<Offer | undefined> {
    const { library, remote, settings } = this.show;
    const whole = files.filter(({ name }) => ["recording", "save"].includes(kindOf(name)));
    const others = files.filter((file) => !whole.includes(file));
    if (whole.length > 1) throw new Error("Open one recording or save at a time.");
    const [file] = whole;
    if (others.length === 0)
      return this.openWhole(file, {}, settings[0], settings[0] && library.kindOf(settings[0].scene) !== "built-in");
    const opened = await settled({}, (answers) => remote.call("readScene", others, answers));
    if (!opened) return undefined;
    const setting = { scene: library.addDraft(stemOf(opened.file), opened.scene) };
    const notes = notesOf(opened);
    if (!file)
      return {
        settings: [setting],
        notes: opened.scene.crowds || kindOf(opened.file) !== "plan" ? notes : [...notes, NO_CROWDS],
      };
    const offer = await this.openWhole(file, {}, setting, true);
    return offer && { ...offer, notes: [...notes, ...offer.notes] };
  }

  /**
   * A save, or a recording. One that lies on the floor of `beside` plays next to it, or if that has no crowds next to
   * its own re-enactment. Unless that scene `isMeant` for it, their crowds must also have the same names.
   */
  async openWhole(
    file: File,
    given: Answers,
    beside: Setting | undefined,
    isMeant: boolean,
  ): Promise<Offer | undefined> {
    const { library, remote } = this.show;
    const name = library.sourceOf(file.name) ? file.name : library.freeName(file.name);
    const source = kindOf(file.name) === "save" ? "save" : "recording";
    const isScene = beside && library.sourceOf(beside.scene) !== "recording";
    const ground: Ground | undefined = isScene ? { scene: library.get(beside.scene), isMeant } : undefined;
    const opened = await settled(given, (answers) =>
      source === "save"
        ? remote.call("readSave", name, file)
        : remote.call("readRecording", name, file, answers, ground),
    );
    if (!opened) return undefined;
    library.give(name, opened.scene, source);
    const own = { scene: name, model: source === "save" ? undefined : RECORDED };
    const pair = ground?.scene.crowds?.length ? [beside as Setting, own] : [own, { scene: name, model: "pedestrian" }];
    return { settings: opened.isOnOffer ? pair : [own], notes: notesOf(opened) };
  }
}

const notesOf = ({ file, notes }: Opened): string[] => (notes.length > 0 ? [`${file}:`, ...notes] : []);

/** Reads a file again and again, until it leaves nothing unsaid. */
async function settled(
  answers: Answers,
  read: (answers: Answers) => Promise<Opened | Question>,
): Promise<Opened | undefined> {
  const result = await read(answers);
  if ("scene" in result) return result;
  const answer = await ask(result);
  return answer && settled({ ...answers, ...answer }, read);
}
