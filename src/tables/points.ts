import { isBlank } from "./cells";
import type { ErrorSource, Points, Quantity } from "./description";
import { doubtNeighbours, doubtSizes } from "./error-doubts";
import { errorSources } from "./error-sources";
import { findFlavour, parseCharge } from "./flavours";
import { readInput } from "./input";
import { type Variable, withUnit } from "./labels";
import {
  type Answer,
  type Column,
  describer,
  flavourOf,
  indexOf,
  isConstant,
  isMember,
  isPositive,
  type Reading,
} from "./reading";
import { isError, type Role, type RoleKind } from "./roles";
import { asEdges, encloses, type Owners, readUncertainties } from "./uncertainties";
import { isAbsent, rowLabel } from "./values";
import {
  askScaleUnit,
  checkRangeOfX,
  eitherOf,
  findScales,
  FRAGMENTATION,
  inferBins,
  inferX,
  keepOne,
  middleOfBins,
  readFragmentation,
  readVariables,
} from "./variables";
import { note } from "./notes";

/** Measurements lie above this both in GeV and in GeV², and their values below it. */
const LOWEST_SCALE = 0.9;

/** Columns headed so, or a square, symmetric block at the table's end under any names. */
function findCovariance(reading: Reading): void {
  reading.assign(
    reading.open.filter(({ heading }) => heading.subject === "covariance"),
    "covariance",
  );
  const [size, { open }] = [reading.table.last - reading.table.first + 1, reading];
  if (size < 3 || open.length <= size || reading.having("covariance").length > 0) return;
  const block = open.slice(-size);
  if (!block.every(({ numbers }, a) => numbers[a] > 0 && block.every((other, b) => numbers[b] === other.numbers[a])))
    return;
  if (block.every(({ numbers }, at) => numbers[at] === 1)) {
    throw reading.refusal(
      `has correlations from ${reading.list(block[0])} on: multiply them by the errors, to give the covariance`,
    );
  }
  if (!block.every(isConstant)) reading.assign(block, "covariance", "inferred");
}

/** With no names, a value and its error are the one reading of two columns. More can be read in several ways. */
function settleUnnamed(reading: Reading, columns: Column[], hasScale: boolean): void {
  const scale = columns.slice(0, -1).find(({ numbers }) => numbers.every((value) => value > LOWEST_SCALE));
  if (reading.having("value").length > 0 || columns.length === 0) return;
  if (scale && !hasScale) askScaleUnit(reading, scale);
  const reads = (...kinds: RoleKind[]): Answer[1][] => columns.map((column, at) => [column, kinds[at] ?? "error"]);
  const [value, a, b] = columns;
  if (columns.length < 3 && (!a || isPositive(a)))
    return reads("value").forEach(([column, kind]) => reading.assign(column, kind, "inferred"));
  const answers: Answer[] = [["A value, then its errors", ...reads("value")]];
  if (columns.length === 3 && encloses(reading, value, a, b))
    answers.push(["A value and the ends of its interval", [value, "value"], ...asEdges(reading, a, b)]);
  else if (columns.length === 3)
    answers.push(["A value, its error above, its error below", ...reads("value", "error +", "error -")]);
  if (b)
    answers.push([
      "The last two are the value and its error",
      ...reads(...columns.slice(2).map((): RoleKind => "unused"), "value"),
    ]);
  reading.ask(
    `no header says what ${reading.list(columns)} are: which is the value, and which are its errors?`,
    answers,
  );
}

/** How surely a header names a quantity. A flavour alone may be a stray letter, as in `MC u`. */
const plainness = ({ heading: { isQuantity, flavour, form } }: Column): number =>
  !isQuantity ? 0 : flavour && !form ? 1 : 2;

const areFlavours = (columns: Column[]): boolean =>
  new Set(columns.flatMap((column) => flavourOf(column)?.name ?? [])).size === columns.length;

/** A column of words that all name tensor charges, in a table with no x. */
function findCharge(reading: Reading): Column | undefined {
  const isCharge = (column: Column): boolean =>
    column.heading.stem === "charge" && reading.cellsOf(column).every((cell) => isBlank(cell) || parseCharge(cell));
  if (reading.having("x").length === 0) reading.assign(reading.having("label").filter(isCharge), "charge");
  return keepOne(reading, reading.having("charge"));
}

