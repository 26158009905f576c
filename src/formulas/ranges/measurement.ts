// The arguments of CHISQUARE: points with their errors, and the predictions beside them.
import { count, InputError } from "../../numerics/errors";
import type { Errors } from "../../numerics/statistics/chi2";
import { type Argument, asRange, isOmittedOrZero } from "../cells";
import { type Cell, isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import {
  cellError,
  columnsOf,
  everyCell,
  type Field,
  fieldBeside,
  fieldOf,
  findLayout,
  isBlankOrZero,
  isSingleCell,
  lineOf,
  numberAt,
  widthOf,
} from "./layout";

export interface Measurement {
  predictions: Float64Array[];
  values: Float64Array;
  errors: Errors;
  /** Whether the points run across in the sheet. */
  across: boolean;
}

/** `rows` has each point's row in the field. With `mayVanish`, other errors may stand in for these. */
function readErrors(field: Field, rows: number[], mayVanish: boolean): number[] {
  return rows.map((row) => {
    let error = 0;
    for (let column = 0; column < widthOf(field); column++) {
      const part = numberAt(field, row, column);
      if (part < 0) throw cellError(field, row, column, "give each error as a positive size, and a ± pair once");
      error = Math.hypot(error, part);
    }
    if (error === 0 && !mayVanish) throw cellError(field, row, 0, "each point needs an error above 0");
    return error;
  });
}

/** The rows or columns of a matrix that hold numbers. Only where those are too many are zeros taken as empty. */
function linesOfNumbers(length: number, size: number, cells: (line: number) => Cell[]): number[] {
  const having = (test: (value: number | undefined) => boolean): number[] =>
    Array.from({ length }, (_, line) => line).filter((line) => cells(line).some((cell) => test(cellNumber(cell))));
  const lines = having((value) => value !== undefined);
  return lines.length > size ? having(Boolean) : lines;
}

/** The matrix lies row for row beside the points, or stands alone. It may have headers, and a column of words. */
function readCovariance(argument: Argument, points: number[], height: number): Float64Array[] {
  const field = fieldOf("covariance", argument);
  const beside = field.rows.length === height && points.every((row) => !field.rows[row].every(isBlank));
  const rows = beside ? points : linesOfNumbers(field.rows.length, points.length, (row) => field.rows[row]);
  let columns = linesOfNumbers(widthOf(field), points.length, (column) => rows.map((row) => field.rows[row][column]));
  // A point that is left out takes its row and its column with it.
  if (columns.length > points.length && beside && widthOf(field) === height) columns = points;
  if (rows.length !== points.length || columns.length !== points.length) {
    throw new InputError(
      `covariance has ${count(rows.length)} × ${count(columns.length)} numbers for ${count(points.length)} points: ` +
        "give a square matrix, with a row and a column for each point.",
    );
  }
  return rows.map((row) => Float64Array.from(columns, (column) => numberAt(field, row, column)));
}

export function readMeasurement(
  prediction: Argument,
  value: Argument,
  errors: Argument,
  correlated: Argument,
  covariance: Argument,
): Measurement {
  const range = asRange(prediction);
  const several = range.length > 1 ? range[0].length > 1 : isSingleCell(value) && !range[0].slice(1).every(isBlank);
  // Several predictions may be headed by numbers, so the values then show where the points start.
  const key = several ? lineOf("value", value) : lineOf("prediction", prediction);
  const other = several ? fieldBeside(key, "prediction", prediction) : fieldBeside(key, "value", value);
  const [predicted, measured] = several ? [other, key] : [key, other];
  if (widthOf(measured) > 1) throw new InputError("value does not lie beside prediction: give one for each point.");

  const hasCovariance = !isOmittedOrZero(covariance);
  const given = hasCovariance && isOmittedOrZero(errors) ? 0 : errors;
  const errorField = fieldBeside(key, "errors", given);
  const sources = isOmittedOrZero(correlated) ? undefined : fieldBeside(key, "correlated", correlated);
  const isOwn = (field: Field): boolean => key.rows.length === 1 || !isSingleCell(field.rows);
  const fields = [key, other, errorField].filter((field) => field !== errorField || isOwn(field));
  const { data } = findLayout(sources && isOwn(sources) ? [...fields, sources] : fields, { keepsZeros: hasCovariance });
  // An empty row may arrive as zeros. With a covariance, a row of zeros that has a variance is a point.
  const matrix = hasCovariance ? asRange(covariance) : [];
  const hasVariance = (row: number): boolean =>
    matrix.length === key.rows.length && !matrix[row].every(isBlankOrZero) && !everyCell(fields, row, isBlank);
  const points = data.filter((row) => !everyCell(fields, row, isBlankOrZero) || hasVariance(row));
  if (points.length === 0) throw new InputError("prediction holds no numbers: give one for each point.");

  const rowsIn = (field: Field): number[] => (isOwn(field) ? points : points.map(() => 0));
  return {
    errors: {
      uncorrelated: readErrors(errorField, rowsIn(errorField), hasCovariance || sources !== undefined),
      correlated: sources && columnsOf(sources, rowsIn(sources)),
      covariance: hasCovariance ? readCovariance(covariance, points, key.rows.length) : undefined,
    },
    predictions: columnsOf(predicted, points),
    values: columnsOf(measured, points)[0],
    across: key.across,
  };
}
