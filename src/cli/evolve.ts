import { type Command, Option } from "commander";
import packageJson from "../../package.json";
import type { FileTable } from "../files/table";
import { readScale } from "../tables/scales";
import { formatResult, type Result } from "./evolve-output";
import { evolveSet } from "./evolve-set";
import { evolveTable } from "./evolve-table";
import { addCurveFlags, type CurveFlags, once, refuseFlags, SET_HELP, settingsOf } from "./flags";
import { curveAmong, openFile } from "./open";
import { checkOutput, warn, writeOutput } from "./output";

export interface EvolveFlags extends CurveFlags {
  to: string;
  setOptions?: boolean;
  output?: string;
}

const EXAMPLES = `
Scales are Q in GeV, not Q². Text with a unit works too: --from "4 GeV^2".

Examples:
  tparton evolve input.dat --from 2 --to 10 --options "order=LO; nf=4"
  tparton evolve Set.tar.gz --to 5 --flavours u-ubar,d-dbar`;

async function evolveFile(file: string, flags: EvolveFlags, command: Command): Promise<void> {
  const q = readScale(flags.to, "--to");
  await checkOutput(flags.output, [file]);
  const { set, tables } = await openFile(file, flags);
  const ofTables = (found: FileTable[]): Result => {
    refuseFlags(flags, ["setOptions"], `${found[0].file} is not an LHAPDF6 set`);
    const settings = settingsOf(command, ["output"]);
    return evolveTable(curveAmong(found, file, flags, settings), q, settings);
  };
  const result = set ? await evolveSet(set, q, flags) : ofTables(tables);
  await writeOutput(flags.output, await formatResult(file, q, result, flags.output));
  warn(result.warnings);
}

export function addEvolve(program: Command): void {
  const command = program
    .command("evolve")
    .description("evolve the distributions in a file from one scale to another")
    .argument(
      "<FILE>",
      "a table, a shape, a published name, an LHAPDF6 set (member, folder or .tar.gz), or - for standard input",
    )
    .allowExcessArguments(false)
    .requiredOption("--to <Q>", "the scale to evolve to, in GeV", once);
  addCurveFlags(command, "each quark and antiquark")
    .option("-o, --output <OUT>", "write to this file, as .csv or .xlsx if it is named so", once)
    .addOption(
      new Option("--set-options", "start from the set's own options (the default without --from)").helpGroup(SET_HELP),
    )
    .version(packageJson.version, "-V, --version", "show the version")
    .addHelpText("after", EXAMPLES)
    .action(evolveFile);
}
