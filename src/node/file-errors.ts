import { InputError, messageOf } from "../engine/errors.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "a part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Check who may use it.",
};

/** The same problem with the name of its file in front. Errors that are not about input stay as they are. */
export function inFile(file: string, error: unknown): unknown {
  if (error instanceof InputError) return new InputError(`${file}: ${error.message}`, { cause: error });
  const { code, syscall } = Object(error);
  return syscall ? new InputError(`${file}: ${CAUSES[code] ?? messageOf(error)}`, { cause: error }) : error;
}
