// The rows under a shape's header: each parameter's value, error and limits, and their covariance.
import { InputError, short } from "../../numerics/errors";
import { principalAxes } from "../../numerics/math/matrices";
import { type Cell, isBlank, quote } from "../../tables/cells";
import type { Cells } from "../../tables/description";
import { note, type Note } from "../../tables/notes";
import { cellNumber } from "../../tables/numbers";
import { isEmpty } from "../../files/shape-layout";
import { isParameterName } from "./expression";

const MAX_PARAMETERS = 50;

export interface Parameter {
  name: string;
  value: number;
  isFixed: boolean;
  /** Infinite where there is none. */
  min: number;
  max: number;
}

export interface Parameters {
  parameters: Parameter[];
  /** Independent shifts of one standard deviation, each of all parameters: their outer products sum to the covariance. */
  shifts: Float64Array[];
  notes: Note[];
}

const HEADERS = {
  error: /^(?:err(?:or)?s?|sigma|σ|unc(?:ertainty)?|±|\+\/?-)$/i,
  min: /^(?:min(?:imum)?|lower(?: limit)?)$/i,
  max: /^(?:max(?:imum)?|upper(?: limit)?)$/i,
};
/** By this share of the two errors, mirrored entries may differ, and a variance may fall below 0. */
const ROUNDING = 1e-6;
/** An error is often printed with one or two digits. */
const SAME_ERROR = 0.1;

const textOf = (cell: Cell | undefined): string => String(cell ?? "").trim();

function numberIn({ cells, naming }: Cells, row: number, column: number | undefined, what: string): number | undefined {
  const cell = column === undefined ? null : cells[row][column];
  if (isBlank(cell) || /^[-–—]$/.test(textOf(cell))) return undefined;
  const number = cellNumber(cell);
  if (number !== undefined) return number;
  throw new InputError(`${what} in ${naming.cell(row, column!)} is ${quote(cell)}: give a number.`);
}

/** One triangle may be left empty. */
function symmetric(matrix: number[][], names: string[], table: string): number[][] {
  const isHalf = [1, -1].some((side) => matrix.every((row, i) => row.every((c, j) => side * (i - j) <= 0 || c === 0)));
  return matrix.map((row, i) =>
    row.map((entry, j) => {
      const mirrored = matrix[j][i];
      if (isHalf) return entry || mirrored;
      if (Math.abs(entry - mirrored) <= ROUNDING * Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j])))
        return (entry + mirrored) / 2;
      throw new InputError(
        `In ${table}, the covariance of ${names[i]} and ${names[j]} is both ${short(entry)} and ${short(mirrored)}: give one number.`,
      );
    }),
  );
}

/** Taken from the correlations, so that a parameter's unit does not decide what is lost in rounding. */
function shiftsOf(covariance: number[][], names: string[], table: string): Float64Array[] {
  const refuse = (places: number[]): never => {
    const where = places.map((at) => names[at]).join(", ");
    throw new InputError(
      `In ${table}, the covariance is not positive, in ${where}: check its entries and their digits.`,
    );
  };
  const flat = covariance.findIndex((row, i) => row[i] <= 0 && row.some(Boolean));
  if (flat >= 0) refuse([flat]);
  const errors = covariance.map((row, i) => Math.sqrt(row[i]));
  const correlations = covariance.map((row, i) => row.map((entry, j) => entry && entry / (errors[i] * errors[j])));
  return principalAxes(correlations).flatMap(({ variance, direction }) => {
    if (variance < -ROUNDING) refuse([...direction.keys()].filter((at) => Math.abs(direction[at]) > 0.2));
    return variance > 1e-15 ? [direction.map((part, at) => part * errors[at] * Math.sqrt(variance))] : [];
  });
}

