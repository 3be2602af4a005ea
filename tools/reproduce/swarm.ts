import { mean, sum } from "d3-array";
import { boxDimension, type Point } from "../../src/index.ts";
import { table } from "../shared/markdown.ts";
import { agrees, isAbove, meanOf, type Outcome, percentAbove } from "./outcome.ts";
import { type Claim, claimsTable, type Page, shown } from "./page.ts";

const [WINDING, DIMENSION, SPEED] = ["measures.paths.winding", "measures.paths.dimension", "areas.middle.speed"];
/** A path that is less than this many per cent longer than the straight line counts as straight. */
const STRAIGHT = 0.1;
/** A relation is linear if a line explains this share of its variance. */
const LINEAR = 0.9;

/** Pearson's r. */
function correlation(xs: readonly number[], ys: readonly number[]): number {
  const [dx, dy] = [xs, ys].map((values) => values.map((value) => value - (mean(values) ?? 0)));
  const dot = (a: number[], b: number[]): number => sum(a, (value, at) => value * b[at]);
  return dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy));
}

function densityClaims(study: Outcome): Claim[] {
  const [speeds, densities] = [study.levels("maximum speed"), study.levels("people per m²")];
  const rs = speeds.map((speed) =>
    correlation(study.sample("areas.middle.density", speed), study.sample(SPEED, speed)),
  );
  const isOnTop = densities.every((density) =>
    speeds
      .slice(1)
      .every((speed, at) =>
        isAbove(percentAbove(study.sample(SPEED, speed, density), study.sample(SPEED, speeds[at], density))),
      ),
  );
  const ours = `r = ${rs.map((r) => r.toFixed(2).replace("-", "−")).join(", ")}`;
  const why = "It falls steeply, and then levels off as the agents' influence fills the floor";
  return [
    {
      claim: "Speed is linear in density",
      paper: "figures 5 and 8",
      ours,
      holds: rs.every((r) => r * r >= LINEAR),
      why,
    },
    {
      claim: "Speed can rise with density",
      paper: "figures 5 and 6",
      ours,
      holds: rs.some((r) => r > 0),
      why: "Speed is capped, so others can only slow an agent. The paper does not say how it measures",
    },
    {
      claim: "A higher maximum speed lies above a lower one",
      paper: "figure 8",
      ours: isOnTop ? "at every density" : "not at every density",
      holds: isOnTop,
    },
  ];
}

function pathClaims(paths: Outcome, trees: Outcome): Claim[] {
  const detour = (terms: string) => paths.sample(WINDING, terms).map((winding) => 100 * (winding - 1));
  const isStraight = (terms: string): boolean => meanOf(detour(terms)).mean < STRAIGHT;
  const shape = (terms: string, figure: string, straight: boolean, why?: string): Claim => ({
    claim: `Paths under ${terms} are ${straight ? "straight" : "curved"}`,
    paper: `figure ${figure}`,
    ours: shown(
      detour(terms).map((percent) => Number(percent.toFixed(6))),
      "% longer than a line",
    ),
    holds: isStraight(terms) === straight,
    why,
  });
  const likeness = (terms: string, tree: string, why?: string): Claim => {
    const [dimension] = trees.sample(DIMENSION, tree);
    const ours = `dimension ${shown(paths.sample(DIMENSION, terms))} against ${dimension.toFixed(2)}`;
    return {
      claim: `Paths under ${terms} are like the tree "${tree}"`,
      paper: "by eye",
      ours,
      holds: agrees(paths.sample(DIMENSION, terms), dimension),
      why,
    };
  };
  return [
    shape("α", "4a", true),
    shape("α χ", "4b", false),
    shape("α χ β", "4c", false),
    shape(
      "α β",
      "4d",
      true,
      "The paper gives no β. With ours, the term outweighs the forward one as soon as two circles of influence meet",
    ),
    likeness("α", "5°", "Both are bundles of near-straight lines, but the paths fill more of the floor"),
    likeness(
      "α χ",
      "uneven angles",
      "Both curve, but paths fill a band, while a tree shares its trunk and its arms shrink",
    ),
  ];
}

/** The middles of the smallest triangles of a right-angled Sierpinski triangle, and two of its corners. */
function sierpinski(): Point[][] {
  const side = 512;
  const cells = Array.from({ length: side * side }, (_, at): Point => [at % side, Math.floor(at / side)]);
  return [
    [[0, 0]],
    [[side, 0]],
    ...cells.filter(([x, y]) => (x & y) === 0).map(([x, y]): Point[] => [[x + 1 / 3, y + 1 / 3]]),
  ];
}

export const swarm: Page = {
  model: "swarm",
  studies: ["swarm-paths", "swarm-density", "fractals"],
  make(outcomeOf) {
    const [paths, density, trees] = swarm.studies.map(outcomeOf);
    const [line, triangle] = [trees.sample(DIMENSION, "0°"), [boxDimension(sierpinski())]];
    const checks = [
      {
        claim: "The tree at 0° is a line",
        paper: "figure 15",
        ours: `dimension ${shown(line)}`,
        holds: Math.abs(line[0] - 1) < 0.01,
      },
      {
        claim: "The Sierpinski triangle has dimension 1.585",
        paper: "up to 1.31, unconverged",
        ours: shown(triangle),
        holds: Math.abs(triangle[0] - 1.585) < 0.01,
      },
    ];
    return {
      tables: {
        trees: table(
          ["tree", ...trees.levels("tree")],
          [["dimension", ...trees.sample(DIMENSION).map((value) => value.toFixed(2))]],
        ),
        claims: claimsTable([...pathClaims(paths, trees), ...densityClaims(density), ...checks]),
      },
      figures: {
        "swarm-paths": paths.figure("pictures"),
        "swarm-density": density.figure(SPEED),
        fractals: trees.figure("pictures"),
      },
    };
  },
};
