// The columns of errors and of a band's edges, and the value that each belongs to.
import type { ErrorSource } from "./description";
import { findFlavour, type Flavour } from "./flavours";
import { cellNumber } from "./numbers";
import type { Column, Reading } from "./reading";
import { type ErrorSize, isError, type Role } from "./roles";
import { errorAt, isAbsent, rowLabel } from "./values";
import { isEdge, namesError } from "./variables";

/** What is put before a quantity's name for its error: dA, δA, ey, sigA. */
const PREFIXED = /^(?:d|δ|e|sig)(.+)$/;
/** The share of rows in which two edges must enclose the value. The edges of a variation may cross it. */
const ENCLOSING = 0.8;

export function flavourOf({ role, heading }: Column): Flavour | undefined {
  return role?.flavour ? findFlavour(role.flavour) : heading.flavour;
}

/** What the columns of one quantity have in common. */
export function keyOf(column: Column): string {
  const { stem, traits } = column.heading;
  return traits.has("replica") || traits.has("member") ? stem.replace(/-?\d+$/, "") : stem;
}

function sideOf({ heading: { traits, sign } }: Column): number {
  return traits.has("upper") ? 1 : traits.has("lower") ? -1 : (sign?.side ?? 0);
}

function errorRole(column: Column, side: number): Role {
  const { traits, suffix } = column.heading;
  const size: ErrorSize | undefined = traits.has("percent")
    ? "percent"
    : traits.has("relative")
      ? "relative"
      : undefined;
  const correlated = traits.has("correlated") || suffix === "c";
  return {
    kind: side > 0 ? "error +" : side < 0 ? "error -" : "error",
    ...(size && { size }),
    ...(correlated && { correlated }),
  };
}

/** The numbers of some columns, in the rows where all have one. */
export function alongside(reading: Reading, columns: Column[]): number[][] {
  const { cells, first, last } = reading.table;
  const rows = cells.slice(first, last + 1).map((row) => columns.map(({ column }) => cellNumber(row[column])));
  return rows.filter((row): row is number[] => !row.includes(undefined));
}

export function encloses(reading: Reading, value: Column, a: Column, b: Column): boolean {
  const rows = alongside(reading, [value, a, b]);
  return (
    rows.filter(([middle, one, other]) => (middle - one) * (middle - other) <= 0).length >= ENCLOSING * rows.length
  );
}

const hasOneSign = ({ numbers }: Column): boolean =>
  numbers.every((value) => value >= 0) || numbers.every((value) => value <= 0);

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
    const name = subject ? undefined : PREFIXED.exec(stem)?.[1];
    const [whole, cut] = [name, name?.replace(/[lh]$/, "")].map((key) => this.byName.get(key ?? ""));
    return whole ? { base: whole, side: 0 } : cut && { base: cut, side: name!.endsWith("h") ? 1 : -1 };
  }

  of(column: Column): Column | undefined {
    const { stem, flavour } = column.heading;
    const found = [this.byName.get(stem), this.prefixed(column)?.base, this.byName.get(`:${flavour?.name}`)];
    return found.find((other) => other && other !== column);
  }
}

