import { InputError, messageOf } from "../engine/errors.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path.",
  ENOTDIR: "a part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Check who may use it.",
};

/** A failure of the file system as an `InputError`. Any other error stays as it is. */
export function plainly(error: unknown): unknown {
  const { code, syscall } = Object(error);
  return syscall ? new InputError(CAUSES[code] ?? messageOf(error), { cause: error }) : error;
}

/** The same problem with the name of its file in front. Errors that are not about input stay as they are. */
export function inFile(file: string, error: unknown): unknown {
  const plain = plainly(error);
  return plain instanceof InputError ? new InputError(`${file}: ${plain.message}`, { cause: error }) : error;
}
