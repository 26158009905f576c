// Proposes the roles of a curve.
import { isBlank } from "../cells";
import { readHeading } from "../heading";
import { inUnitRange, isGridOfX, trendOf } from "../locate";
import { type Answer, type Column, isConstant, type Parser, type Proposal } from "../parser";
import { CURVE_ROLES, isError, type RoleKind } from "../roles";
import { parseScale } from "../scales";
import { flavourNamed, headerScale, isFullGrid, mayEvolve, sectionsOf } from "../stated/curve";
import { encloses, groupBy } from "../stated/owners";
import { checkRangeOfX } from "../stated/variables";
import { asEdges, guessErrors } from "./errors";
import { doubtSizes } from "./sizes";
import { leaveOutRepeats } from "./totals";
import { askScaleUnit, guessBins, guessVariables, inferX, keepOne } from "./variables";

/** No table lists more flavours than this: six quarks, their antiquarks, and the gluon. */
const MAX_FLAVOURS = 13;

const each = (columns: Column[], kind: RoleKind): Proposal[] => columns.map((column) => [column, kind]);

function guessX(parser: Parser): void {
  const [[x], { open }] = [parser.having("x"), parser];
  if (x) {
    // The user has marked the x of a second curve, which has the first before it and its own values after.
    const before = open.filter(({ column }) => column < x.column);
    const isSecond = x.isStated && before.length > 1 && before.length < open.length && before[0].heading.isMadeUp;
    if (isSecond && before[0].numbers.every(inUnitRange)) parser.propose(before[0], "x", "inferred");
  } else {
    // x_u is the x of u, and z that of a fragmentation function.
    const own = open
      .slice(0, -1)
      .filter(({ name, numbers }) => /^x[\s_(]+[a-z]+\)?$/i.test(name) && isGridOfX(numbers));
    const z = parser.columns.filter(
      ({ heading, isStated }) => heading.subject === "z" && heading.traits.size === 0 && !isStated,
    );
    parser.propose(own.length > 0 ? own : z.slice(0, 1), "x", "inferred");
  }
  if (parser.having("x").length < 2 && !guessBins(parser, "x")) inferX(parser);
}

/** Digitisers write each curve with an x of its own. Without a header, that may as well be a curve which rises. */
function guessOtherX(parser: Parser): void {
  const [x, ...more] = parser.having("x");
  const open = parser.open.filter(({ column }) => column > x?.column);
  if (open.length < 3 || open.length % 2 === 0 || more.length > 0 || x.isStated) return;
  const isCopy = ({ numbers }: Column): boolean => numbers.join() === x.numbers.join();
  const looksLikeX = (column: Column): boolean => {
    const { numbers, heading } = column;
    if (!heading.isMadeUp || !numbers.every(inUnitRange)) return false;
    const isRagged =
      numbers.length !== x.numbers.length && numbers.length === open[open.indexOf(column) + 1].numbers.length;
    return isRagged || isCopy(column) || (isGridOfX(numbers) && trendOf(numbers) === (trendOf(x.numbers) || 1));
  };
  // Every other column, or the one in the middle.
  const others = [open.filter((_, at) => at % 2 === 1), [open[(open.length - 1) / 2]]].find((some) =>
    some.every(looksLikeX),
  );
  if (!others || (open.length > 3 && open.slice(0, -1).every(looksLikeX))) return;
  if (others.every(isCopy)) return parser.propose(others, "x", "inferred");
  parser.ask(`${parser.list(others)} may be the x of another curve, or values: which is it?`, [
    ["Each curve has its own x", ...each(others, "x")],
    ["Values, on the first x", ...each(others, "value")],
  ]);
}

