// Which tables are in the figure: the tracked ones, and the selected one.
import { describeAnyCurve } from "../../analysis";
import { PUBLISHED } from "../../published";
import { type Curve, describeCurve, describePoints, type Points } from "../../tables";
import type { Block } from "../../workbook";
import { isFirstExample } from "../examples/published-fit";
import { type AnyOutcome, type AnyTable, publishedId, type SheetTable } from "../tables/sheet-table";
import type { Selected } from "../tables/store";
import { useSelectedTable, useTables } from "../tables/use-tables";
import type { Choices } from "./choices";
import { distinctNames } from "./names";

export const GRIDS = ["f1", "g1"] as const;

export interface FigureTable {
  table: AnyTable<Curve>;
  /** No other in the figure has it. */
  name: string;
  /** By `groupKeys`. */
  groups: string[];
}

export interface FigureTables {
  /** In the order of their choices, each with its name in the figure. */
  tracked: { curves: Named<Curve>[]; points: Named<Points>[] };
  /** f1 and g1, if the Soffer bound is wanted. */
  grids: (AnyOutcome<Curve> | undefined)[];
  curves: FigureTable[];
  /** Whether a table is still to be read. */
  waiting: boolean;
}

export interface Named<Content> {
  outcome: AnyOutcome<Content> | undefined;
  name: string;
}

/** Whether the cells hold a spill of CURVE, or are a sheet that an earlier release inserted. */
export function isResult({ values }: Block): boolean {
  const isLabelOf =
    (row: number) =>
    (cell: unknown, column: number): boolean =>
      cell === "name" &&
      /^Q0,options,(errors,)?notes\b/.test([1, 2, 3, 4].map((down) => values[row + down]?.[column]).join());
  const hasSpill = values.slice(0, 20).some((cells, row) => cells.some(isLabelOf(row)));
  return hasSpill || (values[0][0] === "Scale" && values[2]?.[0] === "x");
}

/** The first view draws the first example's results already, and a look at their formulas must not replace it. */
function ignores({ sheet, column, values }: Block): boolean {
  return isFirstExample(sheet) && column === 0 && values.some(([label]) => label === "notes");
}

function declines(block: Block): string | undefined {
  const isOfCharges = block.values.slice(0, 30).some((row) => row.includes("charge") && !row.includes("x"));
  if (isOfCharges) return "These cells hold charges, which the Charges tab can add to its figure.";
  return isResult(block) ? "These cells are a result, which joins the figure only if you add it." : undefined;
}

export interface SelectedCurve {
  selected: Selected<Curve>;
  /** The selected table, if it is a curve of the figure. */
  table: SheetTable<Curve> | undefined;
  isAdded: boolean;
  /** A table that is in the figure as points, or for the Soffer bound, is no curve as well. */
  isOtherwiseUsed: boolean;
}

export function useSelectedCurve(choices: Choices): SelectedCurve {
  const selected = useSelectedTable(describeAnyCurve, { ignores, declines, resumed: choices.selected?.area });
  const { id, block } = selected.table?.value ?? {};
  const isAdded = choices.curves.some((curve) => curve.id === id);
  const isOtherwiseUsed = [...choices.points.map((set) => set.id), choices.f1, choices.g1].some((one) => one === id);
  const isStrayResult = block && choices.curves.length > 0 && !isAdded && isResult(block);
  const table = isOtherwiseUsed || isStrayResult ? undefined : selected.table?.value;
  return { selected, table, isAdded, isOtherwiseUsed };
}

export function wantsSoffer({ soffer, f1, g1 }: Choices): boolean {
  return soffer ?? (f1 !== "" && g1 !== "");
}

export function gridId(choices: Choices, grid: (typeof GRIDS)[number]): string {
  return choices[grid] || publishedId(PUBLISHED.find(({ kind }) => kind === grid)!.name);
}

/** `ticked` are the keys of the selected table's groups. */
export function useFigureTables(
  choices: Choices,
  selected: SheetTable<Curve> | undefined,
  ticked: string[],
): FigureTables {
  const idsOf = (list: { id: string }[]): string[] => list.map(({ id }) => id);
  const curves = useTables(idsOf(choices.curves), describeAnyCurve);
  const points = useTables(idsOf(choices.points), describePoints);
  const grids = useTables(wantsSoffer(choices) ? GRIDS.map((grid) => gridId(choices, grid)) : [], describeCurve);
  const tracked = [...curves, ...points];
  const names = distinctNames([...tracked.map((each) => each?.value?.name ?? "A kept table"), selected?.name ?? ""]);

  const shown = choices.curves.flatMap(({ id, groups }, index): FigureTable[] => {
    const table = curves[index]?.value;
    const all = new Set([...groups, ...(id === selected?.id ? ticked : [])]);
    return table ? [{ table, name: names[index], groups: [...all].sort() }] : [];
  });
  if (selected && !choices.curves.some(({ id }) => id === selected.id)) {
    shown.push({ table: selected, name: names.at(-1)!, groups: ticked });
  }
  return {
    tracked: {
      curves: curves.map((outcome, index) => ({ outcome, name: names[index] })),
      points: points.map((outcome, index) => ({ outcome, name: names[curves.length + index] })),
    },
    grids,
    curves: shown.filter(({ table, groups }) => table.content && groups.length > 0),
    waiting: [...tracked, ...grids].includes(undefined),
  };
}
