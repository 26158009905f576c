// Proposes the roles of measured points.
import { peakOf } from "../../numerics/math/statistics";
import { groupBy, isBlank } from "../cells";
import { namesCharge, parseCharge } from "../flavours";
import { readHeading } from "../heading";
import { as, type Column, list, type Parser, type Proposal } from "../parser";
import { AXES, ERROR_ROLES, type RoleKind } from "../roles";
import { encloses } from "../stated/owners";
import { areFlavours } from "../stated/points";
import { checkRangeOfX } from "../stated/variables";
import { asBand, guessErrors, hasError, signOf } from "./errors";
import { checkSizes, doubtSizes } from "./sizes";
import { leaveOutRepeats } from "./totals";
import { askScaleUnit, guessBins, guessFragmentation, guessVariables, inferBins, inferX, keepOne } from "./variables";

/** Measurements lie above this both in GeV and in GeV², and their values below it. */
const LOWEST_SCALE = 0.9;

const COEFFICIENT = /coeff?(?:icient)?s?(?![a-z])/i;
/** With a full stop, or after "radiative", corr is a correction. */
const CORRECTION = /corr?\.|rad/i;

const isMember = ({ traits }: Column): boolean => traits.has("replica") || traits.has("member");
const headed = (parser: Parser, wanted: string): Column[] => parser.open.filter(({ subject }) => subject === wanted);
const isLevel = ({ numbers }: Column): boolean =>
  numbers.every((it) => (it >= 0.5 && it < 1) || (it >= 50 && it < 100));

/** Words that all name tensor charges. A bare u or d does only under that header, or where nothing else could be x. */
function guessCharge(parser: Parser): void {
  const lacksX = !parser.titles.variables.x && parser.columns.every((it) => it.subject !== "x");
  const values = parser.open.filter(({ namesError, edge, isMadeUp }) => !namesError && !edge && !isMadeUp);
  const isCharge = (column: Column): boolean =>
    parser.cellsOf(column).every((cell) => isBlank(cell) || parseCharge(cell)) &&
    (column.stem === "charge" || (lacksX && (values.length === 1 || parser.cellsOf(column).some(namesCharge))));
  parser.propose(parser.having("label").filter(isCharge).slice(0, 1), "charge");
  // δu may as well be a distribution, beside an x of another name.
  const across = values.filter(
    ({ name }) => lacksX && !parser.has("charge") && /^\W*g/.test(name) && namesCharge(name),
  );
  const advice = "give a row for each, under the headers charge, Q, value and error";
  if (across.length > 0) throw parser.refusal(`has charges as columns, in ${list(across)}: ${advice}`);
}

/** x or the charges, and the other variables. */
function guessPlaces(parser: Parser): void {
  guessVariables(parser, AXES);
  keepOne(parser, parser.having("x"));
  if (!parser.has("x", "charge")) guessCharge(parser);
  const [hasX] = (["x", "z", "Mh"] as const).map(
    (kind) => (parser.titles.variables[kind] && !parser.has(kind)) || guessBins(parser, kind),
  );
  if (!hasX && !parser.has("charge") && !inferBins(parser)) inferX(parser);
  for (const x of parser.having("x")) checkRangeOfX(parser, x);
  if (parser.has("Q", "Q2")) guessBins(parser, parser.has("Q") ? "Q" : "Q2");
  else if (!parser.label("Q0") && !guessBins(parser, "Q2")) guessBins(parser, "Q");
}

/** Columns headed so, or a square, symmetric block at the table's end under any names. */
function guessCovariance(parser: Parser): void {
  parser.propose(headed(parser, "covariance"), "covariance");
  const [size, block] = [parser.rows.length, parser.open.slice(-parser.rows.length)];
  if (size < 3 || parser.open.length <= size || parser.has("covariance")) return;
  if (!block.every(({ numbers }, a) => numbers[a] > 0 && block.every((it, b) => numbers[b] === it.numbers[a]))) return;
  const problem = `has correlations from ${block[0].label} on: multiply them by the errors, to give the covariance`;
  if (block.every(({ numbers }, at) => numbers[at] === 1)) throw parser.refusal(problem);
  if (!block.every(({ isConstant }) => isConstant)) parser.propose(block, "covariance", "inferred");
}