/** Rows under one x may be stacked by their scale, or by their flavour: u and d would then leap into each other. */
function doubtStacking(parser: Parser, x: Column): void {
  const isRepeated = parser.having("Q", "Q2").length === 0 && new Set(x.numbers).size <= x.numbers.length / 2;
  const axis = isRepeated && parser.open.find((other) => other.numbers[0] > 0 && isFullGrid(parser, x, other));
  if (axis) askScaleUnit(parser, axis);
  for (const column of parser.having("label").filter(({ isStated }) => !isStated)) {
    const words = [...new Set(parser.cellsOf(column))].slice(0, 20);
    if (words.filter((word) => "ud".includes(flavourNamed(String(word))?.name[0] ?? "?")).length < 2) continue;
    const question = `the rows have different flavours, in ${parser.list(column)}, and each needs a column of its own: are they one curve all the same?`;
    parser.ask(question, [["One curve: ignore that column", [column, "unused"]]]);
  }
}

/** Beside a table with no room for a header, results are followed by one cell that holds their scale. */
function guessUnheadedResults(parser: Parser, columns: Column[]): void {
  const isRounded = ({ numbers }: Column): boolean => numbers.every((value) => value === Number(value.toPrecision(12)));
  let start = 0;
  columns.forEach((column, at) => {
    const [top, ...rest] = column.isWords ? parser.cellsOf(column) : [];
    if (typeof top !== "string" || !readHeading(top).isResult || !rest.every(isBlank)) return;
    const [before, isFirst] = [columns.slice(start, at), start === 0];
    start = at + 1;
    if (!isFirst) return parser.propose(before, "result", "inferred");
    // The input ends after the user's last role or, where it has fewer digits than a result, after its last column.
    const given = before.findLastIndex(({ role }) => role && role.kind !== "result") + 1;
    const rounded = before.findLastIndex(isRounded) + 1;
    const least = Math.max(given, rounded < before.length ? rounded : 0, 1);
    const open = before.slice(least);
    if (open.some(({ role }) => role)) return;
    if (open.length < 2 || rounded === least) return parser.propose(open, "result", "inferred");
    if (before.length === 3) return parser.propose(before[2], "result", "inferred");
    // As many as the input has, a band, or one curve.
    const counts = new Set([Math.floor(before.length / 2), 3, 1, 2, 4].filter((count) => count <= open.length));
    const answers = [...counts].map((count): Answer => [
      `From ${parser.list(open.at(-count)!)} on`,
      ...each(open.slice(-count), "result"),
    ]);
    const question = `no header says where the results before ${parser.list(column)} start: which columns are they?`;
    parser.ask(question, answers, `They are taken to start at ${parser.list(answers[0][1][0])}.`);
  });
}

/** Takes out of the open columns what is no distribution: our own results, settings, and f beside x·f. */
function setAside(parser: Parser, x: Column, columns: Column[]): void {
  const [open, input] = [columns.filter(({ role }) => !role), columns.find(mayEvolve)];
  const scaleOf = (column: Column): number | undefined => parseScale(headerScale(parser, column)?.text);
  const stems = new Set(open.map(({ heading }) => heading.stem));
  for (const column of open) {
    const { isResult, isError, traits, edge, flavour, form, stem } = column.heading;
    const isNamed =
      flavour || form || isError || edge || column.shownAs || traits.has("percent") || traits.has("relative");
    // A column of zeros is a flavour that is absent. Any other constant is a setting, as are a few numbers at the side.
    const isSetting =
      !isNamed && (column.numbers.length < x.numbers.length / 2 || (isConstant(column) && column.numbers[0] !== 0));
    if (isResult && column !== input && scaleOf(column) !== (scaleOf(input!) ?? NaN)) parser.propose(column, "result");
    else if (open.length > 1 && (isSetting || (form === "f" && stems.has(`x${stem}`)))) parser.leaveOut(column);
  }
}

/** Whether nearly all columns have the shape of their mean. */
function areAlike(columns: Column[]): boolean {
  const mean = columns[0].numbers.map((_, row) => columns.reduce((sum, { numbers }) => sum + (numbers[row] ?? 0), 0));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, value, row) => sum + value * (b[row] ?? 0), 0);
  const alike = columns.filter(
    ({ numbers }) => dot(numbers, mean) > 0.7 * Math.sqrt(dot(numbers, numbers) * dot(mean, mean)),
  );
  return alike.length >= 0.9 * columns.length;
}

