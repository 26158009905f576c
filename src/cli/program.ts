import { Command, CommanderError, InvalidArgumentError } from "commander";
import packageJson from "../../package.json";
import { DEFAULT_PORT, serveSheet } from "../hosts/browser/server";
import { addCharge } from "./charge";
import { asLongJob } from "../numerics/work";
import { addCompare } from "./compare";
import { addEvolve } from "./evolve";
import { addFit } from "./fit";
import { addImpact } from "./impact";
import { report } from "./output";
import { showProgress } from "./progress";
import { addPublished } from "./published";

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

function createProgram(): Command {
  const program: Command = new Command("tparton")
    .description("Evolves transversity parton distributions. With no command, opens the browser sheet.")
    .version(packageJson.version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand(true)
    .exitOverride()
    .configureOutput({ outputError: (message) => report(message.replace(/^error: /, "")) })
    .enablePositionalOptions()
    .allowExcessArguments()
    .option("--port <N>", "the sheet's port; each port has its own saved work", readPort, DEFAULT_PORT)
    .option("--no-open", "only print the sheet's address")
    .action(async (flags: { port: number; open: boolean }, { args }: Command) => {
      if (args.length > 0) program.error(`unknown command '${args[0]}': use 'tparton evolve', or see 'tparton --help'`);
      await serveSheet(flags);
    });
  addEvolve(program);
  addCharge(program);
  addCompare(program);
  addFit(program);
  addImpact(program);
  addPublished(program);
  return program;
}

/** Runs the command, and gives its exit code. An error is one line on standard error. */
export async function run(words: string[]): Promise<number> {
  try {
    await asLongJob(
      () => createProgram().parseAsync(words, { from: "user" }),
      (share) => showProgress("Evolving", share),
    );
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    report(error instanceof Error ? error.message : String(error));
    return 1;
  }
}
