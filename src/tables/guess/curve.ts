// Proposes the roles of a curve.
import { groupBy, isBlank } from "../cells";
import { readHeading } from "../heading";
import { inUnitRange, isGridOfX, trendOf } from "../locate";
import { as, type Column, list, type Parser } from "../parser";
import { CURVE_ROLES, ERROR_ROLES } from "../roles";
import { parseScale } from "../scales";
import { flavourNamed, headerScale, isFullGrid, mayEvolve, sectionsOf } from "../stated/curve";
import { encloses } from "../stated/owners";
import { checkRangeOfX } from "../stated/variables";
import { asBand, guessErrors, hasError } from "./errors";
import { checkSizes } from "./sizes";
import { leaveOutRepeats } from "./totals";
import { askScaleUnit, guessBins, guessVariables, inferX, keepOne } from "./variables";

/** No table lists more flavours than this: six quarks, their antiquarks, and the gluon. */
const MAX_FLAVOURS = 13;

const isOpen = ({ role }: Column): boolean => !role;

function guessX(parser: Parser): void {
  const [[x], { open }] = [parser.having("x"), parser];
  // The user has marked the x of a second curve, which has the first before it and its own values after.
  const before = x?.isStated ? open.filter(({ column }) => column < x.column) : [];
  const isSecond = before.length > 1 && before.length < open.length && before[0].isMadeUp;
  if (isSecond && before[0].numbers.every(inUnitRange)) parser.propose(before[0], "x", "inferred");
  // x_u is the x of u, and z that of a fragmentation function.
  const own = open.slice(0, -1).filter(({ name, numbers }) => /^x[\s_(]+[a-z]+\)?$/i.test(name) && isGridOfX(numbers));
  const z = parser.columns.filter(({ subject, traits, isStated }) => subject === "z" && traits.size === 0 && !isStated);
  if (!x) parser.propose(own.length > 0 ? own : z.slice(0, 1), "x", "inferred");
  if (parser.having("x").length < 2 && !guessBins(parser, "x")) inferX(parser);
}

/** Digitisers write each curve with an x of its own. Without a header, that may as well be a curve which rises. */
function guessOtherX(parser: Parser): void {
  const [x, ...more] = parser.having("x");
  const open = parser.open.filter(({ column }) => column > x?.column);
  if (open.length < 3 || open.length % 2 === 0 || more.length > 0 || x.isStated) return;
  const isCopy = ({ numbers }: Column): boolean => numbers.join() === x.numbers.join();
  const looksLikeX = (column: Column): boolean => {
    const [{ numbers, isMadeUp }, next] = [column, open[open.indexOf(column) + 1]];
    if (!isMadeUp || !numbers.every(inUnitRange)) return false;
    const isRagged = numbers.length !== x.numbers.length && numbers.length === next.numbers.length;
    return isRagged || isCopy(column) || (isGridOfX(numbers) && trendOf(numbers) === (trendOf(x.numbers) || 1));
  };
  // Every other column, or the one in the middle.
  const xs = [open.filter((_, at) => at % 2), [open[(open.length - 1) / 2]]].find((some) => some.every(looksLikeX));
  if (!xs || (open.length > 3 && open.slice(0, -1).every(looksLikeX))) return;
  if (xs.every(isCopy)) return parser.propose(xs, "x", "inferred");
  const answers = { "Each curve has its own x": as("x", ...xs), "Values, on the first x": as("value", ...xs) };
  parser.ask(`${list(xs)} may be the x of another curve, or values: which is it?`, answers);
}

/** Rows under one x may be stacked by their scale, or by their flavour: u and d would then leap into each other. */
function doubtStacking(parser: Parser, x: Column): void {
  const isRepeated = !parser.has("Q", "Q2") && new Set(x.numbers).size <= x.numbers.length / 2;
  const axis = isRepeated && parser.open.find((other) => other.numbers[0] > 0 && isFullGrid(parser, x, other));
  if (axis) askScaleUnit(parser, axis);
  for (const column of parser.having("label").filter(({ isStated }) => !isStated)) {
    const words = [...new Set(parser.cellsOf(column))].slice(0, 20);
    if (words.filter((word) => "ud".includes(flavourNamed(String(word))?.name[0] ?? "?")).length < 2) continue;
    const question = `the rows have different flavours, in ${column.label}, and each needs a column of its own: are they one curve all the same?`;
    parser.ask(question, { "One curve: ignore that column": as("unused", column) });
  }
}

