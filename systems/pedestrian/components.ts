import { defineComponent } from "../../src/world/api.ts";

/** The corner that a pedestrian is rounding, and how wide. */
export const CornerClearance = defineComponent("CornerClearance", {
  /** The corner's x, in world coordinates. */
  x: "f32",
  /** The corner's y. */
  y: "f32",
  /** 1 if it passes to the left of the corner, −1 to the right, and 0 if there is none. */
  side: "f32",
  /** How far it keeps from the corner, in metres. */
  width: "f32",
  /** The most clearance that there is room for, in metres; 0 until that is needed. */
  room: "f32",
  /** The clearance that would keep it in the lane in which it came, in metres. */
  lane: "f32",
});

/** Where a pedestrian walks, once the others are reckoned with. `Steering` is where it would like to. */
export const Course = defineComponent("Course", {
  /** The x of a unit vector, which is zero while it stands. */
  x: "f32",
  /** The y of that vector. */
  y: "f32",
  /** How far the systems so far in this step have turned it to the left of `Steering`, as a tangent. */
  turn: "f32",
});

/** The velocity that a pedestrian has last picked, in m/s. */
export const Stride = defineComponent("Stride", {
  /** Along x, in m/s. */
  x: "f32",
  /** Along y, in m/s. */
  y: "f32",
});

/** A pedestrian's wait while it is the other side's turn at a narrow place. All of it is in seconds. */
export const Deference = defineComponent("Deference", {
  /** How much longer it waits, unless more people come; 0 if it does not. */
  left: "f32",
  /** How long it has waited so far. */
  spent: "f32",
  /** How much longer it is its own side's turn, in which it does not begin to wait. */
  due: "f32",
});

/** What a pedestrian knows of the jam, and what it has done about it. */
export const Detour = defineComponent("Detour", {
  /** The share of its speed that it has lost over the last seconds. */
  slowness: "f32",
  /** How often it has changed its way on this leg. */
  changes: "u8",
  /** The step at which it last changed its way. */
  since: "u32",
  /** 1 while it is on a way of its own round a jam, against those who have its goal. */
  astray: "u8",
  /** Tells the leg that these count for. */
  leg: "u32",
});

/** What a pedestrian in the open does about the crowd further ahead. */
export const Foresight = defineComponent("Foresight", {
  /** Its turn to the left of `Steering`, as a tangent. */
  turn: "f32",
});
// A mod that is older than this component may have one of the same name.
Object.assign(Foresight, { fallbackName: "pedestrian/Foresight" });

/** How a pedestrian is getting on. All of it is zero for one who walks freely. */
export const Pace = defineComponent("Pace", {
  /** The share of the speed that it wants and has not had of late; over 1 if it has been going backward. */
  hindrance: "f32",
  /** How much it closes up, with a crowd at its back and room ahead. At 1 it takes half the usual gap. Below 0 it counts as 0. */
  hurry: "f32",
  /** By how many metres the crowd has shortened its view. */
  crowding: "f32",
});

/**
 * What a pedestrian made of its surroundings at its last look. Fellows are those who go to the same place or in the
 * same direction. Each looks ten times a second, so not in every step.
 */
export const Perception = defineComponent("Perception", {
  /** 1 in a step in which it has looked. The systems after `look-around` act only then. */
  fresh: "u8",
  /** The id of the agent that it follows, to whom it keeps no gap; 0 for none. */
  quarry: "u32",
  /** The free metres along its course; 1000 with nobody ahead. */
  gap: "f32",
  /** Those in view, per m². */
  density: "f32",
  /** The turn to the left, as a tangent, that avoids those whom it would run into. */
  swerve: "f32",
  /** Away from those who are too near, along x: 1 for each who touches it. */
  pushX: "f32",
  /** The same along y. */
  pushY: "f32",
  /** Fellows, by nearness: those behind less those ahead. */
  backlog: "f32",
  /** Fellows, by nearness: those to the right less those to the left. */
  lean: "f32",
  /** Those who come toward it in its lane, by nearness. */
  oncoming: "f32",
  /** Of those, the ones to the right less the ones to the left. */
  against: "f32",
  /** Out of the path of those who outrank it, along x. */
  asideX: "f32",
  /** The same along y. */
  asideY: "f32",
  /** The highest rank of those whom it steps aside for. */
  yieldRank: "f32",
  /** The highest rank of the fellows beside it. */
  fellowRank: "f32",
  /** Away from the walls, along x: 1 when it touches one. */
  wallX: "f32",
  /** The same along y. */
  wallY: "f32",
});
// A mod that is older than this component may have one of the same name.
Object.assign(Perception, { fallbackName: "pedestrian/Perception" });

/** The place that a pedestrian at rest calls its own. */
export const Place = defineComponent("Place", {
  /** With no goal: where it stood before it gave way. At a point: the point that it was sent to. */
  x: "f32",
  /** The y of that place, in world coordinates. */
  y: "f32",
  /** For one with no goal: the seconds at its place after which it stops minding it. 0 when nobody has come by. */
  minding: "f32",
  /** Seconds for which others have kept it from the place. */
  blocked: "f32",
  /** 1 while it heads for a spot of its own beside a point to which many are sent. */
  hasSpot: "u8",
  /** The x of that spot. */
  spotX: "f32",
  /** The y of that spot. */
  spotY: "f32",
  /** The radius of the disc that those who are sent to its point fill, in metres; 0 if they are few. */
  rim: "f32",
});

/** The rank of those who never give way: players, the fallen, and agents of other models. */
export const UNYIELDING = 1e6;

/** Who gives way to whom. Ranks are in seconds of waiting, and the higher goes first. */
export const RightOfWay = defineComponent("RightOfWay", {
  /** Seconds that it has been held up. */
  waited: "f32",
  /** Its own, or one that it has from a neighbour. 0 for one who stands. */
  rank: "f32",
  /** Seconds for which it has stood face to face with one who outranks it. */
  outfaced: "f32",
  /** While it is in the path of one who outranks it: 2 for a walker, and 1 for one who only shifts its place. */
  asked: "u8",
  /** 1 while it steps out of someone's path. */
  yielding: "u8",
});

/** A pedestrian's part in breaking up an arch at a narrow door, in seconds. */
export const Wedge = defineComponent("Wedge", {
  /** How long it has not got ahead. */
  halted: "f32",
  /** How much longer it goes first. */
  first: "f32",
});
