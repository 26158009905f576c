// Some builds of Excel pass an empty cell as 0 (OfficeDev/office-js#4702). A gap among numbers cannot be told from 0.
import { type Cell, isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";

const isFilled = (cell: Cell): boolean => cell !== 0 && !isBlank(cell);
/** Text other than a number, or what programs print for f at x = 0. */
const isWord = (cell: Cell): boolean =>
  typeof cell === "string" && cellNumber(cell) === undefined && !/^\s*[-+]?(nan|inf)/i.test(cell);

/** An empty row, a label, a title, a header, or a remark or a lone number under the table. */
function holdsNoPoint(row: Cell[]): boolean {
  let numbers = 0;
  for (const cell of row) if (typeof cell === "number" && cell !== 0 && ++numbers > 1) return false;
  const filled = row.filter(isFilled);
  return filled.length === 0 || isWord(filled[0]) || (filled.length === 1 && row[0] === 0 && row.length > 2);
}

/** Empties the zeros that can only be blanks, and drops the empty rows at the end. */
export function withBlanks(range: Cell[][]): Cell[][] {
  const rows = range.slice(0, range.findLastIndex((row) => row.some(isFilled)) + 1);
  const emptyColumns = new Set([...(rows[0] ?? []).keys()].filter((at) => !rows.some((row) => isFilled(row[at]))));
  return rows.map((row) => {
    const isBare = holdsNoPoint(row);
    if (!isBare && emptyColumns.size === 0) return row;
    return row.map((cell, column) => (cell === 0 && (isBare || emptyColumns.has(column)) ? null : cell));
  });
}
