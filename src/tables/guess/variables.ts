// Proposes the columns that say where a row lies (x, Q, z, Mh), and those that only go along with it.
import { scaleUnitMentioned } from "../headers";
import { namesVariable } from "../heading";
import { inUnitRange, isGridOfX, trendOf } from "../locate";
import { type Answer, type Column, isConstant, type Parser } from "../parser";
import { AXES, FRAGMENTATION, type Role, type RoleKind, type Variable } from "../roles";
import { binsOf } from "../stated/variables";
import { rowLabel } from "../values";

const MAX_ANSWERS = 12;

export function checkDirection(parser: Parser): void {
  if (!parser.mayRunAcross || parser.having("x").length > 0) return;
  parser.doubt({
    question: `${rowLabel(parser.table, parser.table.first)} could be x, and so could the first column: which is it?`,
    answers: [false, true].map((across) => ({
      label: `The first ${across ? "row" : "column"}`,
      corrections: { across },
    })),
    flag: `--roles "1=x", or an x written before the first row`,
  });
}

/** Whether a column only numbers the rows, as pandas and many programs do. */
function isIndex({ table }: Parser, { name, numbers, heading }: Column, isFirst: boolean): boolean {
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  if (heading.subject === "index" || heading.traits.has("bin")) return true;
  if (heading.subject || heading.flavour || heading.isQuantity || heading.traits.size > 0) return false;
  // Rows that pandas has filtered or sorted keep their numbers, under no name.
  if (isFirst && name === "" && table.names.some(namesVariable)) return new Set(numbers).size === numbers.length;
  const counts = numbers.every((value, row) => value === numbers[0] + row);
  return counts && (isFirst ? numbers.length > 1 : numbers.length > 2 && numbers[0] <= 1);
}

/** The ends of a bin of no named variable, which may share one header, as in a merged cell. */
function isEndOfBin({ name, heading, numbers }: Column, before: Column | undefined): boolean {
  if (name !== "") return heading.traits.has("bin") && heading.stem === "" && !heading.isError;
  if (!before?.heading.traits.has("bin") || before.numbers.every(Number.isInteger)) return false;
  return before.numbers.every((low, row) => low < numbers[row]);
}

/**
 * Settles the columns of words, indices, edges of bins, and the wanted variables that a header names. A column headed y
 * is left open, as it may be the values.
 */
export function guessVariables(parser: Parser, wanted: readonly Variable[]): void {
  const family = (kind: string): string => kind.replace("Q2", "Q");
  const stated = new Set(parser.having("Q", "Q2", "z", "Mh").map(({ role }) => family(role!.kind)));
  const firstNumeric = parser.columns.find(({ isWords }) => !isWords);
  parser.columns.forEach((column, at) => {
    const { subject, edge, side, isError } = column.heading;
    const variable = AXES.find((name) => name === subject);
    const isPlain = !edge && !isError && (!side || variable === "Mh");
    if (column.role) return;
    if (column.isWords) parser.propose(column, subject === "target" || subject === "convention" ? subject : "label");
    else if (isIndex(parser, column, column === firstNumeric))
      parser.propose(column, "unused", column.name ? "stated" : "inferred");
    else if (variable && wanted.includes(variable) && isPlain && !stated.has(family(variable)))
      parser.propose(column, variable);
    else if (variable || subject === "aside" || isEndOfBin(column, parser.columns[at - 1]))
      parser.propose(column, "unused");
    else if (/^\W*(?:q|mu|μ)(?![a-z])[^=]*$/i.test(column.name) && scaleUnitMentioned(column.name) === "another unit")
      throw parser.refusal(`has its scales in another unit than GeV, in ${parser.list(column)}: convert them`);
  });
  for (const kind of ["Q", "Q2", "z", "Mh"] as const) keepOne(parser, parser.having(kind));
  const [[q], [q2]] = [parser.having("Q"), parser.having("Q2")];
  if (!q || !q2 || q.isStated) return;
  const isCharge = q.numbers.some((value) => value <= 0);
  if (!isCharge && parser.alongside(q, q2).some(([root, square]) => Math.abs(root ** 2 / square - 1) > 0.05)) {
    const answers = eitherOf(parser, [q2, q], ({ role }) => role!);
    parser.ask(`${parser.list(q, q2)} are both headed as scales, and disagree: which is the scale?`, answers);
  }
  parser.leaveOut(q);
}

/** Beside D1u, a column headed h1u is the fragmentation function too. Without it or Mh, H1u is the distribution. */
export function guessFragmentation(parser: Parser): void {
  const hasD1 = parser.columns.some(({ heading }) => heading.subject === "D1u");
  for (const column of hasD1 || parser.having("Mh").length > 0 ? parser.open : []) {
    const { subject, stem, isError } = column.heading;
    const kind = hasD1 && ["h1", "h1u"].includes(stem) ? "H1u" : FRAGMENTATION.find((name) => name === subject);
    if (kind && !isError) parser.propose(column, kind);
  }
}

/** An answer for each of these columns, which gives it the role. */
export function eitherOf(parser: Parser, columns: Column[], role: (column: Column) => Role | RoleKind): Answer[] {
  return columns.slice(0, MAX_ANSWERS).map((column) => [parser.list(column), [column, role(column)]]);
}

export const valueRole = ({ heading: { flavour } }: Column): Role => ({
  kind: "value",
  ...(flavour && { flavour: flavour.name }),
});

