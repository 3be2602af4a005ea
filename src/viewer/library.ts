import { SCENES } from "../../scenes/index.ts";
import { unknownName } from "../engine/suggest.ts";
import type { Scene } from "../index.ts";

/** A draft is stored as its scene file, which has its version. */
const DRAFT = "crowdwright draft: ";

/** What the worker holds under a scene's name. */
export type Source = "recording" | "save";

/** The scenes by name: the command's and those of recordings and saves, the user's drafts and the built-in ones. */
export class Library {
  private readonly given = new Map<string, Scene>();
  private readonly sources = new Map<string, Source>();
  private readonly drafts = new Map<string, Scene>();

  constructor() {
    for (const [key, text] of storedEntries().sort()) {
      try {
        if (key.startsWith(DRAFT)) this.drafts.set(key.slice(DRAFT.length), JSON.parse(text));
      } catch {
        // It is not ours, whatever its key says.
      }
    }
  }

  get names(): string[] {
    return [...new Set([...this.given.keys(), ...this.drafts.keys(), ...SCENES.keys()])];
  }

  get(name: string): Scene {
    const scene = this.given.get(name) ?? this.drafts.get(name) ?? SCENES.get(name);
    if (!scene) throw new Error(unknownName("scene", name, this.names));
    return scene;
  }

  kindOf(name: string): "given" | "draft" | "built-in" {
    return this.given.has(name) ? "given" : this.drafts.has(name) ? "draft" : "built-in";
  }

  /** It takes the place of a built-in scene of the same name. */
  give(name: string, scene: Scene, source?: Source): void {
    this.given.set(name, scene);
    if (source) this.sources.set(name, source);
  }

  sourceOf(name: string): Source | undefined {
    return this.sources.get(name);
  }

  /** Returns the name that it got. */
  addDraft(name: string, scene: Scene): string {
    const free = this.freeName(`${name} (draft)`);
    this.keep(free, scene);
    return free;
  }

  /** A name like this one that no scene has, here or in another tab. */
  freeName(name: string): string {
    const taken = new Set([...this.names, ...storedEntries().map(([key]) => key.replace(DRAFT, ""))]);
    let free = name;
    for (let number = 2; taken.has(free); number++) free = `${name} ${number}`;
    return free;
  }

  /** Returns whether it will also survive a reload. */
  keep(name: string, scene: Scene): boolean {
    this.drafts.set(name, scene);
    try {
      localStorage.setItem(DRAFT + name, JSON.stringify(scene));
      return true;
    } catch {
      return false;
    }
  }

  discard(name: string): void {
    this.drafts.delete(name);
    if (storedEntries().length > 0) localStorage.removeItem(DRAFT + name);
  }
}

/** A browser may forbid its storage. */
function storedEntries(): [string, string][] {
  try {
    return Object.entries(localStorage);
  } catch {
    return [];
  }
}
