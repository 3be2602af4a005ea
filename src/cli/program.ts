import { Command, InvalidArgumentError } from "commander";
import { MOST_THREADS } from "../engine/limits.ts";
import { THIS_RELEASE } from "../simulation/release.ts";
import { UNIT_NAMES } from "../world/values.ts";
import { withoutPasswords } from "./table.ts";

const SCENE = "a scene, a floor plan or a save, as a file; or a built-in scene's name";

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  crowdwright ${line}`).join("\n")}`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function numberThat(isValid: (value: number) => boolean, cure: string): (text: string) => number {
  return (text) => {
    if (text.trim() === "" || !isValid(Number(text))) throw new InvalidArgumentError(cure);
    return Number(text);
  };
}

function withMods(command: Command): Command {
  return command.option("--mod <file>", "load a TypeScript or JavaScript mod; repeatable", collect);
}

const positive = (most: number): ((text: string) => number) =>
  numberThat((n) => n > 0 && n <= most, `Give a number above 0, up to ${most}.`);

const parseWorkers = numberThat((n) => Number.isInteger(n) && n >= 1 && n <= 256, "Give a whole number from 1 to 256.");

function parseUnit(text: string): string | number {
  const metres = numberThat((n) => n >= 1e-6 && n <= 1e6, `Give ${UNIT_NAMES.join(", ")} or a number of metres.`);
  return UNIT_NAMES.find((name) => name === text.toLowerCase()) ?? metres(text);
}

function withPlanOptions(command: Command): Command {
  return command
    .option(
      "--unit <unit>",
      "what 1 in a plan or a recording stands for: mm, cm, m, in, ft or a number of metres",
      parseUnit,
    )
    .option("--tile <metres>", "the side of a tile map's cell; default: 1", positive(1000))
    .option("--solid <name>", "a plan's layer, object or tile property that is solid, or none; repeatable", collect)
    .option("--walkable <name>", "one that is floor; repeatable", collect);
}

function withRate(command: Command): Command {
  return command.option("--fps <n>", "a recording's frames a second, if it does not say", positive(10_000));
}

function withChanges(command: Command): Command {
  return withPlanOptions(withMods(command))
    .option("--seed <n>", "replace the scene's seed", numberThat(Number.isSafeInteger, "Give a whole number."))
    .option("--model <name>", "replace the scene's model; a crowd that names its own keeps it")
    .option("--set <key.path=value>", "change any value of the scene; repeatable", collect);
}

/** Each command loads its code when it is called, so that none waits for the others. */
export function createProgram(): Command {
  const program = new Command("crowdwright")
    .description("Simulate crowds: a scene goes in and a crowd moves.")
    .version(THIS_RELEASE.version)
    .configureOutput({ outputError: (message, write) => write(withoutPasswords(message)) })
    .exitOverride()
    .addHelpText("after", examples("list", "run one-door --model social-force", "view my-scene.json --mod wind.ts"));

  withChanges(program.command("run"))
    .description("run a scene to its end and print a summary")
    .argument("<scene>", SCENE)
    .option(
      "--threads <n>",
      "threads that share the step; default: 1",
      numberThat(
        (n) => Number.isInteger(n) && n >= 1 && n <= MOST_THREADS,
        `Give a whole number from 1 to ${MOST_THREADS}.`,
      ),
    )
    .option("--out <file>", "write the trajectories: .csv, .txt (Jülich) or .sqlite (JuPedSim)")
    .option("--fps <n>", "frames a second in --out", positive(1000), 10)
    .option("--save <file>", "when the run stops, write a .snapshot or a .replay")
    .option(
      "--until <seconds>",
      "stop at this time",
      numberThat((n) => n >= 0, "Give seconds, 0 or more."),
    )
    .option("--resume", "go on after the end of a replay")
    .option("--json", "print the summary as one JSON object")
    .option("--timings", "also list what each system costs")
    .addHelpText(
      "after",
      examples(
        "run one-door --seed 7 --json",
        "run room.json --set crowds.0.count=200 --set params.social-force.tau=0.4",
        "run room.json --mod wind.ts --out paths.csv --fps 25",
        "run room.json --until 60 --save minute.snapshot",
        "run minute.snapshot --out rest.sqlite",
      ),
    )
    .action(async (name, options) => (await import("./run.ts")).run(name, options));

  withRate(withChanges(program.command("view")))
    .description("play scenes in the browser")
    .argument("[scene]", `${SCENE}; or a recording`)
    .option("--recording <file>", "play these trajectories beside the scene: .csv, .txt or .sqlite")
    .option(
      "--port <n>",
      "default: 5173, or any free port if that is taken",
      numberThat((n) => Number.isInteger(n) && n >= 0 && n < 65536, "Give a whole number from 0 to 65535."),
    )
    .addHelpText(
      "after",
      examples("view", "view room.json --mod wind.ts --port 8080", "view plan.wkt --recording real.txt"),
    )
    .action(async (name, options) => (await import("./view.ts")).view(name, options));

  withMods(program.command("study"))
    .description("run a scene over many seeds and values, and write runs.csv and report.html")
    .argument("<study>", "a study file, or a built-in study's name")
    .option("--out <dir>", "the folder for the results")
    .option("--workers <n>", "runs at a time; default: one for each core", parseWorkers)
    .option("--redis <url>", "queue the runs there, for `crowdwright worker` to do")
    .option("--print", "print the study as a file to copy, and do not run it")
    .addHelpText(
      "after",
      examples(
        "study doors.json --out results",
        "study faster-is-slower --out results --workers 2",
        "study doors.json --out results --redis redis://localhost:6379",
        "study stadium --print > my-study.json",
      ),
    )
    .action(async (name, options) => (await import("./study.ts")).study(name, options));

  withMods(program.command("worker"))
    .description("do the runs of the studies that are queued on a Redis")
    .requiredOption("--redis <url>", "such as redis://host:6379")
    .option("--workers <n>", "runs at a time; default: 1", parseWorkers)
    .addHelpText(
      "after",
      examples("worker --redis redis://localhost:6379", "worker --redis redis://lab --workers 8 --mod wind.ts"),
    )
    .action(async (options) => (await import("./worker.ts")).worker(options));

  withMods(program.command("list"))
    .description("list the built-in scenes and studies, and the models with their parameters")
    .addHelpText("after", examples("list", "list --mod wind.ts"))
    .action(async (options) => (await import("./list.ts")).list(options));

  withRate(withChanges(program.command("check")))
    .description("check a scene without running it, or describe a recording")
    .argument("<scene>", `${SCENE}; or a recording`)
    .addHelpText("after", examples("check room.json", "check room.json --mod wind.ts"))
    .action(async (name, options) => (await import("./check.ts")).check(name, options));

  withPlanOptions(program.command("import"))
    .description("make a scene of a floor plan: WKT, Tiled, Moving AI, Vadere or DXF")
    .argument("<plan>", "a .wkt, .tmx, .tmj, .json, .map, .scen, .scenario or .dxf file")
    .option("--out <scene.json>", "the scene to write; default: standard output")
    .addHelpText(
      "after",
      examples(
        "import hall.dxf --unit mm --out hall.json",
        "import level.tmx --solid Trees --tile 0.5 --out level.json",
      ),
    )
    .action(async (plan, options) => (await import("./import.ts")).importFile(plan, options));

  return program;
}
