// Proposes the columns of errors and of a band's edges.
import { type Answer, type Column, flavourOf, isPositive, type Parser, type Proposal } from "../parser";
import { isError } from "../roles";
import { encloses, type Namesake, namesakesAmong, type Owners, ownersOf, pairEdges } from "../stated/owners";
import { isAbsent } from "../values";
import { type Meaning, meaningsIn } from "./sizes";

const STARTS_AS_ERROR = /^\W*(?:[δΔ]|[dD]elta|d[A-Z_]|sig(?![a-z(]))/;
/** The capital after such a start, which is the quantity's own in `dA_pol` beside `A_UT`. */
const ERROR_OF = /^\W*(?:[dδΔ]|[dD]elta)[\s_{]*([A-Z])/;

const hasError = ({ role }: Column): boolean => role !== undefined && isError(role);
const signOf = (column: Column): number =>
  isPositive(column) ? 1 : column.numbers.every((value) => value <= 0) ? -1 : 0;
const errorRole = ({ role }: Meaning, side: number): Proposal[1] => ({
  kind: side > 0 ? "error +" : side < 0 ? "error -" : "error",
  ...role,
});

/** Two edges with their roles, by which of them lies lower. */
export function asEdges(parser: Parser, a: Column, b: Column): Proposal[] {
  const isRising = parser.alongside(a, b).some(([one, other]) => one < other);
  return [a, b].map((edge) => [edge, (edge === a) === isRising ? "lower" : "upper"]);
}

/** Whether a column after a value is an error by its neighbours, though its header has no word for one. */
function isErrorByPlace(parser: Parser, at: number, { role }: Meaning, arePoints: boolean, value: Column): boolean {
  const [before, { name, heading }] = [parser.columns[at - 1], parser.columns[at]];
  const { suffix, subject, traits, stem, isQuantity } = heading;
  if (
    before.isWords &&
    parser.cellsOf(before).every((cell) => isAbsent(cell) || ["±", "+-", "+/-"].includes(`${cell}`))
  )
    return true;
  if (!arePoints && !hasError(before) && !role.size) return false;
  // After `stat_u`, the c of `f_c` says "correlated", and the f is no distribution.
  const isDistribution = heading.form === "x·f" || stem.includes("h1") || (heading.form && !hasError(before));
  const mayBeQuark = suffix === "d" || (suffix === "u" && subject === "prediction");
  const hasSuffix = suffix !== undefined && !mayBeQuark && !isDistribution && !value.heading.suffix;
  const namesValue = !value.heading.flavour && ERROR_OF.exec(name)?.[1] === /[a-z]|$/i.exec(value.name)![0];
  const isQualified = role.size !== undefined || traits.has("total") || traits.has("overall");
  if (hasSuffix || namesValue || isQuantity) return hasSuffix || namesValue;
  if (isQualified && stem !== "" && !(parser.columns[at].column in parser.table.derived))
    parser.note(
      "assumed",
      `No word says that ${parser.list(parser.columns[at])} is an error, but it is taken for one.`,
    );
  return isQualified || STARTS_AS_ERROR.test(name);
}

/** Two columns such as `lower` and `upper` are edges if they enclose their value, and otherwise its distances from them. */
function checkEdges(
  parser: Parser,
  pair: [Column, Column],
  value: Column,
  meaningOf: (column: Column) => Meaning,
): void {
  const rows = parser.alongside(value, ...pair);
  const offset = (share: number): number => rows.reduce((sum, [v, a, b]) => sum + Math.abs((a + b) / 2 - share * v), 0);
  // Signed distances enclose a small value too, but lie around 0.
  const areSigned = signOf(pair[0]) * signOf(pair[1]) < 0 && offset(0) < offset(1);
  const isEnclosed = encloses(parser, value, ...pair);
  const errors = pair.map((edge): Proposal => [edge, errorRole(meaningOf(edge), edge.heading.edge)]);
  if (isEnclosed && !areSigned) return;
  if (!isEnclosed && pair.every(signOf))
    return errors.forEach(([edge, role]) => parser.propose(edge, role, "inferred"));
  const answers: Answer[] = [
    ["The edges", ...pair.map((edge): Proposal => [edge, edge.role!])],
    ["The distances", ...errors],
  ];
  const question = `are ${parser.list(pair)} the edges of an interval around ${parser.list(value)}, or their distances from it?`;
  parser.ask(
    question,
    areSigned ? answers.reverse() : answers,
    `They are taken as ${areSigned ? "distances" : "edges"}.`,
  );
}

/** Gives the errors and edges their roles, and says whose they would be if every open column were a value. */
export function guessErrors(parser: Parser, arePoints: boolean): Owners {
  const isQuantity = (column: Column): boolean =>
    !column.isWords &&
    !hasError(column) &&
    (column.role?.kind === "value" || !(column.heading.isError || column.heading.edge));
  const meaningOf = meaningsIn(parser);
  let namesakeOf = namesakesAmong(parser.columns.filter(isQuantity));
  let firstValue: Column | undefined;
  parser.columns.forEach((column, at) => {
    const [{ heading }, meaning] = [column, column.role ? undefined : meaningOf(column)];
    const namesake = meaning && namesakeOf(column);
    // A_corr is a corrected asymmetry.
    const isNamed =
      heading.isError || namesake?.side !== undefined || (meaning?.saysCorrelation && !heading.isQuantity);
    if (meaning && (isNamed || (firstValue && isErrorByPlace(parser, at, meaning, arePoints, firstValue))))
      parser.propose(column, errorRole(meaning, namesake?.side || meaning.side));
    if ((column.role?.kind ?? "value") === "value") firstValue ??= column;
  });
  const edgeOf = ({ role, heading }: Column): number =>
    role ? Number(role.kind === "upper") - Number(role.kind === "lower") : heading.edge;
  const pairs = pairEdges(parser.columns, edgeOf);
  for (const edge of pairs.flat()) parser.propose(edge, edgeOf(edge) > 0 ? "upper" : "lower");

  const isValue = ({ role, heading }: Column): boolean =>
    role ? role.kind === "value" : !heading.edge && !(arePoints && heading.subject === "prediction");
  namesakeOf = namesakesAmong(parser.columns.filter(isQuantity));
  const owners = ownersOf(parser, new Set(parser.columns.filter(isValue)), (error, before): Namesake | undefined => {
    const [namesake, { traits, flavour }] = [namesakeOf(error), error.heading];
    const owner = namesake?.column;
    // In `sys_Q2`, the name is that of the error's cause. `Q2_sys` is an error of Q².
    const isCause = traits.has("sys") && owner?.role && !isValue(owner) && !error.name.startsWith(owner.name);
    // The u of `A, stat u, MC u` does not reach past the value for a quark.
    const reachesPast = arePoints && before && !flavourOf(before) && flavour && owner && owner.column > error.column;
    return isCause || (reachesPast && !owner.isStated) ? undefined : namesake;
  });
  for (const [error, owner] of owners) {
    // The c of err_c is then a flavour.
    if (owner.heading.flavour?.name === "c" && !error.isStated && !error.heading.traits.has("correlated"))
      delete error.role!.correlated;
  }
  for (const pair of pairs.filter((edges) => !edges.some(({ isStated }) => isStated))) {
    const value = owners.get(pair[0]);
    const isCentral = value && (value.heading.isQuantity || value.heading.traits.size > 0);
    // With no central value, a pair that does not enclose its neighbour is two curves.
    if (value && !arePoints && !isCentral && !encloses(parser, value, ...pair)) {
      for (const edge of pair) parser.propose(edge, "value");
      for (const edge of pair) owners.delete(edge);
    } else if (value) checkEdges(parser, pair, value, meaningOf);
  }
  return owners;
}
