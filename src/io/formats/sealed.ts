// Snapshots and replays: 8 bytes that tell the kind, the format's version as a little-endian u32, 16 hex digits of
// checksum, and a MessagePack body.
import { InputError } from "../../engine/errors.ts";
import { hashBytes } from "../../engine/hash.ts";
import { pack, unpack } from "./packing.ts";

const MAGIC = { snapshot: "CROWDWRT", replay: "CROWDRPL" } as const;
/** Version 2 adds keys to the body of version 1, so one reader takes both. */
const VERSIONS = { snapshot: 2, replay: 2 };
const VERSION_AT = 8;
const CHECKSUM_AT = 12;
const BODY_AT = 28;

export type SaveKind = keyof typeof MAGIC;

const textIn = (bytes: Uint8Array, from: number, to: number): string => new TextDecoder().decode(bytes.slice(from, to));

export function seal(kind: SaveKind, content: unknown): Uint8Array {
  const body = pack(content);
  const bytes = new Uint8Array(BODY_AT + body.length);
  bytes.set(new TextEncoder().encode(MAGIC[kind]));
  new DataView(bytes.buffer).setUint32(VERSION_AT, VERSIONS[kind], true);
  bytes.set(new TextEncoder().encode(hashBytes(body)), CHECKSUM_AT);
  bytes.set(body, BODY_AT);
  return bytes;
}

export function kindOfSave(bytes: Uint8Array): SaveKind | undefined {
  return (["snapshot", "replay"] as const).find(
    (kind) => ArrayBuffer.isView(bytes) && textIn(bytes, 0, VERSION_AT) === MAGIC[kind],
  );
}

export function unseal(kind: SaveKind, bytes: Uint8Array): unknown {
  const isStart =
    bytes instanceof Uint8Array && bytes.length < VERSION_AT && MAGIC[kind].startsWith(textIn(bytes, 0, VERSION_AT));
  if (kindOfSave(bytes) !== kind && !isStart)
    throw new InputError(
      `this is not a ${kind}. Use a file that --save or the viewer wrote, or the Uint8Array that sim.snapshot() returned.`,
    );
  const version = bytes.length < BODY_AT ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(VERSION_AT, true);
  if (version > VERSIONS[kind])
    throw new InputError(
      `the ${kind} is version ${version}, and this Crowdwright reads up to version ${VERSIONS[kind]}. Upgrade Crowdwright.`,
    );
  const body = bytes.subarray(BODY_AT);
  if (version === 0 || textIn(bytes, CHECKSUM_AT, BODY_AT) !== hashBytes(body))
    throw new InputError(`the ${kind} is cut off or damaged. Use a whole copy of it.`);
  return unpack(body);
}
