// ∫ f dx of a source, with the numbers of TENSORCHARGE and MOMENT.
import { InputError, short } from "../numerics/errors";
import { ContinuationError, type Integral, integrateParts } from "../numerics/evolution/integral";
import { momentFactors } from "../numerics/evolution/moment-factor";
import { peakOf } from "../numerics/math/statistics";
import { columnLabel, note, type Note } from "../tables";
import { listOf, type Values, valuesLike } from "./columns";
import {
  allowedScales,
  asXf,
  centralOf,
  inputOf,
  inWordsOf,
  isInterpolated,
  partValues,
  reachOf,
  valuesAtRows,
} from "./curve";
import { coarseness } from "./resolution";
import { exactIntegrals, shapeOf } from "./shape";
import type { Source } from "./source";

export type XRange = [from: number, to: number];

/** A table that starts above the first, or ends below the second, can miss much of a charge without a sign. */
const USUAL_ROWS: XRange = [0.01, 0.6];

/** A column cannot be continued below its table. `cause` is a sentence without its end. */
class DivergenceError extends InputError {
  constructor(
    override readonly cause: string,
    lowest: number,
  ) {
    super(`${cause}: give a range of x from ${short(lowest)} on.`);
  }
}

/** Whether its first moment over all x evolves by a factor, as TENSORCHARGE has it. */
function scalesAsMoment(source: Source, range: XRange | undefined): boolean {
  return !range && source.parts.length === 1 && !isInterpolated(source);
}

function integrate(source: Source, values: Values, [from, to]: XRange): Values {
  const columns = listOf(values);
  try {
    const integrals = inWordsOf(source, () =>
      integrateParts({ x: source.x, columns }, [1], { from, to }, source.options),
    );
    const pair = ([{ total, below, above }]: Integral[]): Float64Array => Float64Array.of(total, below + above);
    return valuesLike(values, integrals.map(pair));
  } catch (error) {
    if (!(error instanceof ContinuationError)) throw error;
    const { uncertainty } = source.group;
    const column = "members" in uncertainty && uncertainty.members[error.column - (values.central ? 1 : 0)];
    const name = column ? source.table.names[column] || columnLabel(source.table, column) : source.name;
    throw new DivergenceError(`${name} ${error.reason.replace(/: [^:]*$/, "")}`, reachOf(source).x[0]);
  }
}

/** A shape has no table to end, so nothing of its integral is extrapolated. */
function shapeIntegrals(source: Source): Values | undefined {
  if (!shapeOf(source.table)) return undefined;
  const integrals = partValues(source, source.parts[0], (group) => exactIntegrals(source.table, group)!);
  const values = source.whole ? { central: integrals.central, members: [] } : integrals;
  return valuesLike(
    values,
    listOf(values).map(([total]) => Float64Array.of(total, 0)),
  );
}

// Dragging Q changes only the factor, and a difference asks for its terms again.
const known = new WeakMap<Source, Map<string, Values>>();
const MAX_KNOWN = 4;

function remembered(source: Source, key: string, calculate: () => Values): Values {
  if (!known.has(source) || known.get(source)!.size > MAX_KNOWN) known.set(source, new Map());
  const integrals = known.get(source)!;
  if (!integrals.has(key)) integrals.set(key, calculate());
  return integrals.get(key)!;
}

/** For each column, the whole integral and its extrapolated part. */
export function integralsAt(source: Source, q: number, range: XRange | undefined): Values {
  if (!scalesAsMoment(source, range)) {
    return remembered(source, `${q} ${range}`, () => integrate(source, valuesAtRows(source, q), range ?? [0, 1]));
  }
  const [factor] = momentFactors(1, source.q0, allowedScales(source, [q]), source.options);
  const moments = remembered(source, "", () => shapeIntegrals(source) ?? integrate(source, inputOf(source), [0, 1]));
  return valuesLike(
    moments,
    listOf(moments).map((pair) => pair.map((value) => factor * value)),
  );
}

function ownRange(source: Source): XRange {
  return [reachOf(source).x[0], peakOf(source.x)];
}

function shortness(source: Source, [from, to]: XRange): Note[] {
  const [first, last] = ownRange(source);
  if ((first <= USUAL_ROWS[0] || from >= first) && (last >= USUAL_ROWS[1] || to <= last)) return [];
  const rows = `The table of ${source.name} runs only from x = ${short(first)} to ${short(last)}`;
  return [note("warning", `${rows}: what lies outside may be far more than the share that is extrapolated.`)];
}

/** The first gap can span decades, and no row lies in it to be left out. So a power of x is tried across it too. */
function errorInFirstGap(source: Source, [from, to]: XRange): number {
  const input = inputOf(centralOf(source));
  const rows = [...source.x.keys()].filter((row) => source.x[row] > 0).sort((a, b) => source.x[a] - source.x[b]);
  const [[x0, xf0], [x1, xf1]] = rows
    .slice(0, 2)
    .map((row) => [source.x[row], asXf(source, source.x, input).central![row]]);
  const power = Math.log(xf1 / xf0) / Math.log(x1 / x0);
  const gap: XRange = [from, Math.min(to, x1)];
  if (!(gap[0] < gap[1] && Number.isFinite(1 / power) && Number.isFinite(power))) return 0;
  const [lower, upper] = gap.map((x) => (xf0 * (x / x0) ** power) / power);
  return Math.abs(integrate(source, input, gap).central![0] - (upper - lower)) / 2;
}

/** Judged at Q₀ and inside the table, where the curve depends on the rows alone. */
function coarsenessOfIntegral(source: Source, [from, to]: XRange): Note[] {
  const [first, last] = ownRange(source);
  const inside: XRange = [Math.max(from, first), Math.min(to, last)];
  if (!(inside[0] < inside[1])) return [];
  const sizes = inputOf(centralOf(source)).central!.map(Math.abs);
  const [size] = integrate(source, { central: sizes, members: [] }, inside).central!;
  // Sizes, since the changes of a coarse table can cancel by chance.
  const ofSizes = (changes: Source): Values => {
    const members = inputOf(changes).members.map((column) => column.map(Math.abs));
    return integrate(source, { central: undefined, members }, inside);
  };
  return coarseness(source, "its integral", size, ofSizes, errorInFirstGap(source, inside));
}

/**
 * The range over which a source has an integral, and what to say beside it. Where a column cannot be continued to
 * small x, that is the table's own. It is refused instead if it `isAlone`, as nothing else is then withheld.
 */
export function planIntegral(
  source: Source,
  q: number,
  asked: XRange | undefined,
  isAlone = false,
): { range: XRange | undefined; notes: Note[] } {
  const [from, to] = asked ?? [0, 1];
  try {
    integralsAt(source, q, asked);
    return { range: asked, notes: [...shortness(source, [from, to]), ...coarsenessOfIntegral(source, [from, to])] };
  } catch (error) {
    const [first, last] = ownRange(source);
    if (!(error instanceof DivergenceError) || isAlone || to <= first) throw error;
    const range: XRange = [first, Math.min(to, last)];
    const text = `${error.cause}. So ${source.name} is integrated only from x = ${range.map(short).join(" to ")}.`;
    return { range, notes: [note("warning", text), ...coarsenessOfIntegral(source, range)] };
  }
}
