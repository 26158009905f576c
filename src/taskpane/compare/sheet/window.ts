// The lines of the sheet in which an inserted comparison looks for points.
import { type DescribedPoints, keyColumns, MAX_POINTS } from "../../../analysis/comparison/points";
import { isBlank } from "../../../tables/cells";
import { areaOf } from "../../tables/geometry";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../sheet/address";
import type { Block, Workbook } from "../../workbook";

/** The points lie between two lines, which count as rows of the table's cells and may lie outside them. */
export interface Window {
  /** Undefined if nothing stands between the points and the edge of the sheet. */
  before: number | undefined;
  after: number;
  /** Whether a number in the line `after` would be one more point. */
  isOpen: boolean;
}

/** From the header, or what else is above, to what is below. So a point is followed wherever it is added. */
export async function findWindow(
  workbook: Workbook,
  { table, content }: DescribedPoints,
  block: Block,
): Promise<Window> {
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
