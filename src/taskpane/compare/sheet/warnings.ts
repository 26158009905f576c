// What an inserted comparison cannot follow, it must show.
import { type Comparison, sourcesOf } from "../../../analysis/comparison/compare";
import type { Source } from "../../../analysis/curve";
import { columnsOf } from "../../../tables";
import type { Table } from "../../../tables/description";
import { formula, textLiteral } from "../../sheet/formula";
import { areaOf, cellOf } from "../../tables/geometry";
import type { Area, Block, Content } from "../../workbook";
import type { Layout } from "./layout";
import { type LivePoints, remote } from "./live-points";
import type { Places } from "./places";

/** The third row says why the sheet cannot follow its tables, and is otherwise empty. */
export const IS_SOUND = '$A$3=""';
const AGAIN = "insert the comparison again.";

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
  const [column] = columnsOf(group);
  const headers = [table.header, table.roleRow].flatMap((row) =>
    row === undefined ? [] : areaOf({ block, table }, row, table.derived[column] ?? column),
  );
  return [...unread, ...(members ? [members] : []), ...headers].map((area) => ({ area, block }));
}

function hasChanged(layout: Layout, watched: Watched[]): string | undefined {
  const cells = new Map(
    watched.map(({ area, block }) => [remote(area), block.values[area.row - block.row][area.column - block.column]]),
  );
  if (cells.size === 0) return undefined;
  const were = [...cells.values()].map((cell) => (typeof cell === "boolean" ? String(cell) : cell));
  const list = layout.list("headers as they were", were);
  return [...cells.keys()].map((cell, index) => `(${cell}<>INDEX(${list}, ${index + 1}))`).join("+");
}

/** A range does not take in a row that is typed beneath it. */
function hasGrown(table: Table, block: Block, column: number): string {
  const count = (more: number): string =>
    `COUNT(${remote(areaOf({ block, table }, table.first, table.derived[column] ?? column, table.last - table.first + 1 + more))})`;
  return `(${count(1)}>${count(0)})`;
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
  const reasons: [condition: string | undefined, text: string][] = [
    [live.isOutgrown(), `Points now lie past the lines that this sheet reads: ${AGAIN}`],
    [[...new Set(grown)].join("+"), `A row was added at the end of the curve or of a grid: ${AGAIN}`],
    [
      hasChanged(layout, watched),
      `A header or a statement has changed, and its table may mean something else now: ${AGAIN}`,
    ],
  ];
  const stop = reasons.reduce(
    (rest, [condition, text]) => (condition ? `IF(${condition}, ${textLiteral(text)}, ${rest})` : rest),
    '""',
  );

  const gained = `The points have a new column of numbers, which this χ² leaves out. If it belongs in it, ${AGAIN}`;
  const failed = `There is no χ² for the tables as they now are. The Compare tab says why, or else ${AGAIN}`;
  const remark = `IF(ISERROR(${chi2}), ${textLiteral(failed)}, IF(${live.hasGainedColumn()}, ${textLiteral(gained)}, ""))`;
  return [formula(stop), formula(remark)];
}
