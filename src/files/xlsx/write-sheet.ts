import { type Cell, type CellValue, rangeRef, cellRef, type WriteSheet } from "hucre/xlsx";
import { type BookCell, type BookSheet, DIGIT_PIXELS } from "./book";
import { styleOf } from "./looks";
import { escapeText } from "./text";
import { isPortable } from "./write-formula";

/** The errors that a file can hold. Of the newer ones, such as #SPILL!, a formula stores #VALUE!, and a value text. */
export const OLD_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** The formula as the file spells it, or nothing for one that is to become its values. */
export type Spell = (cell: BookCell, address: string) => string | undefined;

/** Excel would take one cell of each range in a formula that is not marked as a dynamic array. */
function arrayOf({ formula, spill }: BookCell, row: number, column: number): Partial<Cell> | undefined {
  if (!spill && isPortable(formula!)) return undefined;
  const formulaRef = spill
    ? rangeRef(row, column, row + spill.rows - 1, column + spill.columns - 1)
    : cellRef(row, column);
  return { formulaType: "array", formulaDynamic: true, formulaRef };
}

export function toWriteSheet(sheet: BookSheet, spell: Spell = () => undefined): WriteSheet {
  const { name, isHidden, cells, merges, widths, hiddenRows, hiddenColumns, frozen } = sheet;
  const details = new Map<string, Partial<Cell>>();
  const rows = Array.from(cells, (line = [], row) =>
    Array.from(line, (cell, column): CellValue => {
      if (!cell) return null;
      const value = typeof cell.value === "string" ? escapeText(cell.value) : cell.value;
      const isOldError = cell.isError && OLD_ERRORS.includes(value as string);
      const formula = cell.formula && spell(cell, cellRef(row, column));
      let content: Partial<Cell> | undefined;
      if (formula) {
        const formulaResult = cell.isError && !isOldError ? "#VALUE!" : value;
        content = { formula: escapeText(formula), formulaResult, ...arrayOf(cell, row, column) };
      } else if (typeof value === "string" && value.startsWith("#") && !isOldError) {
        // The library takes any text that spells an error for that error, but not formatted text.
        content = { richText: [{ text: value }] };
      }
      if (cell.look || content) details.set(`${row},${column}`, { style: cell.look && styleOf(cell.look), ...content });
      return value === "" ? null : value;
    }),
  );
  return {
    name,
    hidden: isHidden,
    rows,
    cells: details,
    columns: Array.from(widths, (width, at) => ({
      width: width && width / DIGIT_PIXELS,
      hidden: hiddenColumns.includes(at),
    })),
    rowDefs: new Map(hiddenRows.map((row) => [row, { hidden: true }])),
    merges: merges.map(({ startRow, endRow, startColumn: startCol, endColumn: endCol }) => ({
      startRow,
      endRow,
      startCol,
      endCol,
    })),
    freezePane: frozen.rows || frozen.columns ? frozen : undefined,
  };
}
