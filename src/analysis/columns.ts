// The numbers of a group, as its table has them.
import { InputError } from "../numerics/errors";
import { faultOfX } from "../numerics/evolution/input/knots";
import { type Group, numberAt, rowLabel, rowsOf, sidesAt, type Table } from "../tables";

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

/** The group's rows, and their x. */
export function xOf(table: Table, group: Group): { rows: number[]; x: Float64Array } {
  const rows = rowsOf(table, group.x);
  const x = Float64Array.from(rows, (row) => {
    const value = numberAt(table, row, group.x);
    const fault = faultOfX(value);
    if (fault) throw new InputError(`In ${table.naming.table}, ${rowLabel(table, row)} has x = ${value}: ${fault}.`);
    return value;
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

export function readGroup(table: Table, group: Group): Values {
  const { rows, x } = xOf(table, group);
  const read = (columns: number[]): Float64Array[] => readColumns(table, rows, x, columns);
  const { uncertainty } = group;
  const central = group.central === undefined ? undefined : read([group.central])[0];
  switch (uncertainty.kind) {
    case "none":
      return { central, members: [] };
    case "bounds":
      return { central, members: read([uncertainty.lower, uncertainty.upper]) };
    case "errors": {
      const edge = (side: "lower" | "upper", sign: number): Float64Array =>
        central!.map((value, index) => {
          const sizes =
            x[index] === 0 ? [] : uncertainty.errors.map((error) => sidesAt(table, error, rows[index], value)[side]);
          return value + sign * Math.hypot(...sizes);
        });
      return { central, members: [edge("lower", -1), edge("upper", 1)] };
    }
    default:
      return { central, members: read(uncertainty.members) };
  }
}
