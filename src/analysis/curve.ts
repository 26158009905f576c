// A source at any x and Q, with the numbers of EVOLVE, EVOLVEAT and INTERPOLATE.
import { unlessRefused } from "../files/refusals";
import { InputError, short } from "../numerics/errors";
import { BelowTableError, evolvePoints, evolveTable } from "../numerics/evolution/evolve";
import type { Table } from "../numerics/evolution/input/distribution";
import { ConflictError } from "../numerics/evolution/input/knots";
import { SCALE_RANGE, type Settings } from "../numerics/settings";
import { type Group, rowLabel } from "../tables";
import { listOf, readGroup, type Values, valuesLike } from "./columns";
import { centralOf, type Part, sharesMembers, type Source } from "./source";

export type { Values } from "./columns";
export { centralOf, flavourOf, type Given, type Source, sourceOf, valenceOf } from "./source";

/** Two scales this close are one, but for the digits with which they were written. */
const SAME_SCALE = 1e-5;

// Dragging Q asks for the same numbers again and again. A description never changes.
const numbers = new WeakMap<Group, Values>();
const starts = new WeakMap<Source, Values[]>();
const leftOut = new WeakMap<Source, Source>();

function numbersOf({ table }: Source, group: Group): Values {
  if (!numbers.has(group)) numbers.set(group, readGroup(table, group));
  return numbers.get(group)!;
}

function combine(a: Values, weight: number, b: (column: number) => Float64Array, other: number): Values {
  const columns = listOf(a).map((values, column) => {
    const added = b(column);
    const sum = new Float64Array(values.length);
    for (let row = 0; row < sum.length; row++) sum[row] = weight * values[row] + other * added[row];
    return sum;
  });
  return valuesLike(a, columns);
}

function sum(parts: Values[]): Values {
  return parts.reduce((total, part) => {
    const columns = listOf(part);
    return combine(total, 1, (column) => columns[column], 1);
  });
}

/** A part in the table's rows. The partner adds its own members if they match, and otherwise its central value. */
export function partValues(
  source: Source,
  { own, other }: Part,
  read = (of: Group): Values => numbersOf(source, of),
): Values {
  const { group, partner } = source;
  const values = read(group);
  if (!partner) return values;
  const { central, members } = read(partner);
  const columns = sharesMembers(group, partner) ? listOf({ central: values.central && central, members }) : [];
  return combine(values, own, (column) => columns[column] ?? central, other);
}

/** Evolution is linear, so the mean of the members evolves as a member does. */
function middleOf({ central, members }: Values): Values {
  if (central) return { central, members: [] };
  const mean = new Float64Array(members[0].length);
  for (const member of members) for (let row = 0; row < mean.length; row++) mean[row] += member[row] / members.length;
  return { central: mean, members: [] };
}

function interpolated({ grid }: Source, values: Values, x: ArrayLike<number>, q: number[]): Values {
  return valuesLike(values, grid!.interpolate(listOf(values), x, q));
}

/** Each part at Q₀, row for row with the source's x. */
function startOf(source: Source): Values[] {
  if (!starts.has(source) && source.whole) starts.set(source, startOf(source.whole).map(middleOf));
  if (!starts.has(source)) {
    const parts = source.parts.map((part) => partValues(source, part));
    starts.set(source, source.grid ? parts.map((part) => interpolated(source, part, source.x, [source.q0])) : parts);
  }
  return starts.get(source)!;
}

/** The source at Q₀, row for row with its x. */
export function inputOf(source: Source): Values {
  return sum(startOf(source));
}

/** Whether two sources differ in their values alone. */
function evolveAlike(a: Source, b: Source): boolean {
  const way = ({ q0, options, parts }: Source): string => JSON.stringify([q0, options, parts.map(({ type }) => type)]);
  return a.curve === b.curve && way(a) === way(b) && a.x.length === b.x.length && a.x.every((x, row) => x === b.x[row]);
}

/** Finds `leftOutChanges` of the first source, and with the same splines those of any that evolve like it. */
export function findLeftOutChanges([first, ...others]: Source[]): void {
  const { x, q0, options } = first;
  const sources = [first, ...others.filter((other) => evolveAlike(first, other))];
  const centrals = sources.map((source) => centralOf(source));
  const columns = centrals.flatMap((central) => startOf(central).map((part) => part.central!));
  const order = [...x.keys()].filter((row) => x[row] > 0).sort((a, b) => x[a] - x[b]);
  const scales = new Array<number>(x.length).fill(q0);
  const byParity = [0, 1].map((parity) => {
    const kept = order.filter((_, place) => place % 2 === parity || place === 0 || place === order.length - 1);
    const pick = (column: Float64Array): Float64Array => new Float64Array(kept.map((row) => column[row]));
    const thin = evolvePoints({ x: pick(x), columns: columns.map(pick) }, q0, x, scales, options);
    return thin.map((values, column) => values.map((value, row) => value - columns[column][row]));
  });
  const parts = columns.map((_, column) => ({ central: undefined, members: byParity.map((all) => all[column]) }));
  sources.forEach((source, index) => {
    const changes = { ...centrals[index] };
    starts.set(changes, parts.splice(0, source.parts.length));
    leftOut.set(source, changes);
  });
}

/**
 * What the central value would change by at its rows, if every second inner one were left out: a member for the odd
 * ones and one for the even. Whatever is linear in the curve changes by its value for these.
 */
