import { byId } from "./dom.ts";

export interface Actions {
  /** Another scene was chosen. */
  choose(): void;
  restart(): void;
  toggle(): void;
  step(): void;
  fit(): void;
}

const KEYS = new Map<string, keyof Actions>([
  [" ", "toggle"],
  [".", "step"],
  ["r", "restart"],
  ["f", "fit"],
]);

/** The controls above the picture, and their keys. */
export class Toolbar {
  private readonly scenes = byId<HTMLSelectElement>("scene");
  private readonly models = byId<HTMLSelectElement>("model");

  constructor(sceneNames: string[], modelNames: string[], actions: Actions) {
    this.scenes.append(...sceneNames.map((name) => new Option(name, name)));
    this.models.append(...modelNames.map((name) => new Option(name, name)));
    this.scenes.addEventListener("change", actions.choose);
    this.models.addEventListener("change", actions.restart);
    for (const action of KEYS.values()) byId(action).addEventListener("click", actions[action]);
    addEventListener("keydown", (event) => {
      const action = KEYS.get(event.key);
      const isForControl =
        event.target instanceof HTMLSelectElement || (event.key === " " && event.target !== document.body);
      if (!action || isForControl || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[action]();
    });
  }

  get scene(): string {
    return this.scenes.value;
  }

  get model(): string {
    return this.models.value;
  }

  set model(name: string) {
    this.models.value = name;
  }

  get speed(): number {
    return Number(byId<HTMLSelectElement>("speed").value);
  }

  showState(playing: boolean, ended: boolean): void {
    const text = playing ? "Pause" : ended ? "Replay" : "Play";
    if (byId("toggle").textContent !== text) byId("toggle").textContent = text;
  }
}
