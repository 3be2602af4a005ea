// Test files share a process, so the built code is loaded and optimised only once. This resets the modules of the
// tests themselves before each file.
import { vi } from "vitest";

vi.resetModules();
