import { quote } from "../tables/cells";
import { InputError } from "../numerics/errors";
import { namesX } from "../tables/headers";
import { type Column, isGridOfX, isInOrder, type Table } from "./table";
import { lineError } from "./text/lines";

export function labelOf({ columns }: Table, column: Column): string {
  return `column ${columns.indexOf(column) + 1}${column.name ? ` (${column.name})` : ""}`;
}

/** Whether a column holds names, rather than numbers or damaged numbers. */
export function isLabels({ values }: Column): boolean {
  return values.every(
    (value) => value === null || (typeof value === "string" && !/^\W*\d+[.,]\d+\W*$|^nan$/i.test(value)),
  );
}

/** Whether a column only numbers the rows, as pandas and many programs do. */
export function isRowNumbers({ values }: Column): boolean {
  const [first] = values;
  return (first === 0 || first === 1) && values.length > 2 && values.every((value, row) => value === first + row);
}

/** The column named x, or else the first one of numbers. */
export function findX(table: Table): Column {
  const named = table.columns.filter(({ name }) => namesX(name));
  if (named.length > 1) {
    throw new InputError(`In ${table.file}, ${labelOf(table, named[0])} and ${labelOf(table, named[1])} are both x.`);
  }
  if (named.length > 0) return named[0];
  const [first, ...rest] = table.columns.filter((column) => !isLabels(column) && !isRowNumbers(column));
  if (!first) throw new InputError(`${table.file} has no column that could be x.`);
  const rival = rest.find(({ values }) => isGridOfX(values));
  const numbers = first.values.filter((value, row) => typeof value === "number" && value !== first.values[row - 1]);
  if (rival && !isInOrder(numbers as number[])) {
    const doubt = `${labelOf(table, first)} is not in order, and ${labelOf(table, rival)} could be x as well`;
    throw new InputError(`In ${table.file}, no column is named x, ${doubt}.`);
  }
  return first;
}

/** The first value of a column that is not a number, as an error that says where it is. At x = 0 none is needed. */
export function findFault(table: Table, column: Column, x: Column): InputError | undefined {
  const row = column.values.findIndex((value, at) => typeof value !== "number" && x.values[at] !== 0);
  if (row < 0) return undefined;
  const value = column.values[row];
  const problem = value === null ? "has no value" : `has ${quote(value)}, which is not a number,`;
  return lineError(table.file, column.lines?.[row] ?? row + 1, `${problem} in ${labelOf(table, column)}`);
}
