// EVOLVE, row for row beside a table of plain columns.
import { type Source, sourceOf, valuesAtRows } from "../../analysis/curve";
import { shapeOf } from "../../analysis/shape";
import { parseOptions } from "../../formulas/options/parse";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { Layer } from "../../numerics/settings";
import { transpose } from "../../tables/cells";
import type { Curve, Statement } from "../../tables/description";
import type { Area, ChartRequest, Content, Workbook } from "../../workbook";
import { address, reference } from "../../workbook/address";
import { valueTitle } from "../options/describe";
import { call, formula, textLiteral } from "../sheet/formula";
import { insertBeside, type Insertion } from "../sheet/insert";
import { areaOf, cellOf, widthOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import type { InsertRequest } from "./insert";
import { groupsOf } from "./sources";

/** Beside a wider table, the results would be out of sight of their x. */
const WIDEST = 16;
/** What leaves room for the rest of a formula of `MAX_FORMULA`. */
const MAX_OPTIONS = 80;

interface Plain {
  table: SheetTable<Curve>;
  sources: Source[];
}

function cellFor(table: SheetTable<Curve>, statement: Statement | undefined): string | undefined {
  const cell = statement?.isArgument && cellOf(table, statement);
  return cell ? reference(cell) : undefined;
}

/** The table's own cell, with what the description adds to it. */
function optionsOf(table: SheetTable<Curve>, { curve, pinned }: Source): string | undefined {
  const text = (entries: [string, unknown][]): string => entries.map((entry) => entry.join("=")).join("; ");
  const own: Layer = parseOptions(curve.options?.text);
  const inForce: Record<string, unknown> = { ...(own.preset && { input: "xf" }), ...own };
  const added = Object.entries(pinned).filter(([name, value]) => inForce[name] !== value);
  const cell = added.some(([name]) => name in own) ? undefined : cellFor(table, curve.options);
  if (cell) return added.length > 0 ? `${cell}&${textLiteral(`; ${text(added)}`)}` : cell;
  const all = text(Object.entries({ ...own, ...Object.fromEntries(added) }));
  return all ? textLiteral(all) : undefined;
}

/** The request's curves, if each is one column of numbers that EVOLVE takes as it stands. */
export function plainSources(
  { tables, withEnvelope, chart }: InsertRequest,
  workbook: WorkbookOptions,
): Plain | undefined {
  const [{ table, groups }] = tables;
  const { across, cells, derived } = table.table;
  if (tables.length > 1 || withEnvelope || !table.block || widthOf(table.block, across) > WIDEST) return undefined;
  if (shapeOf(table.table) || table.content!.notEvolved !== undefined) return undefined;
  const sources = groupsOf(table, groups).map((group) => sourceOf(table, group, { workbook }));
  const isPlain = (source: Source): boolean => {
    const { group, grid, partner, rows } = source;
    if (grid || partner || group.uncertainty.kind !== "none" || group.x in derived || group.central! in derived)
      return false;
    // A chart plots against 1, 2, 3, … if a cell of x holds text.
    const canChart = cells.slice(rows[0], rows.at(-1)! + 1).every((row) => typeof row[group.x] === "number");
    return (canChart || !chart) && (optionsOf(table, source) ?? "").length <= MAX_OPTIONS;
  };
  return sources.every(isPlain) ? { table, sources } : undefined;
}

function plan(
  { to, chart }: InsertRequest,
  { table: located, sources }: Plain,
  offset: number,
): Insertion & { scaleCell: Area } {
  const { table, block } = located;
  const above = areaOf(located, table.first - 1, 0);
  const header = table.header ?? (Math.min(above.row, above.column) < 0 ? undefined : table.first - 1);
  const top = header ?? table.first;
  const left = widthOf(block, table.across) + offset;
  const width = header !== undefined && sources.length === 1 ? 1 : sources.length + 1;
  const scaleCell = areaOf(located, top, left + width - 1);
  const q = reference(scaleCell);

  const height = Math.max(...sources.map(({ rows }) => rows[0])) - top + 1;
  const contents = Array.from({ length: height }, () => Array<Content>(width).fill(null));
  const series = sources.flatMap((source, index): ChartRequest["series"] => {
    const { name, group, rows } = source;
    const cells = (column: number): Area => areaOf(located, rows[0], column, rows.at(-1)! - rows[0] + 1);
    const [x, y] = [cells(group.x), cells(group.central!)];
    const q0 = cellFor(located, group.scale) ?? textLiteral(group.scale!.text.replace("²", "^2"));
    // Q stands once, as text that the formulas read and the headers repeat, so a header cannot part from its numbers.
    if (header !== undefined) contents[0][index] = formula(`${textLiteral(`${name.slice(0, 80)}, `)}&${q}`);
    contents[rows[0] - top][index] = formula(
      call("EVOLVE", reference(x), reference(y), q0, q, undefined, optionsOf(located, source)),
    );
    return [
      { name: `${name}, input`, x, y },
      { name: `${name}, evolved`, x, y: cells(left + index) },
    ];
  });
  contents[0][width - 1] = `${/2$/.test(to.text) ? "Q²" : "Q"} = ${to.text.replace("^2", "²")}`;
  const area = areaOf(located, top, left, table.last - top + 1, width);
  const at = table.across ? { ...area, row: area.row + area.rows + 1 } : { ...area, column: area.column + width + 1 };
  // Excel refuses to chart x = 0 on a logarithmic axis.
  const logX = !!chart?.logX && !sources.some(({ x }) => x.includes(0));
  return {
    area,
    scaleCell,
    formulaCells: 2 * (table.last - table.first + 1),
    contents: table.across ? transpose(contents) : contents,
    chart: chart && { title: located.name, xTitle: "x", yTitle: valueTitle(sources[0].options), logX, at, series },
  };
}

/** Returns what to tell the user. */
export async function insertBesideTable(workbook: Workbook, request: InsertRequest, plain: Plain): Promise<string> {
  // The plot may show only some columns: a refusal of any other comes now, and not as an error in the sheet.
  for (const source of plain.sources) valuesAtRows(source, request.to.q);
  const { area, scaleCell } = await insertBeside(workbook, (offset) => plan(request, plain, offset));
  const advice = request.to.squared ? " If you edit that, keep its unit: a bare number is Q in GeV." : "";
  return `Inserted in ${address(area)}, with its scale in ${address(scaleCell)}.${advice}`;
}
