import { checkFinite, InputError } from "../numerics/errors";
import { centralBand } from "../numerics/math/statistics";
import { singleCell } from "./arguments";
import { type Argument, asRange, isOmitted, quote, type Spill } from "../tables/cells";
import { checkResultSize } from "../tables/limits";
import { cellNumber } from "../tables/numbers";
import {
  cellError,
  fieldBeside,
  fieldOf,
  findLayout,
  isBlankOrZero,
  lineOf,
  numberAt,
  spillBeside,
  widthOf,
} from "./ranges/layout";

const DEFAULT_LEVEL = 0.68;

function readLevel(argument: Argument): number {
  if (isOmitted(argument)) return DEFAULT_LEVEL;
  const cell = singleCell("level", argument);
  const percent = typeof cell === "string" && cell.trim().endsWith("%");
  const level = percent ? (cellNumber(cell.trim().slice(0, -1)) ?? NaN) / 100 : (cellNumber(cell) ?? NaN);
  if (level > 0 && level <= 1) return level;
  throw new InputError(`level is ${quote(cell)}: give a fraction above 0 and up to 1, such as 0.68 or 0.9.`);
}

export function band(replicas: Argument, level?: Argument): Spill {
  const share = readLevel(level);
  const field = fieldOf("replicas", replicas);
  // An evolved table ends in zeros at x = 1, and its band stays row for row beside it.
  const layout = findLayout([field], { keepsZeros: true });
  if (layout.data.length === 0) throw new InputError("replicas holds no numbers: give a column for each replica.");
  checkResultSize(layout.length, 3);
  const values = new Float64Array(widthOf(field));
  const bands = layout.data.map((row) => {
    for (let column = 0; column < values.length; column++) values[column] = numberAt(field, row, column);
    return checkFinite(centralBand(values, share));
  });
  const columns = [0, 1, 2].map((part) => bands.map((row) => row[part]));
  return spillBeside(layout, false, ["Mean", "Lower", "Upper"], columns);
}

export function chi2(prediction: Argument, value: Argument, errors: Argument): number {
  const predicted = lineOf("prediction", prediction);
  const measured = fieldBeside(predicted, "value", value);
  if (widthOf(measured) > 1) throw new InputError("value does not lie beside prediction: give one for each point.");
  const shared = asRange(errors).flat().length === 1 && predicted.rows.length > 1;
  const errorField = fieldBeside(predicted, "errors", errors);
  const fields = shared ? [predicted, measured] : [predicted, measured, errorField];
  // An empty row may arrive as zeros.
  const points = findLayout(fields).data.filter((row) => !fields.every(({ rows }) => rows[row].every(isBlankOrZero)));
  if (points.length === 0) throw new InputError("prediction holds no numbers: give one for each point.");

  let sum = 0;
  for (const row of points) {
    const errorRow = shared ? 0 : row;
    let error = 0;
    for (let column = 0; column < widthOf(errorField); column++) {
      const part = numberAt(errorField, errorRow, column);
      if (part < 0)
        throw cellError(errorField, errorRow, column, "give each error as a positive size, and a ± pair once");
      error = Math.hypot(error, part);
    }
    if (error === 0) throw cellError(errorField, errorRow, 0, "each point needs an error above 0");
    sum += ((numberAt(predicted, row) - numberAt(measured, row)) / error) ** 2;
  }
  return checkFinite([sum])[0];
}
