// The WebAssembly instructions that formulas use, and the binary format's few building blocks.

/** A whole number, 0 or more, as LEB128. */
export function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** A whole number of either sign, as LEB128. */
export function signed(value: number): number[] {
  return value >= -0x40 && value < 0x40 ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(value >> 7)];
}

/** What follows a load or a store: no promise of alignment, and an offset in bytes. */
export const atOffset = (bytes: number): number[] => [0, ...unsigned(bytes)];

const simd = (code: number): number[] => [0xfd, ...unsigned(code)];

/** The opcodes, by their names in the WebAssembly specification. None is "relaxed", so all engines give the same bits. */
export const INSTRUCTIONS = {
  call: [0x10],
  "i32.load": [0x28],
  "i32.store": [0x36],
  "i32.const": [0x41],
  "i32.add": [0x6a],
  "i32.mul": [0x6c],
  "i32.rem_s": [0x6f],
  "v128.load": simd(0x00),
  "v128.load32_splat": simd(0x09),
  "v128.store": simd(0x0b),
  "i8x16.shuffle": simd(0x0d),
  "i32x4.splat": simd(0x11),
  "i32x4.extract_lane": simd(0x1b),
  "i32x4.replace_lane": simd(0x1c),
  "i32x4.eq": simd(0x37),
  "i32x4.lt_s": simd(0x39),
  "f32x4.eq": simd(0x41),
  "f32x4.lt": simd(0x43),
  "f32x4.le": simd(0x45),
  "v128.not": simd(0x4d),
  "v128.and": simd(0x4e),
  "v128.andnot": simd(0x4f),
  "v128.or": simd(0x50),
  "v128.xor": simd(0x51),
  "v128.bitselect": simd(0x52),
  "v128.any_true": simd(0x53),
  "v128.load8_lane": simd(0x54),
  "v128.load16_lane": simd(0x55),
  "v128.load32_lane": simd(0x56),
  "v128.store8_lane": simd(0x58),
  "v128.store16_lane": simd(0x59),
  "v128.store32_lane": simd(0x5a),
  "v128.store64_lane": simd(0x5b),
  "v128.load32_zero": simd(0x5c),
  "v128.load64_zero": simd(0x5d),
  "f32x4.ceil": simd(0x67),
  "f32x4.floor": simd(0x68),
  "f32x4.trunc": simd(0x69),
  "f32x4.nearest": simd(0x6a),
  "i16x8.extend_low_i8x16_u": simd(0x89),
  "i32x4.extend_low_i16x8_u": simd(0xa9),
  "i32x4.shl": simd(0xab),
  "i32x4.shr_s": simd(0xac),
  "i32x4.shr_u": simd(0xad),
  "i32x4.add": simd(0xae),
  "i32x4.sub": simd(0xb1),
  "i32x4.mul": simd(0xb5),
  "i32x4.min_s": simd(0xb6),
  "i32x4.max_s": simd(0xb8),
  "f32x4.abs": simd(0xe0),
  "f32x4.neg": simd(0xe1),
  "f32x4.sqrt": simd(0xe3),
  "f32x4.add": simd(0xe4),
  "f32x4.sub": simd(0xe5),
  "f32x4.mul": simd(0xe6),
  "f32x4.div": simd(0xe7),
  "f32x4.pmin": simd(0xea),
  "f32x4.pmax": simd(0xeb),
  "i32x4.trunc_sat_f32x4_s": simd(0xf8),
  "f32x4.convert_i32x4_s": simd(0xfa),
} as const;

export type Instruction = keyof typeof INSTRUCTIONS;
