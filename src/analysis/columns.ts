// The numbers of a group, as its table has them.
import { InputError } from "../numerics/errors";
import { faultOfX } from "../numerics/evolution/input/knots";
import { isBlank, quote } from "../tables/cells";
import type { ErrorSource, Group, Table } from "../tables/description";
import { cellNumber } from "../tables/numbers";

/** A value for each row or point. */
export interface Values {
  central: Float64Array | undefined;
  /** Replicas, Hessian members, or the lower and the upper edge of a band that has no members. */
  members: Float64Array[];
}

export function listOf({ central, members }: Values): Float64Array[] {
  return central ? [central, ...members] : members;
}

/** The inverse of `listOf`, for results in the order of `like`. */
export function valuesLike(like: Values, columns: Float64Array[]): Values {
  return like.central ? { central: columns[0], members: columns.slice(1) } : { central: undefined, members: columns };
}

export function cellName({ naming, across }: Table, row: number, column: number): string {
  return across ? naming.cell(column, row) : naming.cell(row, column);
}

export function columnName({ naming, across }: Table, column: number): string {
  return across ? naming.row(column) : naming.column(column);
}

function refuseCell(table: Table, row: number, column: number, advice: string): never {
  throw new InputError(`In ${cellName(table, row, column)}, found ${quote(table.cells[row][column])}: ${advice}.`);
}

export function numberAt(table: Table, row: number, column: number): number {
  const cell = table.cells[row][column];
  const advice = isBlank(cell) ? "fill in the missing number" : "put a number in place of this text";
  return cellNumber(cell) ?? refuseCell(table, row, column, advice);
}

/** The rows in which the group has an x, and those x. */
export function rowsOf(table: Table, group: Group): { rows: number[]; x: Float64Array } {
  const rows: number[] = [];
  for (let row = table.first; row <= table.last; row++) if (!isBlank(table.cells[row][group.x])) rows.push(row);
  const x = Float64Array.from(rows, (row) => {
    const value = numberAt(table, row, group.x);
    const fault = faultOfX(value);
    return fault ? refuseCell(table, row, group.x, fault) : value;
  });
  return { rows, x };
}

function readColumns(table: Table, rows: number[], x: Float64Array, columns: number[]): Float64Array[] {
  const numbers = columns.map(() => new Float64Array(rows.length));
  rows.forEach((row, index) => {
    // The value at x = 0 is not used, and may be "inf" or missing.
    if (x[index] === 0) return;
    const cells = table.cells[row];
    for (let place = 0; place < columns.length; place++) {
      const cell = cells[columns[place]];
      numbers[place][index] = typeof cell === "number" ? cell : numberAt(table, row, columns[place]);
    }
  });
  return numbers;
}

/** The column of an error that counts below (−1) or above (+1) the value. */
export function sideOf({ columns }: ErrorSource, side: -1 | 1): number {
  return side < 0 ? columns[columns.length - 1] : columns[0];
}

/** The value less or plus its errors, which add in quadrature. */
function edgeOf(value: Float64Array, errors: [ErrorSource, Float64Array][], side: -1 | 1): Float64Array {
  return value.map((middle, row) => {
    const sizes = errors.map(([{ size }, numbers]) => {
      if (size === "edges") return numbers[row] - middle;
      return numbers[row] * { absolute: 1, relative: middle, percent: middle / 100 }[size];
    });
    return middle + side * Math.hypot(...sizes);
  });
}

export function readGroup(table: Table, group: Group): Values {
  const { rows, x } = rowsOf(table, group);
  const read = (columns: number[]): Float64Array[] => readColumns(table, rows, x, columns);
  const { uncertainty } = group;
  const central = group.central === undefined ? undefined : read([group.central])[0];
  switch (uncertainty.kind) {
    case "none":
      return { central, members: [] };
    case "bounds":
      return { central, members: read([uncertainty.lower, uncertainty.upper]) };
    case "errors": {
      const edge = (side: -1 | 1): Float64Array =>
        edgeOf(
          central!,
          uncertainty.errors.map((error) => [error, read([sideOf(error, side)])[0]]),
          side,
        );
      return { central, members: [edge(-1), edge(1)] };
    }
    default:
      return { central, members: read(uncertainty.members) };
  }
}
