import type { Command } from "commander";
import Papa from "papaparse";
import { fit, type FitResult, fitTable } from "../analysis";
import { USUAL_SCALE } from "../analysis/measurement/reweight";
import { asLongJob } from "../numerics/work";
import { textsOf } from "../tables";
import type { Spill } from "../formulas/cells";
import { addFlags, once, settingsOf } from "./flags";
import { readTable } from "./open";
import { warn, writeOutput } from "./output";
import { addPointFlags, readMeasurement } from "./points";
import { showProgress } from "./progress";
import { printJson } from "./record";

const EXAMPLES = `
The result is a shape as CSV, or with --replicas a table of replicas. Every command that takes a curve reads it.

Examples:
  tparton fit shape.csv asymmetries.csv --rows "binned in=x" > fitted.csv
  tparton fit shape.csv asymmetries.csv lattice.csv --json
  tparton fit shape.csv points.csv --replicas 1000 --seed 7 > replicas.csv`;

/** A result's table as a file that reads back whole. */
export function asCsv(table: Spill): string {
  const rows = table.map((row) => row.slice(0, Math.max(2, row.findLastIndex((cell) => cell !== "") + 1)));
  return `${Papa.unparse(rows, { newline: "\n" })}\n`;
}

/** The parameters are the free ones, in the order of the covariance. */
function asJson({ chi2, points, parameters, covariance, charges, q, notes, replicas }: FitResult): object {
  return {
    chi2,
    points,
    parameters: parameters.filter(({ error }) => error !== undefined),
    covariance,
    charges: charges.map(({ name, value, sigma, lower, upper, outside }) => {
      return { name, Q: q, value, sigma, lower, upper, outside };
    }),
    notes: textsOf(notes),
    replicas: replicas?.parameters,
  };
}

async function fitFiles(
  shapeFile: string,
  files: string[],
  flags: { json?: boolean },
  command: Command,
): Promise<void> {
  const settings = settingsOf(command);
  const input = { shape: await readTable(shapeFile, "a shape"), ...(await readMeasurement(files, command)) };
  const result = asLongJob(
    () => fit(input, settings),
    (share) => showProgress("Fitting", share),
  );
  if (flags.json) return printJson(result.notes, asJson(result));
  await writeOutput(undefined, asCsv(fitTable(result)));
  warn(textsOf(result.notes.filter(({ kind }) => kind === "warning")));
}

export function addFit(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a shape's free parameters to points, asymmetries and charges")
    .argument("<SHAPE>", "a table with each flavour's x·f as text, and its parameters' starts")
    .argument("<POINTS...>", "tables of points, asymmetries or charges")
    .option("--replicas <N>", "also fit N resamplings of the data, and give their table", once)
    .option("--seed <N>", "for the starts and the replicas (default: 1)", once)
    .option("--to <Q>", `the scale of the charges, in GeV (default: ${USUAL_SCALE})`, once)
    .option("--json", "print JSON instead of a table");
  addFlags(command, "For the shape:", {
    "--from <Q0>": "its scale, in GeV (default: its own)",
    "--options <TEXT>": 'options such as "order=LO; nf=4"',
    "--flavour <F>": "which of its flavours the points are, if they do not say",
  });
  addPointFlags(command);
  command.addHelpText("after", EXAMPLES).action(fitFiles);
}
