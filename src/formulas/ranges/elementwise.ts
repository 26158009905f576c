import { InputError } from "../../numerics/errors";
import { type Argument, asRange, type Spill } from "../cells";
import { type Cell, isBlank, quote, transpose } from "../../tables/cells";
import { checkInputSize, checkResultSize } from "../limits";
import { emptinessIn, fieldOf, isBlankOrZero, place, usedLength, widthOf } from "./layout";

export interface Elementwise<T> {
  name: string;
  /** What a header turns into. */
  label: string;
  /** Whether a cell is meant as a value, valid or not, rather than as a header. */
  isValue(cell: Cell): boolean;
  /** `where` gives the cell's name for a refusal. */
  read(cell: Cell, where: () => string): T;
  /** Whether 0 is never a value, so that zeros at the end are empty cells. */
  zeroIsEmpty?: boolean;
  checkHeader?(cell: Cell): void;
}

/** The values of a range, and how to put a result for each in the same shape. */
export interface Elements<T> {
  values: T[];
  spill(results: (number | string)[]): Spill;
}

export function refuseCell(cell: Cell, where: () => string, advice: string): never {
  throw new InputError(`${where()} is ${quote(cell)}: ${advice}.`);
}

/** Reads a range cell by cell. Titles, a header and empty cells are allowed, as in a table. */
export function readElements<T>(argument: Argument, rules: Elementwise<T>): Elements<T> {
  const range = asRange(argument);
  const field = fieldOf(rules.name, range, range.length === 1 && range[0].length > 1);
  const single = range.length === 1 && widthOf(field) === 1 && !field.across;
  const length = usedLength(field.rows, rules.zeroIsEmpty ? isBlankOrZero : emptinessIn(field.rows));
  const rows = field.rows.slice(0, Math.max(length, 1));
  checkResultSize(rows.length, widthOf(field));

  const start = rows.findIndex((row) => row.some((cell) => cell !== 0 && rules.isValue(cell)));
  const first = rows.slice(0, Math.max(start, 0)).findLastIndex((row) => !row.every(isBlankOrZero)) + 1;
  checkInputSize(rules.name, rows.slice(first).filter((row) => !row.every(isBlank)).length, widthOf(field));
  rows[first - 1]?.forEach((cell) => rules.checkHeader?.(cell));

  const values: T[] = [];
  for (let row = first; row < rows.length; row++) {
    rows[row].forEach((cell, column) => {
      const where = (): string => (single ? rules.name : `The value in ${place(field, row, column)}`);
      if (!isBlank(cell)) values.push(rules.read(cell, where));
    });
  }
  if (values.length === 0) throw new InputError(`${rules.name} is empty: give a number or a range of numbers.`);
  return {
    values,
    spill(results: (number | string)[]): Spill {
      let next = 0;
      const spill = rows.map((cells, row) =>
        cells.map((cell) => (row === first - 1 ? rules.label : row < first || isBlank(cell) ? "" : results[next++])),
      );
      return field.across ? transpose(spill) : spill;
    },
  };
}