export function leftOutChanges(source: Source): Source {
  if (!leftOut.has(source)) findLeftOutChanges([source]);
  return leftOut.get(source)!;
}

/** Words the numerics' refusals in the places of the table. */
export function inWordsOf<T>(source: Source, calculation: () => T, x: ArrayLike<number> = []): T {
  try {
    return calculation();
  } catch (error) {
    if (error instanceof ConflictError) {
      const [first, second] = error.rows.map((row) => rowLabel(source.table, source.rows[row]).split(" "));
      throw new InputError(
        `${source.table.naming.table} has two different values for x = ${short(error.x)}, ` +
          `on ${first[0]}s ${first[1]} and ${second[1]}: keep one of them.`,
      );
    }
    if (error instanceof BelowTableError) {
      throw new InputError(
        `x = ${short(x[error.index])} lies below the table of ${source.name}, which starts at ${short(error.lowest)}: ` +
          "extend the table, or leave this point out.",
      );
    }
    throw error;
  }
}

function evolveParts(source: Source, evolve: (table: Table, settings: Settings) => Float64Array[]): Values {
  const { x, options, parts } = source;
  // The two types are one at LO.
  const inputs = options.order === "LO" ? [inputOf(source)] : startOf(source);
  return sum(
    inputs.map((input, part) =>
      valuesLike(input, evolve({ x, columns: listOf(input) }, { ...options, type: parts[part].type })),
    ),
  );
}

/** The scales themselves, or Q₀ for each if the table must not be evolved. */
export function allowedScales({ curve, name, q0 }: Source, scales: number[]): number[] {
  if (curve.notEvolved === undefined) return scales;
  if (scales.every((q) => Math.abs(q / q0 - 1) < SAME_SCALE)) return scales.map(() => q0);
  const why = curve.notEvolved ? ` (${curve.notEvolved.replace(/\.$/, "")})` : "";
  throw new InputError(
    `${curve.name || name} is not evolved${why}, and is known only at Q = ${short(q0)} GeV: import its whole grid for other scales.`,
  );
}

export function isInterpolated({ grid, curve }: Source): boolean {
  return grid !== undefined && curve.notEvolved !== undefined;
}

/** At each x, with one scale for all or one for each. The values are f if the source's `input` is. */
export function valuesAt(source: Source, x: ArrayLike<number>, q: number | number[]): Values {
  if (isInterpolated(source)) {
    const values = partValues(source, source.parts[0]);
    return interpolated(source, source.whole ? middleOf(values) : values, x, [q].flat());
  }
  const scales = allowedScales(source, Array.isArray(q) ? q : new Array<number>(x.length).fill(q));
  return inWordsOf(source, () => evolveParts(source, (table, s) => evolvePoints(table, source.q0, x, scales, s)), x);
}

/** `valuesAt` of each. With few members most of the work is in the x and the scales, so u and d evolve as one table. */
export function valuesOfEach(sources: Source[], x: ArrayLike<number>, q: number[]): Values[] {
  const [first, ...others] = sources;
  const apart = (): Values[] => sources.map((source) => valuesAt(source, x, q));
  if (others.length === 0 || isInterpolated(first) || !others.every((other) => evolveAlike(first, other)))
    return apart();
  const joined = { ...first };
  const membersOf = (part: number): Float64Array[] => sources.flatMap((source) => listOf(startOf(source)[part]));
  starts.set(
    joined,
    first.parts.map((_, part) => ({ central: undefined, members: membersOf(part) })),
  );
  // A limit on work holds for each source, and a refusal names its own.
  const columns = unlessRefused(() => valuesAt(joined, x, q).members);
  if (!columns) return apart();
  return sources.map((source) => {
    const [start] = startOf(source);
    return valuesLike(start, columns.splice(0, listOf(start).length));
  });
}

/** Row for row with the source's x. */
export function valuesAtRows(source: Source, q: number): Values {
  if (isInterpolated(source)) return valuesAt(source, source.x, q);
  const scales = allowedScales(source, [q]);
  return inWordsOf(source, () => evolveParts(source, (table, s) => evolveTable(table, source.q0, scales, s)));
}

/** The central value with the renormalisation scale at ½, 1 and 2 times Q. */
export function scaleVariations(source: Source): Source[] {
  return [0.5, 1, 2].map((mur) => centralOf(source, { mur }));
}

/** Values of the source at these x, as x·f. */
export function asXf({ options }: Source, x: ArrayLike<number>, values: Values): Values {
  if (options.input === "xf") return values;
  return valuesLike(
    values,
    listOf(values).map((column) => column.map((f, row) => f * x[row])),
  );
}

/** Where the source has values. Above a table's last row, its tail goes on to x = 1. */
export function reachOf(source: Source): { x: [number, number]; q: [number, number] } {
  const { x, grid, curve, q0 } = source;
  const lowest = x.reduce((least, value) => (value > 0 ? Math.min(least, value) : least), 1);
  if (isInterpolated(source)) return { x: [lowest, x[x.length - 1]], q: grid!.reach };
  const fixed: [number, number] = [q0 * (1 - SAME_SCALE), q0 * (1 + SAME_SCALE)];
  return { x: [lowest, 1], q: curve.notEvolved === undefined ? [SCALE_RANGE.min, SCALE_RANGE.max] : fixed };
}
