import { type Cell, isBlank } from "../../tables/cells";
import { MAX_RESULT_CELLS } from "../../tables/limits";
import { cellNumber } from "../../tables/numbers";
import { InputError } from "../../numerics/errors";
import type { Area, Block, Position, Workbook } from "../workbook";
import { SHEET_COLUMNS, SHEET_ROWS } from "./address";

/** A table goes on over this many empty rows. */
const MAX_GAP = 3;
const FIRST_REACH = { rows: 256, columns: 16 };
const GROWTH = 4;

function onlyNumbers(cells: Cell[]): boolean {
  return !cells.every(isBlank) && cells.every((cell) => isBlank(cell) || cellNumber(cell) !== undefined);
}

/** The filled cells that adjoin `at`, as Excel's Ctrl+A finds them, but across empty rows within a table. */
function regionIn(window: Block, at: Position): Block {
  const { values } = window;
  let [top, left] = [at.row - window.row, at.column - window.column];
  let [bottom, right] = [top, left];
  const rowCells = (row: number): Cell[] => values[row]?.slice(left, right + 1) ?? [];
  const columnHolds = (column: number): boolean =>
    values.slice(top, bottom + 1).some((cells) => !isBlank(cells[column]));
  const nextRow = (from: number, step: 1 | -1): number | undefined => {
    for (let gap = 0; gap <= MAX_GAP; gap++) {
      const row = from + step * (gap + 1);
      if (rowCells(row).every(isBlank)) continue;
      // Text below a gap starts something else. Text above a gap is the table's header.
      return gap === 0 || onlyNumbers(rowCells(Math.max(from, row))) ? row : undefined;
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
  return {
    sheet: at.sheet,
    row: window.row + top,
    column: window.column + left,
    rows: bottom - top + 1,
    columns: right - left + 1,
    values: values.slice(top, bottom + 1).map((cells) => cells.slice(left, right + 1)),
  };
}

function around({ sheet, row, column }: Position, reach: typeof FIRST_REACH): Area {
  const [top, left] = [Math.max(0, row - reach.rows), Math.max(0, column - reach.columns)];
  const [bottom, right] = [Math.min(SHEET_ROWS, row + reach.rows), Math.min(SHEET_COLUMNS, column + reach.columns)];
  return { sheet, row: top, column: left, rows: bottom - top, columns: right - left };
}

/** Whether a stretch of the region comes so near an end of the window that it may go on beyond. */
function mayGoOn(start: number, size: number, windowStart: number, windowSize: number, sheetSize: number): boolean {
  const windowEnd = windowStart + windowSize;
  return (
    (windowStart > 0 && start - windowStart <= MAX_GAP) ||
    (windowEnd < sheetSize && windowEnd - start - size <= MAX_GAP)
  );
}

/** The table around one cell. It reads a window, and a larger one for as long as the table fills it. */
export async function readRegion(workbook: Workbook, at: Position): Promise<Block> {
  const reach = { ...FIRST_REACH };
  for (;;) {
    const window = around(at, reach);
    if (window.rows * window.columns > 2 * MAX_RESULT_CELLS) {
      throw new InputError("The table around this cell is too large to search: select the part to use.");
    }
    const region = regionIn(await workbook.read(window), at);
    const taller = mayGoOn(region.row, region.rows, window.row, window.rows, SHEET_ROWS);
    const wider = mayGoOn(region.column, region.columns, window.column, window.columns, SHEET_COLUMNS);
    if (!taller && !wider) return region;
    if (taller) reach.rows *= GROWTH;
    if (wider) reach.columns *= GROWTH;
  }
}
