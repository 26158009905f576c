import type { Cell } from "../../tables/cells";
import { InputError } from "../../numerics/errors";
import { address } from "../sheet/address";
import type { Area } from "../workbook";
import type { Run } from "./column-list";
import { cellsIn, dataArea, type Table } from "./table";

/** The xrange and the pdfrange of a formula on some neighbouring columns. */
export function rangesOf(table: Table, { start, length }: Run): [x: Area, values: Area] {
  return [dataArea(table, table.x), dataArea(table, start, length)];
}

/** Calls a formula on those ranges. Its refusal names them as arguments, so their addresses are put in. */
export function withRanges<T>(table: Table, run: Run, calculate: (x: Cell[][], values: Cell[][]) => T): T {
  const [xrange, pdfrange] = rangesOf(table, run);
  try {
    return calculate(cellsIn(table, xrange), cellsIn(table, pdfrange));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.message.replace(/\b(x|pdf)range\b/g, (_, name) => address(name === "x" ? xrange : pdfrange)),
    );
  }
}
