/**
 * Splits a head count into groups, and returns their sizes. `shares` gives the share of the groups that has each size,
 * which is met as nearly as whole numbers allow. The sizes ascend, except that anyone left over makes a smaller group
 * at the end.
 */
export function groupSizes(count: number, shares: Readonly<Record<string, number>>): number[] {
  const entries = Object.entries(shares).filter(([, share]) => share > 0);
  const heads = entries.reduce((sum, [size, share]) => sum + Number(size) * share, 0);
  const kinds = entries.map(([size, share]) => {
    const wanted = (count * share) / heads;
    return { size: Number(size), wanted, groups: Math.floor(wanted + 1e-9) };
  });
  let left = kinds.reduce((rest, { size, groups }) => rest - size * groups, count);
  while (kinds.some(({ size }) => size <= left)) {
    const fitting = kinds.filter(({ size }) => size <= left);
    const shortest = fitting.reduce((a, b) => (b.wanted - b.groups > a.wanted - a.groups ? b : a));
    shortest.groups++;
    left -= shortest.size;
  }
  const sizes = kinds.flatMap(({ size, groups }) => new Array<number>(groups).fill(size));
  return left > 0 ? [...sizes, left] : sizes;
}