/** `header` is the cell that says "parameter". With `blanksAreZero`, a limit of 0 cannot be told from none. */
export function readParameters(
  source: Cells,
  header: { row: number; column: number },
  blanksAreZero: boolean,
): Parameters {
  const { cells, naming } = source;
  const rows = [...cells.keys()].filter((row) => row > header.row && !cells[row].every(isEmpty));
  if (rows.length > MAX_PARAMETERS)
    throw new InputError(`${naming.table} has over ${MAX_PARAMETERS} parameters, which is the limit: use fewer.`);
  const names = rows.map((row) => textOf(cells[row][header.column]));
  names.forEach((name, at) => {
    const where = `The parameter in ${naming.cell(rows[at], header.column)} is ${quote(name)}`;
    if (!isParameterName(name)) throw new InputError(`${where}: give a name of letters and digits, other than x.`);
    if (names.indexOf(name) < at) throw new InputError(`${where}, as is one above it: give each its own name.`);
  });

  const notes: Note[] = [];
  const open = new Set([...cells[header.row].keys()].filter((column) => column > header.column + 1));
  const take = (fits: (text: string) => boolean, isLast = false): number | undefined => {
    const column = [...open].filter((other) => fits(textOf(cells[header.row][other]))).at(isLast ? -1 : 0);
    if (column !== undefined) open.delete(column);
    return column;
  };
  const exact = names.map((name) => take((text) => text === name, true));
  const [errorColumn, minColumn, maxColumn] = Object.values(HEADERS).map((words) => take((text) => words.test(text)));
  const matrixColumns = names.map((name, at) => exact[at] ?? take((text) => text.toLowerCase() === name.toLowerCase()));
  const unused = [...open].filter((column) => !isEmpty(cells[header.row][column]));
  const unknown = unused.map((column) => `${naming.column(column)} (${textOf(cells[header.row][column])})`);
  if (unknown.length > 0) notes.push(note("unused columns", `Left out: ${unknown.join(", ")}.`));

  const parameters = rows.map((row, at): Parameter => {
    const name = names[at];
    const value = numberIn(source, row, header.column + 1, `The value of ${name}`);
    if (value === undefined)
      throw new InputError(`${name} has no value in ${naming.cell(row, header.column + 1)}: give a number.`);
    const limits = [minColumn, maxColumn].map((column) =>
      /^[+-]?(?:inf(?:inity)?|∞)$/i.test(textOf(cells[row][column!])) || (blanksAreZero && cells[row][column!] === 0)
        ? undefined
        : numberIn(source, row, column, `A limit of ${name}`),
    );
    const [min = -Infinity, max = Infinity] = limits.every((limit) => limit === 0) ? [] : limits;
    if (!(min <= value && value <= max)) {
      throw new InputError(`${name} is ${short(value)} in ${naming.row(row)}, outside its limits: change one of them.`);
    }
    return { name, value, min, max, isFixed: min === max || /^fix(?:ed)?$/i.test(textOf(cells[row][errorColumn!])) };
  });
  if (blanksAreZero && (minColumn ?? maxColumn) !== undefined) {
    notes.push(note("assumed", "Empty cells arrive as 0 here, so a limit of 0 is taken as none: write 1e-99 for it."));
  }

  const errors = rows.map((row, at) => {
    const error = parameters[at].isFixed ? 0 : (numberIn(source, row, errorColumn, `The error of ${names[at]}`) ?? 0);
    if (error >= 0) return error;
    throw new InputError(`The error of ${names[at]} in ${naming.cell(row, errorColumn!)} is negative: give its size.`);
  });
  const inMatrix = parameters.map(({ isFixed }, at) => !isFixed && matrixColumns[at] !== undefined);
  const lacking = rows.findIndex(
    (row, at) =>
      !parameters[at].isFixed && !inMatrix[at] && matrixColumns.some((column) => cellNumber(cells[row][column!])),
  );
  if (lacking >= 0) {
    throw new InputError(
      `In ${naming.table}, ${names[lacking]} has a row of the covariance but no column: head one with its name.`,
    );
  }
  const given = rows.map((row, i) =>
    matrixColumns.map((column, j) => {
      if (inMatrix[i] && inMatrix[j]) return numberIn(source, row, column, "The covariance") ?? 0;
      return i === j ? errors[i] ** 2 : 0;
    }),
  );
  const differing = names.filter(
    (_, at) => errors[at] > 0 && !(Math.abs(Math.sqrt(given[at][at]) / errors[at] - 1) < SAME_ERROR),
  );
  const isCorrelation = differing.length > 0 && given.every((row, at) => !inMatrix[at] || row[at] === 1);
  if (isCorrelation) notes.push(note("assumed", "The matrix has 1 along its diagonal, and is taken as correlations."));
  else if (differing.length > 0) {
    notes.push(note("warning", `The error of ${differing.join(", ")} is not that of the covariance, which is used.`));
  }
  const covariance = symmetric(given, names, naming.table).map((row, i) =>
    row.map((entry, j) => (isCorrelation && inMatrix[i] ? entry * errors[i] * errors[j] : entry)),
  );
  const bare = names.filter((_, at) => !parameters[at].isFixed && covariance[at][at] === 0);
  if (bare.length > 0 && covariance.some((row, at) => row[at] > 0)) {
    notes.push(note("band", `The band leaves out ${bare.join(", ")}, for lack of an error.`));
  }
  return { parameters, shifts: shiftsOf(covariance, names, naming.table), notes };
}
