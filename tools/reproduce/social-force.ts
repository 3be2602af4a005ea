import { room as roomScene } from "../../scenes/rooms.ts";
import { createSimulation, type Point } from "../../src/index.ts";
import { table } from "../shared/markdown.ts";
import { agrees, isBelow, meanOf, type Outcome, percentAbove, type Sample } from "./outcome.ts";
import { type Claim, claimsTable, type Page, shown, shownPercent } from "./page.ts";

const EXITS = [1, 2, 4];

/**
 * Mean times to goal with 1, 2 and 4 exits, in seconds. `report` is the report's table 2, and `reference` is the mean
 * of its set-up at 1.34 m/s.
 */
const ROOMS: Record<string, { report: number[]; reference?: number[] }> = {
  empty: { report: [7.27, 8.12, 10.9], reference: [7.72, 8.16, 8.6] },
  wedge: { report: [7.01, 12.09, 10.67], reference: [9.04, 9.67, 12.54] },
  pillars: { report: [8.85, 9.07, 10.18], reference: [7.95, 8.66, 9.05] },
  random: { report: [16.41, 12.77, 21.33] },
  grid: { report: [7.11, 6.61, 16.7], reference: [8.59, 10.19, 10.46] },
  "shifted grid": { report: [7.01, 9.77, 13.97], reference: [8.71, 10.31, 11.6] },
};

/** The times for each classroom in the report's table 3, in seconds. */
const CLASSROOMS = { "short side": 10.58, "long side": 12.4, U: 8.5 };

/** Points in the room with two doors, each with the field there in m/s², for I = R = 1. */
const FIELD: [Point, Point][] = [
  [
    [5, 0.25],
    [0, 2.199],
  ],
  [
    [5, 0.5],
    [0, 1.416],
  ],
  [
    [5, 1],
    [0, 0.692],
  ],
  [
    [5, 2],
    [0, 0.2],
  ],
  [
    [2, 3],
    [0.154, 0.08],
  ],
  [
    [9.5, 5],
    [-0.131, 0],
  ],
];

async function fieldClaim(): Promise<Claim> {
  const crowds = [{ positions: FIELD.map(([place]) => place), radius: 0.01 }];
  const sim = await createSimulation({ ...roomScene("empty", 2), crowds, disable: ["avoid-people", "fluctuate"] });
  sim.step();
  const errors = FIELD.map(([, [x, y]], index) => {
    const push = sim.agent(index + 1)?.components.Acceleration ?? {};
    return (100 * Math.hypot(push.x - x, push.y - y)) / Math.hypot(x, y);
  });
  sim.dispose();
  const worst = Math.max(...errors);
  return {
    claim: "The wall field is that of equation 8 at six places, to 2 %",
    paper: "worked out",
    ours: `within ${worst.toFixed(1)} %`,
    holds: worst <= 2,
  };
}

type TimeIn = (room: string, exits: number) => Sample;

function roomClaims(timeIn: TimeIn): Claim[] {
  const errors = Object.entries(ROOMS).flatMap(([room, { reference = [] }]) =>
    reference.map((mean, at) => 100 * (meanOf(timeIn(room, EXITS[at])).mean / mean - 1)),
  );
  const against = (room: string, other: string) => percentAbove(timeIn(other, 4), timeIn(room, 4));
  const [exits, wedge, pillars, order] = [
    percentAbove(timeIn("empty", 1), timeIn("empty", 4)),
    against("wedge", "empty"),
    against("empty", "pillars"),
    against("random", "grid"),
  ];
  return [
    {
      claim: "The 15 rooms with a reference mean match it",
      paper: "see above",
      ours: `${Math.min(...errors).toFixed(1)} to ${Math.max(...errors).toFixed(1)} % longer`,
      holds: errors.every((error) => Math.abs(error) <= 10),
    },
    {
      claim: "The empty room is quicker with one exit than with four",
      paper: "−33 %",
      ours: shownPercent(exits),
      holds: isBelow(exits),
    },
    {
      claim: "With four exits, the empty room is quicker than the wedge",
      paper: "so the text; +2 % in table 2",
      ours: shownPercent(wedge),
      holds: isBelow(wedge),
    },
    {
      claim: "With four exits, pillars make it quicker",
      paper: "−7 %",
      ours: shownPercent(pillars),
      holds: isBelow(pillars),
      why: "Fifty points in 10 s never jam a door, so a pillar only adds a detour. The report compares two single runs at different speeds",
    },
    {
      claim: "With four exits, a grid is quicker than random objects",
      paper: "−22 %",
      ours: shownPercent(order),
      holds: isBelow(order),
    },
  ];
}

