// What one side plays: a scene by name, and what the user has changed about it. The address holds it.
import type { Scene } from "../index.ts";
import { RECORDED } from "../io/recordings/recording.ts";
import type { Source } from "./library.ts";
import type { Tuning } from "./worker/protocol.ts";

export interface Setting extends Tuning {
  scene: string;
  seed?: number;
  model?: string;
}

/** The second side's keys end in 2. */
const SUFFIXES = ["", "2"];
const JSON_KEYS = ["seed", "params", "disable"] as const;

export function sceneWith(
  scene: Scene,
  { seed = scene.seed, model = scene.model, params = {}, disable = scene.disable }: Setting,
): Scene {
  const merged = Object.entries(params).map(([owner, values]) => [owner, { ...scene.params?.[owner], ...values }]);
  return {
    ...scene,
    seed,
    model: model === RECORDED ? scene.model : model,
    disable,
    params: { ...scene.params, ...Object.fromEntries(merged) },
  };
}

/** A recording plays itself unless a model is chosen, and nothing else has that model. */
export function fitted(setting: Setting, source: Source | undefined): Setting {
  const { model } = setting;
  return { ...setting, model: source === "recording" ? (model ?? RECORDED) : model === RECORDED ? undefined : model };
}

/** With a seed or a model of the user's, a save's scene starts afresh. */
export function playsSource({ seed, model }: Setting, source: Source | undefined): boolean {
  return source === "recording" ? model === RECORDED : source === "save" && seed === undefined && model === undefined;
}

/** The part of a tuning that the scene does not say itself. */
export function changesIn(scene: Scene, { params = {}, disable = [] }: Tuning): Tuning {
  const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const changed = Object.entries(params).flatMap(([owner, values]) => {
    const own = Object.entries(values).filter(([name, value]) => differs(value, scene.params?.[owner]?.[name]));
    return own.length > 0 ? [[owner, Object.fromEntries(own)]] : [];
  });
  return {
    params: changed.length > 0 ? Object.fromEntries(changed) : undefined,
    disable: differs(disable, scene.disable ?? []) ? disable : undefined,
  };
}

export function settingsIn(address: string): Setting[] {
  const query = new URLSearchParams(address.replace(/^#/, ""));
  return SUFFIXES.filter((suffix) => query.has(`scene${suffix}`)).map((suffix) => {
    const values = JSON_KEYS.filter((key) => query.has(key + suffix)).map((key) => {
      try {
        return [key, JSON.parse(query.get(key + suffix) as string) ?? undefined];
      } catch {
        throw new Error(`The address has a broken "${key + suffix}". Copy the whole link, or take that part out.`);
      }
    });
    return {
      scene: query.get(`scene${suffix}`),
      model: query.get(`model${suffix}`) ?? undefined,
      ...Object.fromEntries(values),
    };
  });
}

export function addressOf(settings: readonly Setting[]): string {
  const entries = settings.flatMap((setting, side) =>
    Object.entries(setting)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [key + SUFFIXES[side], typeof value === "string" ? value : JSON.stringify(value)]),
  );
  return `#${new URLSearchParams(entries)}`;
}
