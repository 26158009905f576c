// The tables of the figure, each with the sources or the points that it gives.
import { type MeasuredPoint, readPoints } from "../../analysis/comparison/points";
import { type Source, sourceOf } from "../../analysis/curve";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { describePoints, withCorrections } from "../../tables";
import type { Curve, Description, Group, Points } from "../../tables/description";
import { attempt, type Outcome } from "../state/outcome";
import { cellsOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { flavourTitle, shortName } from "./names";

/** More curves of one table than this cannot be told apart. */
export const MAX_PLOTTED = 6;
/** At its own scale a curve is the same whatever that scale is. This one is above any pole. */
const ANY_SCALE = { text: "100 GeV" };

export interface ShownCurve {
  table: SheetTable<Curve>;
  name: string;
  sources: Source[];
  /** Those whose Q₀ is not known, and of which only the input is drawn. */
  unscaled: Source[];
  problems: string[];
}

export interface ShownPoints {
  name: string;
  /** The title of their panel, if they name one. */
  panel: string | undefined;
  /** The title of their own flavour. */
  flavour: string | undefined;
  input: "xf" | "f";
  points: MeasuredPoint[];
}

export function tableName({ content, block }: SheetTable<{ name: string }>): string {
  return content?.name || block.sheet;
}

export function hasScale({ scales }: Curve, { scale }: Group): boolean {
  return scales !== undefined || scale !== undefined;
}

// A source keeps its identity, as what has been calculated of it is kept under that.
const opened = new WeakMap<Group, [WorkbookOptions, Outcome<Source>]>();

export function openGroup(table: Description<Curve>, group: Group, workbook: WorkbookOptions): Outcome<Source> {
  if (opened.get(group)?.[0] !== workbook) {
    const scaled = hasScale(table.content!, group) ? group : { ...group, scale: ANY_SCALE };
    opened.set(group, [workbook, attempt(() => sourceOf(table, scaled, { workbook }))]);
  }
  return opened.get(group)![1];
}

export function showCurve(table: SheetTable<Curve>, groups: Group[], workbook: WorkbookOptions): ShownCurve {
  const shown: ShownCurve = { table, name: tableName(table), sources: [], unscaled: [], problems: [] };
  for (const group of groups.slice(0, MAX_PLOTTED)) {
    const { value, problem } = openGroup(table, group, workbook);
    if (value) shown[hasScale(table.content!, group) ? "sources" : "unscaled"].push(value);
    else shown.problems.push(problem);
  }
  return shown;
}

/** A table with a measured column for each flavour asks which is meant. A figure has room for them all. */
function readingsOf(table: SheetTable<Points>): Description<Points>[] {
  const isOfFlavour = ({ roles = {} }: SheetTable<Points>["corrections"]): boolean =>
    Object.values(roles).some(({ kind, flavour }) => kind === "value" && flavour);
  const doubt = table.doubts.find(
    ({ assumed, answers }) => assumed && answers.every((a) => isOfFlavour(a.corrections)),
  );
  return (
    doubt?.answers.map(({ corrections }) =>
      describePoints(cellsOf(table.block), withCorrections(table.corrections, corrections)),
    ) ?? [table]
  );
}

export function showPoints(table: SheetTable<Points>, panel: string | undefined): ShownPoints[] {
  return readingsOf(table).flatMap(({ table: cells, content }) => {
    if (!content) return [];
    const own = content.flavour && flavourTitle(content.flavour);
    const points = readPoints({ table: cells, content });
    return {
      name: shortName(tableName(table)),
      panel: panel ?? own,
      flavour: own,
      input: content.input ?? "xf",
      points,
    };
  });
}