function classroomClaims(published: Outcome, solid: Outcome): Claim[] {
  const others = Object.keys(CLASSROOMS).filter((layout) => layout !== "U");
  const isBest = (study: Outcome): boolean =>
    others.every((layout) =>
      isBelow(percentAbove(study.sample("meanTimeToGoal", "U"), study.sample("meanTimeToGoal", layout))),
    );
  const leftIn = (study: Outcome): number => study.sample("active").filter((active) => active > 0).length;
  return [
    ...Object.entries(CLASSROOMS).map(([layout, time]) => ({
      claim: `Classroom, ${layout}`,
      paper: `${time} s`,
      ours: shown(published.sample("meanTimeToGoal", layout), "s"),
      holds: agrees(published.sample("meanTimeToGoal", layout), time),
      why:
        layout === "short side"
          ? "The report's time comes from pupils who leak through the desks' fields. Ours keep to the gaps between them"
          : undefined,
    })),
    {
      claim: "The U is the quickest, as published",
      paper: "yes",
      ours: "see above",
      holds: isBest(published),
      why: "Without the leak, the short side is quicker",
    },
    { claim: "The U is the quickest, with solid desks", paper: "not tried", ours: "see above", holds: isBest(solid) },
    {
      claim: "Pupils stick for want of path finding",
      paper: "supposed",
      ours: `someone is left in ${leftIn(published)} of ${published.sample("active").length} runs without it, and in ${leftIn(solid)} with it`,
      holds: leftIn(published) > 0 && leftIn(solid) === 0,
    },
  ];
}

export const socialForce: Page = {
  model: "social-force",
  studies: ["rooms-1", "rooms-2", "rooms-4", "classroom-published", "classroom"],
  async make(outcomeOf) {
    const timeIn: TimeIn = (room, exits) => outcomeOf(`rooms-${exits}`).sample("meanTimeToGoal", room);
    const [published, solid] = [outcomeOf("classroom-published"), outcomeOf("classroom")];
    const rooms = Object.entries(ROOMS).map(([room, { report, reference }]) => [
      room,
      report.map((time) => time.toFixed(2)).join(", "),
      reference?.map((time) => time.toFixed(2)).join(", ") ?? "",
      ...EXITS.map((exits) => shown(timeIn(room, exits))),
    ]);
    const classrooms = Object.entries(CLASSROOMS).map(([layout, time]) => [
      layout,
      String(time),
      ...[published, solid].flatMap((study) =>
        ["meanTimeToGoal", "arrived"].map((column) => shown(study.sample(column, layout))),
      ),
    ]);
    return {
      tables: {
        rooms: table(["room", "table 2", "reference", "ours, 1 exit", "2 exits", "4 exits"], rooms),
        classrooms: table(["layout", "table 3 (s)", "as published (s)", "get out", "solid (s)", "get out"], classrooms),
        claims: claimsTable([await fieldClaim(), ...roomClaims(timeIn), ...classroomClaims(published, solid)]),
      },
      figures: { rooms: outcomeOf("rooms-4").figure("pictures"), classrooms: solid.figure("pictures") },
    };
  },
};
