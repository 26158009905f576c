import { type Command, Option } from "commander";
import packageJson from "../../package.json";
import { oneWord } from "../files/export/text";
import type { Options } from "../formulas/options/definitions";
import { formatOptions } from "../formulas/options/format";
import { readScale } from "../tables/scales";
import { evolveSet } from "./evolve-set";
import { evolveTable } from "./evolve-table";
import { addCurveFlags, type CurveFlags, once, SET_HELP } from "./flags";
import { openFile } from "./open";
import { commentLines, describeScale, recordOf, VERSION_LINE, warn, writeOutput } from "./output";

export interface EvolveFlags extends CurveFlags {
  to: string;
  setOptions?: boolean;
  output?: string;
}

/** A file's columns at the new scale, with what the output records of them. */
export interface Result {
  q0: number;
  options: Options;
  /** What the columns of one flavour are, as the label `errors` says it. */
  errors?: string;
  /** Each x is followed by the columns that lie on it. */
  columns: { name: string; values: ArrayLike<number> }[];
  notes: string[];
  warnings: string[];
}

const EXAMPLES = `
Scales are Q in GeV, not Q². Text with a unit works too: --from "4 GeV^2".

Examples:
  tparton evolve input.dat --from 2 --to 10 --options "order=LO; nf=4"
  tparton evolve Set.tar.gz --to 5 --flavours u-ubar,d-dbar`;

function format(file: string, q: number, result: Result): string {
  const { q0, options, errors, columns } = result;
  const lines = commentLines([
    VERSION_LINE,
    `file: ${file}`,
    `from: Q0 = ${describeScale(q0)}`,
    `to: Q = ${describeScale(q)}`,
    `options: ${formatOptions(options, "all")}`,
    ...(errors ? [`errors: ${errors}`] : []),
    ...recordOf(result),
    columns.map(({ name }) => oneWord(name)).join(" "),
  ]);
  const rows = columns.reduce((most, { values }) => Math.max(most, values.length), 0);
  for (let row = 0; row < rows; row++) lines.push(columns.map(({ values }) => values[row] ?? "nan").join(" "));
  return `${lines.join("\n")}\n`;
}

async function evolveFile(file: string, flags: EvolveFlags): Promise<void> {
  const q = readScale(flags.to, "--to");
  const { set, tables } = await openFile(file, flags);
  const result = set ? await evolveSet(set, q, flags) : evolveTable(tables, q, flags);
  await writeOutput(flags.output, format(file, q, result));
  warn(result.warnings);
}

export function addEvolve(program: Command): void {
  const command = program
    .command("evolve")
    .description("evolve the distributions in a file from one scale to another")
    .argument("<FILE>", "a table or an LHAPDF6 set (member, folder or .tar.gz), or - for standard input")
    .allowExcessArguments(false)
    .requiredOption("--to <Q>", "the scale to evolve to, in GeV", once);
  addCurveFlags(command, "each quark and antiquark")
    .option("-o, --output <OUT>", "write to this file instead of standard output", once)
    .addOption(
      new Option("--set-options", "start from the set's own options (the default without --from)").helpGroup(SET_HELP),
    )
    .version(packageJson.version, "-V, --version", "show the version")
    .addHelpText("after", EXAMPLES)
    .action(evolveFile);
}