/** With no names, a value and its error are the one reading of two columns. More can be read in several ways. */
function guessUnnamed(parser: Parser, columns: Column[]): void {
  const [value, a, b] = columns;
  const scale = columns.slice(0, -1).find(({ numbers }) => numbers.every((number) => number > LOWEST_SCALE));
  if (parser.has("value") || !value) return;
  if (scale && !parser.has("Q", "Q2")) askScaleUnit(parser, scale);
  const reads = (...kinds: RoleKind[]): Proposal[] => columns.map((column, at) => [column, kinds[at] ?? "error"]);
  if (!b && (!a || signOf(a) > 0)) return reads("value").forEach(([it, kind]) => parser.propose(it, kind, "inferred"));
  const answers: Record<string, Proposal[]> = { "A value, then its errors": reads("value") };
  if (columns.length === 3 && encloses(parser, value, a, b))
    answers["A value and the ends of its interval"] = asBand(parser, value, a, b);
  else if (columns.length === 3)
    answers["A value, its error above, its error below"] = reads("value", "error +", "error -");
  if (b)
    answers["The last two are the value and its error"] = reads(...Array(columns.length - 2).fill("unused"), "value");
  parser.ask(`no header says what ${list(columns)} are: which is the value, and which are its errors?`, answers);
}

/** Beside another value, y is the inelasticity. A projection has none, but Q² = x·y·s, or more before its errors. */
function guessInelasticity(parser: Parser): void {
  const [ys, [x], [scale], { columns }] = [headed(parser, "y"), parser.having("x"), parser.having("Q", "Q2"), parser];
  const y = ys.find(({ edge, namesError }) => !edge && !namesError);
  const hasErrors = ys.some(({ namesError }) => namesError) || columns.some(({ stem }) => ["dy", "ey"].includes(stem));
  const mayBe =
    y && x && (scale || parser.has("z")) && !hasErrors && y.numbers.every((value) => value > 0 && value <= 1);
  const power = parser.has("Q") ? 2 : 1;
  const energies = mayBe && scale ? parser.alongside(x, y, scale).map(([x, y, q]) => q ** power / (x * y)) : [];
  const isBeam = energies.length > 1 && energies.every((s) => Math.abs(s / energies[0] - 1) < 0.15);
  const error = columns.findIndex(({ namesError, role }) => namesError && !role);
  const between = mayBe && error > 0 ? columns.slice(columns.indexOf(y), error).filter((it) => !ys.includes(it)) : [];
  const hasValue = parser.has("value") || parser.open.some(({ isQuantity }) => isQuantity);
  if (
    hasValue ||
    (y && y.stem !== "y") ||
    (mayBe && (isBeam || y.traits.has("mean") || between.some((other) => other !== scale)))
  )
    for (const column of ys) parser.propose(column, column === y && !parser.has("y") ? "y" : "unused");
  else if (mayBe && parser.open.every((other) => ys.includes(other) || other.namesError)) {
    const answers = { "The value": as("value", y), "The inelasticity": as("y", y) };
    parser.ask(`is ${y.label} the measured value, or the inelasticity?`, answers);
  }
}

/** How surely a header names a quantity. A flavour alone may be a stray letter, as in `MC u`, and f or df a dilution. */
const plainness = ({ isQuantity, flavour, form, name }: Column): number =>
  !isQuantity || name === "df" ? 0 : (flavour && !form) || name === "f" ? 1 : 2;
const firstOf = (...choices: Column[][]): Column[] => choices.find((columns) => columns.length > 0) ?? [];
const withoutY = (columns: Column[]): Column[] =>
  firstOf(
    columns.filter(({ subject }) => subject !== "y"),
    columns,
  );

