// From the kept choices and the held tables to what is compared.
import { useMemo } from "react";
import { type Asked, meaningOf, statedBy, transversityOf, wordsFor } from "../../analysis/comparison/asymmetry";
import type { Choices, Theory } from "../../analysis/comparison/compare";
import { describeMatrix } from "../../analysis/comparison/covariance";
import { evidentGroup } from "../../analysis/comparison/group";
import {
  type Fragmentation,
  fragmentationBeside,
  fragmentationGrid,
  unpolarisedOf,
} from "../../analysis/comparison/ingredients";
import { chosenRows, type DescribedPoints, predictionsOf } from "../../analysis/comparison/points";
import { type Given, sourceOf } from "../../analysis/curve";
import { describeCurve, describeGrid, describePoints } from "../../tables";
import type { Cells, Curve, Describe, Grid, Group, Points } from "../../tables/description";
import { parseNumber } from "../../tables/numbers";
import { useOptions } from "../state/options";
import { attempt, type Outcome } from "../state/outcome";
import type { SheetTable, TableOutcome } from "../tables/sheet-table";
import { useTables } from "../tables/use-tables";
import { type Kept, keysOf } from "./choices";

export interface Tables {
  curve: TableOutcome<Curve> | undefined;
  points: TableOutcome<Points> | undefined;
  unpolarised: TableOutcome<Curve> | undefined;
  grid: TableOutcome<Grid> | undefined;
  matrix: TableOutcome<Cells> | undefined;
}

/** What the choices come to, for the tables as they now are. */
export interface Settled {
  measured: DescribedPoints | undefined;
  kind: Theory["kind"];
  group: Group | undefined;
  fragmentation: Fragmentation["kind"];
  rows: NonNullable<Choices["rows"]>;
  /** Words for the target or the convention that do not speak for themselves. */
  questions: { asked: Asked; word: string }[];
}

export interface Inputs extends Tables, Settled {
  given: Given;
  /** Undefined while something is still to be chosen. */
  theory: Outcome<Theory> | undefined;
}

export const groupKeys = ({ groups }: Curve): string[] => keysOf(groups.map(({ name }) => name));
export const selectorKeys = ({ table, content }: DescribedPoints): string[] =>
  keysOf(content.selectors.map((column) => table.names[column]));
export const predictionKeys = (measured: DescribedPoints): string[] =>
  keysOf(predictionsOf(measured).map(({ name }) => name));

function kindOf({ kind }: Kept, curve: Tables["curve"], points: Points | undefined): Theory["kind"] {
  const hasOwn = points !== undefined && points.predictions.length > 0;
  if (kind && (kind !== "columns" || hasOwn)) return kind;
  if (hasOwn && !curve) return "columns";
  // Only a pair of hadrons has a mass.
  return points?.mh || points?.fragmentation.H1u !== undefined ? "asymmetry" : "curve";
}

function settle(kept: Kept, { curve, points }: Pick<Tables, "curve" | "points">): Settled {
  const described = points?.value;
  const measured = described?.content && { ...described, content: described.content };
  const content = curve?.value?.content;
  const kind = kindOf(kept, curve, measured?.content);
  const rows = (measured ? selectorKeys(measured) : []).flatMap((key, index) =>
    Object.hasOwn(kept.rows, key) ? [{ column: measured!.content.selectors[index], word: kept.rows[key] }] : [],
  );
  const chosen = (measured && attempt(() => chosenRows(measured, rows)).value) ?? [];
  const questions = (measured && kind === "asymmetry" ? (["target", "convention"] as const) : []).flatMap((asked) =>
    wordsFor(asked, measured!, chosen).flatMap((word) => (statedBy(asked, word) ? [] : [{ asked, word }])),
  );
  return {
    measured,
    kind,
    group:
      content && (content.groups[groupKeys(content).indexOf(kept.group)] ?? evidentGroup(content, measured?.content)),
    fragmentation: kept.fragmentation || (measured?.content.fragmentation.H1u === undefined ? "grid" : "columns"),
    rows,
    questions,
  };
}

function hasScale({ content }: SheetTable<Curve>, groups = content!.groups): boolean {
  return content!.scales !== undefined || groups.every(({ scale }) => scale);
}

