// Symmetry analysis for the space group Pmm2 with k = 0: Sikora and Malinowski, sections 2 and 3.

type Triple = readonly [number, number, number];

/** An operation of the group. All four are diagonal, so this is the diagonal of its matrix R(g). */
type Operation = Triple;

/** The twofold axis along z and the mirror across x. */
const GENERATORS: readonly Operation[] = [
  [-1, -1, 1],
  [-1, 1, 1],
];

const times = (a: Triple, b: Triple): Triple => [a[0] * b[0] + 0, a[1] * b[1] + 0, a[2] * b[2] + 0];
const isSame = (a: Triple, b: Triple): boolean => a.every((part, axis) => Math.abs(part - b[axis]) < 1e-9);

function closureOf(generators: readonly Operation[]): Operation[] {
  const group: Operation[] = [[1, 1, 1]];
  for (const known of group) {
    for (const product of generators.map((generator) => times(known, generator))) {
      if (!group.some((each) => isSame(each, product))) group.push(product);
    }
  }
  return group;
}

/** In the paper's order, taking (x, y) to (x, y), (1 − x, 1 − y), (1 − x, y) and (x, 1 − y). */
const PMM2: readonly Operation[] = closureOf(GENERATORS);

/** τ1 to τ4. The group commutes and each operation undoes itself, so they are the lists of ±1 that multiply as it does. */
const CHARACTERS: readonly (readonly number[])[] = Array.from({ length: 1 << PMM2.length }, (_, bits) =>
  PMM2.map((_, g) => ((bits >> (PMM2.length - 1 - g)) & 1 ? -1 : 1)),
).filter((signs) =>
  PMM2.every((a, g) =>
    PMM2.every((b, h) => signs[g] * signs[h] === signs[PMM2.findIndex((c) => isSame(c, times(a, b)))]),
  ),
);

/** Where an operation takes a position in the unit cell. */
function imageOf(operation: Operation, position: Triple): Triple {
  const [x, y, z] = times(operation, position).map((part) => part - Math.floor(part));
  return [x, y, z];
}

/** A basis function: what it is at each of the positions that the group makes equal. */
export type Basis<Value> = { position: Triple; value: Value }[];

/** Projects a polar vector at a position on τ1 to τ4: χ(g) R(g) v at each image of the position. */
export function projectVector(representation: number, position: Triple, vector: Triple): Basis<Triple> {
  return PMM2.map((operation, g) => {
    const sign = CHARACTERS[representation - 1][g];
    return { position: imageOf(operation, position), value: times([sign, sign, sign], times(operation, vector)) };
  });
}

/** The same for a scalar of 1, which no operation turns. */
export function projectScalar(representation: number, position: Triple): Basis<number> {
  return PMM2.map((operation, g) => ({
    position: imageOf(operation, position),
    value: CHARACTERS[representation - 1][g],
  }));
}

/** The field A Ψ_I + B Ψ_II, which is (A, B) in the lower left quarter of the cell. */
export class DisplacementField {
  /** Per quarter of the cell, row by row from the lower left. */
  private readonly quarters: Triple[] = [];

  constructor(representation: number, [a, b]: readonly [number, number]) {
    for (const { position, value } of projectVector(representation, [0.25, 0.25, 0], [a, b, 0])) {
      this.quarters[quarterOf(position[0], position[1])] = value;
    }
  }

  /** At a place in units of the cell, which repeats. */
  at(x: number, y: number): Triple {
    return this.quarters[quarterOf(x, y)];
  }
}

function quarterOf(x: number, y: number): number {
  return (Math.floor(2 * x) & 1) + 2 * (Math.floor(2 * y) & 1);
}
