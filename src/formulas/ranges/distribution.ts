import { InputError, short } from "../../numerics/errors";
import type { Table } from "../../numerics/evolution/input/distribution";
import { ConflictError, faultOfX } from "../../numerics/evolution/input/knots";
import { ContinuationError } from "../../numerics/evolution/integral";
import { type Argument, asRange } from "../cells";
import { cellNumber } from "../../tables/numbers";
import {
  cellError,
  columnsOf,
  type Field,
  fieldBeside,
  findLayout,
  type Layout,
  lineOf,
  numberAt,
  widthOf,
} from "./layout";
import { looksSwapped } from "./swapped";

/** A table that could be calculated is refused only if it has this many more turns than it would have swapped. */
const SURE_MARGIN = 2;

function swappedError(name: string): InputError {
  return new InputError(`The ranges xrange and ${name} look swapped: give x first, and then x·f.`);
}

/** A table of distributions, located in its ranges but not yet read: its size is checked first. */
export class SheetTable {
  readonly layout: Layout;
  readonly width: number;
  readonly across: boolean;
  private readonly x: Field;
  private readonly values: Field[];

  /** `ranges` has the ranges of values under the names of their arguments. */
  constructor(xrange: Argument, ranges: Record<string, Argument>) {
    const [[first, beside]] = Object.entries(ranges);
    const [wide, narrow] = [asRange(xrange), asRange(beside)];
    if (wide.length > 1 && wide[0].length > 2 && narrow.length === wide.length && narrow[0].length === 1) {
      throw swappedError(first);
    }
    this.x = lineOf("xrange", xrange);
    this.values = Object.entries(ranges).map(([name, range]) => fieldBeside(this.x, name, range));
    this.layout = findLayout([this.x, ...this.values]);
    this.width = this.values.reduce((sum, field) => sum + widthOf(field), 0);
    this.across = this.values[0].across;
    if (this.layout.data.length === 0) {
      throw new InputError("xrange holds no numbers: give the column of x, with at least three rows.");
    }
  }

  /** Runs a calculation on the numbers, and words its refusals in the rows and columns of the ranges. */
  calculate<T>(calculation: (table: Table) => T): T {
    this.checkOrder(SURE_MARGIN);
    try {
      return calculation(this.read());
    } catch (error) {
      if (error instanceof ConflictError || !this.hasValidX()) this.checkOrder(0);
      if (error instanceof ConflictError) {
        const [first, second] = error.rows.map((index) => this.layout.data[index] + 1);
        const rows = this.x.across ? "Columns" : "Rows";
        throw new InputError(
          `${rows} ${first} and ${second} of xrange both have x = ${short(error.x)}, or nearly, ` +
            `with two different values in ${this.columnName(error.column)}: keep one of them.`,
        );
      }
      if (error instanceof ContinuationError) {
        throw new InputError(`The distribution in ${this.columnName(error.column)} ${error.reason}.`);
      }
      throw error;
    }
  }

  private checkOrder(margin: number): void {
    const [first] = this.values;
    if (widthOf(first) === 1 && looksSwapped(this.x, first, this.layout.data, margin)) throw swappedError(first.name);
  }

  private hasValidX(): boolean {
    return this.layout.data.every((row) => !faultOfX(cellNumber(this.x.rows[row][0]) ?? 0));
  }

  private columnName(column: number): string {
    if (this.values.length > 1) return this.values.map(({ name }) => name).join(" or ");
    const [{ name, across }] = this.values;
    return this.width > 1 ? `${across ? "row" : "column"} ${column + 1} of ${name}` : name;
  }

  private read(): Table {
    const { data } = this.layout;
    const x = readX(this.x, data);
    // The value at x = 0 is not used, and may be "inf" or missing.
    return { x, columns: this.values.flatMap((field) => columnsOf(field, data, (index) => x[index] !== 0)) };
  }
}

export function readX(field: Field, rows: number[]): Float64Array {
  const x = new Float64Array(rows.length);
  rows.forEach((row, index) => {
    x[index] = numberAt(field, row);
    const fault = faultOfX(x[index]);
    if (fault) throw cellError(field, row, 0, fault);
  });
  return x;
}
