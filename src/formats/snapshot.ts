// A snapshot is the 8 bytes "CROWDWRT", the format's version as a little-endian u32, 16 hex digits
// of checksum, and a MessagePack body.
import { InputError } from "../engine/errors.ts";
import { hashBytes } from "../engine/hash.ts";
import { pack, unpack } from "./packing.ts";

const MAGIC = "CROWDWRT";
const VERSION = 1;
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const BODY_AT = 28;

export function writeSnapshot(content: unknown): Uint8Array {
  const body = pack(content);
  const bytes = new Uint8Array(BODY_AT + body.length);
  bytes.set(new TextEncoder().encode(MAGIC));
  new DataView(bytes.buffer).setUint32(VERSION_AT, VERSION, true);
  bytes.set(new TextEncoder().encode(hashBytes(body)), CHECKSUM_AT);
  bytes.set(body, BODY_AT);
  return bytes;
}

export function readSnapshot(bytes: Uint8Array): unknown {
  const textAt = (from: number, to: number): string => new TextDecoder().decode(bytes.slice(from, to));
  if (!ArrayBuffer.isView(bytes) || textAt(0, VERSION_AT) !== MAGIC) {
    throw new InputError("this is not a snapshot. Pass the Uint8Array that sim.snapshot() returned.");
  }
  const version = bytes.length < BODY_AT ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(VERSION_AT, true);
  if (version > VERSION) {
    throw new InputError(
      `the snapshot is version ${version}, and this Crowdwright reads version ${VERSION}. Upgrade Crowdwright.`,
    );
  }
  const body = bytes.subarray(BODY_AT);
  if (version === 0 || textAt(CHECKSUM_AT, BODY_AT) !== hashBytes(body)) {
    throw new InputError("the snapshot is cut off or damaged. Use a whole copy of it.");
  }
  return unpack(body);
}
