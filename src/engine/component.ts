import { InputError } from "./errors.ts";
import { ARRAY_TYPES, type Arrays, type NumberType } from "./heap.ts";
import { unknownName } from "./suggest.ts";

export type Fields = Readonly<Record<string, NumberType>>;

/** The layout of one kind of per-agent data. It holds no data: each world makes its own arrays. */
export interface Component<Name extends string = string, F extends Fields = Fields> {
  readonly name: Name;
  readonly fields: F;
  readonly optional: boolean;
}

/** A component's data in one world: an array per field, indexed by entity. */
export type Store<F extends Fields = Fields> = { readonly [Field in keyof F]: Arrays[F[Field]] };

/** The stores of a list of components, by name. */
export type Stores<List extends readonly Component[]> = {
  readonly [Each in List[number] as Each["name"]]: Store<Each["fields"]>;
};

/**
 * Declares per-agent data, which is then hashed and saved like the built-in kind. Every agent has
 * it, starting at zero, unless it is `optional`: then `addComponent` gives it to an agent.
 */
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
