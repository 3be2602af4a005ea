import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { InputError, messageOf } from "../engine/errors.ts";
import { inFile } from "./file-errors.ts";

/** A file that is written beside the real one, and replaces it only when it is whole. */
export class WholeFile {
  readonly partial: string;
  private readonly path: string;
  private descriptor: number | undefined;

  /** Throws now if the file could not be written, so that no run is wasted. */
  constructor(file: string) {
    try {
      const exists = existsSync(file);
      if (exists && !statSync(file).isFile()) throw new InputError("it is not a plain file. Choose another name.");
      if (exists) accessSync(file, constants.W_OK);
      this.path = exists ? realpathSync(file) : file;
      this.partial = `${this.path}.${process.pid}.part`;
      this.descriptor = openSync(this.partial, "w");
    } catch (error) {
      throw inFile(file, error);
    }
  }

  write(content: string | Uint8Array): void {
    try {
      writeFileSync(this.descriptor as number, content);
    } catch (error) {
      throw Object.assign(error as Error, { message: `${this.path}: ${messageOf(error)}. Is the disk full?` });
    }
  }

  commit(): void {
    fsyncSync(this.descriptor as number);
    this.close();
    const old = statSync(this.path, { throwIfNoEntry: false });
    if (old) chmodSync(this.partial, old.mode);
    renameSync(this.partial, this.path);
  }

  /** Leaves the real file as it was, unless `commit` came first. */
  discard(): void {
    this.close();
    rmSync(this.partial, { force: true });
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export function replaceFile(path: string, content: string | Uint8Array): void {
  const file = new WholeFile(path);
  try {
    file.write(content);
    file.commit();
  } finally {
    file.discard();
  }
}