/** A value is what has errors, or else what is named as a quantity. Of several with errors, the first is assumed. */
function guessValues(parser: Parser): void {
  const owned = groupBy(parser.columns, ({ owner }) => owner);
  const all = parser.open.filter((column) => !column.edge && column.subject !== "prediction" && !isMember(column));
  const [named, withErrors] = [all.filter(({ isQuantity }) => isQuantity), all.filter((column) => owned.has(column))];
  const hasLead = named.some((column) => owned.has(column) && column.name !== "f");
  // A polarisation may have an error too, but then one that is named after it, or a systematic one alone.
  const isMain = (column: Column): boolean =>
    !owned.get(column)?.every(({ stem, traits }) => stem && (traits.has("sys") || (hasLead && !column.isQuantity)));
  const measured = withoutY(firstOf(withErrors.filter(isMain), withErrors));
  if (!areFlavours(measured)) measured.sort((a, b) => Number(a.name === "f") - Number(b.name === "f"));
  // In `A D err`, the error follows a column that may only go along with the value.
  const isRival = (it: Column): boolean =>
    measured.length === 1 ? plainness(it) > plainness(measured[0]) : it.name === "value" && !owned.has(it);
  const isUnclear = measured.length > 0 && named.some((it) => isMain(it) && isRival(it));
  const sigmas = parser.having("error").filter(({ name, isStated }) => !isStated && /^\W*(?:sigma|σ)\W*$/i.test(name));
  const found = firstOf(isUnclear ? [...new Set([...named, ...measured])] : measured, named, withoutY(all), sigmas);
  const assumed = measured.length > 1 && !isUnclear ? `The first, ${found[0].label}, is taken.` : undefined;
  // A projection lists what else describes its bins: a count, an energy, the depolarisation D.
  const mayDescribeBin = ({ name, numbers, size }: Column): boolean =>
    name === "D" || (!size && numbers.every((number) => number >= 1));
  const [lone] = found;
  if (found.length === 1 && parser.has("y") && !lone.isQuantity && mayDescribeBin(lone))
    parser.ask(`is ${lone.label} the measured value?`, { Yes: as("value", lone), No: as("unused", lone) });
  if (found.length > 1 && !(found === measured && areFlavours(found)))
    parser.askWhich(`each of ${list(found)} could be the measured value: which is it?`, found, "value", assumed);
  else for (const column of found) parser.propose(column, "value", column.isQuantity ? "stated" : "inferred");
}

/** Whether a name after the errors leaves open that it is one. Undefined for a name that ends the errors. */
function mayNameError(parser: Parser, column: Column, value: Column, hasErrors: boolean): boolean | undefined {
  const { subject, stem, isQuantity, isResult, flavour, form, traits } = column;
  // With no column of the dilution, `dilution err` may be the share that it has in the value's error.
  const isOrphan = subject === "aside" && !parser.columns.some((other) => other.stem === stem && !other.namesError);
  if (column.namesError && !column.isStated && (isOrphan || (traits.has("sys") && hasErrors))) return true;
  // In `MC u` and `d_pol`, the letter may be no quark.
  const isAmongWords = flavour && !form && (stem !== flavour.name || traits.size > 0);
  const mayBeMarked = hasErrors && isAmongWords && (flavour.name === "u" || !value.flavour);
  if (column.role || (isQuantity && !mayBeMarked) || isResult || isMember(column)) return undefined;
  // `model` heads both a prediction and the error of one.
  const isSmall = peakOf(column.numbers) < 0.3 * peakOf(value.numbers);
  return !subject || (subject === "prediction" && /^(?:model|fit|theory)u?$/.test(stem) && isSmall);
}

