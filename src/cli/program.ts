import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import packageJson from "../../package.json";
import { oneLine } from "../files/export/text";
import { DEFAULT_PORT, serveSheet } from "../hosts/browser/server";
import { evolveFile } from "./evolve";
import type { EvolveFlags } from "./job";
import { writeOutput } from "./output";

const EXAMPLES = `
Scales are Q in GeV, not Q². Text with a unit works too: --from "4 GeV^2".

Examples:
  tparton evolve input.dat --from 2 --to 10 --options "order=LO; nf=4"
  tparton evolve Set.tar.gz --from 1.14 --to 5 --set-options --flavours u-ubar`;

function report(message: string): void {
  process.stderr.write(`tparton: ${oneLine(message)}\n`);
}

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0 to 65535.");
}

/** A flag that is given twice would lose its first value in silence. */
function once(value: string, previous: string | undefined): string {
  if (previous !== undefined) throw new InvalidArgumentError("The flag is given twice.");
  return value;
}

function addEvolve(program: Command): void {
  const setFlag = (flags: string, help: string): Option => new Option(flags, help).helpGroup("For an LHAPDF6 set:");
  const tableFlag = (flags: string, help: string): Option => new Option(flags, help).helpGroup("For a text table:");
  program
    .command("evolve")
    .description("evolve the distributions in a file from one scale to another")
    .argument("<FILE>", "a text table or an LHAPDF6 set (member, folder or .tar.gz), or - for standard input")
    .allowExcessArguments(false)
    .requiredOption("--from <Q0>", "the scale of the input, in GeV", once)
    .requiredOption("--to <Q>", "the scale to evolve to, in GeV", once)
    .option("--method <M>", "mellin (the default), hirai or vogelsang", once)
    .option(
      "--options <TEXT>",
      'options such as "order=LO; nf=4"',
      (text, earlier?: string) => `${earlier ?? ""};${text}`,
    )
    .option("-o, --output <OUT>", "write to this file instead of standard output", once)
    .addOption(tableFlag("--columns <LIST>", "x, then the columns to evolve, by number or name").argParser(once))
    .addOption(tableFlag("--table <N>", "which table, if the file holds several").argParser(once))
    .addOption(
      setFlag("--flavours <LIST>", "such as u-ubar,d-dbar (default: each quark and antiquark)").argParser(once),
    )
    .addOption(setFlag("--members <LIST>", "such as 0 or 1-100 (default: all)").argParser(once))
    .addOption(setFlag("--set-options", "start from the set's own order, coupling and masses"))
    .version(packageJson.version, "-V, --version", "show the version")
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: EvolveFlags & { output?: string }) => {
      const { text, warnings } = await evolveFile(file, flags);
      await writeOutput(flags.output, text);
      for (const warning of warnings) report(`warning: ${warning}`);
    });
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
  return program;
}

/** Runs the command, and gives its exit code. An error is one line on standard error. */
export async function run(words: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(words, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    report(error instanceof Error ? error.message : String(error));
    return 1;
  }
}
