// Proposes the roles of measured points.
import { isBlank } from "../cells";
import { parseCharge } from "../flavours";
import { type Answer, type Column, flavourOf, isConstant, isPositive, type Parser, type Proposal } from "../parser";
import { AXES, ERROR_ROLES, isError, type RoleKind } from "../roles";
import { encloses, groupBy, type Owners } from "../stated/owners";
import { areFlavours } from "../stated/points";
import { checkRangeOfX } from "../stated/variables";
import { asEdges, guessErrors } from "./errors";
import { doubtSizes, largest } from "./sizes";
import { leaveOutRepeats } from "./totals";
import {
  askScaleUnit,
  eitherOf,
  guessBins,
  guessFragmentation,
  guessVariables,
  inferBins,
  inferX,
  keepOne,
  valueRole,
} from "./variables";

/** Measurements lie above this both in GeV and in GeV², and their values below it. */
const LOWEST_SCALE = 0.9;

const isMember = ({ heading: { traits } }: Column): boolean => traits.has("replica") || traits.has("member");
const headed = (parser: Parser, subject: string): Column[] =>
  parser.open.filter(({ heading }) => heading.subject === subject);

/** x, or else a column of words that all name tensor charges, and the scale. */
function guessPlaces(parser: Parser): void {
  const shared = parser.titles.variables;
  guessVariables(parser, AXES);
  keepOne(parser, parser.having("x"));
  const isCharge = (column: Column): boolean =>
    column.heading.stem === "charge" && parser.cellsOf(column).every((cell) => isBlank(cell) || parseCharge(cell));
  if (parser.having("x", "charge").length === 0) parser.propose(parser.having("label").filter(isCharge), "charge");
  const isShared = (kind: "x" | "z" | "Mh"): boolean => shared[kind] !== undefined && parser.having(kind).length === 0;
  if (parser.having("charge").length === 0 && !isShared("x") && !guessBins(parser, "x") && !inferBins(parser))
    inferX(parser);
  for (const x of parser.having("x")) checkRangeOfX(parser, x);
  for (const kind of ["z", "Mh"] as const) if (!isShared(kind)) guessBins(parser, kind);
  const [scale] = parser.having("Q", "Q2");
  if (scale) guessBins(parser, scale.role!.kind as "Q" | "Q2");
  else if (!parser.label("Q0") && !guessBins(parser, "Q2")) guessBins(parser, "Q");
}

/** Columns headed so, or a square, symmetric block at the table's end under any names. */
function guessCovariance(parser: Parser): void {
  parser.propose(headed(parser, "covariance"), "covariance");
  const [size, { open }] = [parser.table.last - parser.table.first + 1, parser];
  if (size < 3 || open.length <= size || parser.having("covariance").length > 0) return;
  const block = open.slice(-size);
  if (!block.every(({ numbers }, a) => numbers[a] > 0 && block.every((other, b) => numbers[b] === other.numbers[a])))
    return;
  if (block.every(({ numbers }, at) => numbers[at] === 1))
    throw parser.refusal(
      `has correlations from ${parser.list(block[0])} on: multiply them by the errors, to give the covariance`,
    );
  if (!block.every(isConstant)) parser.propose(block, "covariance", "inferred");
}

/** With no names, a value and its error are the one reading of two columns. More can be read in several ways. */
function guessUnnamed(parser: Parser, columns: Column[]): void {
  const scale = columns.slice(0, -1).find(({ numbers }) => numbers.every((value) => value > LOWEST_SCALE));
  if (parser.having("value").length > 0 || columns.length === 0) return;
  if (scale && parser.having("Q", "Q2").length === 0) askScaleUnit(parser, scale);
  const reads = (...kinds: RoleKind[]): Proposal[] => columns.map((column, at) => [column, kinds[at] ?? "error"]);
  const [value, a, b] = columns;
  if (!b && (!a || isPositive(a)))
    return reads("value").forEach(([column, kind]) => parser.propose(column, kind, "inferred"));
  const answers: Answer[] = [["A value, then its errors", ...reads("value")]];
  if (columns.length === 3 && encloses(parser, value, a, b))
    answers.push(["A value and the ends of its interval", [value, "value"], ...asEdges(parser, a, b)]);
  else if (columns.length === 3)
    answers.push(["A value, its error above, its error below", ...reads("value", "error +", "error -")]);
  const skipped = columns.slice(2).map((): RoleKind => "unused");
  if (b) answers.push(["The last two are the value and its error", ...reads(...skipped, "value")]);
  parser.ask(`no header says what ${parser.list(columns)} are: which is the value, and which are its errors?`, answers);
}

/**
 * Beside another value, y is the inelasticity. It is so in a projection too, which has none: there Q² = x·y·s holds
 * for one s, or other variables stand between y and the errors.
 */
