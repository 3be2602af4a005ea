import { InputError } from "./errors.ts";
import { ARRAY_TYPES, type Arrays, type NumberType } from "./heap.ts";
import { unknownName } from "./suggest.ts";

/** The fields of a component: the number type of each, by name. */
export type Fields = Readonly<Record<string, NumberType>>;

/** The layout of one kind of per-agent data. It holds no data: each world makes its own arrays. */
export interface Component<
  Name extends string = string,
  F extends Fields = Fields,
  Optional extends boolean = boolean,
> {
  /** The component's key in `world.components` and in snapshots. */
  readonly name: Name;
  /** The number type of each field, by name: `"f32"`, `"f64"`, `"i32"`, `"u32"`, `"u16"` or `"u8"`. */
  readonly fields: F;
  /** Whether an agent has the component only after `addComponent`. If false, every agent has it. */
  readonly optional: Optional;
  /** @internal The name that a built-in component takes in a world where a mod has another by its own. */
  readonly fallbackName?: string;
}

/** A component's data in one world: an array per field, indexed by entity. */
export type Store<F extends Fields = Fields> = { readonly [Field in keyof F]: Arrays[F[Field]] };

/** The stores of a list of components, by name. */
export type Stores<List extends readonly Component[]> = {
  readonly [Each in List[number] as Each["name"]]: Store<Each["fields"]>;
};

/** Declares per-agent data that an agent has only once `addComponent` gives it. It is hashed and saved like the built-in kind. */
export function defineComponent<const Name extends string, const F extends Fields>(
  name: Name,
  fields: F,
  options: { optional: true },
): Component<Name, F, true>;
/**
 * Declares per-agent data, which is hashed and saved like the built-in components. A system that lists the component in
 * its `components` finds the arrays in `world.components`. Every agent has the component, with all fields zero at
 * first, unless it is `optional`: then `addComponent` gives it to an agent.
 *
 * @throws InputError if a field's type is unknown.
 *
 * @example
 * const Fatigue = defineComponent("Fatigue", { level: "f32" });
 * const tire = defineSystem({
 *   name: "tire",
 *   pass: "resolve",
 *   components: [Fatigue],
 *   run(world, { agents }) {
 *     for (const agent of agents) world.components.Fatigue.level[agent] += world.dt;
 *   },
 * });
 */
export function defineComponent<const Name extends string, const F extends Fields>(
  name: Name,
  fields: F,
  options?: { optional?: boolean },
): Component<Name, F>;
export function defineComponent<const Name extends string, const F extends Fields>(
  name: Name,
  fields: F,
  options: { optional?: boolean } = {},
): Component<Name, F> {
  if (typeof name !== "string" || typeof fields !== "object" || fields === null) {
    throw new InputError('defineComponent takes a name and fields: defineComponent("Mood", { joy: "f32" }).');
  }
  for (const [field, type] of Object.entries(fields)) {
    if (!Object.hasOwn(ARRAY_TYPES, type)) {
      throw new InputError(`component ${name}.${field}: ${unknownName("type", type, Object.keys(ARRAY_TYPES))}`);
    }
  }
  return { name, fields, optional: options.optional ?? false };
}
