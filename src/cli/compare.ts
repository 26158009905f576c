import type { Command } from "commander";
import { compare } from "../analysis";
import { USUAL_SCALE } from "../analysis/measurement/reweight";
import { asJson, asTable } from "./compare-output";
import { addCurveFlags, addFlags, type CurveFlags, once, refuseFlags, settingsOf } from "./flags";
import { readCurve } from "./open";
import { addPointFlags, readMeasurement } from "./points";
import { printJson, printTable } from "./record";

const EXAMPLES = `
Examples:
  tparton compare JAMDiFF asymmetries.csv --rows "binned in=x"
  tparton compare Set.tar.gz points.csv --flavour u-ubar
  tparton compare Set.tar.gz asymmetries.csv lattice.csv --unpolarised F1Set --fragmentation pairs.csv
  tparton compare points.csv --prediction model`;

interface CompareFlags extends CurveFlags {
  flavour?: string;
  prediction?: string;
  unpolarised?: string;
  json?: boolean;
}

async function compareFiles(files: string[], flags: CompareFlags, command: Command): Promise<void> {
  const hasCurve = files.length > 1;
  if (!hasCurve && flags.prediction === undefined) command.error("missing required argument 'POINTS'");
  if (flags.unpolarised !== undefined)
    refuseFlags(flags, ["flavour", "prediction"], "an asymmetry is calculated from u and d");
  if (!hasCurve)
    refuseFlags(flags, ["from", "options", "method", "flavour", "roles", "columns", "members"], "there is no curve");

  const measurement = await readMeasurement(files.slice(Number(hasCurve)), command);
  const { curve, settings } = hasCurve ? await readCurve(files[0], command) : { settings: settingsOf(command) };
  const comparison = compare({ curve, ...measurement }, settings);
  if (flags.json) await printJson(comparison.notes, asJson(comparison));
  else await printTable(comparison.notes, (record) => asTable(comparison, record));
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("set measured points against a curve, with pulls and χ²")
    .usage("[options] CURVE POINTS...")
    .argument("<CURVE>", "a table, a shape, an LHAPDF6 set or a published name; it may be left out with --prediction")
    .argument("[POINTS...]", "tables of points, asymmetries or charges")
    .option("--flavour <F>", "which of the curve's flavours, such as u-ubar", once)
    .option("--json", "print JSON instead of a table");
  addCurveFlags(command);
  addFlags(command, "For the prediction:", {
    "--prediction <COLUMN>": 'a column beside the points, or "replicas", in place of the curve',
    "--level <L>": "the confidence level of its band (default: 0.68)",
    "--curve-uncertainty": "add its own uncertainty to χ²",
    "--reweight [Q]": `reweight the replicas, and give the charges at Q (default: ${USUAL_SCALE} GeV)`,
    "--proposal": "set the values to the prediction, so that only the errors count",
  });
  addPointFlags(command);
  command
    .addHelpText("after", EXAMPLES)
    .action((first: string, more: string[], flags: CompareFlags) => compareFiles([first, ...more], flags, command));
}