/** Columns that have only numbers to tell them apart. Two are two curves; more may be flavours, replicas or a band. */
function guessUnnamed(parser: Parser, columns: Column[]): void {
  const type = parser.label("errors")?.text.toLowerCase();
  if (columns.length < 3 || type === "none") return;
  if (type) return parser.propose(columns, type.includes("hessian") ? "member" : "replica");
  if (columns.length > MAX_FLAVOURS && areAlike(columns)) return parser.propose(columns, "replica", "inferred");
  const answers: Answer[] = [
    ["Separate curves", ...each(columns, "value")],
    ["Replicas of one curve", ...each(columns, "replica")],
  ];
  for (const middle of columns.length === 3 ? columns : []) {
    const [a, b] = columns.filter((column) => column !== middle);
    if (answers.length === 2 && encloses(parser, middle, a, b))
      answers.push(["A curve and its band", [middle, "value"], ...asEdges(parser, a, b)]);
  }
  const question = `no header says what ${parser.list(columns)} are: separate curves, or the uncertainty of one?`;
  parser.ask(question, answers, "They are taken as separate curves.");
}

/** The open columns are replicas or members if they are headed or numbered so, and otherwise values. */
function guessMembers(parser: Parser, open: Column[]): void {
  for (const column of open) {
    const { traits } = column.heading;
    const kind = (["member", "replica"] as const).find((trait) => traits.has(trait));
    if (kind && !traits.has("mean") && !traits.has("central")) parser.propose(column, kind);
  }
  const numbered = open.filter(({ role, heading }) => !role && (heading.isMadeUp || heading.numbered));
  for (const family of groupBy(numbered, ({ heading }) => (heading.isMadeUp ? "" : heading.numbered!.name)).values()) {
    const numbers = family.map(({ heading }) => heading.numbered?.number ?? NaN);
    const counts = family.length > 1 && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
    const { isMadeUp, flavour } = family[0].heading;
    if (counts && flavour && !isMadeUp) parser.propose(family, "replica", "inferred");
    else if (counts || isMadeUp) guessUnnamed(parser, family);
  }
  const rest = open.filter(({ role }) => !role);
  for (const column of rest) parser.propose(column, "value", column.heading.isMadeUp ? "inferred" : "stated");
  const edges = rest.filter(({ heading, name }) => heading.edge && !["LO", "up", "down"].includes(name));
  if (edges.length > 0 && open.length > 1)
    parser.note("assumed", `Taken as a curve, having no other edge: ${parser.list(edges)}.`);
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
  const isLone = others.length === 1 && parser.having("Q", "Q2").length === 0;
  if (isLone || others.map(({ name }) => name.toLowerCase()).join() === "y,z")
    parser.propose(others, "value", "inferred");
  for (const { x, columns } of sections) {
    guessUnheadedResults(parser, columns);
    setAside(parser, x, columns);
  }
  const owners = guessErrors(parser, false);
  for (const { columns } of sections)
    guessMembers(
      parser,
      columns.filter(({ role }) => !role),
    );
  for (const [value, own] of groupBy([...owners.keys()], (error) => owners.get(error)!)) {
    const errors = own.filter(({ role }) => isError(role!));
    if (value.role!.kind !== "value")
      parser.leaveOut(
        own.filter(
          (edge) => errors.includes(edge) || (owners.has(edge) && !["lower", "upper"].includes(value.role!.kind)),
        ),
      );
    else {
      doubtSizes(parser, value, errors, false);
      leaveOutRepeats(parser, value, errors);
    }
  }
  const scaled = parser.having(...CURVE_ROLES).find(({ heading, isStated }) => heading.isScaled && !isStated);
  if (scaled) {
    const question = `${parser.list(scaled)} seems to be scaled, as its results and charges would be: convert it, or is it plain?`;
    parser.ask(question, [["It is plain", [scaled, scaled.role!]]], "It is taken as it stands.");
  }
}
