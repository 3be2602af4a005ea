import type { CORE_COMPONENTS } from "../../components/index.ts";
import type { Stores } from "../engine/component.ts";

/** The arrays of the components that every agent has, by component and field. */
export type CoreStores = Stores<typeof CORE_COMPONENTS>;
