import type { Command } from "commander";
import { impact, type ImpactResult, impactTable } from "../analysis";
import { USUAL_SCALE } from "../analysis/measurement/reweight";
import { textsOf } from "../tables";
import { asCsv } from "./fit";
import { addCurveFlags, addFlags, once } from "./flags";
import { readCurve } from "./open";
import { commentLines, describeScale, VERSION_LINE, warn, writeOutput } from "./output";
import { addPointFlags, readMeasurement } from "./points";
import { originLines, printJson, printTable } from "./record";

const EXAMPLES = `
Examples:
  tparton impact "JAMDiFF no lattice" lattice.csv
  tparton impact Set.tar.gz proposal.csv --luminosity 4 --output after.csv`;

interface ImpactFlags {
  json?: boolean;
  output?: string;
}

function asTable({ q, charges, comparison }: ImpactResult, record: string[]): string {
  const heading = [
    VERSION_LINE,
    ...originLines(comparison.origins, "all"),
    `to: Q = ${describeScale(q)}`,
    ...record,
    "name before sigma_before after sigma_after",
  ];
  const rows = charges.map(({ name, before, after }) =>
    [name.replace(" − ", "-").replace(/\s+/g, "_"), before.value, before.sigma, after.value, after.sigma].join(" "),
  );
  return [...commentLines(heading), ...rows, ""].join("\n");
}

async function impactOfFiles(file: string, files: string[], flags: ImpactFlags, command: Command): Promise<void> {
  const measurement = await readMeasurement(files, command);
  const { curve, settings } = await readCurve(file, command);
  const result = impact({ curve, ...measurement }, settings);
  const { q, charges, covariance, bands, chi2, comparison, reweighting, notes } = result;
  if (flags.output !== undefined) await writeOutput(flags.output, asCsv(impactTable(result)));
  if (flags.output === "-") return warn(textsOf(notes.filter(({ kind }) => kind === "warning")));
  if (!flags.json) return printTable(notes, (record) => asTable(result, record));
  const points = comparison.points.length;
  return printJson(notes, { Q: q, chi2, points, charges, covariance, bands, reweighting, notes: textsOf(notes) });
}

export function addImpact(program: Command): void {
  const command = program
    .command("impact")
    .description("give a curve's charges before and after a measurement or a proposal, by profiling")
    .argument("<CURVE>", "a table with members, a shape with errors, an LHAPDF6 set or a published name")
    .argument("<POINTS...>", "tables of points, asymmetries or charges; a proposal needs no values")
    .option("--to <Q>", `the scale of the charges, in GeV (default: ${USUAL_SCALE})`, once)
    .option("--flavour <F>", "which of the curve's flavours the points are, if they do not say", once)
    .option("--prediction <COLUMN>", '"replicas": columns beside the points that hold each replica\'s prediction', once)
    .option("-o, --output <FILE>", "write the curve after, with its members, as CSV; - prints only that", once)
    .option("--json", "print JSON, with the bands, instead of a table");
  addCurveFlags(command);
  addFlags(command, "For a proposal:", {
    "--proposal": "set the values to the prediction, so that only the errors count",
    "--luminosity <F>": "divide the statistical errors by √F",
  });
  addPointFlags(command);
  command.addHelpText("after", EXAMPLES).action(impactOfFiles);
}
