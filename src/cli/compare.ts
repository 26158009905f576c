import { type Command, Option } from "commander";
import { compare } from "../analysis/comparison/compare";
import { impactOf } from "../analysis/comparison/impact";
import { chosenRows } from "../analysis/comparison/points";
import { warningsOf } from "../analysis/comparison/report";
import { InputError } from "../numerics/errors";
import {
  asymmetryOf,
  type CompareFlags,
  curveTheory,
  matrixFlag,
  ownTheory,
  type Remarks,
  rowsFlag,
} from "./compare-inputs";
import { asJson, asTable } from "./compare-output";
import { once, refuseFlags, scaleFlag } from "./flags";
import { addCurveFlags, openCurve, openPoints } from "./open";
import { recordOf, report, warn, writeOutput } from "./output";

const OF_AN_ASYMMETRY = ["fragmentation", "fragmentationRoles", "ratio", "target", "convention"] as const;
const IMPACT_SCALE = 2;
const EXAMPLES = `
Examples:
  tparton compare Set.tar.gz points.csv --flavour u-ubar
  tparton compare Set.tar.gz asymmetries.csv --unpolarised F1Set --fragmentation pairs.csv
  tparton compare points.csv --prediction model`;

async function compareFiles(curveFile: string | undefined, pointsFile: string, flags: CompareFlags): Promise<void> {
  const isAsymmetry = flags.unpolarised !== undefined;
  if (isAsymmetry) refuseFlags(flags, ["flavour", "prediction"], "an asymmetry is calculated from u and d");
  else refuseFlags(flags, [...OF_AN_ASYMMETRY], "an asymmetry needs --unpolarised");
  if (curveFile === undefined)
    refuseFlags(flags, ["from", "options", "method", "flavour", "roles", "columns", "members"], "there is no curve");
  const [at, impactScale] = [
    scaleFlag(flags.at, "--at"),
    scaleFlag(flags.reweight === true ? undefined : flags.reweight, "--reweight"),
  ];

  const labels = at === undefined ? {} : { Q0: `${at} GeV` };
  const points = await openPoints(pointsFile, { roles: flags.pointRoles, table: flags.pointTable, labels });
  const measured = { ...points.description, content: points.content };
  if (!measured.content.scale && flags.prediction === undefined) {
    throw new InputError(`${points.table.naming.table} does not state the points' scale: give it with --at.`);
  }
  const rows = rowsFlag(flags.rows, measured);
  const curve = curveFile === undefined ? undefined : await openCurve(curveFile, flags, { flavour: flags.flavour });
  const remarks: Remarks = curve ? [curve, points] : [points];
  const theory =
    flags.prediction !== undefined
      ? ownTheory(flags.prediction, measured)
      : isAsymmetry
        ? await asymmetryOf(curve!, flags, measured, chosenRows(measured, rows), remarks)
        : curveTheory(curve!, measured);

  const comparison = compare(measured, theory, {
    rows,
    covariance: await matrixFlag(flags.covariance),
    uncorrelated: !flags.correlated,
    curveUncertainty: flags.curveUncertainty,
    proposal: flags.proposal,
    reweight: flags.reweight !== undefined,
  });
  const { reweighting } = comparison;
  const impact = reweighting && curve && impactOf(comparison, curve.description, impactScale ?? IMPACT_SCALE);
  const notes = [...new Set([...remarks.flatMap((each) => each.notes), ...comparison.notes, ...(impact?.notes ?? [])])];
  const warnings = [
    ...remarks.flatMap((each) => each.warnings),
    ...comparison.warnings,
    ...comparison.leftOut,
    ...(reweighting ? warningsOf(reweighting) : []),
  ];

  if (flags.json) {
    await writeOutput(undefined, asJson(comparison, impact));
    for (const note of notes) report(`note: ${note}`);
  } else await writeOutput(undefined, asTable(comparison, impact, recordOf({ notes, warnings })));
  warn(warnings);
}

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("set measured points against a curve or an asymmetry, with pulls and χ²")
    .usage("[options] CURVE POINTS")
    .argument("<CURVE>", "a table or an LHAPDF6 set; it may be left out with --prediction")
    .argument("[POINTS]", "a table of measured points")
    .allowExcessArguments(false)
    .option("--flavour <F>", "which of the curve's flavours, such as u-ubar", once)
    .option("--json", "print JSON instead of a table");
  const add = (group: string, flags: Record<string, string>): void => {
    for (const [flag, help] of Object.entries(flags)) {
      const option = new Option(flag, help).helpGroup(group);
      command.addOption(flag.includes("<") ? option.argParser(once) : option);
    }
  };
  addCurveFlags(command);
  add("For the points:", {
    "--point-roles <LIST>": 'what their columns hold, such as "3=value; 4=error, relative"',
    "--point-table <N>": "which table, if the file holds several",
    "--at <Q>": "their scale in GeV, if they state none",
    "--rows <LIST>": 'only some, such as "target=p; binned in=x"',
    "--prediction <COLUMN>": 'a prediction beside them, or "replicas", in place of the curve',
    "--covariance <FILE>": "a matrix to add to their errors",
    "--no-correlated": "leave the correlated sources out of χ²",
    "--curve-uncertainty": "add the prediction's own uncertainty to χ²",
    "--reweight [Q]": `reweight the replicas, and give the charges at Q (default: ${IMPACT_SCALE} GeV)`,
    "--proposal": "set the values to the prediction, so that only the errors count",
  });
  add("For the dihadron asymmetry, at leading order:", {
    "--unpolarised <FILE>": "the proton's f1, as a set or a grid in x and Q",
    "--fragmentation <FILE>": "a grid of H1u, D1u, D1s and D1c in z, Mh and Q",
    "--fragmentation-roles <LIST>": "what that grid's columns hold",
    "--ratio <R>": "one ratio H1/D1 instead",
    "--target <T>": "p, n or d, where the points do not say",
    "--convention <C>": "COMPASS or HERMES, where the points do not say",
  });
  command
    .addHelpText("after", EXAMPLES)
    .action(async (first: string, second: string | undefined, flags: CompareFlags) => {
      if (second === undefined && flags.prediction === undefined) command.error("missing required argument 'POINTS'");
      await (second === undefined ? compareFiles(undefined, first, flags) : compareFiles(first, second, flags));
    });
}
