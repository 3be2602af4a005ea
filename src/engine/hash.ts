/** Scrambles 32 bits so that each input bit flips about half of the output bits. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return bits ^ (bits >>> 16);
}

/**
 * Hashes bytes to 64 bits, written as 16 hex digits. It tells runs and damaged files apart, and is not cryptographic.
 */
export function hashBytes(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = bytes.length;
  let high = 0x9e3779b9;
  for (let at = 0; at < bytes.length; ) {
    const whole = at + 4 <= bytes.length;
    const word = whole ? view.getInt32(at, true) : bytes[at];
    at += whole ? 4 : 1;
    low = mix(low ^ word) + 0x6d2b79f5;
    high = mix(high + word) ^ low;
  }
  return [high, mix(low + high)].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Hashes a text to a signed 32-bit integer, such as to seed a random stream from its name. */
export function hashText(text: string): number {
  let bits = text.length;
  for (let i = 0; i < text.length; i++) bits = mix(bits + text.charCodeAt(i));
  return bits;
}