/** Gives their roles to the columns whose headers name an error, in a word or by their place beside others. */
function findErrors(reading: Reading, arePoints: boolean): void {
  const { columns } = reading;
  const namesakes = new Namesakes(
    columns.filter((column) => !column.isWords && !namesError(column) && !isEdge(column)),
  );
  let [followsValue, valuesHaveSuffix] = [false, false];
  columns.forEach((column, at) => {
    const { stem, traits, suffix, sign, flavour, form, subject } = column.heading;
    const [before, after] = [columns[at - 1], columns[at + 1]];
    const isByPlace = (): boolean => {
      const isSide = (other: Column | undefined): boolean =>
        other?.heading.stem === stem && sideOf(other) * sideOf(column) < 0;
      if (sign?.isApart && !flavour && [before, after].some(isSide)) return true;
      if (
        before.isWords &&
        reading.cellsOf(before).every((cell) => isAbsent(cell) || /^(?:±|\+\/?-)$/.test(String(cell)))
      )
        return true;
      if (!arePoints && !(before.role && isError(before.role))) return false;
      if ((["total", "relative", "percent", "overall"] as const).some((trait) => traits.has(trait))) return true;
      if ((suffix === "u" || suffix === "c") && !form && !valuesHaveSuffix) return true;
      return arePoints && !flavour && /^\W*(?:[δΔ]|[dD]elta|d[A-Z_]|sig(?![a-z(]))/.test(column.name);
    };
    if (!column.role && !column.isWords) {
      const prefixed = namesakes.prefixed(column);
      if (namesError(column) || prefixed || (followsValue && isByPlace()))
        reading.assign(column, errorRole(column, prefixed?.side || sideOf(column)));
    }
    if ((column.role?.kind ?? "value") !== "value" || subject === "prediction") return;
    followsValue = true;
    valuesHaveSuffix ||= suffix !== undefined;
  });
}

/** Gives the errors and edges their roles, and returns the column that each of them belongs to, where there is one. */
export function readUncertainties(reading: Reading, arePoints: boolean): Map<Column, Column> {
  findErrors(reading, arePoints);
  const owners = new Map<Column, Column>();
  const isQuantity = (column: Column): boolean =>
    !column.isWords && !(column.role && isError(column.role)) && !namesError(column) && !isEdge(column);
  const namesakes = new Namesakes(reading.columns.filter(isQuantity));
  let value: Column | undefined;
  for (const column of reading.columns) {
    const { role, heading } = column;
    if (role && isError(role)) {
      const owner = namesakes.of(column) ?? value;
      if (owner) owners.set(column, owner);
      // The c of err_c is then a flavour.
      if (owner?.heading.flavour?.name === "c" && !column.isGiven && !heading.traits.has("correlated"))
        delete role.correlated;
    } else if (role ? role.kind === "value" : !isEdge(column) && !(arePoints && heading.subject === "prediction")) {
      namesakes.pass((value = column));
    }
  }
  readEdges(reading, owners, (column) => namesakes.of(column));
  return owners;
}

/** Pairs such as `lower` and `upper`. Where they do not enclose their value, they are its distances from them. */
function readEdges(
  reading: Reading,
  owners: Map<Column, Column>,
  namesake: (column: Column) => Column | undefined,
): void {
  const waiting = new Map<string, Column>();
  const isValue = (column: Column | undefined): column is Column =>
    column !== undefined && (column.role?.kind ?? "value") === "value" && !(isEdge(column) && !column.isGiven);
  let value: Column | undefined;
  reading.columns.forEach((column, at) => {
    const side = (other: Column): number =>
      (other.role ? { lower: -1, upper: 1 }[other.role.kind as string] : isEdge(other) ? sideOf(other) : 0) ?? 0;
    if (side(column) === 0) {
      if (isValue(column)) value = column;
      return;
    }
    const key = column.isGiven ? "" : column.heading.stem;
    const first = waiting.get(key) ?? [...waiting.values()].find((other) => other.isGiven || column.isGiven);
    if (!first || side(first) === side(column)) return void waiting.set(key, column);
    waiting.delete(first.isGiven ? "" : first.heading.stem);
    const pair = [first, column];
    const near = [value, reading.columns[at + 1]].filter(isValue);
    const named = column.isGiven ? undefined : namesake(column);
    const owner =
      named ??
      (key.replace(/\d/g, "") === ""
        ? (near.find((other) => encloses(reading, other, first, column)) ?? near[0])
        : undefined);
    const isBand = !owner || column.isGiven || first.isGiven || encloses(reading, owner, first, column);
    // Alone, or beside other flavours, up and down are quarks.
    if (
      pair.every(({ name, isGiven }) => !isGiven && /^(?:up|down)$/i.test(name)) &&
      !(owner && (isBand || pair.every(hasOneSign)) && !owner.heading.flavour?.name.startsWith("s"))
    )
      return;
    const roles = (asEdges: boolean): [Column, Role][] =>
      pair.map((edge) => [edge, asEdges ? { kind: side(edge) > 0 ? "upper" : "lower" } : errorRole(edge, side(edge))]);
    const isError =
      !isBand &&
      pair.every(hasOneSign) &&
      alongside(reading, [owner, ...pair]).some(([, a, b]) => Math.abs(a) !== Math.abs(b) || a !== 0);
    if (owner) for (const edge of pair) owners.set(edge, owner);
    else owners.set(column, first);
    if (isBand || isError)
      for (const [edge, role] of roles(isBand)) reading.assign(edge, role, isBand ? "stated" : "inferred");
    else {
      const question = `${reading.list(pair)} do not enclose ${reading.list([owner])}: are they the edges of its band, or its errors?`;
      reading.ask(
        question,
        [
          ["Edges", roles(true)],
          ["Errors", roles(false)],
        ],
        "They are taken as edges.",
      );
    }
  });
}

/** Joins the two sides of each error, which in quadrature would count twice. */
function pairSides(columns: Column[]): Column[][] {
  const sources: Column[][] = [];
  const side = ({ role }: Column): number =>
    ["error +", "upper"].includes(role!.kind) ? 1 : role!.kind === "error" ? 0 : -1;
  const likeness = ({ heading: { stem, traits } }: Column): string =>
    [stem, ...[...traits].filter((trait) => trait !== "upper" && trait !== "lower")].join();
  const isNegative = ({ numbers }: Column): boolean =>
    numbers.every((value) => value <= 0) && numbers.some((value) => value < 0);
  const single = new Map<string, Column[]>();
  for (const column of columns) {
    const last = sources.at(-1);
    const opposes = (source: Column[] | undefined): boolean =>
      source?.length === 1 && side(source[0]) * side(column) < 0;
    const isUnnamedSide =
      last?.length === 1 &&
      side(last[0]) >= 0 &&
      side(column) === 0 &&
      !column.role!.correlated &&
      isNegative(column) &&
      !isNegative(last[0]);
    const source = [single.get(likeness(column)), last].find(opposes) ?? (isUnnamedSide ? last : undefined);
    if (source) source[side(column) > 0 ? "unshift" : "push"](column);
    else single.set(likeness(column), sources[sources.push([column]) - 1]);
  }
  return sources;
}

/** The errors of a value, each once: a total stands for its parts. */
export function errorSources(reading: Reading, value: Column, columns: Column[]): ErrorSource[] {
  const { table } = reading;
  const all = pairSides(columns).map((sides) => {
    const [{ role, name, heading }] = sides;
    const source: ErrorSource = {
      name: (sides.length > 1 ? name.replace(/[\s_]*[([]?\+[)\]]?$/, "") : name.replace(/^± /, "")) || "error",
      columns: sides.map(({ column }) => column) as ErrorSource["columns"],
      size: isError(role!) ? (role!.size ?? "absolute") : "edges",
      correlated: role!.correlated ?? false,
    };
    const kind = (["stat", "sys"] as const).filter((trait) => heading.traits.has(trait));
    return {
      source,
      sides,
      kind: kind.length === 1 ? kind[0] : undefined,
      isTotal: heading.traits.has("total") || kind.length > 1,
    };
  });
  type Found = (typeof all)[number];

  const rows = Array.from({ length: Math.min(table.last - table.first + 1, 50) }, (_, at) => table.first + at).filter(
    (row) => [value, ...columns].every(({ column }) => cellNumber(table.cells[row][column]) !== undefined),
  );
  const size = (parts: Found[], row: number): number =>
    Math.hypot(...parts.map(({ source }) => errorAt(table, source, row, cellNumber(table.cells[row][value.column])!)));
  const addsUp = (whole: Found, parts: Found[], tolerance: number): boolean =>
    rows.some((row) => size([whole], row) > 0) &&
    rows.every((row) => Math.abs(size([whole], row) - size(parts, row)) <= tolerance * size([whole], row));
  let kept = all;
  const drop = (some: Found[], reason: string): void => {
    const free = some.filter(({ sides }) => !sides.some(({ isGiven }) => isGiven));
    if (free.length === 0) return;
    kept = kept.filter((found) => !free.includes(found));
    const dropped = free.flatMap(({ sides }) => sides);
    for (const column of dropped) reading.assign(column, "unused", "inferred");
    reading.notes.push(`${reason}, so ${reading.list(dropped)} ${dropped.length > 1 ? "are" : "is"} not added to it.`);
  };
  // A table of very many errors lists the sources of a covariance, and no totals.
  for (const whole of all.length > 40 ? [] : all) {
    if (!kept.includes(whole) || whole.source.correlated) continue;
    const parts = kept.filter((other) => other !== whole && (!whole.kind || other.kind === whole.kind));
    const lead = `The error in ${reading.list(whole.sides)}`;
    const twin = parts.find(
      (other) => other.kind === whole.kind && other.source.size !== whole.source.size && addsUp(whole, [other], 0.02),
    );
    const isSum = parts.length > 1 && addsUp(whole, parts, whole.isTotal ? 0.1 : 0.02);
    if (twin && rows.length > 1) drop([twin], `${lead} is given twice`);
    else if (isSum && parts.some(({ source }) => source.correlated)) drop([whole], "The parts of the error are given");
    else if (whole.isTotal || (isSum && rows.length > 2 && whole.sides[0].heading.stem === "")) {
      drop(
        parts.filter(({ source, sides }) => !source.correlated && !sides[0].heading.traits.has("overall")),
        `${lead} is a total`,
      );
    }
  }
  for (const { source, sides } of kept) {
    const row = table.cells.findIndex(
      (cells, at) =>
        at >= table.first &&
        at <= table.last &&
        source.columns.filter((column) => isAbsent(cells[column])).length === 1,
    );
    if (sides.length > 1 && row >= 0)
      reading.notes.push(
        `In ${rowLabel(table, row)}, the error ${source.name} has one side only, which is taken for both.`,
      );
  }
  return kept.map(({ source }) => source);
}