function guessInelasticity(parser: Parser): void {
  const [ys, [x], [scale]] = [headed(parser, "y"), parser.having("x"), parser.having("Q", "Q2")];
  const y = ys.find(({ heading }) => !heading.edge && !heading.isError);
  const rivals = parser.open.filter((column) => !ys.includes(column));
  const next = rivals.find(({ heading }) => heading.isError);
  const hasValue = parser.having("value").length > 0 || rivals.some(({ heading }) => heading.isQuantity);
  const mayBe = y && scale && y.numbers.every((value) => value > 0 && value <= 1);
  const energies =
    mayBe && x
      ? parser.alongside(x, y, scale).map(([x, y, q]) => (scale.role!.kind === "Q" ? q * q : q) / (x * y))
      : [];
  const isBeam = energies.length > 2 && energies.every((s) => Math.abs(s / energies[0] - 1) < 0.15);
  const between = y && next ? parser.columns.slice(parser.columns.indexOf(y) + 1, parser.columns.indexOf(next)) : [];
  const isApart =
    mayBe && next?.heading.stem !== "y" && between.some((other) => other !== scale && !ys.includes(other));
  if (hasValue || isBeam || isApart) {
    for (const column of ys) parser.propose(column, column === y && parser.having("y").length === 0 ? "y" : "unused");
  } else if (mayBe && between.includes(scale) && !ys.some(({ heading }) => heading.isError)) {
    parser.ask(`is ${parser.list(y)} the measured value, or the inelasticity?`, [
      ["The value", [y, "value"]],
      ["The inelasticity", [y, "y"]],
    ]);
  }
}

/** How surely a header names a quantity. A flavour alone may be a stray letter, as in `MC u`. */
const plainness = ({ heading: { isQuantity, flavour, form } }: Column): number =>
  !isQuantity ? 0 : flavour && !form ? 1 : 2;

/** Those that pass, unless none does. */
const preferring = (columns: Column[], test: (column: Column) => boolean): Column[] =>
  columns.some(test) ? columns.filter(test) : columns;

/** A value is what has errors, or else what is named as a quantity. Of several with errors, the first is assumed. */
function guessValues(parser: Parser, owners: Owners): void {
  if (parser.having("value").length > 0) return;
  const owned = groupBy([...owners.keys()], (error) => owners.get(error));
  const all = parser.open.filter(
    (column) => !column.heading.edge && column.heading.subject !== "prediction" && !isMember(column),
  );
  const named = all.filter(({ heading }) => heading.isQuantity);
  const isNotY = ({ heading }: Column): boolean => heading.subject !== "y";
  // A polarisation may have an error too, but then one that is named after it, or a systematic one alone.
  const goesAlong = (column: Column): boolean => {
    const isOutranked = !column.heading.isQuantity && named.some((other) => owned.has(other));
    return owned.get(column)!.every(({ heading }) => heading.stem !== "" && (isOutranked || heading.traits.has("sys")));
  };
  const measured = preferring(
    preferring(
      all.filter((column) => owned.has(column)),
      (column) => !goesAlong(column),
    ),
    isNotY,
  );
  // In `A D err`, the error follows a column that may only go along with the value.
  const isUnclear =
    measured.length === 1 &&
    named.some((other) => plainness(other) > plainness(measured[0]) && !(owned.has(other) && goesAlong(other)));
  const sigmas = parser.having("error").filter(({ name, isStated }) => !isStated && /^\W*(?:sigma|σ)\W*$/i.test(name));
  const choices = [
    isUnclear ? [...new Set([...named, ...measured])] : measured,
    named,
    preferring(all, isNotY),
    sigmas,
  ];
  const found = choices.find((columns) => columns.length > 0) ?? [];
  if (found.length < 2 || (found === measured && areFlavours(found))) {
    for (const column of found)
      parser.propose(column, valueRole(column), column.heading.isQuantity ? "stated" : "inferred");
  } else {
    const assumed = measured.length > 1 ? `The first, ${parser.list(found[0])}, is taken.` : undefined;
    parser.ask(
      `each of ${parser.list(found)} could be the measured value: which is it?`,
      eitherOf(parser, found, valueRole),
      assumed,
    );
  }
}

