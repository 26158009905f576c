import { type Command, Option } from "commander";
import { formatCharge } from "../analysis/charges";
import {
  type Answers,
  type Asked,
  CONVENTIONS,
  statedBy,
  TARGETS,
  transversityOf,
  wordsFor,
} from "../analysis/comparison/asymmetry";
import { compare, type Comparison, sourcesOf, type Theory } from "../analysis/comparison/compare";
import { evidentGroup } from "../analysis/comparison/group";
import { type Impact, impactOf } from "../analysis/comparison/impact";
import {
  type Fragmentation,
  fragmentationBeside,
  fragmentationGrid,
  unpolarisedOf,
} from "../analysis/comparison/ingredients";
import {
  chosenRows,
  type DescribedPoints,
  isSameWord,
  predictionsOf,
  type RowChoice,
} from "../analysis/comparison/points";
import {
  effectiveOf,
  headlineOf,
  methodOf,
  pValueOf,
  warningsOf,
  withoutSourcesOf,
} from "../analysis/comparison/report";
import { sourceOf } from "../analysis/curve";
import { groupName } from "../analysis/source";
import { formatOptions } from "../formulas/options/format";
import { InputError } from "../numerics/errors";
import { describeCurve } from "../tables";
import { quote } from "../tables/cells";
import type { Cells, Curve } from "../tables/description";
import { parseNumber } from "../tables/numbers";
import { once, refuseFlags, scaleFlag } from "./flags";
import { addCurveFlags, type CurveFlags, openCurve, type Opened, openFile, openGrid, openPoints } from "./open";
import { chooseTable, settle } from "./open-table";
import { commentLines, describeScale, recordOf, report, VERSION_LINE, warn, writeOutput } from "./output";

interface CompareFlags extends CurveFlags {
  flavour?: string;
  prediction?: string;
  pointRoles?: string;
  pointTable?: string;
  at?: string;
  rows?: string;
  covariance?: string;
  correlated: boolean;
  curveUncertainty?: boolean;
  unpolarised?: string;
  fragmentation?: string;
  fragmentationRoles?: string;
  ratio?: string;
  target?: string;
  convention?: string;
  reweight?: string | true;
  proposal?: boolean;
  json?: boolean;
}

/** What has been assumed or doubted of the files so far. */
type Remarks = Pick<Opened<unknown>, "notes" | "warnings">[];

const OF_AN_ASYMMETRY = ["fragmentation", "fragmentationRoles", "ratio", "target", "convention"] as const;
const IMPACT_SCALE = 2;
const EXAMPLES = `
Examples:
  tparton compare Set.tar.gz points.csv --flavour u-ubar
  tparton compare Set.tar.gz asymmetries.csv --unpolarised F1Set --fragmentation pairs.csv
  tparton compare points.csv --prediction model`;

function rowsFlag(list: string | undefined, { table, content }: DescribedPoints): RowChoice[] {
  return (list?.split(";") ?? []).map((item) => {
    const [name, ...word] = item.split("=").map((part) => part.trim());
    const column = content.selectors.find((each) => isSameWord(table.names[each], name) || String(each + 1) === name);
    if (column !== undefined && word.length > 0) return { column, word: word.join("=") };
    const names = content.selectors.map((each) => table.names[each] || each + 1).join(", ") || "the points have none";
    throw new InputError(`--rows has ${quote(item)}: give COLUMN=WORD, for a column of words (${names}).`);
  });
}

/** A flag stands for every word that does not speak for itself. */
function answersFlag(
  asked: Asked,
  text: string | undefined,
  measured: DescribedPoints,
  rows: number[],
): Answers[Asked] {
  const choices = (asked === "target" ? TARGETS : CONVENTIONS).join(" or ");
  const meaning = text === undefined ? undefined : statedBy(asked, text);
  if (text !== undefined && !meaning) throw new InputError(`--${asked} is ${quote(text)}: give ${choices}.`);
  const words = wordsFor(asked, measured, rows);
  const open = words.filter((word) => !statedBy(asked, word));
  if (open.length > 0 && !meaning) {
    throw new InputError(
      `The ${asked} of ${open[0] ? quote(open[0]) : "the points"} is not known: give --${asked} ${choices}.`,
    );
  }
  if (meaning && open.length === 0 && words.some((word) => statedBy(asked, word) !== meaning)) {
    throw new InputError(
      `The points state their own ${asked}, ${words.join(" and ")}: leave --${asked} out, or choose some with --rows.`,
    );
  }
  return Object.fromEntries(open.map((word) => [word, meaning!]));
}

async function fragmentationFlag(
  flags: CompareFlags,
  measured: DescribedPoints,
  remarks: Remarks,
): Promise<Fragmentation> {
  if (flags.fragmentation !== undefined) {
    refuseFlags(flags, ["ratio"], "--fragmentation gives the functions");
    const grid = await openGrid(flags.fragmentation, { roles: flags.fragmentationRoles });
    remarks.push(grid);
    return fragmentationGrid(grid.description);
  }
  if (flags.ratio !== undefined) {
    const ratio = parseNumber(flags.ratio);
    if (ratio === undefined) throw new InputError(`--ratio is ${quote(flags.ratio)}: give H1/D1 as a number.`);
    return { kind: "ratio", ratio };
  }
  if (measured.content.fragmentation.H1u !== undefined) return fragmentationBeside(measured);
  throw new InputError(
    "An asymmetry needs fragmentation functions: give --fragmentation or --ratio, or columns H1u and D1u beside the points.",
  );
}

