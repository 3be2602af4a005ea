// The same bounds, with the other solver.
import { vi } from "vitest";

vi.stubEnv("COLLISION", "grid");
await import("./validation.slow.test.ts");
vi.unstubAllEnvs();