/** Of several columns for one variable, the stated one, or else the mean of each bin, unless that only has fewer digits. */
export function keepOne(parser: Parser, columns: Column[]): void {
  if (columns.length < 2) return;
  const [first, { kind }] = [columns[0], columns[0].role!];
  const isRounded = (a: Column, b: Column): boolean => {
    const decimals = b.numbers.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 2);
    return parser.alongside(a, b).every(([one, other]) => Math.abs(one - other) <= 0.6 * 10 ** -decimals);
  };
  const stated = columns.find(({ isStated }) => isStated);
  const mean = columns.find(({ heading }) => heading.traits.has("mean"));
  const plain = columns.filter(({ heading }) => !heading.traits.has("bin"));
  const digits = ({ numbers }: Column): number => numbers.slice(0, 50).join("").length;
  const best =
    stated ?? (mean && !(isRounded(first, mean) && digits(first) > digits(mean)) ? mean : (plain[0] ?? first));
  if (!stated && !mean && plain.some((column) => !isRounded(best, column)))
    parser.ask(
      `${parser.list(plain)} are each headed as ${kind}: which is it?`,
      eitherOf(parser, plain, () => kind),
    );
  for (const column of columns) if (column !== best) parser.propose(column, "unused");
}

/** Proposes the edges of bins where their variable has no column, or one with gaps. Says whether it now has either. */
export function guessBins(parser: Parser, variable: Variable): boolean {
  const [own] = parser.having(variable);
  const edges = parser.columns.filter(
    ({ heading, isStated }) => heading.subject === variable && !heading.isError && !isStated,
  );
  const [low, high] = [-1, 1].map((side) => edges.find(({ heading }) => heading.edge === side));
  // Constant edges are a cut.
  const areNeeded =
    low && high && !(isConstant(low) && isConstant(high)) && low.numbers.length > (own?.numbers.length ?? 0);
  if (areNeeded && binsOf(parser, variable).length === 0) parser.propose([low, high], { kind: "bin", variable });
  return own !== undefined || binsOf(parser, variable).length > 0;
}

/** Two leading columns under any names are bins of x if most bins start where the one before ends. */
export function inferBins(parser: Parser): boolean {
  const [low, high, next] = parser.open;
  if (!high || [low, high].some(({ heading }) => heading.subject || heading.isError)) return false;
  const bins = parser.alongside(low, high);
  const joined = bins.filter(([start], row) => start === bins[row - 1]?.[1]).length;
  if (joined < Math.max(2, bins.length / 2) || !bins.every(([from, to]) => 0 <= from && from < to && to <= 1))
    return false;
  const mayBeMean = next && !next.heading.subject && !next.heading.isQuantity;
  const isMean = mayBeMean && parser.alongside(low, high, next).every(([from, to, mean]) => from <= mean && mean <= to);
  parser.propose([low, high], isMean ? "unused" : { kind: "bin", variable: "x" }, "inferred");
  if (isMean) parser.propose(next, "x", "inferred");
  return true;
}

export function askScaleUnit(parser: Parser, column: Column): void {
  parser.ask(`${parser.list(column)} looks like a scale, and no header says so: is it Q² or Q?`, [
    ["Q² in GeV²", [column, "Q2"]],
    ["Q in GeV", [column, "Q"]],
    ["Neither: it holds values", [column, "value"]],
  ]);
}

/** Where no header names x: the first column that could be, if the numbers leave no rival. */
export function inferX(parser: Parser): void {
  const open = parser.open.filter((column) => column.numbers.length > 0);
  const lastPlain = open.findLastIndex(({ heading }) => !heading.isError && !heading.edge);
  const candidates = open.filter((column, at) => {
    const { isQuantity, isError, subject, stem, traits } = column.heading;
    // In `central lower upper`, none is x.
    const isOfBand = stem === "" && traits.size > 0 && !traits.has("bin") && at >= lastPlain;
    if (isError || traits.has("correlated") || traits.has("uncorrelated")) return false;
    return !isQuantity && !isOfBand && subject !== "y" && subject !== "prediction" && !isConstant(column);
  });
  // The first column may have some rows outside the range, which are refused later, by their place.
  const [first, ...rest] = candidates.filter(({ numbers }, at) => {
    const inside = numbers.filter(inUnitRange);
    const isMostly = inside.length >= 0.8 * numbers.length || (trendOf(numbers) && inside.some((value) => value % 1));
    return inside.length === numbers.length || (at === 0 && isMostly);
  });
  // Under names, a later column is x only if its order says so too.
  if (!first || (first !== open[0] && !first.heading.isMadeUp && trendOf(first.numbers) === 0))
    throw parser.refusal("has no x: give a column of numbers from 0 to 1 under the header x");
  const runs = first.numbers.filter((value, row) => value !== first.numbers[row - 1]);
  const isCycle = new Set(runs).size <= runs.length / 2;
  const rival = trendOf(runs) === 0 && !isCycle && rest.find(({ numbers }) => isGridOfX(numbers));
  if (rival) {
    const doubt = `${parser.list(first)} is not in order, and ${parser.list(rival)} could be x as well`;
    parser.ask(
      `no column is named x, ${doubt}: which is it?`,
      eitherOf(parser, [first, rival], () => "x"),
    );
  }
  parser.propose(first, "x", "inferred");
}

export function guessGrid(parser: Parser): void {
  guessVariables(parser, AXES);
  keepOne(parser, parser.having("x"));
  guessFragmentation(parser);
  const axes = parser.having(...AXES);
  if (axes.length < 2 || axes.length > 3) {
    const found = axes.length > 0 ? `from ${parser.list(axes)}` : "from no header";
    parser.ask(`the axes are known ${found}, but a grid has two or three of x, Q, Q2, z and Mh: which are they?`, []);
  }
  for (const column of parser.open) if (!column.heading.isError) parser.propose(column, valueRole(column));
}