/** Beside a table with no room for a header, results are followed by one cell that holds their scale. */
function guessUnheadedResults(parser: Parser, columns: Column[]): void {
  const isRounded = ({ numbers }: Column): boolean => numbers.every((value) => value === Number(value.toPrecision(12)));
  const marks = columns.filter((column) => {
    const [top, ...rest] = column.isWords ? parser.cellsOf(column) : [];
    return typeof top === "string" && readHeading(top).isResult && rest.every(isBlank);
  });
  if (marks.length === 0) return;
  const [first, last] = [columns.indexOf(marks[0]), columns.indexOf(marks.at(-1)!)];
  for (const column of columns.slice(first, last)) if (!column.isWords) parser.propose(column, "result", "inferred");
  // The input ends after the user's last role or, where it has fewer digits than a result, after its last column.
  const before = columns.slice(0, first);
  const given = before.findLastIndex(({ role }) => role && role.kind !== "result") + 1;
  const rounded = before.findLastIndex(isRounded) + 1;
  const least = Math.max(given, rounded < before.length ? rounded : 0, 1);
  const open = before.slice(least);
  if (!open.every(isOpen)) return;
  if (open.length < 2 || rounded === least) return parser.propose(open, "result", "inferred");
  if (before.length === 3) return parser.propose(before[2], "result", "inferred");
  // As many as the input has, a band, or one curve.
  const counts = [Math.floor(before.length / 2), 3, 1, 2, 4].filter((count) => count <= open.length);
  const answers = counts.map((count) => [`From ${open.at(-count)!.label} on`, as("result", ...open.slice(-count))]);
  const question = `no header says where the results before ${marks[0].label} start: which columns are they?`;
  parser.ask(question, Object.fromEntries(answers), `They are taken to start at ${open.at(-counts[0])!.label}.`);
}

/** Takes out of the open columns what is no distribution: our own results, settings, and f beside x·f. */
function setAside(parser: Parser, x: Column, columns: Column[]): void {
  const [open, input] = [columns.filter(isOpen), columns.find(mayEvolve)];
  const scaleOf = (column: Column): number | undefined => parseScale(headerScale(parser, column)?.text);
  const stems = new Set(open.map(({ stem }) => stem));
  for (const column of open) {
    const { isResult, namesError, size, edge, flavour, form, stem, numbers, isConstant } = column;
    // A column of zeros is a flavour that is absent. Any other constant is a setting, as are a few numbers at the side.
    const isFew = numbers.length < x.numbers.length / 2 || (isConstant && numbers[0] !== 0);
    const isSpare =
      (isFew && !(flavour || form || namesError || edge || size)) || (form === "f" && stems.has(`x${stem}`));
    if (isResult && column !== input && scaleOf(column) !== (scaleOf(input!) ?? NaN)) parser.propose(column, "result");
    else if (open.length > 1 && isSpare) parser.propose(column, "unused", "inferred");
  }
}

/** Whether nearly all columns have the shape of their mean. */
function areAlike(columns: Column[]): boolean {
  const mean = columns[0].numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + (numbers[row] ?? 0), 0));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, row) => sum + value * (b[row] ?? 0), 0);
  const alike = columns.filter(({ numbers: own }) => dot(own, mean) > 0.7 * Math.sqrt(dot(own, own) * dot(mean, mean)));
  return alike.length >= 0.9 * columns.length;
}

