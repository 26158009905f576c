// Proposes the columns that say where a row lies (x, Q, z, Mh), and those that only go along with it.
import { scaleUnitMentioned } from "../headers";
import { namesVariable } from "../heading";
import { inUnitRange, isGridOfX, trendOf } from "../locate";
import { as, type Column, decimalsOf, list, type Parser } from "../parser";
import { AXES, FRAGMENTATION, type RoleKind, type Variable } from "../roles";
import { binsOf } from "../stated/variables";

export function checkDirection(parser: Parser): void {
  if (!parser.mayRunAcross || parser.has("x")) return;
  parser.doubt({
    question: `${parser.listRows([parser.table.first])} could be x, and so could the first column: which is it?`,
    answers: ["column", "row"].map((line, at) => ({ label: `The first ${line}`, corrections: { across: at > 0 } })),
    flag: `--roles "1=x", or an x written before the first row`,
  });
}

/** Whether a column only numbers the rows, as pandas and many programs do. */
function isIndex({ table }: Parser, column: Column, isFirst: boolean): boolean {
  const { name, numbers, subject, traits } = column;
  if (numbers.length === 0 || !numbers.every(Number.isInteger)) return false;
  if (subject === "index" || traits.has("bin")) return true;
  if (subject || column.flavour || column.isQuantity || traits.size > 0) return false;
  // Rows that pandas has filtered or sorted keep their numbers, under no name.
  if (isFirst && name === "" && table.names.some(namesVariable)) return new Set(numbers).size === numbers.length;
  const counts = numbers.every((value, row) => value === numbers[0] + row);
  return counts && (isFirst ? numbers.length > 1 : numbers.length > 2 && numbers[0] <= 1);
}

/** The ends of a bin of no named variable, which may share one header, as in a merged cell. */
function isEndOfBin({ name, traits, stem, namesError, numbers }: Column, before: Column | undefined): boolean {
  if (name !== "") return traits.has("bin") && stem === "" && !namesError;
  if (!before?.traits.has("bin") || before.numbers.every(Number.isInteger)) return false;
  return before.numbers.every((low, row) => low < numbers[row]);
}

/** Settles words, indices, edges of bins and the wanted variables. A column headed y may yet be the values. */
export function guessVariables(parser: Parser, wanted: readonly Variable[]): void {
  const stated = parser.having("Q", "Q2", "z", "Mh").map(({ role }) => role!.kind[0]);
  const firstNumeric = parser.columns.find(({ isWords }) => !isWords);
  const kindOf = (column: Column, before: Column | undefined): RoleKind | undefined => {
    const { subject, side, namesError, name } = column;
    const variable = AXES.find((axis) => axis === subject);
    if (column.isWords) return subject === "target" || subject === "convention" ? subject : "label";
    if (isIndex(parser, column, column === firstNumeric)) return "unused";
    const isPlain = !namesError && !column.edge && (!side || variable === "Mh");
    if (variable && wanted.includes(variable) && isPlain && !stated.includes(variable[0])) return variable;
    if (variable || subject === "aside" || isEndOfBin(column, before)) return "unused";
    if (!/^\W*(?:q|mu|μ)(?![a-z])[^=]*$/i.test(name) || scaleUnitMentioned(name) !== "another unit") return undefined;
    throw parser.refusal(`has its scales in another unit than GeV, in ${column.label}: convert them`);
  };
  parser.columns.forEach((column, at) => {
    const kind = !column.role && kindOf(column, parser.columns[at - 1]);
    if (kind) parser.propose(column, kind, column.name || column.isWords ? "stated" : "inferred");
  });
  for (const kind of ["Q", "Q2", "z", "Mh"] as const) keepOne(parser, parser.having(kind));
  const [[q], [q2]] = [parser.having("Q"), parser.having("Q2")];
  if (!q || !q2 || q.isStated) return;
  const isCharge = q.numbers.some((value) => value <= 0);
  if (!isCharge && parser.alongside(q, q2).some(([root, square]) => Math.abs(root ** 2 / square - 1) > 0.05))
    parser.askWhich(`${list(q, q2)} are both headed as scales, and disagree: which is the scale?`, [q2, q]);
  parser.propose(q, "unused", "inferred");
}

/** Beside D1u, a column headed h1u is the fragmentation function too. Without it or Mh, H1u is the distribution. */
export function guessFragmentation(parser: Parser): void {
  const hasD1 = parser.columns.some(({ subject }) => subject === "D1u");
  for (const column of hasD1 || parser.has("Mh") ? parser.open : []) {
    const kind =
      hasD1 && ["h1", "h1u"].includes(column.stem) ? "H1u" : FRAGMENTATION.find((it) => it === column.subject);
    if (kind && !column.namesError) parser.propose(column, kind);
  }
}

