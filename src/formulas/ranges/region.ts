// Where a table ends on a sheet. The pane and the formulas that it inserts must agree on that.
import { InputError } from "../../numerics/errors";
import { type Cell, isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";

/** A table goes on over this many empty rows. */
export const MAX_GAP = 3;

interface Rectangle {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** Whether a row is one of a table's numbers, and no title, header or label with its value. */
export function isNumberRow(cells: Cell[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return 2 * filled.filter((cell) => cellNumber(cell) !== undefined).length > filled.length;
}

/** The area with the filled cells that adjoin it, as Excel's Ctrl+A finds them, but across a table's empty rows. */
export function regionIn<Area extends Rectangle>(window: Rectangle & { values: Cell[][] }, start: Area): Area {
  const { values } = window;
  let [top, left] = [start.row - window.row, start.column - window.column];
  let [bottom, right] = [top + start.rows - 1, left + start.columns - 1];
  const rowCells = (row: number): Cell[] => values[row]?.slice(left, right + 1) ?? [];
  const isEmpty = (row: number): boolean => rowCells(row).every(isBlank);
  const columnHolds = (column: number): boolean =>
    values.slice(top, bottom + 1).some((cells) => !isBlank(cells[column]));
  const isAllText = (last: number): boolean => {
    for (let row = last; !isEmpty(row); row--) if (isNumberRow(rowCells(row))) return false;
    return true;
  };
  const nextRow = (from: number, step: 1 | -1): number | undefined => {
    for (let gap = 0; gap <= MAX_GAP; gap++) {
      const row = from + step * (gap + 1);
      if (isEmpty(row)) continue;
      // Text below a gap starts something else, unless only text is above it: that describes the table.
      const [upper, lower] = [Math.min(from, row), Math.max(from, row)];
      return gap === 0 || isNumberRow(rowCells(lower)) || isAllText(upper) ? row : undefined;
    }
    return undefined;
  };

  for (let size = -1; size !== bottom - top + right - left;) {
    size = bottom - top + right - left;
    while (columnHolds(left - 1)) left--;
    while (columnHolds(right + 1)) right++;
    for (let row; (row = nextRow(top, -1)) !== undefined;) top = row;
    for (let row; (row = nextRow(bottom, 1)) !== undefined;) bottom = row;
  }
  const [rows, columns] = [bottom - top + 1, right - left + 1];
  return { ...start, row: window.row + top, column: window.column + left, rows, columns };
}

/**
 * Cells whose last rows and columns are room to grow in, without those that the table has not reached. `emptyRows` of
 * that room are gone already. A table that fills its room may go on beyond it, and is refused.
 */
export function withoutSpare(
  cells: Cell[][],
  spare: Pick<Rectangle, "rows" | "columns">,
  emptyRows: number,
  name: string,
): Cell[][] {
  const all = { row: 0, column: 0, rows: cells.length + emptyRows, columns: cells[0].length };
  // Lines that were deleted from the room must not count against the table.
  const firstRow = cells.findIndex((row) => !row.every(isBlank));
  const start = {
    ...all,
    rows: Math.max(firstRow + 1, all.rows - spare.rows),
    columns: Math.max(1, all.columns - spare.columns),
  };
  const { rows, columns } = regionIn({ ...all, values: cells }, start);
  if ((spare.rows > 0 && rows === all.rows) || (spare.columns > 0 && columns === all.columns)) {
    throw new InputError(`${name} has grown to the edge of its range: widen the range, or insert again.`);
  }
  return cells.slice(0, rows).map((row) => (columns < all.columns ? row.slice(0, columns) : row));
}