/** Columns that have only numbers to tell them apart. Two are two curves; more may be flavours, replicas or a band. */
function guessUnnamed(parser: Parser, columns: Column[]): void {
  const type = parser.label("errors")?.text.toLowerCase();
  if (columns.length < 3 || type === "none") return;
  if (type) return parser.propose(columns, type.includes("hessian") ? "member" : "replica");
  if (columns.length > MAX_FLAVOURS && areAlike(columns)) return parser.propose(columns, "replica", "inferred");
  const turns =
    columns.length === 3 ? [0, 1, 2].map((at) => [at, (at + 1) % 3, (at + 2) % 3].map((it) => columns[it])) : [];
  const [middle, a, b] = turns.find(([middle, a, b]) => encloses(parser, middle, a, b)) ?? [];
  const answers = { "Separate curves": as("value", ...columns), "Replicas of one curve": as("replica", ...columns) };
  const band = middle && { "A curve and its band": asBand(parser, middle, a, b) };
  const question = `no header says what ${list(columns)} are: separate curves, or the uncertainty of one?`;
  parser.ask(question, { ...answers, ...band }, "They are taken as separate curves.");
}

/** The open columns are replicas or members if they are headed or numbered so, and otherwise values. */
function guessMembers(parser: Parser, open: Column[]): void {
  for (const column of open) {
    const kind = (["member", "replica"] as const).find((trait) => column.traits.has(trait));
    if (kind && !column.traits.has("mean") && !column.traits.has("central")) parser.propose(column, kind);
  }
  const counted = open.filter(({ role, isMadeUp, numbered }) => !role && (isMadeUp || numbered));
  for (const family of groupBy(counted, ({ isMadeUp, numbered }) => (isMadeUp ? "" : numbered!.name)).values()) {
    const [[{ isMadeUp, flavour }], numbers] = [family, family.map(({ numbered }) => numbered?.number ?? NaN)];
    const counts = family.length > 1 && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
    if (counts && flavour && !isMadeUp) parser.propose(family, "replica", "inferred");
    else if (counts || isMadeUp) guessUnnamed(parser, family);
  }
  const edges = open.filter(({ role, edge, name }) => !role && edge && !["LO", "up", "down"].includes(name));
  if (edges[0] && open[1]) parser.note("assumed", `Taken as a curve, having no other edge: ${list(edges)}.`);
  for (const column of open.filter(isOpen)) parser.propose(column, "value", column.isMadeUp ? "inferred" : "stated");
}

export function guessCurve(parser: Parser): void {
  guessVariables(parser, ["x", "Q", "Q2"]);
  guessX(parser);
  guessOtherX(parser);
  for (const { xs } of sectionsOf(parser)) keepOne(parser, xs);
  const sections = sectionsOf(parser).map(({ xs, columns }) => ({ x: xs[0] ?? parser.having("bin")[0], columns }));
  for (const { x } of sections) checkRangeOfX(parser, x);
  doubtStacking(parser, sections[0].x);
  // A lone column is the values, whatever it is called. So is the z of `x y z`.
  const others = parser.columns.filter(({ role, isWords }) => role?.kind !== "x" && role?.kind !== "bin" && !isWords);
  const isLone = others.length === 1 && !parser.has("Q", "Q2");
  if (isLone || others.map(({ stem }) => stem).join() === "y,z") parser.propose(others, "value", "inferred");
  for (const { columns } of sections) guessUnheadedResults(parser, columns);
  for (const { x, columns } of sections) setAside(parser, x, columns);
  guessErrors(parser, false);
  for (const { columns } of sections) guessMembers(parser, columns.filter(isOpen));
  for (const [value, own] of groupBy(parser.having(...ERROR_ROLES), ({ owner }) => owner)) {
    if (value && !["value", "lower", "upper"].includes(value.role!.kind)) parser.propose(own, "unused", "inferred");
    checkSizes(parser, value, own);
    leaveOutRepeats(parser, value, own.filter(hasError));
  }
  const scaled = parser.having(...CURVE_ROLES).find(({ isScaled, isStated }) => isScaled && !isStated);
  const question = `${scaled?.label} seems to be scaled, as its results and charges would be: convert it, or is it plain?`;
  if (scaled) parser.ask(question, { "It is plain": as(scaled.role!, scaled) }, "It is taken as it stands.");
}
