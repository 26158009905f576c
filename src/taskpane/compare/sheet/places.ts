// Where the tables of a comparison lie, and what stands next to them.
import { type Comparison, sourcesOf } from "../../../analysis/comparison/compare";
import { type DescribedPoints, keyColumns, MAX_POINTS } from "../../../analysis/comparison/points";
import { isBlank } from "../../../tables/cells";
import type { Table } from "../../../tables/description";
import { areaOf, type Located } from "../../tables/geometry";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import type { Block, Position, Workbook } from "../../../workbook";

/** The points lie between two lines, which count as rows of the table's cells and may lie outside them. */
export interface Window {
  /** Undefined if nothing stands between the points and the edge of the sheet. */
  before: number | undefined;
  after: number;
  /** Whether a number in the line `after` would be one more point. */
  isOpen: boolean;
}

/** From the header, or what else is above, to what is below. So a point is followed wherever it is added. */
async function findWindow(workbook: Workbook, { table, content }: DescribedPoints, block: Block): Promise<Window> {
  const [offset, lines] = table.across ? [block.column, SHEET_COLUMNS] : [block.row, SHEET_ROWS];
  const start = table.header ?? -offset;
  const end = Math.min(table.last + MAX_POINTS, lines - offset - 1);
  const columns = await Promise.all(
    keyColumns(content).map(async (column) => {
      const area = areaOf({ block, table }, start, table.derived[column] ?? column, end - start + 1);
      return (await workbook.read(area)).values.flat();
    }),
  );
  const filled = columns[0].flatMap((_, line) =>
    columns.some((cells) => !isBlank(cells[line])) ? [start + line] : [],
  );
  const after = filled.find((line) => line > table.last) ?? end;
  return {
    before: filled.findLast((line) => line < table.first) ?? table.header,
    after,
    isOpen: columns.every((cells) => typeof cells[after - start] !== "number"),
  };
}

export interface Places {
  /** The cells of each table that the comparison reads. */
  blocks: Map<Table, Block>;
  matrix: Position | undefined;
  window: Window;
  /** A column of the curve and of each grid, if no number stands beneath it. */
  ends: { table: Table; column: number }[];
}

export async function findPlaces(
  workbook: Workbook,
  { measured, theory }: Comparison,
  tables: Located[],
  matrix: Position | undefined,
): Promise<Places> {
  const blocks = new Map(tables.map(({ table, block }) => [table, block]));
  const isAsymmetry = theory.kind === "asymmetry";
  const sources = [...sourcesOf(theory), ...(isAsymmetry ? [theory.unpolarised.u![0].source] : [])];
  const columns = sources.map(({ table, group }) => ({ table, column: group.x }));
  if (isAsymmetry && theory.fragmentation.kind === "grid") {
    columns.push({ table: theory.fragmentation.table, column: theory.fragmentation.axes[0].column });
  }
  const beneath = await Promise.all(
    columns.map(({ table, column }) =>
      workbook.read(areaOf({ table, block: blocks.get(table)! }, table.last + 1, table.derived[column] ?? column)),
    ),
  );
  const ends = columns.filter((_, index) => typeof beneath[index].values[0][0] !== "number");
  return { blocks, matrix, ends, window: await findWindow(workbook, measured, blocks.get(measured.table)!) };
}
