import { isBlank } from "./cells";
import type { Describe, Points, Quantity } from "./description";
import { readInput } from "./input";
import { withUnit } from "./labels";
import { type Answer, type Column, Reading } from "./reading";
import { isError, type Role, type RoleKind } from "./roles";
import { alongside, encloses, errorSources, flavourOf, readUncertainties } from "./uncertainties";
import { isAbsent, rowLabel } from "./values";
import {
  askScaleUnit,
  checkRangeOfX,
  findScales,
  inferX,
  isConstant,
  isEdge,
  keepOne,
  middleOfBins,
  namesError,
  readVariables,
} from "./variables";

const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"] as const;
/** Measurements lie above this both in GeV and in GeV², and their values below it. */
const LOWEST_SCALE = 0.9;

const largest = ({ numbers }: Column): number => numbers.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const isPositive = ({ numbers }: Column): boolean => numbers.every((value) => value >= 0);
const indexOf = ({ column }: Column): number => column;

/** Beside D1u, a column headed h1u is the fragmentation function too. */
export function readFragmentation(reading: Reading): void {
  const hasD1 = reading.columns.some(({ heading }) => heading.subject === "D1u");
  for (const column of reading.open) {
    const kind =
      FRAGMENTATION.find((name) => name === column.heading.subject) ??
      (hasD1 && /^h1u?$/.test(column.heading.stem) ? "H1u" : undefined);
    if (kind && !namesError(column) && (hasD1 || kind !== "H1u" || reading.having("Mh").length > 0))
      reading.assign(column, kind);
  }
}

/** A square, symmetric block at the table's end, under any names. */
function findCovariance(reading: Reading): void {
  for (const column of reading.open) if (column.heading.subject === "covariance") reading.assign(column, "covariance");
  const size = reading.table.last - reading.table.first + 1;
  const block = reading.open.slice(-size);
  if (size < 3 || reading.open.length <= size || reading.having("covariance").length > 0) return;
  const isSymmetric = block.every(
    ({ numbers }, a) => numbers[a] > 0 && block.every((other, b) => numbers[b] === other.numbers[a]),
  );
  if (!isSymmetric || (block.every(isConstant) && block[0].numbers[0] !== 1)) return;
  if (block.every(({ numbers }, at) => numbers[at] === 1)) {
    throw reading.refusal(
      `has a matrix of correlations from ${reading.list(block.slice(0, 1))} on: multiply it by the errors, to give the covariance`,
    );
  }
  for (const column of block) reading.assign(column, "covariance", "inferred");
}

/** With no names, a value and its error are the one reading of two columns. More can be read in several ways. */
function settleUnnamed(reading: Reading, columns: Column[]): void {
  const scale =
    reading.having("Q", "Q2").length === 0 &&
    columns.slice(0, -2).find(({ numbers }) => numbers.every((value) => value > LOWEST_SCALE));
  if (scale) return askScaleUnit(reading, scale, "unused");
  const [value, ...rest] = columns;
  if (reading.having("value").length > 0 || !value) return;
  if (rest.length === 0 || (rest.length === 1 && isPositive(rest[0]))) {
    reading.assign(value, "value", "inferred");
    return rest.forEach((column) => reading.assign(column, "error", "inferred"));
  }
  const reads = (kinds: RoleKind[]): Answer[1] => columns.map((column, at) => [column, kinds[at] ?? "error"]);
  const answers: Answer[] = [["A value, then its errors", reads(["value"])]];
  if (rest.length === 2) {
    const isBand = encloses(reading, value, rest[0], rest[1]);
    const edges: RoleKind[] = alongside(reading, rest).some(([a, b]) => a < b)
      ? ["lower", "upper"]
      : ["upper", "lower"];
    answers.push(
      isBand
        ? ["A value and the two ends of its interval", reads(["value", ...edges])]
        : ["A value, its error above, its error below", reads(["value", "error +", "error -"])],
    );
  }
  if (rest.length > 1)
    answers.push([
      "The last two are the value and its error",
      reads([...rest.slice(1).map((): RoleKind => "unused"), "value"]),
    ]);
  reading.ask(
    `no header says what ${reading.list(columns)} are: which is the value, and which are its errors?`,
    answers,
  );
}

