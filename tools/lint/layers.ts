// The layer table: the one place that says which folder may import which. `npm run lint` holds every row.

/** What a folder may use beyond the language: `node:` modules and `process`, three.js, or the DOM. */
export type Platform = "node" | "three" | "dom";

/** Folders at one height. They may import from the rows below, and not from each other. */
export interface Layer {
  /** Folders or single files. A file belongs to the longest that matches its path. */
  readonly folders: readonly string[];
  /** Narrows the rows below to these folders and files. */
  readonly only?: readonly string[];
  /** Whether the folders of this row may import from each other. */
  readonly mutual?: boolean;
  /** The platforms that these folders may use. Code with none runs alike in Node, a page and a worker. */
  readonly platforms?: readonly Platform[];
}

const MOD_API = ["src/world/api.ts", "components", "systems/shared"];
const ANY: readonly Platform[] = ["node", "three", "dom"];
const systems = (...names: string[]): string[] => names.map((name) => `systems/${name}`);

/** From the bottom up. */
export const LAYERS: readonly Layer[] = [
  { folders: ["src/engine"] },
  { folders: ["src/geometry"] },
  { folders: ["src/navigation", "src/physics"] },
  { folders: ["components"] },
  { folders: ["src/world"] },
  { folders: systems("shared"), only: MOD_API },
  { folders: systems("social-force", "helbing", "swarm", "fluid", "factions"), only: MOD_API },
  { folders: systems("core", "pedestrian", "dem-groups", "helbing-simple", "behaviours", "measures") },
  { folders: ["systems/index.ts", "systems/trees.ts", "systems/components.ts"] },
  { folders: ["src/scene"] },
  { folders: ["src/simulation", "src/io/formats"], mutual: true },
  { folders: ["src/io"] },
  { folders: ["src/index.ts", "src/studies"] },
  { folders: ["scenes"] },
  { folders: ["src/node"], platforms: ["node"] },
  { folders: ["src/three"], platforms: ["three", "dom"] },
  { folders: ["src/viewer"], platforms: ["three", "dom"] },
  { folders: ["src/cli"], platforms: ["node"] },
  { folders: ["scenes/examples"], platforms: ANY },
  { folders: ["tools"], platforms: ANY },
  { folders: ["test", "vite.config.ts", "vitest.config.ts"], platforms: ANY },
];

/** Folders whose own imports the table does not govern. Any kernel may import from them. */
export const EXEMPT = ["src/engine/generated"];
