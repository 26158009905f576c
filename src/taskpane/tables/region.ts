import { isShape } from "../../analysis/shape";
import { InputError } from "../../numerics/errors";
import { isBlank } from "../../tables/cells";
import { MAX_RESULT_CELLS } from "../../tables/limits";
import { cellArea, overlaps, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import type { Area, Block, Workbook } from "../../workbook";
import { isNumberRow, MAX_GAP, regionIn } from "../../formulas/ranges/region";

const FIRST_MARGIN = { rows: 128, columns: 16 };
const GROWTH = 3;
const MAX_WINDOW_CELLS = 2 * MAX_RESULT_CELLS;

/** The part of a block in an area that it holds. */
export function partOf({ values, percent, ...block }: Block, { sheet, row, column, rows, columns }: Area): Block {
  const [top, left] = [row - block.row, column - block.column];
  const part = values.slice(top, top + rows).map((cells) => cells.slice(left, left + columns));
  const percents = Object.entries(percent ?? {}).flatMap(([at, shown]) => {
    const own = shown.map((each) => each - top).filter((each) => each >= 0 && each < rows);
    return Number(at) >= left && Number(at) < left + columns && own.length > 0 ? [[Number(at) - left, own]] : [];
  });
  const area = { sheet, row, column, rows, columns };
  return { ...area, values: part, ...(percents.length > 0 && { percent: Object.fromEntries(percents) }) };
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
  const isSmall = start.rows <= FIRST_MARGIN.rows && start.columns <= FIRST_MARGIN.columns;
  let [region, down, across] = isSmall ? [start, FIRST_MARGIN.rows, FIRST_MARGIN.columns] : [start, 4 * MAX_GAP, 2];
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

/** The tables in a block, by their first cells. One that goes on beyond it is cut off. */
export function regionsIn(window: Block): Block[] {
  const found: Area[] = [];
  window.values.forEach((cells, down) =>
    cells.forEach((cell, across) => {
      if (isBlank(cell)) return;
      const at = cellArea({ sheet: window.sheet, row: window.row + down, column: window.column + across });
      if (!found.some((area) => overlaps(area, at))) found.push(regionIn(window, at));
    }),
  );
  return found
    .map((area) => partOf(window, area))
    .filter(({ values }) => values.some(isNumberRow) || isShape({ cells: values }));
}
