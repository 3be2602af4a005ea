/** A helper formula: 0 for a speed or a rate that has died away. Left to fade, it would become a subnormal number, which is slow to work with. */
export const unlessFaded = (value: number): number => (Math.abs(value) > 1e-9 ? value : 0);
