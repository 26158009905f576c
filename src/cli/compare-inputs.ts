// What the flags of `tparton compare` say is to be compared.
import {
  type Answers,
  type Asked,
  CONVENTIONS,
  statedBy,
  TARGETS,
  transversityOf,
  wordsFor,
} from "../analysis/comparison/asymmetry";
import type { Theory } from "../analysis/comparison/compare";
import { evidentGroup } from "../analysis/comparison/group";
import {
  type Fragmentation,
  fragmentationBeside,
  fragmentationGrid,
  unpolarisedOf,
} from "../analysis/comparison/ingredients";
import { type DescribedPoints, isSameWord, predictionsOf, type RowChoice } from "../analysis/comparison/points";
import { sourceOf } from "../analysis/curve";
import { groupName } from "../analysis/source";
import { InputError } from "../numerics/errors";
import { describeCurve } from "../tables";
import { quote } from "../tables/cells";
import type { Cells, Curve } from "../tables/description";
import { parseNumber } from "../tables/numbers";
import { refuseFlags } from "./flags";
import { type CurveFlags, type Opened, openFile, openGrid } from "./open";
import { chooseTable, settle } from "./open-table";

export interface CompareFlags extends CurveFlags {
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
export type Remarks = Pick<Opened<unknown>, "notes" | "warnings">[];

export function rowsFlag(list: string | undefined, { table, content }: DescribedPoints): RowChoice[] {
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

export async function asymmetryOf(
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

export function curveTheory({ description, content, table }: Opened<Curve>, measured: DescribedPoints): Theory {
  const group = evidentGroup(content, measured.content);
  if (group) return { kind: "curve", source: sourceOf(description, group) };
  const names = content.groups.slice(0, 12).map((each) => groupName(table, each));
  const flag = content.groups.every(({ name }) => name) ? "--flavour" : "--columns";
  throw new InputError(`${table.naming.table} holds several curves (${names.join(", ")}): choose one with ${flag}.`);
}

export function ownTheory(wanted: string, measured: DescribedPoints): Theory {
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

export async function matrixFlag(file: string | undefined): Promise<Cells | undefined> {
  if (file === undefined) return undefined;
  const { tables } = await openFile(file);
  if (!tables) throw new InputError(`${file} is a set, not a covariance matrix.`);
  return chooseTable(tables, undefined, "a file of its own");
}