/** The column that has errors, or else the one that is named as a quantity. Of several with errors, the first is assumed. */
function findValues(reading: Reading, owners: Owners): Column[] {
  const stated = reading.having("value");
  if (stated.length > 0) return areFlavours(stated) ? stated : [keepOne(reading, stated)!];
  const all = reading.open.filter(
    (column) => !column.heading.edge && column.heading.subject !== "prediction" && !isMember(column),
  );
  const withErrors = new Set(owners.values());
  const measured = all.filter((column) => withErrors.has(column));
  const named = all.filter(({ heading }) => heading.isQuantity);
  // In `A D err`, the error follows a column that may only go along with the value.
  const isUnclear = measured.length === 1 && named.some((other) => plainness(other) > plainness(measured[0]));
  const crossSections = reading
    .having("error")
    .filter(({ name, isGiven }) => !isGiven && /^\W*(?:sigma|σ)\W*$/i.test(name));
  const found = [
    isUnclear ? [...new Set([...named, ...measured])] : measured,
    named,
    all.filter(({ heading }) => heading.subject !== "y"),
    all,
    crossSections,
  ].find((columns) => columns.length > 0);
  if (!found && reading.having("error", "error +", "error -").length > 0) return [];
  if (!found) throw reading.refusal("gives x but no column of measured values");
  const roleOf = ({ heading: { flavour } }: Column): Role => ({
    kind: "value",
    ...(flavour && { flavour: flavour.name }),
  });
  if (found.length === 1 || (found === measured && areFlavours(found))) {
    for (const column of found)
      reading.assign(column, roleOf(column), column.heading.isQuantity ? "stated" : "inferred");
    return found;
  } else {
    const assumed = measured.length > 1 ? `The first, ${reading.list(found[0])}, is taken.` : undefined;
    reading.ask(
      `each of ${reading.list(found)} could be the measured value: which is it?`,
      eitherOf(reading, found, roleOf),
      assumed,
    );
  }
  return [found[0]];
}

/** The value's own errors. If it has none, those that follow another column without naming it are its. */
function errorsOf(reading: Reading, [value, ...others]: Column[], owners: Owners): Column[] {
  const all = reading
    .having("error", "error +", "error -", "lower", "upper")
    .filter((column) => !others.includes(owners.get(column)!));
  const hasOwn = all.some((column) => owners.get(column) === value);
  const isStray = (column: Column): boolean =>
    owners.has(column) ? !owners.get(column)!.role && column.heading.stem === "" : isError(column.role!);
  const isOwn = (column: Column): boolean =>
    column.isGiven || owners.get(column) === value || (!hasOwn && isStray(column));
  reading.assign(
    all.filter((column) => !isOwn(column)),
    "unused",
    "inferred",
  );
  return all.filter(isOwn);
}

/** HEPData writes a dash where a point was not measured. */
function rowsOfPoints(reading: Reading, value: Column, x: Quantity | undefined): number[] {
  const { table } = reading;
  const [rows, unmeasured]: number[][] = [[], []];
  reading.cellsOf(value).forEach((cell, at) => {
    const row = table.first + at;
    if (!isBlank(cell)) (isAbsent(cell) ? unmeasured : rows).push(row);
    else if (x && "column" in x && !isBlank(table.cells[row][x.column])) rows.push(row);
  });
  if (unmeasured.length > 0) {
    const more = unmeasured.length > 1 ? ` and ${unmeasured.length - 1} more` : "";
    reading.notes.push(
      note("left out", `Left out, having a dash for a value: ${rowLabel(table, unmeasured[0])}${more}.`),
    );
  }
  return rows;
}

/** Beside another value, y is the inelasticity. */
function readInelasticity(reading: Reading): void {
  const isGiven = reading.having("y").some((column) => column.isGiven);
  for (const column of reading.open.filter(({ heading }) => heading.subject === "y")) {
    reading.assign(column, isGiven || column.heading.edge || column.heading.isError ? "unused" : "y");
  }
}

