import type { Block } from "../workbook";

/** Text in quotes or brackets, and a character that is escaped, a padding or a fill. A % there scales nothing. */
const LITERAL = /"[^"]*"|\[[^\]]*\]|[\\_*]./g;

export function isPercentFormat(format: string | undefined): boolean {
  return format !== undefined && format.includes("%") && format.replace(LITERAL, "").includes("%");
}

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