/** Of several columns for one variable, the stated one, or else the mean of each bin, unless that only has fewer digits. */
export function keepOne(parser: Parser, columns: Column[]): void {
  if (columns.length < 2) return;
  const isRounded = (a: Column, b: Column): boolean => {
    const decimals = Math.max(decimalsOf(b), 2);
    return parser.alongside(a, b).every(([one, other]) => Math.abs(one - other) <= 0.6 * 10 ** -decimals);
  };
  const digits = ({ numbers }: Column): number => numbers.slice(0, 50).join("").length;
  const [stated, mean] = [columns.find(({ isStated }) => isStated), columns.find(({ traits }) => traits.has("mean"))];
  const [[first], plain] = [columns, columns.filter(({ traits }) => !traits.has("bin"))];
  const isCoarser = mean && isRounded(first, mean) && digits(first) > digits(mean);
  const best = stated ?? (isCoarser ? undefined : mean) ?? plain[0] ?? first;
  if (!stated && !mean && plain.some((column) => !isRounded(best, column)))
    parser.askWhich(`${list(plain)} are each headed as ${first.role!.kind}: which is it?`, plain);
  for (const column of columns) if (column !== best) parser.propose(column, "unused");
}

/** Proposes the edges of bins where their variable has no column, or one with gaps. Says whether it now has either. */
export function guessBins(parser: Parser, variable: Variable): boolean {
  const [own] = parser.having(variable);
  const edges = parser.columns.filter(
    ({ subject, namesError, isStated }) => subject === variable && !namesError && !isStated,
  );
  const [low, high] = [-1, 1].map((side) => edges.find(({ edge }) => edge === side));
  // Constant edges are a cut.
  if (low && high && !(low.isConstant && high.isConstant) && (own?.numbers.length ?? 0) < parser.rows.length)
    parser.propose(binsOf(parser, variable).length > 0 ? [] : [low, high], { kind: "bin", variable });
  return own !== undefined || binsOf(parser, variable).length > 0;
}

/** Two leading columns under any names are bins of x if most bins start where the one before ends. */
export function inferBins(parser: Parser): boolean {
  const [low, high, next] = parser.open;
  if (!high || [low, high].some(({ subject, namesError }) => subject || namesError)) return false;
  const bins = parser.alongside(low, high);
  const joined = bins.filter(([start], row) => start === bins[row - 1]?.[1]).length;
  if (joined < Math.max(2, bins.length / 2) || !bins.every(([from, to]) => 0 <= from && from < to && to <= 1))
    return false;
  const mayBeMean = next && !next.subject && !next.isQuantity;
  const isMean = mayBeMean && parser.alongside(low, high, next).every(([from, to, mean]) => from <= mean && mean <= to);
  parser.propose([low, high], isMean ? "unused" : { kind: "bin", variable: "x" }, "inferred");
  if (isMean) parser.propose(next, "x", "inferred");
  return true;
}

export function askScaleUnit(parser: Parser, column: Column): void {
  parser.ask(`${column.label} looks like a scale, and no header says so: is it Q² or Q?`, {
    "Q² in GeV²": as("Q2", column),
    "Q in GeV": as("Q", column),
    "Neither: it holds values": as("value", column),
  });
}

/** Where no header names x: the first column that could be, if the numbers leave no rival. */
export function inferX(parser: Parser): void {
  const open = parser.open.filter(({ numbers }) => numbers.length > 0);
  const lastPlain = open.findLastIndex(({ namesError, edge }) => !namesError && !edge);
  const candidates = open.filter(({ isQuantity, namesError, subject, stem, traits, isConstant }, at) => {
    // In `central lower upper`, none is x.
    const isOfBand = stem === "" && traits.size > 0 && !traits.has("bin") && at >= lastPlain;
    const isShift = traits.has("correlated") || traits.has("uncorrelated");
    const isOther = isQuantity || namesError || isShift || subject === "y" || subject === "prediction";
    return !isOther && !isOfBand && !isConstant;
  });
  // The first column may have some rows outside the range, which are refused later, by their place.
  const [first, ...rest] = candidates.filter(({ numbers }, at) => {
    const inside = numbers.filter(inUnitRange);
    const isMostly = inside.length >= 0.8 * numbers.length || (trendOf(numbers) && inside.some((value) => value % 1));
    return inside.length === numbers.length || (at === 0 && isMostly);
  });
  // Under names, a later column is x only if its order says so too.
  if (!first || (first !== open[0] && !first.isMadeUp && trendOf(first.numbers) === 0))
    throw parser.refusal("has no x: give a column of numbers from 0 to 1 under the header x");
  const runs = first.numbers.filter((value, row) => value !== first.numbers[row - 1]);
  const isCycle = new Set(runs).size <= runs.length / 2;
  const rival = trendOf(runs) === 0 && !isCycle && rest.find(({ numbers }) => isGridOfX(numbers));
  const doubt = rival && `${first.label} is not in order, and ${rival.label} could be x as well`;
  if (rival) parser.askWhich(`no column is named x, ${doubt}: which is it?`, [first, rival], "x");
  parser.propose(first, "x", "inferred");
}

export function guessGrid(parser: Parser): void {
  guessVariables(parser, AXES);
  keepOne(parser, parser.having("x"));
  guessFragmentation(parser);
  const axes = parser.having(...AXES);
  const found = `the axes are known from ${list(axes) || "no header"}`;
  if (axes.length < 2 || axes.length > 3)
    parser.ask(`${found}, but a grid has two or three of x, Q, Q2, z and Mh: which are they?`, {});
  for (const column of parser.open) if (!column.namesError) parser.propose(column, "value");
}