function fragmentationOf(kept: Kept, settled: Settled, grid: Tables["grid"]): Fragmentation | undefined {
  if (settled.fragmentation === "columns") return fragmentationBeside(settled.measured!);
  if (settled.fragmentation === "grid") return grid?.value?.content && fragmentationGrid(grid.value);
  const ratio = parseNumber(kept.ratio);
  return ratio === undefined ? undefined : { kind: "ratio", ratio };
}

function theoryOf(
  kept: Kept,
  tables: Omit<Tables, "points" | "matrix">,
  settled: Settled,
  given: Given,
): Theory | undefined {
  const { measured, kind, group, questions } = settled;
  if (!measured) return undefined;
  if (kind === "columns") {
    const { columns } = predictionsOf(measured)[Math.max(0, predictionKeys(measured).indexOf(kept.prediction))];
    return { kind, columns };
  }
  const curve = tables.curve?.value;
  if (!curve?.content || !measured.content.scale) return undefined;
  if (kind === "curve")
    return group && hasScale(curve, [group]) ? { kind, source: sourceOf(curve, group, given) } : undefined;

  if (!hasScale(curve)) return undefined;
  const transversity = transversityOf(curve, given);
  const unpolarised = tables.unpolarised?.value?.content && unpolarisedOf(tables.unpolarised.value, given);
  const fragmentation = fragmentationOf(kept, settled, tables.grid);
  const { answers } = kept;
  if (!unpolarised || !fragmentation || questions.some(({ asked, word }) => !meaningOf(asked, word, answers)))
    return undefined;
  return { kind, ...transversity, unpolarised, fragmentation, answers };
}

// The picker offers no published table here.
function useSheetTables<Content>(
  ids: (string | undefined)[],
  describe: Describe<Content>,
): (TableOutcome<Content> | undefined)[] {
  return useTables(ids, describe) as (TableOutcome<Content> | undefined)[];
}

export function useInputs(kept: Kept): Inputs {
  const { workbookOptions } = useOptions();
  const [curve, unpolarised] = useSheetTables([kept.curve || undefined, kept.unpolarised || undefined], describeCurve);
  const [points] = useSheetTables([kept.points || undefined], describePoints);
  const [grid] = useSheetTables([kept.fragmentationGrid || undefined], describeGrid);
  const [matrix] = useSheetTables([kept.matrix || undefined], describeMatrix);
  // What only changes the plot or χ² leaves the prediction's inputs as they are.
  const subject = JSON.stringify([
    kept.kind,
    kept.group,
    kept.prediction,
    kept.rows,
    kept.answers,
    kept.fragmentation,
    kept.ratio,
  ]);

  const inputs = useMemo(() => {
    const given = { workbook: workbookOptions };
    const settled = settle(kept, { curve, points });
    const { value, problem } = attempt(() => theoryOf(kept, { curve, unpolarised, grid }, settled, given));
    return { ...settled, given, theory: problem === undefined ? value && { value } : { problem } };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `subject` stands for `kept`.
  }, [subject, curve, points, unpolarised, grid, workbookOptions]);
  return { ...inputs, curve, points, unpolarised, grid, matrix };
}

/** Why there is no theory yet. */
export function missingOf(inputs: Inputs, { ratio, answers }: Kept): string {
  const { kind, curve, group, unpolarised, fragmentation, grid, measured, questions } = inputs;
  const content = curve?.value?.content;
  const isAsymmetry = kind === "asymmetry";
  const groups = (group && !isAsymmetry ? [group] : content?.groups) ?? [];
  const lacksFragmentation = fragmentation === "ratio" ? !ratio : fragmentation === "grid" && !grid?.value?.content;
  const open = questions.filter(({ asked, word }) => !meaningOf(asked, word, answers));
  const missing = [
    !content && "the curve",
    content && !isAsymmetry && !group && "which of its columns to compare with",
    !content?.scales && groups.some(({ scale }) => !scale) && "its scale",
    !measured?.content.scale && "the points’ scale",
    isAsymmetry && !unpolarised?.value?.content && "the unpolarised grid",
    isAsymmetry && lacksFragmentation && "the fragmentation functions",
    ...new Set(open.map(({ asked }) => (asked === "target" ? "the target" : "the sign convention"))),
  ];
  return `Still to be given: ${missing.filter(Boolean).join(", ")}.`;
}