/** Whether a name after the errors leaves open that it is one. Undefined for a name that ends the errors. */
function mayNameError(parser: Parser, column: Column, value: Column, hasErrors: boolean): boolean | undefined {
  const { subject, stem, isQuantity, isResult, flavour, form, traits } = column.heading;
  // With no column of the dilution, `dilution err` may be the share that it has in the value's error.
  const hasNamesake = (): boolean => parser.columns.some(({ heading }) => heading.stem === stem && !heading.isError);
  if (
    column.heading.isError &&
    !column.isStated &&
    (subject === "aside" ? !hasNamesake() : traits.has("sys") && hasErrors)
  )
    return true;
  // In `MC u` and `d_pol`, the letter may be no quark.
  const isAmongWords = flavour && !form && (stem !== flavour.name || traits.size > 0);
  const mayBeMarked = hasErrors && isAmongWords && (flavour.name === "u" || !flavourOf(value));
  if (column.role || (isQuantity && !mayBeMarked) || isResult || isMember(column)) return undefined;
  // `model` heads both a prediction and the error of one.
  if (subject !== "prediction") return !subject;
  return (
    ["model", "fit", "theory"].some((word) => [word, `${word}u`].includes(stem)) &&
    largest(column) < 0.3 * largest(value)
  );
}

/** A column of unknown name that stands among the errors, and is of their size, may be one. */
function doubtNeighbours(parser: Parser, value: Column, errors: Column[], owners: Owners): void {
  if (errors.length === 0 && parser.having("covariance").length > 0) return;
  const absolute = errors.reduce((most, column) => (column.role!.size ? most : Math.max(most, largest(column))), 0);
  const [limit, own] = [errors.length === 0 ? Infinity : 10 * absolute || largest(value), new Set(errors)];
  const named = [...owners].filter(
    ([error, { heading }]) => heading.stem !== "" && error.heading.stem.endsWith(heading.stem),
  );
  const namesakes = new Set(named.map(([, owner]) => owner));
  for (const column of parser.columns.slice(parser.columns.indexOf(value) + 1)) {
    if (own.has(column) || column.isWords) continue;
    const mayBeError = mayNameError(parser, column, value, errors.length > 0);
    // A quantity with an error named after it is none itself.
    if (mayBeError === undefined || namesakes.has(column)) return;
    const isSigned = column.heading.traits.has("correlated");
    if (
      !mayBeError ||
      !(isPositive(column) || isSigned) ||
      largest(column) > limit ||
      2 * column.numbers.length < value.numbers.length
    )
      continue;
    parser.ask(
      `${parser.list(column)} may be ${errors.length > 0 ? "another" : "the"} error of ${parser.list(value)}: is it?`,
      [
        ["An error", [column, "error"]],
        ["Leave it out", [column, "unused"]],
        isSigned
          ? ["A correlated error", [column, { kind: "error", correlated: true }]]
          : ["A prediction", [column, "prediction"]],
      ],
    );
  }
}

/** A value's own errors. If it has none, those that follow another column without naming it are its. */
function errorsOf(parser: Parser, value: Column | undefined, owners: Owners): Column[] {
  const values = parser.having("value");
  const all = parser
    .having(...ERROR_ROLES)
    .filter((error) => owners.get(error) === value || !values.includes(owners.get(error)!));
  const hasOwn = all.some((error) => value && owners.get(error) === value);
  const isStray = (error: Column): boolean =>
    owners.has(error) ? !owners.get(error)!.role && error.heading.stem === "" : isError(error.role!);
  const isFirst = value === values.at(0);
  return all.filter(
    (error) => (value && owners.get(error) === value) || (isFirst && (error.isStated || (!hasOwn && isStray(error)))),
  );
}

export function guessPoints(parser: Parser): void {
  guessPlaces(parser);
  guessFragmentation(parser);
  guessCovariance(parser);
  parser.propose(
    headed(parser, "level").filter(({ numbers }) =>
      numbers.every((level) => (level >= 0.5 && level < 1) || (level >= 50 && level < 100)),
    ),
    "level",
  );
  if (parser.open.every(({ heading }) => heading.isMadeUp)) guessUnnamed(parser, parser.open);
  guessInelasticity(parser);
  const owners = guessErrors(parser, true);
  guessValues(parser, owners);
  if (parser.having("value").length > 0) guessInelasticity(parser);

  const values: (Column | undefined)[] = parser.having("value");
  const sets = new Map(
    (values.length > 0 ? values : [undefined]).map((value) => [value, errorsOf(parser, value, owners)]),
  );
  const kept = new Set([...sets.values()].flat());
  parser.leaveOut(parser.having(...ERROR_ROLES).filter((error) => !kept.has(error)));
  for (const [value, errors] of sets) {
    doubtSizes(parser, value, errors, true);
    if (value) doubtNeighbours(parser, value, errors, owners);
    leaveOutRepeats(parser, value, errors);
  }
  parser.propose(parser.open.filter(isMember), "replica");
  // Beside points, the members of a set are the replicas of a prediction.
  for (const column of parser.having("member").filter(isMember)) column.role = { kind: "replica" };
  parser.propose(
    headed(parser, "prediction").filter(({ heading }) => !heading.edge),
    "prediction",
  );
}
