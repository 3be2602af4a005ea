import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError } from "commander";
import { check } from "./check.ts";
import { run } from "./run.ts";
import { view } from "./view.ts";

const SCENE = "a scene file, or a built-in scene's name";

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

function withChanges(command: Command): Command {
  return withMods(command)
    .option("--seed <n>", "replace the scene's seed", numberThat(Number.isSafeInteger, "Give a whole number."))
    .option("--model <name>", "replace the scene's model; a crowd that names its own keeps it")
    .option("--set <key.path=value>", "change any value of the scene; repeatable", collect);
}

export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
  const program = new Command("crowdwright")
    .description("Simulate crowds: a scene goes in and a crowd moves.")
    .version(version)
    .exitOverride()
    .addHelpText("after", examples("list", "run one-door --model social-force", "view my-scene.json --mod wind.ts"));

  withChanges(program.command("run"))
    .description("run a scene to its end and print a summary")
    .argument("<scene>", SCENE)
    .option(
      "--threads <n>",
      "threads for the step",
      numberThat((n) => n === 1, "This release runs on one thread: give 1."),
    )
    .option("--out <file.csv>", "write the trajectories")
    .option(
      "--fps <n>",
      "frames a second in --out",
      numberThat((n) => n > 0 && n <= 1000, "Give a number above 0, up to 1000."),
      10,
    )
    .option("--json", "print the summary as one JSON object")
    .option("--timings", "also list what each system costs")
    .addHelpText(
      "after",
      examples(
        "run one-door --seed 7 --json",
        "run room.json --set crowds.0.count=200 --set params.social-force.tau=0.4",
        "run room.json --mod wind.ts --out paths.csv --fps 25",
      ),
    )
    .action(run);

  withChanges(program.command("view"))
    .description("play scenes in the browser")
    .argument("[scene]", SCENE)
    .option(
      "--port <n>",
      "default: 5173, or any free port if that is taken",
      numberThat((n) => Number.isInteger(n) && n >= 0 && n < 65536, "Give a whole number from 0 to 65535."),
    )
    .addHelpText("after", examples("view", "view room.json --mod wind.ts --port 8080"))
    .action(view);

  // These two build every built-in study as they load, which the other commands need not wait for.
  withMods(program.command("study"))
    .description("run a scene over many seeds and values, and write runs.csv and report.html")
    .argument("<study>", "a study file, or a built-in study's name")
    .option("--out <dir>", "the folder for the results")
    .option(
      "--workers <n>",
      "runs at a time; default: one for each core",
      numberThat((n) => Number.isInteger(n) && n >= 1 && n <= 256, "Give a whole number from 1 to 256."),
    )
    .option("--print", "print the study as a file to copy, and do not run it")
    .addHelpText(
      "after",
      examples(
        "study doors.json --out results",
        "study faster-is-slower --out results --workers 2",
        "study stadium --print > my-study.json",
      ),
    )
    .action(async (name, options) => (await import("./study.ts")).study(name, options));

  withMods(program.command("list"))
    .description("list the built-in scenes and studies, and the models with their parameters")
    .addHelpText("after", examples("list", "list --mod wind.ts"))
    .action(async (options) => (await import("./list.ts")).list(options));

  withChanges(program.command("check"))
    .description("check a scene without running it")
    .argument("<scene>", SCENE)
    .addHelpText("after", examples("check room.json", "check room.json --mod wind.ts"))
    .action(check);

  return program;
}
