import { InputError } from "../../numerics/errors";
import { type Cell, isBlank } from "../../tables/cells";
import { MAX_RESULT_CELLS } from "../../tables/limits";
import { cellNumber } from "../../tables/numbers";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import type { Area, Block, Workbook } from "../../workbook";

/** A table goes on over this many empty rows. */
const MAX_GAP = 3;
const FIRST_REACH = { rows: 128, columns: 16 };
const GROWTH = 3;
const MAX_WINDOW_CELLS = 2 * MAX_RESULT_CELLS;

/** Whether a row is one of a table's numbers, and no title, header or label with its value. */
export function isNumberRow(cells: Cell[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  return 2 * filled.filter((cell) => cellNumber(cell) !== undefined).length > filled.length;
}

/** The part of a block in an area that it holds. */
export function partOf({ values, ...block }: Block, { sheet, row, column, rows, columns }: Area): Block {
  const [top, left] = [row - block.row, column - block.column];
  const part = values.slice(top, top + rows).map((cells) => cells.slice(left, left + columns));
  return { sheet, row, column, rows, columns, values: part };
}

/** The area with the filled cells that adjoin it, as Excel's Ctrl+A finds them, but across a table's empty rows. */
function regionIn(window: Block, start: Area): Area {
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
  return { sheet: start.sheet, row: window.row + top, column: window.column + left, rows, columns };
}

function around({ sheet, row, column, rows, columns }: Area, down: number, across: number): Area {
  const [top, left] = [Math.max(0, row - down), Math.max(0, column - across)];
  const [bottom, right] = [Math.min(SHEET_ROWS, row + rows + down), Math.min(SHEET_COLUMNS, column + columns + across)];
  return { sheet, row: top, column: left, rows: bottom - top, columns: right - left };
}

/** The area with a margin, which shrinks to what a host reads at once. */
function windowAround(area: Area, down: number, across: number): Area {
  const window = around(area, down, across);
  if (window.rows * window.columns <= MAX_WINDOW_CELLS) return window;
  if (down <= MAX_GAP + 1 && across <= 1) {
    throw new InputError(
      "The table around this cell is too large to search: put the part to use on a sheet of its own.",
    );
  }
  return windowAround(area, Math.max(MAX_GAP + 1, down >> 1), Math.max(1, across >> 1));
}

/** The table around an area. It reads a window, and a larger one for as long as the table may go on beyond. */
export async function readRegion(workbook: Workbook, start: Area): Promise<Block> {
  // A margin is cheap beside a small area, and saves a second read.
  const isSmall = start.rows <= FIRST_REACH.rows && start.columns <= FIRST_REACH.columns;
  let [region, down, across] = isSmall ? [start, FIRST_REACH.rows, FIRST_REACH.columns] : [start, 4 * MAX_GAP, 2];
  for (;;) {
    const window = await workbook.read(windowAround(region, down, across));
    region = regionIn(window, region);
    const needed = around(region, MAX_GAP + 1, 1);
    const taller = needed.row < window.row || needed.row + needed.rows > window.row + window.rows;
    const wider = needed.column < window.column || needed.column + needed.columns > window.column + window.columns;
    if (!taller && !wider) return partOf(window, region);
    [down, across] = [taller ? GROWTH * region.rows : MAX_GAP + 1, wider ? GROWTH * region.columns : 1];
  }
}
