// The layout of a row of contacts. TypeScript, the kernels and the formula compiler all read it from here.

/** A row holds one contact for each of four entities in a row, so each field is a vector. These are their offsets in bytes. */
export const OTHER = 0;
export const WALL = 16;
export const NORMAL_X = 32;
export const NORMAL_Y = 48;
export const OVERLAP = 64;
export const CLOSING = 80;
export const SLIDING = 96;
export const SPRING = 112;
export const ROW_BYTES = 128;
