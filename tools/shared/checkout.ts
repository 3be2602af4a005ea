// Paths in the checkout.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The top folder of the checkout. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The built `crowdwright` command, to be run with Node. */
export const BIN = join(ROOT, "dist/src/cli/main.js");
