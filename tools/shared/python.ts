// The Python that runs the peers JuPedSim and RVO2.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** The interpreter named in `PEERS_PYTHON`, or that of the virtual environment `.venv`, if either exists. */
export const PYTHON = [process.env.PEERS_PYTHON, ".venv/bin/python", ".venv/Scripts/python.exe"].find(
  (file) => file && existsSync(file),
);

/** Whether `PYTHON` can import this module. */
export const isInstalled = (name: string): boolean =>
  PYTHON !== undefined && spawnSync(PYTHON, ["-c", `import ${name}`]).status === 0;