function findVariable(reading: Reading, kind: Variable): Quantity | undefined {
  const shared = reading.titles.variables[kind];
  const column =
    keepOne(reading, reading.having(kind)) ?? (shared || kind === "y" ? undefined : middleOfBins(reading, kind));
  return column ? { column: column.column } : shared;
}

export const describePoints = describer((reading): Points => {
  const { corrections, notes } = reading;
  readVariables(reading, ["x", "Q", "Q2", "z", "Mh"]);
  const charge = findCharge(reading);
  const x = charge
    ? undefined
    : (findVariable(reading, "x") ?? { column: (inferBins(reading) ?? inferX(reading)).column });
  reading.assign(
    reading.open.filter(({ name }) => /^(?:level|c\.?l\.?)$/i.test(name)),
    "level",
  );
  for (const column of reading.having("x")) checkRangeOfX(reading, column);
  const shared = reading.label("Q0");
  if (!shared && reading.having("Q", "Q2").length === 0 && !middleOfBins(reading, "Q2")) middleOfBins(reading, "Q");
  const scales = findScales(reading);
  if (scales && corrections.labels?.Q0)
    notes.push(note("left out", "Each point has a scale of its own, so the one given for all is not used."));
  readFragmentation(reading);
  findCovariance(reading);
  if (reading.open.every(({ heading }) => heading.isMadeUp)) settleUnnamed(reading, reading.open, scales !== undefined);
  if (reading.open.some(({ heading }) => heading.isQuantity)) readInelasticity(reading);

  const owners = readUncertainties(reading, true);
  const values = findValues(reading, owners);
  const errors = errorsOf(reading, values, owners);
  const [value] = values as (Column | undefined)[];
  const [level] = reading.having("level").map(indexOf);
  const sourcesOf = (of: Column | undefined, columns: Column[]): ErrorSource[] =>
    errorSources(reading, of, columns).map((source) => (level === undefined ? source : { ...source, level }));
  readInelasticity(reading);
  if (value) doubtSizes(reading, value, errors);
  if (value && values.length === 1) doubtNeighbours(reading, value, errors, owners);
  reading.assign(reading.open.filter(isMember), "replica");
  reading.assign(
    reading.open.filter(({ heading }) => heading.subject === "prediction" && !heading.edge),
    "prediction",
  );
  const [rows, covariance] = [rowsOfPoints(reading, value ?? errors[0], x), reading.having("covariance").map(indexOf)];
  if (covariance.length > 0 && covariance.length !== rows.length) {
    throw reading.refusal(
      `has ${covariance.length} columns of a covariance matrix for ${rows.length} points: give one for each point`,
    );
  }

  const [y, z, mh] = (["y", "z", "Mh"] as const).map((kind) => findVariable(reading, kind));
  const [target, convention] = (["target", "convention"] as const).map((kind) => {
    const [column] = reading.having(kind);
    return column && !corrections.labels?.[kind] ? { column: column.column } : reading.label(kind);
  });
  return {
    name: reading.label("name")?.text ?? "",
    rows,
    x,
    scale: scales ?? (shared && { ...shared, text: withUnit(shared.text, "GeV") }),
    y,
    z,
    mh,
    target,
    convention,
    charge: charge?.column,
    value: value?.column,
    flavour: value && flavourOf(value),
    input: charge ? undefined : readInput(reading, values),
    errors: sourcesOf(value, errors),
    others: values.slice(1).map((other) => ({
      value: other.column,
      flavour: flavourOf(other)!,
      errors: sourcesOf(
        other,
        reading.columns.filter((column) => owners.get(column) === other),
      ),
    })),
    coefficients: reading.having("coefficient").map((column) => {
      const flavour = findFlavour(column.role!.flavour ?? "");
      if (flavour) return { flavour, column: column.column };
      throw reading.refusal(`has no flavour for ${reading.list(column)}: give a role such as "coefficient, u-ubar"`);
    }),
    covariance,
    predictions: reading.having("prediction", "replica", "member").map(indexOf),
    fragmentation: Object.fromEntries(reading.having(...FRAGMENTATION).map(({ role, column }) => [role!.kind, column])),
    selectors: reading.having("label", "target", "convention", "charge").map(indexOf),
  };
});
