// A scene as a list of things to edit. Each function returns a new scene and leaves the old one alone.
import type { Scene } from "../../index.ts";
import type { Geometry } from "./geometry.ts";

type Path = readonly (string | number)[];

/** Where each kind is listed in a scene, and where its geometry is within an entry. */
const KINDS = {
  line: { list: ["measure", "lines"], within: [] },
  door: { list: ["doors"], within: ["line"] },
  wall: { list: ["walls"], within: [] },
  obstacle: { list: ["obstacles"], within: [] },
  target: { list: ["targets"], within: ["area"] },
  crowd: { list: ["crowds"], within: ["area"] },
  floor: { list: [], within: [] },
} satisfies Record<string, Record<"list" | "within", Path>>;

export type Kind = keyof typeof KINDS;

export interface Item {
  kind: Kind;
  /** Its name, or its place in its list. */
  key: string | number;
}

/** A new crowd has so many people per m². */
const DENSITY = 1;

export const pathOf = ({ kind, key }: Item): Path => [...KINDS[kind].list, key];

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (Object.hasOwn(Object(value), key) ? Object(value)[key] : undefined), root);
}

/** With `undefined` the entry goes. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  const inner = rest.length === 0 ? value : withValue(valueAt(root, [key]), rest, value);
  if (typeof key === "number")
    return ((root ?? []) as unknown[]).toSpliced(key, 1, ...(inner === undefined ? [] : [inner])) as Root;
  return Object.fromEntries(Object.entries({ ...root, [key]: inner }).filter(([, each]) => each !== undefined)) as Root;
}

export function geometryOf(scene: Scene, item: Item): Geometry | undefined {
  return valueAt(scene, [...pathOf(item), ...KINDS[item.kind].within]) as Geometry | undefined;
}

export function withGeometry(scene: Scene, item: Item, geometry: Geometry): Scene {
  return withValue(scene, [...pathOf(item), ...KINDS[item.kind].within], geometry);
}

/** Those that have a place on the floor: lines first, and the floor last. */
export function itemsOf(scene: Scene): Item[] {
  const items = (Object.keys(KINDS) as Kind[]).flatMap((kind): Item[] => {
    const list = valueAt(scene, KINDS[kind].list) ?? [];
    const keys = kind === "floor" ? ["floor"] : Array.isArray(list) ? [...list.keys()] : Object.keys(list);
    return keys.map((key) => ({ kind, key }));
  });
  return items.filter((item) => geometryOf(scene, item));
}

export function nameOf(scene: Scene, { kind, key }: Item): string | undefined {
  if (kind === "crowd") return scene.crowds?.[key as number].name ?? `crowd-${key}`;
  return kind === "floor" || typeof key === "number" ? undefined : key;
}

function namesOf(scene: Scene, kind: Kind): (string | undefined)[] {
  return Object.keys(valueAt(scene, KINDS[kind].list) ?? []).map((key) => nameOf(scene, { kind, key }));
}

/** To the quickest of all targets. */
export function routeToAny({ targets = {} }: Scene): NonNullable<Scene["crowds"]>[number]["route"] {
  const names = Object.keys(targets);
  return names.length === 0 ? undefined : [names.length === 1 ? names[0] : names];
}

/** A crowd that makes for any target, or has no route, also gets a new one. `area` is in m². */
export function added(scene: Scene, kind: Kind, geometry: Geometry, area: number): { scene: Scene; item: Item } {
  let number = 1;
  while (namesOf(scene, kind).includes(`${kind} ${number}`)) number++;
  const name = `${kind} ${number}`;
  const item = { kind, key: ["target", "line", "door"].includes(kind) ? name : namesOf(scene, kind).length };
  const crowd = { name, area: geometry, count: Math.ceil(DENSITY * area), route: routeToAny(scene) };
  let result = kind === "crowd" ? withValue(scene, pathOf(item), crowd) : withGeometry(scene, item, geometry);
  for (const [index, { route }] of kind === "target" ? (scene.crowds ?? []).entries() : []) {
    if (!route?.length || JSON.stringify(route) === JSON.stringify(routeToAny(scene)))
      result = withValue(result, ["crowds", index, "route"], routeToAny(result));
  }
  return { scene: result, item };
}

export function removed(scene: Scene, item: Item): Scene {
  return item.kind === "floor"
    ? scene
    : withMentions(withValue(scene, pathOf(item), undefined), item.kind, nameOf(scene, item));
}

export function renamed(scene: Scene, item: Item, name: string): { scene: Scene; item: Item } {
  const { kind, key } = item;
  if (name === "" || namesOf(scene, kind).includes(name))
    throw new Error(`Each ${kind} needs a name of its own. Choose another.`);
  const entries = Object.entries(Object(valueAt(scene, KINDS[kind].list)));
  const result =
    kind === "crowd"
      ? withValue(scene, [...pathOf(item), "name"], name)
      : withValue(
          scene,
          KINDS[kind].list,
          Object.fromEntries(entries.map(([each, value]) => [each === key ? name : each, value])),
        );
  return {
    scene: withMentions(result, kind, nameOf(scene, item), name),
    item: kind === "crowd" ? item : { kind, key: name },
  };
}

/** The keys of a route's step or a cue that name a thing of each kind. */
const MENTIONS: Partial<Record<Kind, string[]>> = {
  target: ["to", "wander", "goal"],
  door: ["until", "door"],
  crowd: ["crowd"],
};

/** Routes and cues follow a new name. With none, the steps and cues that have lost their place go. */
function withMentions(scene: Scene, kind: Kind, old: string | undefined, name?: string): Scene {
  const mend = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value === old ? name : value;
    const names = value.flatMap((each) => mend(each) ?? []);
    return names.length > 0 ? names : undefined;
  };
  const mendStep = (step: unknown): unknown[] => {
    if (typeof step === "string" || Array.isArray(step)) return [kind === "target" ? mend(step) : step].filter(Boolean);
    const entries = Object.entries(Object(step)).map(([key, value]) => {
      if (key !== "choose" || kind !== "target") return [key, MENTIONS[kind]?.includes(key) ? mend(value) : value];
      const weights = Object.entries(Object(value)).flatMap(([each, weight]) =>
        mend(each) ? [[mend(each), weight]] : [],
      );
      return [key, weights.length > 0 ? Object.fromEntries(weights) : undefined];
    });
    return entries.some(([, value]) => value === undefined) ? [] : [Object.fromEntries(entries)];
  };
  let result = withValue(scene, ["script"], scene.script?.flatMap(mendStep));
  for (const [index, { route }] of (scene.crowds ?? []).entries())
    result = withValue(result, ["crowds", index, "route"], route && withLoopsMended(route.map(mendStep)));
  return result;
}

/** Each old step has become one or none. A loop keeps its first step, and goes if it has nothing left to repeat. */
function withLoopsMended(steps: unknown[][]): unknown[] {
  const route: unknown[] = [];
  const places: number[] = [];
  let afterLoop = 0;
  for (const [step] of steps) {
    places.push(route.length);
    const { loop, from } = Object(step);
    if (step === undefined || (loop && (places[from] ?? afterLoop) === route.length)) continue;
    route.push(from === undefined ? step : { loop, from: places[from] });
    if (loop) afterLoop = route.length;
  }
  return route;
}
