// Test files share a process, and with it the built code and what the engine has made of it. Their own modules are loaded anew.
import { vi } from "vitest";

vi.resetModules();