/** A column of unknown name that stands among the errors, and is of their size, may be one. */
function doubtNeighbours(parser: Parser, value: Column, errors: Column[]): void {
  const [hasErrors, own] = [errors.length > 0, new Set(errors)];
  if (!hasErrors && parser.has("covariance")) return;
  // Other columns part it from the value's errors, and it is not named after the value.
  const afterGaps = parser.columns.filter((it, at, all) => own.has(it) && !own.has(all[at - 1]) && !it.isStated);
  const apart = afterGaps.find((it) => it !== errors[0] && it.stem && !it.stem.endsWith(value.stem));
  const choices = apart && { "An error": as(apart.role!, apart), "Leave it out": as("unused", apart) };
  const assumed = apart && peakOf(apart.numbers) < peakOf(value.numbers) ? "It is taken as one." : undefined;
  if (choices && !parser.having("value")[1])
    parser.ask(`is ${apart.label} an error of ${value.label}?`, choices, assumed);
  const absolute = peakOf(errors.map(({ role, numbers }) => (role!.size ? 0 : peakOf(numbers))));
  const limit = hasErrors ? 10 * absolute || peakOf(value.numbers) : Infinity;
  const namesakes = new Set(parser.columns.map(({ owner, stem }) => owner?.stem && stem.endsWith(owner.stem) && owner));
  for (const column of parser.columns.slice(parser.columns.indexOf(value) + 1)) {
    if (column.isWords && hasErrors && column.column > errors.at(-1)!.column) return;
    const mayBeError = !own.has(column) && !column.isWords && mayNameError(parser, column, value, hasErrors);
    // A quantity with an error named after it is none itself.
    if (mayBeError === undefined || namesakes.has(column)) return;
    const [{ numbers, label }, isShift] = [column, column.traits.has("correlated")];
    const isLikeError = (isShift || signOf(column) > 0) && peakOf(numbers) <= limit;
    if (!mayBeError || !isLikeError || 2 * numbers.length < value.numbers.length) continue;
    const question = `${label} may be ${hasErrors ? "another" : "the"} error of ${value.label}: is it?`;
    const [plain, unused] = [{ "An error": as("error", column) }, { "Leave it out": as("unused", column) }];
    const shift = { "A correlated error": as({ kind: "error", correlated: true, size: column.size }, column) };
    if (!isShift) parser.ask(question, { ...plain, ...unused, "A prediction": as("prediction", column) });
    else if (CORRECTION.test(column.name)) parser.ask(question, { ...unused, ...shift, ...plain }, "It is left out.");
    else parser.ask(question, { ...shift, ...plain, ...unused }, "It is taken as a correlated one.");
  }
}

export function guessPoints(parser: Parser): void {
  for (const column of parser.open.filter(({ name, namesError }) => COEFFICIENT.test(name) && !namesError)) {
    const flavour = readHeading(column.name.replace(COEFFICIENT, " ")).flavour?.name;
    if (flavour) parser.propose(column, { kind: "coefficient", flavour });
  }
  guessPlaces(parser);
  guessFragmentation(parser);
  guessCovariance(parser);
  parser.propose(headed(parser, "level").filter(isLevel), "level");
  if (parser.open.every(({ isMadeUp }) => isMadeUp)) guessUnnamed(parser, parser.open);
  guessInelasticity(parser);
  guessErrors(parser, true);
  if (!parser.has("value")) guessValues(parser);
  if (parser.has("value")) guessInelasticity(parser);

  // A value that has no errors of its own takes those that follow another column without naming it.
  const [values, all] = [parser.having("value"), parser.having(...ERROR_ROLES)];
  const hasOwn = all.some(({ owner }) => owner && owner === values[0]);
  const isStray = (it: Column): boolean => !hasOwn && (it.owner ? !it.owner.role && it.stem === "" : hasError(it));
  const sets = groupBy(all, (it) =>
    values.includes(it.owner!) ? it.owner : it.isStated || isStray(it) ? values[0] : null,
  );
  parser.propose(sets.get(null) ?? [], "unused", "inferred");
  for (const value of values.length > 0 ? values : [undefined]) {
    const errors = sets.get(value) ?? [];
    checkSizes(parser, value, errors);
    doubtSizes(parser, value, errors);
    if (value) doubtNeighbours(parser, value, errors);
    leaveOutRepeats(parser, value, errors);
  }
  // Beside points, the members of a set are the replicas of a prediction.
  for (const column of [...parser.open, ...parser.having("member")].filter(isMember))
    Object.assign(column, { role: { kind: "replica" }, certainty: "stated" });
  for (const column of headed(parser, "prediction")) if (!column.edge) parser.propose(column, "prediction");
}
