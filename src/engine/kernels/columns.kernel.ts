// Arrays in the heap, indexed as typed arrays are. A float is read as an f64, so a formula gives the bits that it would in TypeScript.
// biome-ignore-all format: one line for each accessor

@unmanaged @final export class Floats {
  @inline @operator("[]") get(i: i32): f64 { return f64(load<f32>(changetype<usize>(this) + (usize(i) << 2))); }
  @inline @operator("[]=") set(i: i32, value: f64): void { store<f32>(changetype<usize>(this) + (usize(i) << 2), f32(value)); }
}

@unmanaged @final export class Doubles {
  @inline @operator("[]") get(i: i32): f64 { return load<f64>(changetype<usize>(this) + (usize(i) << 3)); }
  @inline @operator("[]=") set(i: i32, value: f64): void { store<f64>(changetype<usize>(this) + (usize(i) << 3), value); }
}

@unmanaged @final export class Ints {
  @inline @operator("[]") get(i: i32): i32 { return load<i32>(changetype<usize>(this) + (usize(i) << 2)); }
  @inline @operator("[]=") set(i: i32, value: i32): void { store<i32>(changetype<usize>(this) + (usize(i) << 2), value); }
}

@unmanaged @final export class Counts {
  @inline @operator("[]") get(i: i32): u32 { return load<u32>(changetype<usize>(this) + (usize(i) << 2)); }
  @inline @operator("[]=") set(i: i32, value: u32): void { store<u32>(changetype<usize>(this) + (usize(i) << 2), value); }
}

@unmanaged @final export class Shorts {
  @inline @operator("[]") get(i: i32): i32 { return i32(load<u16>(changetype<usize>(this) + (usize(i) << 1))); }
  @inline @operator("[]=") set(i: i32, value: i32): void { store<u16>(changetype<usize>(this) + (usize(i) << 1), value); }
}

@unmanaged @final export class Bytes {
  @inline @operator("[]") get(i: i32): i32 { return i32(load<u8>(changetype<usize>(this) + usize(i))); }
  @inline @operator("[]=") set(i: i32, value: i32): void { store<u8>(changetype<usize>(this) + usize(i), value); }
}

/** The address of an array's entry, for a vector load. */
/* @inline */ export function addressIn(column: Floats, i: i32): usize { return changetype<usize>(column) + (usize(i) << 2); }
