// Whether a table has enough rows for a result, judged by calculating it again from every second one.
import { unlessRefused } from "../files/refusals";
import { short } from "../numerics/errors";
import { peakOf } from "../numerics/math/statistics";
import { note, type Note } from "../tables";
import { centralOf, findLeftOutChanges, inputOf, isInterpolated, leftOutChanges, type Values, valuesAt } from "./curve";
import { shapeOf } from "./shape";
import type { Source } from "./source";

/** A result that may be off by more than this share of its size gets a warning. */
const TOLERATED = 0.01;
/**
 * Halving the rows multiplies a fine table's error by 16, but a coarse one's by far less, since its error comes from
 * the power of x in its first gap. So the change is divided by less.
 */
const GROWTH = 3;

const restsOnRows = (source: Source): boolean => !isInterpolated(source) && !shapeOf(source.table);

/**
 * `calculate` is linear in its source's values, and `size` is what the error is a share of. `otherError` is a second
 * estimate, for what no row is there to show.
 */
export function coarseness(
  source: Source,
  what: string,
  size: number,
  calculate: (of: Source) => Values,
  otherError = 0,
): Note[] {
  if (!restsOnRows(source)) return [];
  const changes = unlessRefused(() => calculate(leftOutChanges(source)).members.map((all) => peakOf(all))) ?? [];
  const error = Math.max(otherError, ...changes.map((change) => change / GROWTH));
  if (!(error > TOLERATED * size)) return [];
  const text = `The rows of ${source.name} are too coarse to fix ${what}, which may be off by ${short(Number(error.toPrecision(1)))} or more`;
  return [note("warning", `${text}: tabulate it at more x.`)];
}

/** For values at these x and scales. On a row, only the change by evolution depends on the other rows. */
export function coarsenessAt(source: Source, x: ArrayLike<number>, q: number | number[]): Note[] {
  if (x.length === 0) return [];
  const rows = new Map(Array.from(source.x, (at, row) => [at, row]));
  const peak = peakOf(inputOf(centralOf(source)).central!);
  return coarseness(source, "its value", peak, (changes) => {
    const start = inputOf(changes).members;
    // Evolution smooths, so changes that are small already need not be evolved.
    if (start.every((values) => peakOf(values) / GROWTH < TOLERATED * peak)) return inputOf(changes);
    const members = valuesAt(changes, x, q).members.map((values, member) =>
      values.map((value, index) => value - (start[member][rows.get(x[index]) ?? -1] ?? 0)),
    );
    return { central: undefined, members };
  });
}

/** The same for several sources of one table. */
export function coarsenessOfEach(sources: Source[], x: ArrayLike<number>, q: number[]): Note[][] {
  if (restsOnRows(sources[0])) unlessRefused(() => findLeftOutChanges(sources));
  return sources.map((source) => coarsenessAt(source, x, q));
}
