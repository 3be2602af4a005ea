// The exports of src/kernels, where each is described.
import { KERNEL_BINARY, MEMORY_FLAGS_AT } from "./kernel-binary.ts";

/** An address in the heap: a typed array's `byteOffset`. */
type Address = number;

/** Those that run on the calling thread. */
export interface Kernels {
  firstNonFinite(values: Address, count: number): number;
  listPicked(extent: number, byId: Address, listed: number, out: Address): number;
  listMarked(marks: Address, length: number, out: Address): number;
  sortByCell(extent: number): void;
  findNeighbours(entity: number, range: number, out: Address): number;
  markContacts(list: Address, count: number, margin: number, reaches: Address, marks: Address): number;
  contactBytes(): number;
  listContacts(
    ranks: Address,
    count: number,
    margin: number,
    longest: number,
    reaches: Address,
    marks: Address,
    contacts: Address,
    room: number,
  ): number;
  solveContacts(contacts: Address, count: number, dt: number): void;
  listLinks(
    extent: number,
    model: number,
    spans: Address,
    widest: number,
    gap: number,
    wallCounts: Address,
    starts: Address,
    quads: Address,
    room: number,
  ): number;
  addWallPiece(
    out: Address,
    side: number,
    left: number,
    bottom: number,
    spacing: number,
    x: number,
    y: number,
    alongX: number,
    alongY: number,
    weight: number,
    range: number,
  ): void;
}

type Thinkers = [thinkers: Address, outlooks: Address];
type Links = [starts: Address, quads: Address];

/** Those that threads share out, with their arguments after `from` and `to`. */
export interface LoopArguments {
  beginStep: [];
  findCells: [x: Address, y: Address];
  sortCells: [x: Address, y: Address];
  steerToAims: [step: number, stepsBetweenChecks: number, brakingTime: number, slowestApproach: number, atEase: number];
  accelerate: [dt: number];
  move: [dt: number, longest: number];
  measureReaches: [margin: number, reaches: Address, isNear: Address];
  markNearPairs: [margin: number, longest: number, reaches: Address, isNear: Address];
  keepTouching: [ranks: Address, margin: number, longest: number, reaches: Address, marks: Address];
  pickNearWalls: [];
  watchHeadway: [headway: number, patience: number];
  pickArrivals: [reach: number];
  pickUnsettled: [step: number, interval: number];
  pickInBox: [left: number, bottom: number, right: number, top: number];
  pickNonZero: [model: number, field: Address];

  keepAims: [model: number, dt: number, step: number, longest: number];
  feelSlowness: [model: number, blend: number];
  pickSlow: [model: number, slowness: number];
  mindPlaces: [model: number, easing: number, patience: number];
  pickDeferring: [model: number, standOff: number];
  describeWalkers: [
    model: number,
    step: number,
    stepsBetweenThoughts: number,
    walkers: Address,
    spareRow: number,
    thinks: Address,
  ];
  markStirs: [squares: Address, side: number, columns: number, rows: number];
  excuseResting: [thinks: Address, squares: Address, side: number, columns: number, rows: number];
  lookAround: [...Thinkers, walkers: Address, settings: Address, blend: number];
  pickCornerSeekers: [thinkers: Address, step: number, stepsBetweenLooks: number];
  passCorners: Thinkers;
  giveBerth: [...Thinkers, dt: number, fanning: number, slight: number];
  swerve: [...Thinkers, laning: number, keepRight: number, blend: number];
  keepGap: [...Thinkers, dt: number, timeGap: number, standingGap: number, closingUp: number];
  giveWay: [...Thinkers, dt: number, yielding: number, momentum: number];
  countHalts: [model: number, dt: number, halted: number, slowest: number, patience: number];
  stride: [model: number, rate: number];
  notePoints: [model: number, picks: number];
  face: [model: number, dt: number];

  measureStrides: [ellipseStep: number, strideX: Address, strideY: Address];
  measureEdges: [fromEdges: number, edges: Address];
  addPrivateSpheres: [
    model: number,
    strideX: Address,
    strideY: Address,
    edges: Address,
    longestStride: number,
    widestEdge: number,
    standStill: number,
    strength: number,
    sigma: number,
    cosHalfView: number,
    behindWeight: number,
  ];
  sortByRank: [byEntity: Address, byRank: Address];
  differentiate: [
    kinds: Address,
    fields: Address,
    fieldCount: number,
    range: number,
    lambda: number,
    falloffs: Address,
    weightsX: Address,
    weightsY: Address,
  ];
  sumAttractions: [kinds: Address, range: number, length: number, outX: Address, outY: Address];

  measureSpans: [dt: number, spans: Address];
  measureLinks: [...Links, x: Address, y: Address, velocityX: Address, velocityY: Address, radius: Address];
  markEasing: [...Links, model: number, step: number, slight: number];
  easeApart: [...Links, speed: number, seconds: number];
  repelPeople: [...Links, strength: number, range: number, cutOff: number];
  resistCompression: [...Links, stiffness: number];
  resistSliding: [...Links, friction: number, dt: number];
  sumOverlaps: [...Links, sums: Address];
  touch: [...Links, joint: Address, dt: number];
  repelGroups: [
    ...Links,
    joint: Address,
    dt: number,
    cosHalfView: number,
    headingX: Address,
    headingY: Address,
    outX: Address,
    outY: Address,
  ];

  avoidCollisions: [model: number, standStill: number, influence: number, scale: number];
  repelInSteps: [
    model: number,
    standStill: number,
    d0: number,
    d1: number,
    d2: number,
    k0: number,
    k1: number,
    k2: number,
  ];
  moveAway: [model: number, sight: number, influence: number, scale: number];

  offerRadii: [];
  pickBlocked: [model: number, dt: number, largest: number, ofBodies: number];
  measurePress: [model: number, largest: number, contactGap: number, constant: number];
  hearRequests: [model: number, largest: number, contactGap: number, isBehind: Address, awayX: Address, awayY: Address];
}

const SHARED = 2;

/** Compiled code has no state, so all worlds share it: one for plain memory, and one for shared. */
const compiled: Promise<WebAssembly.Module>[] = [];

export function compileKernels(isShared: boolean): Promise<WebAssembly.Module> {
  const known = compiled[Number(isShared)];
  if (known) return known;
  const bytes = Uint8Array.from(atob(KERNEL_BINARY), (letter) => letter.charCodeAt(0));
  if (isShared) bytes[MEMORY_FLAGS_AT] |= SHARED;
  compiled[Number(isShared)] = WebAssembly.compile(bytes);
  return compiled[Number(isShared)];
}
