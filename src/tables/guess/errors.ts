// Proposes the columns of errors and of a band's edges.
import { as, type Column, list, type Parser, type Proposal } from "../parser";
import { isError, type Role } from "../roles";
import { edgeOf, encloses, findOwners, namesakesAmong, pairEdges } from "../stated/owners";
import { isAbsent } from "../values";

const STARTS_AS_ERROR = /^\W*(?:[δΔ]|[dD]elta|d[A-Z_]|sig(?![a-z(]))/;
/** The capital after such a start, which is the quantity's own in `dA_pol` beside `A_UT`. */
const ERROR_OF = /^\W*(?:[dδΔ]|[dD]elta)[\s_{]*([A-Z])/;

export const hasError = ({ role }: Column): boolean => role !== undefined && isError(role);
export const signOf = ({ numbers }: Column): number =>
  [1, -1].find((sign) => numbers.every((it) => sign * it >= 0)) ?? 0;

function errorRole({ size, correlated }: Column, side: number): Role {
  const kind = side > 0 ? "error +" : side < 0 ? "error -" : "error";
  return { kind, ...(size && { size }), ...(correlated && { correlated }) };
}

/** A value between two edges, which have their roles by which of them lies lower. */
export function asBand(parser: Parser, value: Column, a: Column, b: Column): Proposal[] {
  const [lower, upper] = parser.alongside(a, b).some(([one, other]) => one < other) ? [a, b] : [b, a];
  return [...as("value", value), ...as("lower", lower), ...as("upper", upper)];
}

/** Whether a column after a value is an error by its neighbours, though its header has no word for one. */
function isErrorByPlace(parser: Parser, column: Column, before: Column, value: Column, arePoints: boolean): boolean {
  const { name, suffix, subject, traits, stem, form, size } = column;
  if (before.isWords && parser.cellsOf(before).every((cell) => isAbsent(cell) || "± +- +/-".includes(`${cell}`)))
    return true;
  if (!arePoints && !hasError(before) && !size) return false;
  // After `stat_u`, the c of `f_c` says "correlated", and the f is no distribution.
  const isDistribution = form === "x·f" || stem.includes("h1") || (form && !hasError(before));
  const mayBeQuark = suffix === "d" || (suffix === "u" && subject === "prediction");
  if (suffix && !mayBeQuark && !isDistribution && !value.suffix) return true;
  if (!value.flavour && ERROR_OF.exec(name)?.[1] === /[a-z]|$/i.exec(value.name)![0]) return true;
  const isQualified = !column.isQuantity && (size !== undefined || traits.has("total") || traits.has("overall"));
  if (isQualified && stem !== "" && !column.showsPercent)
    parser.note("assumed", `No word says that ${column.label} is an error, but it is taken for one.`);
  return isQualified || (!column.isQuantity && STARTS_AS_ERROR.test(name));
}

/** Two columns such as `lower` and `upper` are edges if they enclose their value, and otherwise its distances from them. */
function checkEdges(parser: Parser, pair: [Column, Column], value: Column, arePoints: boolean): void {
  const [rows, isEnclosed] = [parser.alongside(value, ...pair), encloses(parser, value, ...pair)];
  // With no central value, a pair that does not enclose its neighbour is two curves.
  if (!isEnclosed && !arePoints && !value.isQuantity && value.traits.size === 0) return parser.propose(pair, "value");
  const offset = (share: number): number => rows.reduce((sum, [v, a, b]) => sum + Math.abs((a + b) / 2 - share * v), 0);
  // Signed distances enclose a small value too, but lie around 0.
  const areSigned = signOf(pair[0]) * signOf(pair[1]) < 0 && offset(0) < offset(1);
  const errors = pair.map((edge): Proposal => [edge, errorRole(edge, edge.edge)]);
  if (isEnclosed && !areSigned) return;
  if (!isEnclosed && pair.every(signOf))
    return errors.forEach(([edge, role]) => parser.propose(edge, role, "inferred"));
  const [edges, distances] = [{ "The edges": pair.flatMap((it) => as(it.role!, it)) }, { "The distances": errors }];
  const question = `are ${list(pair)} the edges of an interval around ${value.label}, or their distances from it?`;
  if (areSigned) parser.ask(question, { ...distances, ...edges }, "They are taken as distances.");
  else parser.ask(question, { ...edges, ...distances }, "They are taken as edges.");
}

/** Gives the errors and edges their roles, and the owners that they would have if every open column were a value. */
export function guessErrors(parser: Parser, arePoints: boolean): void {
  const quantities = (): Column[] =>
    parser.columns.filter((it) => !it.isWords && !hasError(it) && !it.namesError && !it.edge);
  let [namesakeOf, firstValue] = [namesakesAmong(quantities()), undefined as Column | undefined];
  parser.columns.forEach((column, at) => {
    const side = column.role ? undefined : namesakeOf(column)?.side;
    // A_corr is a corrected asymmetry.
    const saysShift = column.correlated !== undefined && (!column.suffix || column.traits.has("overall"));
    const isNamed = column.namesError || side !== undefined || (saysShift && !column.isQuantity);
    if (
      !column.role &&
      (isNamed || (firstValue && isErrorByPlace(parser, column, parser.columns[at - 1], firstValue, arePoints)))
    )
      parser.propose(column, errorRole(column, side || column.side));
    if ((column.role?.kind ?? "value") === "value") firstValue ??= column;
  });
  const pairs = pairEdges(parser.columns);
  for (const edge of pairs.flat()) parser.propose(edge, edgeOf(edge) > 0 ? "upper" : "lower");
  const isValue = ({ role, edge, subject }: Column): boolean =>
    role ? role.kind === "value" : !edge && !(arePoints && subject === "prediction");
  namesakeOf = namesakesAmong(quantities());
  findOwners(parser, parser.columns.filter(isValue), (error, before) => {
    const owner = namesakeOf(error)?.of;
    // In `sys_Q2`, the name is that of the error's cause. `Q2_sys` is an error of Q².
    if (!owner || (error.traits.has("sys") && owner.role && !isValue(owner) && !error.name.startsWith(owner.name)))
      return;
    // The u of `A, stat u, MC u` does not reach past the value for a quark.
    const reachesPast = arePoints && before && !before.flavour && error.flavour && owner.column > error.column;
    return reachesPast && !owner.isStated ? undefined : { of: owner };
  });
  // Beside a column for charm, the c of err_c is that flavour.
  for (const { owner, isStated, traits, role } of parser.columns)
    if (owner?.flavour?.name === "c" && !isStated && !traits.has("correlated")) delete role!.correlated;
  for (const [a, b] of pairs) if (a.owner && !a.isStated && !b.isStated) checkEdges(parser, [a, b], a.owner, arePoints);
}
