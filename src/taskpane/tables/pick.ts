import { isBlank } from "../../tables/cells";
import { readRegion } from "../sheet/region";
import type { Area, Block, Workbook } from "../workbook";

export function withoutValues({ sheet, row, column, rows, columns }: Area): Area {
  return { sheet, row, column, rows, columns };
}

export function isOneCell({ rows, columns }: Area): boolean {
  return rows * columns <= 1;
}

export function isEmpty({ values }: Block): boolean {
  return values.every((row) => row.every(isBlank));
}

/** The selection, or the table around it if it is one filled cell. */
export async function widen(workbook: Workbook, selection: Block): Promise<Block> {
  return isOneCell(selection) && !isEmpty(selection) ? readRegion(workbook, selection) : selection;
}

/** Whether two reads gave the same, so that nothing has to be computed again. */
export function sameBlock(a: Block, b: Block): boolean {
  return (
    JSON.stringify(withoutValues(a)) === JSON.stringify(withoutValues(b)) &&
    a.values.every((row, down) => row.every((cell, across) => cell === b.values[down][across]))
  );
}
