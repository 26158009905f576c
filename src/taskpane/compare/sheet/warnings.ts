// What an inserted comparison cannot follow, it must show.
import { type Comparison, sourcesOf } from "../../../analysis/comparison/compare";
import type { Source } from "../../../analysis/curve";
import { columnsOf } from "../../../tables";
import type { Table } from "../../../tables/description";
import { formula, textLiteral } from "../../sheet/formula";
import { areaOf, cellOf, headerAreas, widthOf } from "../../tables/geometry";
import type { Area, Block, Content } from "../../../workbook";
import type { Layout } from "./layout";
import { type LivePoints, remote } from "./live-points";
import type { Places } from "./places";

/** The third row says why the sheet cannot follow its tables, and is otherwise empty. */
export const IS_SOUND = '$A$3=""';
const AGAIN = "insert the comparison again.";
/** A test for each header must fit into one formula. */
const MAX_UNREAD = 40;

/** A cell on which the reading of a table rests. */
interface Watched {
  area: Area;
  block: Block;
}

/** Its header, which gives the flavour, and the statements that no formula refers to. */
function watchedOf(layout: Layout, { table, group, curve }: Source, block: Block): Watched[] {
  const { errors, input, evolve } = table.labels;
  const unread = [group.scale, curve.options, input, evolve]
    .flatMap((statement) => (statement && cellOf({ block, table }, statement)) ?? [])
    .filter((area) => !layout.refersTo(remote(area)));
  const members = errors && cellOf({ block, table }, errors);
  const columns = columnsOf(group).slice(0, "members" in group.uncertainty ? 1 : undefined);
  const headers = headerAreas({ block, table }, columns);
  return [...unread, ...(members ? [members] : []), ...headers].map((area) => ({ area, block }));
}

/** A test for each cell: it no longer holds what it does now. */
function changesOf(layout: Layout, title: string, watched: Watched[]): string[] {
  const cells = new Map(
    watched.map(({ area, block }) => [remote(area), block.values[area.row - block.row][area.column - block.column]]),
  );
  if (cells.size === 0) return [];
  const were = [...cells.values()].map((cell) => (typeof cell === "boolean" ? String(cell) : cell));
  const list = layout.list(title, were);
  return [...cells.keys()].map((cell, index) => `(${cell}<>INDEX(${list}, ${index + 1}))`);
}

/** A range does not take in a row that is typed beneath it. */
function hasGrown(table: Table, block: Block, column: number): string {
  const count = (more: number): string =>
    `COUNT(${remote(areaOf({ block, table }, table.first, table.derived[column] ?? column, table.last - table.first + 1 + more))})`;
  return `(${count(1)}>${count(0)})`;
}

/** Nor a member beside its last one. Columns that Insert writes there do not count: their headers name a scale. */
function hasWidened(table: Table, block: Block): string {
  const width = widthOf(block, table.across);
  const left = (table.across ? block.row : block.column) > 0 ? -1 : 0;
  const row = table.header ?? table.first;
  const now = table.across ? block.values.map((cells) => cells[row]) : block.values[row];
  if (table.header === undefined) {
    // With the line below, it outlasts the deletion of any rows.
    const near = remote(areaOf({ block, table }, row, left, table.last - row + 2, width - left + 1));
    const count = now.filter((cell) => typeof cell === "number").length;
    return `(COUNT(INDEX(${near}, ${table.across ? "0, 1" : "1, 0"}))>${count})`;
  }
  const headers = remote(areaOf({ block, table }, row, left, 1, width - left + 1));
  const count = now.filter((cell) => (cell ?? "") !== "" && !String(cell).includes("GeV")).length;
  return `(SUM((${headers}<>"")*ISERROR(FIND("GeV", ${headers})))>${count})`;
}

/** The text of the first condition that holds, or else nothing. */
function firstOf(reasons: [condition: string | undefined, text: string][]): string {
  return reasons.reduceRight(
    (rest, [condition, text]) => (condition ? `IF(${condition}, ${textLiteral(text)}, ${rest})` : rest),
    '""',
  );
}

/** The two rows above χ². Call it last, when all formulas are in the layout. */
export function warningsOf(
  layout: Layout,
  live: LivePoints,
  { theory, measured }: Comparison,
  places: Places,
  chi2: string,
): Content[] {
  const blockOf = (table: Table): Block => places.blocks.get(table)!;
  const watched = [
    ...live.readCells().map((area) => ({ area, block: blockOf(measured.table) })),
    ...sourcesOf(theory).flatMap((source) => watchedOf(layout, source, blockOf(source.table))),
  ];
  const grown = places.ends.map(({ table, column }) => hasGrown(table, blockOf(table), column));
  const moved = `${layout.cell("moved cells", live.hasMoved())}>0`;
  const stop = firstOf([
    [
      changesOf(layout, "headers as they were", watched).join("+"),
      `A header or a statement has changed, and its table may mean something else now: ${AGAIN}`,
    ],
    [[...new Set(grown)].join("+"), `A row was added at the end of the curve or of a grid: ${AGAIN}`],
    [moved, `Cells of the points were moved to another column: ${AGAIN}`],
    [live.isOutgrown(), `Points now lie past the lines that this sheet reads: ${AGAIN}`],
  ]);

  const unread = live
    .unreadHeaders()
    .slice(0, MAX_UNREAD)
    .map((area) => ({ area, block: blockOf(measured.table) }));
  // A column that is not read may well be deleted.
  const renamed = changesOf(layout, "other headers as they were", unread).map((test) => `IFERROR(${test}, FALSE)`);
  const others = new Set([...sourcesOf(theory), ...places.ends].map(({ table }) => table));
  const ifSo = `If it belongs in this χ², ${AGAIN}`;
  const remark = firstOf([
    [`ISERROR(${chi2})`, `There is no χ² for the tables as they now are. The Compare tab says why, or else ${AGAIN}`],
    [live.hasGainedColumn(), `The points have a new column of numbers, which is left out. ${ifSo}`],
    [renamed.join("+"), `A column of the points that is left out has a new header. ${ifSo}`],
    [
      [...others].map((table) => hasWidened(table, blockOf(table))).join("+"),
      `The curve or a grid has a new column, such as a member, which may be left out. ${ifSo}`,
    ],
  ]);
  return [formula(stop), formula(remark)];
}
