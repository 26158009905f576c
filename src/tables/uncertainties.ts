// Finds the columns of errors and of a band's edges, and the value that each belongs to.
import { type Answer, type Column, flavourOf, isPositive, type Reading } from "./reading";
import { isError, type Role } from "./roles";
import { isAbsent } from "./values";

/** The value that each error and edge belongs to. Of two edges with no value, the second belongs to the first. */
export type Owners = Map<Column, Column>;

/** What is put before a quantity's name for its error: dA, δA, ey, sigA. */
const PREFIXED = /^(?:d|δ|e|sig)(.+)$/;
const STARTS_AS_ERROR = /^\W*(?:[δΔ]|[dD]elta|d[A-Z_]|sig(?![a-z(]))/;
/** The capital after such a start, which is the quantity's own in `dA_pol` beside `A_UT`. */
const ERROR_OF = /^\W*(?:[dδΔ]|[dD]elta)[\s_{]*([A-Z])/;
/** The share of rows in which two edges must enclose the value. The edges of a variation may cross it. */
const ENCLOSING = 0.8;

const hasError = (column: Column | undefined): boolean => column?.role !== undefined && isError(column.role);
const signOf = (column: Column): number =>
  isPositive(column) ? 1 : column.numbers.every((value) => value <= 0) ? -1 : 0;

export function errorRole({ heading: { size, correlated, ...heading } }: Column, side = heading.side): Role {
  const kind = side > 0 ? "error +" : side < 0 ? "error -" : "error";
  return { kind, ...(size && size !== "absolute" && { size }), ...(correlated && { correlated }) };
}

export function encloses(reading: Reading, value: Column, a: Column, b: Column): boolean {
  const rows = reading.alongside(value, a, b);
  return (
    rows.filter(([middle, one, other]) => (middle - one) * (middle - other) <= 0).length >= ENCLOSING * rows.length
  );
}

/** Two edges with their roles, by which of them lies lower. */
export function asEdges(reading: Reading, a: Column, b: Column): [Column, "lower" | "upper"][] {
  const isRising = reading.alongside(a, b).some(([one, other]) => one < other);
  return [a, b].map((edge) => [edge, (edge === a) === isRising ? "lower" : "upper"]);
}

/** Finds, for a column, the quantity that it is named after: `u` for `u err`, `du` or `xh1u low`. */
class Namesakes {
  private readonly byName = new Map<string, Column>();

  /** The nearest quantity of a name counts, and one further right only if there is none before. */
  constructor(quantities: Column[]) {
    for (const column of quantities.toReversed()) this.pass(column);
  }

  pass(column: Column): void {
    const { stem, flavour } = column.heading;
    if (stem) this.byName.set(stem, column);
    if (flavour) this.byName.set(`:${flavour.name}`, column);
  }

  /** The quantity whose name follows a d, δ or e, and the side that ROOT's `eyl` and `eyh` are on. */
  prefixed({ heading: { stem, subject } }: Column): { base: Column; side: number } | undefined {
    const name = subject ? undefined : PREFIXED.exec(stem.replace(/\/.*/, ""))?.[1];
    const [whole, cut] = [name, name?.replace(/[lh]$/, "")].map((key) => this.byName.get(key ?? ""));
    return whole ? { base: whole, side: 0 } : cut && { base: cut, side: name!.endsWith("h") ? 1 : -1 };
  }

  of(column: Column): Column | undefined {
    const { stem, flavour } = column.heading;
    const found = [this.byName.get(stem), this.prefixed(column)?.base, this.byName.get(`:${flavour?.name}`)];
    return found.find((other) => other && other !== column);
  }
}

function namesakesOf({ columns }: Reading): Namesakes {
  return new Namesakes(
    columns.filter((column) => !column.isWords && !hasError(column) && !column.heading.isError && !column.heading.edge),
  );
}

/** Whether a column after a value is an error by its neighbours, though its header has no word for one. */
function isErrorByPlace(reading: Reading, at: number, arePoints: boolean, firstValue: Column): boolean {
  const [before, { name, heading }, after] = [at - 1, at, at + 1].map((place) => reading.columns[place]);
  const isOtherSide = (other: Column | undefined): boolean =>
    other?.heading.stem === heading.stem && other.heading.side === -heading.side;
  if (heading.isSignApart && !heading.flavour && [before, after].some(isOtherSide)) return true;
  if (before.isWords && reading.cellsOf(before).every((cell) => isAbsent(cell) || /^(?:±|\+\/?-)$/.test(String(cell))))
    return true;
  if (!arePoints && !hasError(before) && (heading.size ?? "absolute") === "absolute") return false;
  const isQualified = (["total", "relative", "percent", "overall"] as const).some((trait) => heading.traits.has(trait));
  const mayBeQuark = heading.suffix === "d" || (heading.suffix === "u" && heading.subject === "prediction");
  const hasSuffix = heading.suffix !== undefined && !mayBeQuark && !heading.form && !firstValue.heading.suffix;
  const namesValue = !firstValue.heading.flavour && ERROR_OF.exec(name)?.[1] === /[a-z]|$/i.exec(firstValue.name)![0];
  return hasSuffix || namesValue || (!heading.isQuantity && (isQualified || STARTS_AS_ERROR.test(name)));
}

function findErrors(reading: Reading, arePoints: boolean): void {
  const namesakes = namesakesOf(reading);
  let firstValue: Column | undefined;
  reading.columns.forEach((column, at) => {
    const prefixed = namesakes.prefixed(column);
    if (
      !column.role &&
      (column.heading.isError || prefixed || (firstValue && isErrorByPlace(reading, at, arePoints, firstValue)))
    ) {
      reading.assign(column, errorRole(column, prefixed?.side || undefined));
    }
    if ((column.role?.kind ?? "value") === "value") firstValue ??= column;
  });
}

/** Two columns such as `lower` and `upper` are edges if they enclose their value, and otherwise its distances from them. */
function settlePair(reading: Reading, pair: [Column, Column], value: Column | undefined): void {
  const edges = pair.map((edge): Answer[1] => [edge, edge.heading.edge > 0 ? "upper" : "lower"]);
  const errors = pair.map((edge): Answer[1] => [edge, errorRole(edge)]);
  const rows = value ? reading.alongside(value, ...pair) : [];
  const offset = (from: (value: number) => number): number =>
    rows.reduce((sum, [v, a, b]) => sum + Math.abs((a + b) / 2 - from(v)), 0);
  // Signed distances enclose a small value too, but lie around 0.
  const areSigned =
    !pair.some(({ isGiven }) => isGiven) && signOf(pair[0]) * signOf(pair[1]) < 0 && offset(() => 0) < offset((v) => v);
  const isEnclosed = !value || pair.some(({ isGiven }) => isGiven) || encloses(reading, value, ...pair);
  if (isEnclosed && !areSigned) for (const [edge, role] of edges) reading.assign(edge, role);
  else if (!isEnclosed && pair.every(signOf)) for (const [edge, role] of errors) reading.assign(edge, role, "inferred");
  else {
    const answers: Answer[] = [
      ["The edges", ...edges],
      ["The distances", ...errors],
    ];
    const question = `are ${reading.list(pair)} the edges of an interval around ${reading.list(value!)}, or their distances from it?`;
    reading.ask(
      question,
      areSigned ? answers.reverse() : answers,
      `They are taken as ${areSigned ? "distances" : "edges"}.`,
    );
  }
}

/** The quantity that an error is named after, or else the value before it. */
function ownerOfError(
  error: Column,
  namesake: Column | undefined,
  before: Column | undefined,
  arePoints: boolean,
): Column | undefined {
  if (!namesake) return before;
  // In `sys_Q2`, the name is that of the error's cause.
  if (error.heading.traits.has("sys") && namesake.role && namesake.role.kind !== "value") return before;
  // The u of `A, stat u, MC u` does not reach past the value for a quark.
  const reachesPast = before && !flavourOf(before) && error.heading.flavour && namesake.column > error.column;
  return arePoints && reachesPast && !namesake.isGiven ? before : namesake;
}

/** Gives the errors and edges their roles. Each belongs to the quantity that it is named after, or else to the one before. */
export function readUncertainties(reading: Reading, arePoints: boolean): Owners {
  findErrors(reading, arePoints);
  const owners: Owners = new Map();
  const namesakes = namesakesOf(reading);
  const edgeOf = ({ role, heading }: Column): number =>
    role ? Number(role.kind === "upper") - Number(role.kind === "lower") : heading.edge;
  const isValue = (column: Column | undefined): boolean =>
    column !== undefined &&
    (column.role
      ? column.role.kind === "value"
      : !edgeOf(column) && !(arePoints && column.heading.subject === "prediction"));
  const waiting = new Map<string, Column>();
  let [value, lastEdge]: (Column | undefined)[] = [];
  reading.columns.forEach((column, at) => {
    const { stem, traits } = column.heading;
    if (isValue(column)) namesakes.pass((value = column));
    else if (hasError(column)) {
      const owner = ownerOfError(column, namesakes.of(column), value, arePoints);
      if (owner) owners.set(column, owner);
      // The c of err_c is then a flavour.
      if (owner?.heading.flavour?.name === "c" && !column.isGiven && !traits.has("correlated"))
        delete column.role!.correlated;
    } else if (edgeOf(column)) {
      const first = column.isGiven || lastEdge?.isGiven ? lastEdge : waiting.get(stem);
      if (!first || edgeOf(first) === edgeOf(column)) return void waiting.set(stem, (lastEdge = column));
      waiting.delete(first.heading.stem);
      lastEdge = undefined;
      const near = column.isGiven || !/\D/.test(stem) ? [value!, reading.columns[at + 1]].filter(isValue) : [];
      const owner = namesakes.of(column) ?? near.find((other) => encloses(reading, other, first, column)) ?? near.at(0);
      const isCentral = owner && (owner.heading.isQuantity || owner.heading.traits.size > 0);
      // With no central value, a pair that does not enclose its neighbour is two curves.
      const areCurves = !arePoints && owner && !encloses(reading, owner, first, column);
      if (!isCentral && !column.isGiven && areCurves) return;
      if (owner) owners.set(first, owner);
      owners.set(column, owner ?? first);
      settlePair(reading, [first, column], owner);
    }
  });
  return owners;
}
