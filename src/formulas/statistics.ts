import { count, InputError } from "../numerics/errors";
import { bandOf, DEFAULT_LEVEL, type Members, ONE_SIGMA, REPLICAS } from "../numerics/statistics/band";
import { chi2Of } from "../numerics/statistics/chi2";
import { weightsOf } from "../numerics/statistics/weights";
import { type Argument, isOmitted, isOmittedOrZero, type Spill } from "./cells";
import { quote, transpose } from "../tables/cells";
import { checkResultSize } from "./limits";
import { cellNumber, parseNumber } from "../tables/numbers";
import { isWordOmitted, singleCell, wordIn } from "./arguments";
import { type Elements, readElements, refuseCell } from "./ranges/elementwise";
import { columnsOf, fieldOf, findLayout, lineOf, spillBeside, widthOf } from "./ranges/layout";
import { readMeasurement } from "./ranges/measurement";

const MEMBERS = /^(?:replicas|(hessian|symmhessian)(?:\s*([\d.,]+)\s*(%?))?)$/;

function readLevel(argument: Argument): number {
  if (isOmitted(argument)) return DEFAULT_LEVEL;
  const cell = singleCell("level", argument);
  const percent = typeof cell === "string" && cell.trim().endsWith("%");
  const level = percent ? (cellNumber(cell.trim().slice(0, -1)) ?? NaN) / 100 : (cellNumber(cell) ?? NaN);
  if (level > 0 && level <= 1) return level;
  throw new InputError(`level is ${quote(cell)}: give a fraction above 0 and up to 1, such as 0.68 or 0.9.`);
}

/** Reads BAND's `errors`, such as "hessian 90". A level below 1 is a fraction. */
export function parseMembers(text: string): Members {
  const match = MEMBERS.exec(wordIn(text));
  if (match) {
    const [, kind, stated, percent] = match;
    if (!kind) return REPLICAS;
    const number = stated ? (parseNumber(stated) ?? NaN) : ONE_SIGMA;
    const level = number < 1 && !percent ? number : number / 100;
    // "hessian 1" or "hessian 2" means standard deviations, and would widen the band a hundredfold.
    if (level >= 0.1 && level < 1) return { kind: kind as "hessian" | "symmhessian", level };
  }
  throw new InputError(
    `errors is ${quote(text)}: give "replicas", "hessian" or "symmhessian", the last two with any level in percent, ` +
      'as in "hessian 90".',
  );
}

export function formatMembers(members: Members): string {
  if (members.kind === "replicas" || members.level === ONE_SIGMA) return members.kind;
  return `${members.kind} ${Number((100 * members.level).toPrecision(12))}`;
}

function readSizes(name: string, argument: Argument): Elements<number> {
  return readElements(argument, {
    name,
    label: "Weight",
    isValue: (cell) => cellNumber(cell) !== undefined,
    read(cell, where) {
      const value = cellNumber(cell) ?? NaN;
      return value >= 0 ? value : refuseCell(cell, where, "give a number that is not negative");
    },
  });
}

function readWeights(argument: Argument, replicas: number): number[] | undefined {
  if (isOmitted(argument)) return undefined;
  // One empty cell may arrive as 0.
  if (lineOf("weights", argument).rows.length === 1 && isOmittedOrZero(argument)) return undefined;
  const { values } = readSizes("weights", argument);
  while (values.length > replicas && values[values.length - 1] === 0) values.pop();
  if (values.length === replicas) return values;
  throw new InputError(
    `weights has ${count(values.length)} numbers but replicas has ${count(replicas)} columns: give one for each.`,
  );
}

export function band(replicas: Argument, level?: Argument, errors?: Argument, weights?: Argument): Spill {
  const share = readLevel(level);
  const members = isWordOmitted(errors) ? REPLICAS : parseMembers(String(singleCell("errors", errors)));
  const field = fieldOf("replicas", replicas);
  // An evolved table ends in zeros at x = 1, and its band stays row for row beside it.
  const layout = findLayout([field], { keepsZeros: true });
  if (layout.data.length === 0) throw new InputError("replicas holds no numbers: give a column for each replica.");
  checkResultSize(layout.length, 3);
  const options = { level: share, errors: members, weights: readWeights(weights, widthOf(field)) };
  const { central, lower, upper } = bandOf(columnsOf(field, layout.data), options);
  const labels = [members.kind === "replicas" ? "Mean" : "Central", "Lower", "Upper"];
  return spillBeside(layout, false, labels, [central, lower, upper]);
}

export function chi2(
  prediction: Argument,
  value: Argument,
  errors: Argument,
  correlated?: Argument,
  covariance?: Argument,
): number[][] {
  const read = readMeasurement(prediction, value, errors, correlated, covariance);
  const row = [Array.from(chi2Of(read.predictions, read.values, read.errors))];
  return read.across ? transpose(row) : row;
}

export function weights(chi2: Argument): Spill {
  const { values, spill } = readSizes("chi2", chi2);
  return spill(Array.from(weightsOf(values)));
}