/** The column that has errors. Of several, the first is taken, and the user is told. */
function findValue(reading: Reading, owners: Map<Column, Column>): Column | undefined {
  const stated = reading.having("value");
  if (stated.length > 0) return keepOne(reading, stated);
  const open = reading.open.filter((column) => !isEdge(column) && column.numbers.length > 0);
  const candidates = open.filter(
    ({ heading: { subject, traits } }) => subject !== "prediction" && !traits.has("replica") && !traits.has("member"),
  );
  const withErrors = new Set(owners.values());
  const isNamed = ({ heading }: Column): boolean =>
    heading.isMeasured || heading.form !== undefined || heading.flavour !== undefined;
  const measured = candidates.filter((column) => withErrors.has(column));
  const named = candidates.filter(isNamed);
  const others = candidates.filter(({ heading }) => heading.subject !== "y");
  // In `A D err`, the error follows a column that may only go along with the value.
  const isUnclear = measured.length === 1 && !isNamed(measured[0]) && named.length > 0;
  const found = isUnclear
    ? [...named, ...measured]
    : [measured, named, others, candidates].find((columns) => columns.length > 0);
  // A cross section is headed sigma.
  const [value] =
    found ??
    reading
      .having("error")
      .filter(
        ({ isGiven, heading }) =>
          !isGiven && /sigma|σ/i.test(reading.table.names[indexOf(reading.having("error")[0])]) && heading.stem === "",
      );
  if (!value) throw reading.refusal("gives x but no column of measured values");
  const roleOf = (column: Column): Role => ({
    kind: "value",
    ...(column.heading.flavour && { flavour: column.heading.flavour.name }),
  });
  if (!found || found.length === 1) reading.assign(value, roleOf(value), isNamed(value) ? "stated" : "inferred");
  else {
    const answers = found.slice(0, 12).map((column): Answer => [reading.list([column]), [[column, roleOf(column)]]]);
    const assumed = measured.length > 1 ? `The first, ${reading.list([value])}, is taken.` : undefined;
    reading.ask(`each of ${reading.list(found)} could be the measured value: which is it?`, answers, assumed);
  }
  return value;
}

/** Asks about what would change χ² if it were guessed: a column that may be an error, or an error of unclear kind. */
function doubtErrors(reading: Reading, value: Column, errors: Column[]): void {
  const as = (column: Column, label: string, changes: Partial<Role>): Answer => [
    label,
    [[column, { kind: "error", ...(column.role && isError(column.role) && column.role), ...changes }]],
  ];
  for (const column of errors.filter(({ isGiven, role }) => !isGiven && isError(role!))) {
    const { traits, suffix } = column.heading;
    const name = reading.list([column]);
    const isSized = column.role!.size || traits.has("absolute") || column.column in reading.table.derived;
    const isHuge = largest(column) >= 1 && largest(value) > 0 && largest(column) > 10 * largest(value);
    const isShare = traits.has("overall") && isConstant(column) && largest(column) > 0 && !isConstant(value);
    if (!isSized && (isHuge || isShare)) {
      const sizes = [
        ["A percentage", "percent"],
        ["A fraction", "relative"],
        ["Absolute", "absolute"],
      ] as const;
      const correlated =
        column.role!.correlated || (traits.has("overall") && !traits.has("uncorrelated") && suffix !== "u");
      reading.ask(
        `is the error in ${name} a percentage of the value, a fraction of it, or absolute?`,
        sizes.map(([label, size]) => as(column, label, { size, correlated })),
      );
    } else if (traits.has("overall") && !column.role!.correlated && !traits.has("uncorrelated") && suffix !== "u") {
      const answers = [as(column, "Uncorrelated", {}), as(column, "Correlated", { correlated: true })];
      reading.ask(`does the error in ${name} shift all points together?`, answers, "It is taken as uncorrelated.");
    }
  }
  const limit =
    errors.length > 0
      ? 10 * Math.max(...errors.filter(({ role }) => !role?.size).map(largest), 0) || largest(value)
      : Infinity;
  const open = new Set(reading.open);
  const following = reading.columns.slice(reading.columns.indexOf(value) + 1);
  const end = following.findIndex((column) => !open.has(column) && !errors.includes(column));
  const unclear = following.slice(0, end < 0 ? undefined : end).filter((column) => {
    const { subject, flavour, isMeasured, isResult } = column.heading;
    const isKnown =
      (subject && !/^(?:model|fit|theo|th)/.test(column.heading.stem)) || flavour || isMeasured || isResult;
    return (
      open.has(column) &&
      !isKnown &&
      !subject &&
      isPositive(column) &&
      largest(column) <= limit &&
      2 * column.numbers.length >= value.numbers.length
    );
  });
  if (unclear.length === 0 || (errors.length === 0 && reading.having("covariance").length > 0)) return;
  const answers = (["error", "unused", "prediction"] as const).map((kind): Answer => [
    { error: "An error", unused: "Leave it out", prediction: "A prediction" }[kind],
    [[unclear[0], kind]],
  ]);
  reading.ask(
    `${reading.list([unclear[0]])} may be ${errors.length > 0 ? "another" : "the"} error of ${reading.list([value])}: is it?`,
    answers,
  );
}

