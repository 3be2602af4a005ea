// Every situation again, with the other solver.
import { useCollision } from "../support/scenes.ts";

useCollision("grid");
await import("./situations.test.ts");
await import("./random-situations.slow.test.ts");
