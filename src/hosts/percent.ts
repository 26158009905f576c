import { isPercentFormat } from "../files/xlsx/percent-format";
import type { Block } from "../workbook";

/** The block with its `percent`, if it has any. `formatAt` counts within the block. */
export function withPercent(block: Block, formatAt: (row: number, column: number) => string | undefined): Block {
  let percent: Block["percent"];
  block.values.forEach((cells, row) => {
    for (let column = 0; column < cells.length; column++) {
      if (typeof cells[column] !== "number" || !isPercentFormat(formatAt(row, column))) continue;
      ((percent ??= {})[column] ??= []).push(row);
    }
  });
  return percent ? { ...block, percent } : block;
}