export const describePoints: Describe<Points> = (cells, corrections) => {
  const reading = new Reading(cells, corrections);
  const stop = (): ReturnType<Describe<Points>> => reading.finish(() => undefined as never);
  if (reading.isBlocked) return stop();
  const { variables } = reading.titles;
  readVariables(reading, ["x", "Q", "Q2", "z", "Mh"]);
  // Beside another value, y is the inelasticity.
  const ys = reading.open.filter((column) => column.heading.subject === "y" && !namesError(column));
  const hasOther = reading.columns.some(
    (column, at) =>
      column.role?.kind === "value" ||
      (!column.role &&
        !ys.includes(column) &&
        (column.heading.isMeasured ||
          column.heading.form ||
          (!namesError(column) &&
            !isEdge(column) &&
            !/^(?:[dδe]|sig)y/.test(column.heading.stem) &&
            reading.columns[at + 1] &&
            namesError(reading.columns[at + 1])))),
  );
  if (hasOther)
    for (const column of ys)
      reading.assign(column, isEdge(column) || reading.having("y").some(({ isGiven }) => isGiven) ? "unused" : "y");
  const quantity = (kind: keyof typeof variables): Quantity | undefined => {
    const column =
      keepOne(reading, reading.having(kind)) ??
      (variables[kind] || kind === "y" ? undefined : middleOfBins(reading, kind));
    return column ? { column: column.column } : variables[kind];
  };
  let x = quantity("x");
  if (!x) {
    inferX(reading);
    x = quantity("x");
  }
  if (reading.isBlocked) return stop();
  for (const column of reading.having("x")) checkRangeOfX(reading, column);
  const given = reading.label("Q0");
  if (!given && reading.having("Q", "Q2").length === 0)
    void (middleOfBins(reading, "Q2") ?? middleOfBins(reading, "Q"));
  const scales = findScales(reading);
  const [y, z, mh] = (["y", "z", "Mh"] as const).map(quantity);
  readFragmentation(reading);
  findCovariance(reading);
  if (reading.open.every(({ heading }) => heading.isMadeUp)) settleUnnamed(reading, reading.open);
  if (reading.isBlocked) return stop();

  const owners = readUncertainties(reading, true);
  const value = findValue(reading, owners);
  if (!value || reading.isBlocked) return stop();
  // An error that follows some other column is the value's, unless it names that column or the value has its own.
  const sides = reading.having("error", "error +", "error -", "lower", "upper").filter((column) => column !== value);
  const own = sides.filter((column) => owners.get(column) === value);
  const isStray = (column: Column): boolean =>
    !owners.has(column) || (!owners.get(column)!.role && column.heading.stem === "");
  const errors = sides.filter(
    (column) => column.isGiven || owners.get(column) === value || (own.length === 0 && isStray(column)),
  );
  for (const column of sides) if (!errors.includes(column)) reading.assign(column, "unused", "inferred");
  for (const column of reading.open) {
    const { subject, traits } = column.heading;
    if (traits.has("replica") || traits.has("member")) reading.assign(column, "replica");
    else if (subject === "prediction" && !isEdge(column)) reading.assign(column, "prediction");
  }
  doubtErrors(reading, value, errors);
  if (reading.isBlocked) return stop();
  const covariance = reading.having("covariance");
  if (covariance.length > 0 && covariance.length !== value.numbers.length) {
    throw reading.refusal(
      `has ${covariance.length} columns of a covariance matrix for ${value.numbers.length} points: give one for each point`,
    );
  }
  if (scales && corrections?.labels?.Q0)
    reading.notes.push("Each point has a scale of its own, so the one given for all is not used.");

  const words = (kind: "target" | "convention"): Quantity | undefined => {
    const [column] = reading.having(kind);
    return column && !corrections?.labels?.[kind] ? { column: column.column } : reading.label(kind);
  };
  const { cells: grid, first, last } = reading.table;
  const used = [value.column, ...("column" in x! ? [x.column] : [])];
  const filled = Array.from({ length: last - first + 1 }, (_, at) => first + at).filter((row) =>
    used.some((column) => !isBlank(grid[row][column])),
  );
  const isUnmeasured = (row: number): boolean => !isBlank(grid[row][value.column]) && isAbsent(grid[row][value.column]);
  const unmeasured = filled.filter(isUnmeasured);
  if (unmeasured.length > 0) {
    const more = unmeasured.length > 1 ? ` and ${unmeasured.length - 1} more` : "";
    reading.notes.push(`Left out, having a dash for a value: ${rowLabel(reading.table, unmeasured[0])}${more}.`);
  }
  const sources = errorSources(reading, value, errors);
  const input = readInput(reading, [value]);
  return reading.finish(() => ({
    name: reading.label("name")?.text ?? "",
    rows: filled.filter((row) => !isUnmeasured(row)),
    x: x!,
    scale: scales ?? (given && { ...given, text: withUnit(given.text, "GeV") }),
    y,
    z,
    mh,
    target: words("target"),
    convention: words("convention"),
    value: value.column,
    flavour: flavourOf(value),
    input,
    errors: sources,
    covariance: covariance.map(indexOf),
    predictions: reading.having("prediction", "replica", "member").map(indexOf),
    fragmentation: Object.fromEntries(reading.having(...FRAGMENTATION).map(({ role, column }) => [role!.kind, column])),
    selectors: reading.having("label", "target", "convention").map(indexOf),
  }));
};