async function asymmetryOf(
  curve: Opened<Curve>,
  flags: CompareFlags,
  measured: DescribedPoints,
  rows: number[],
  remarks: Remarks,
): Promise<Theory> {
  const answers = {
    target: answersFlag("target", flags.target, measured, rows),
    convention: answersFlag("convention", flags.convention, measured, rows),
  };
  const fragmentation = await fragmentationFlag(flags, measured, remarks);
  // As a curve, its columns have their flavours.
  const grid = await openGrid(flags.unpolarised!);
  const f1 = settle(describeCurve(grid.table), grid.notes);
  remarks.push(f1);
  return {
    kind: "asymmetry",
    ...transversityOf(curve.description),
    unpolarised: unpolarisedOf(f1.description),
    fragmentation,
    answers,
  };
}

function curveTheory({ description, content, table }: Opened<Curve>, measured: DescribedPoints): Theory {
  const group = evidentGroup(content, measured.content);
  if (group) return { kind: "curve", source: sourceOf(description, group) };
  const names = content.groups.slice(0, 12).map((each) => groupName(table, each));
  const flag = content.groups.every(({ name }) => name) ? "--flavour" : "--columns";
  throw new InputError(`${table.naming.table} holds several curves (${names.join(", ")}): choose one with ${flag}.`);
}

function ownTheory(wanted: string, measured: DescribedPoints): Theory {
  const predictions = predictionsOf(measured);
  const found = predictions.find(
    ({ name, columns }) => isSameWord(name, wanted.trim()) || String(columns[0] + 1) === wanted,
  );
  if (found) return { kind: "columns", columns: found.columns };
  const names = predictions.map(({ name, columns }) => name || columns[0] + 1).join(", ");
  throw new InputError(
    `The points have no prediction ${quote(wanted)}: ${names && `give one of ${names}, or `}name it with --point-roles "${wanted}=prediction".`,
  );
}

async function matrixFlag(file: string | undefined): Promise<Cells | undefined> {
  if (file === undefined) return undefined;
  const { tables } = await openFile(file);
  if (!tables) throw new InputError(`${file} is a set, not a covariance matrix.`);
  return chooseTable(tables, undefined, "a file of its own");
}

function asJson({ chi2, points }: Comparison): unknown {
  return {
    chi2,
    points: points.map(({ x, q, value, error, prediction, band, pull }) => {
      const [lower = null, upper = null] = band ?? [];
      return { x, q: q ?? null, value, error: error || null, prediction, lower, upper, pull };
    }),
  };
}

function asTable(comparison: Comparison, impact: Impact | undefined, record: string[]): string {
  const { theory, points, reweighting } = comparison;
  const sources = sourcesOf(theory);
  const columns: [string, (index: number) => number | undefined][] = [
    ...(["x", "q", "z", "mh", "value", "error", "prediction"] as const).map((name): (typeof columns)[number] => [
      { q: "Q", mh: "Mh" }[name as string] ?? name,
      (index) => points[index][name],
    ]),
    ["lower", (index) => points[index].band?.[0]],
    ["upper", (index) => points[index].band?.[1]],
    ["pull", (index) => points[index].pull],
    ["prediction_after", (index) => reweighting?.band.central[index]],
    ["lower_after", (index) => reweighting?.band.lower![index]],
    ["upper_after", (index) => reweighting?.band.upper![index]],
  ];
  const filled = columns.filter(([, at]) => points.every((_, index) => at(index) !== undefined));
  const comments = [
    `${VERSION_LINE} compare`,
    ...sources
      .slice(0, 1)
      .flatMap(({ curve, table, q0, options }) => [
        `curve: ${sources.map(({ name }) => name).join(" and ")} of ${curve.name || table.naming.table}`,
        ...(curve.notEvolved === undefined
          ? [`from: Q0 = ${describeScale(q0)}`, `options: ${formatOptions(options)}`]
          : []),
      ]),
    `points: ${comparison.measured.table.naming.table}`,
    ...methodOf(comparison),
    ...record,
    `${headlineOf(comparison)}, ${pValueOf(comparison)}`,
    ...withoutSourcesOf(comparison),
    `chi2: ${comparison.chi2}`,
    ...(reweighting ? [effectiveOf(reweighting)] : []),
    ...(impact?.charges ?? []).map(
      ({ name, before, after }) =>
        `${name} at ${impact!.q} GeV: ${formatCharge(before)} before, ${formatCharge(after)} after`,
    ),
    filled.map(([name]) => name).join(" "),
  ];
  const rows = points.map((_, index) => filled.map(([, at]) => at(index)).join(" "));
  return [...commentLines(comments), ...rows, ""].join("\n");
}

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
    ...comparison.leftOut,
    ...(reweighting ? warningsOf(reweighting) : []),
  ];

  if (flags.json) {
    const charges = impact?.charges.map(({ name, before, after }) => {
      const [was, now] = [before, after].map(({ central, sigma, lower, upper }) => ({ central, sigma, lower, upper }));
      return { name, before: was, after: now };
    });
    const more = reweighting && {
      impact: { effective: reweighting.effective, weights: [...reweighting.weights], charges: charges ?? null },
    };
    await writeOutput(undefined, `${JSON.stringify({ ...(asJson(comparison) as object), ...more }, null, 2)}\n`);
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
