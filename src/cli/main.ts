#!/usr/bin/env node
import { resolve } from "node:path";
import { CommanderError } from "commander";
import { InputError, LostConnection, messageOf, SystemError } from "../engine/errors.ts";
import { lineIn } from "../node/load-mod.ts";
import { createProgram } from "./program.ts";
import { printable, withoutPasswords } from "./table.ts";

const BAD_INPUT = 2;
const OTHER_FAILURE = 1;

const program = createProgram();

/** The place in a mod where a system threw, as " (wind.ts:8)". */
function placeInMods({ cause }: SystemError): string {
  const files: string[] = program.commands.flatMap((command) => command.opts().mod ?? []);
  const file = files.find((each) => lineIn(resolve(each), cause));
  return file ? ` (${file}:${lineIn(resolve(file), cause)})` : "";
}

function report(error: unknown): number {
  // Commander has already printed its help or its message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const isExpected =
    [InputError, SystemError, LostConnection].some((kind) => error instanceof kind) || Object(error).syscall;
  const place = error instanceof SystemError ? placeInMods(error) : "";
  console.error(isExpected ? `crowdwright: ${printable(withoutPasswords(messageOf(error)))}${place}` : error);
  return error instanceof InputError ? BAD_INPUT : OTHER_FAILURE;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
