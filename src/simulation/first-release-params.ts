// Release 0.1.0 saved only the parameters that a scene gave. These are the defaults that it ran with.
import type { Scene } from "../scene/schema.ts";
import type { ResolvedParams } from "./saved-params.ts";

/** A record of that release. It must not follow today's defaults. */
const DEFAULTS: ResolvedParams = {
  pedestrian: {
    gainToSwitch: 0.2,
    abreast: 0.3,
    waitFrom: 2.5,
    standOff: 1.2,
    turn: 15,
    horizon: 4,
    margin: 0.2,
    dodging: 4.5,
    overtaking: 0.5,
    bias: 0.15,
    space: 0.26,
    lane: 0.115,
    wallRange: 0.22,
    fanning: 1,
    laning: 0.7,
    keepRight: 0.6,
    timeGap: 1.1,
    standingGap: 0.07,
    closingUp: 2.3,
    yielding: 0.8,
    momentum: 4.7,
    tau: 0.25,
  },
  "social-force": {
    pathFinding: true,
    backOffAfter: 5,
    tau: 0.5,
    strength: 2.1,
    sigma: 0.3,
    fromEdges: true,
    ellipseStep: 0.5,
    fieldOfView: 2 * Math.PI,
    behindWeight: 0.5,
    standStill: true,
    wallIntensity: 1,
    wallRange: 1,
    sources: [],
    wallBraking: 1,
    noise: 0.5235987755982988,
    speedCap: 1.3,
  },
  helbing: {
    backOffAfter: 25,
    tau: 0.5,
    easeApart: true,
    mass: 80,
    strength: 2000,
    range: 0.08,
    wallBraking: 1,
    stiffness: 120000,
    friction: 240000,
    injuryLimit: 20000,
    injuryTime: 1,
  },
  "helbing-simple": {
    personPenalty: "none",
    personCost: 1.6,
    penaltyInterval: 0.5,
    symmetry: null,
    wallStrength: 0.5,
    wallRange: 0.1,
    giveWay: true,
    tau: 0.5,
    pressConstant: 1,
    pressCell: null,
  },
  "dem-groups": {
    backOffAfter: 5,
    acceleration: 0.837,
    driftTime: 0.5,
    groupsAsOne: true,
    mass: 56.5,
    friction: 0.3,
    psychological: { normalSpring: 60.1, tangentSpring: 3.01, normalDashpot: 117, tangentDashpot: 26.1 },
    perception: 1.516,
    fieldOfView: 2.0943951023931953,
    leastPace: 0.3,
    easeApart: true,
    physical: { normalSpring: 12600, tangentSpring: 630, normalDashpot: 1690, tangentDashpot: 377 },
  },
  swarm: {
    backOffAfter: 5,
    mass: 0.75,
    alpha: 0.205,
    influence: 1.67,
    chi: 0.25,
    sight: 4,
    repulsion: "smooth",
    standStill: true,
    beta: 0.001,
    stepDistances: [2.4, 1.2, 0.5],
    stepForces: [2, 8, 24],
    collisionKick: 8,
    accelerationCap: 1.75,
    leastPace: 0.3,
  },
  fluid: {
    fieldRadius: 6.25,
    fieldDecay: 3.13,
    backOffAfter: 5,
    tau: 0.5,
    shearViscosity: 0.2,
    bulkViscosity: 0.25,
    repulsionRange: 0.1,
    repulsion: 2,
    speedCap: 1,
  },
  factions: {
    leaderPull: 900,
    forceCap: 3,
    pressure: 2,
    rally: 0.001,
    cohesion: 0.002,
    cohesionLength: 3,
    rivalry: 1,
    leadersFollow: false,
    crowding: 0.1,
    crowdingLength: 0.5,
    advance: 2,
    advanceLength: 50,
    closeRange: 2,
    strike: 2,
    strikeLength: 2,
    retreat: 2,
    retreatLength: 10,
    dodge: 2,
    dodgeLength: 2,
    conflictRange: 0.8,
    death: 0,
    conversion: 0,
  },
  groups: { splitGap: 1.5 },
};

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The built-in parameters that release 0.1.0 filled in, wholly or in part, for a scene. */
export function firstReleaseParams({ params }: Pick<Scene, "params">): ResolvedParams {
  const owners = Object.entries(DEFAULTS).map(([owner, defaults]) => {
    const filled = Object.entries(defaults).flatMap(([name, value]) => {
      const given = params?.[owner]?.[name];
      if (given === undefined) return [[name, value]];
      return isRecord(value) && isRecord(given) ? [[name, { ...value, ...given }]] : [];
    });
    return [owner, Object.fromEntries(filled)];
  });
  return structuredClone(Object.fromEntries(owners));
}
