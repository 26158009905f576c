// Measured points, from their roles and labels.
import { groupBy, isBlank } from "../cells";
import type { Points, Quantity } from "../description";
import { withUnit } from "../labels";
import { isComment } from "../locate";
import { type Column, indexOf, list, type Parser } from "../parser";
import { ERROR_ROLES, FRAGMENTATION } from "../roles";
import { isAbsent } from "../values";
import { readErrors } from "./errors";
import { readInput } from "./input";
import { findOwners } from "./owners";
import { checkRangeOfX, only, readScales, readVariable } from "./variables";

/** Whether each has a flavour of its own, so that they are sets of points side by side. */
export const areFlavours = (columns: Column[]): boolean =>
  new Set(columns.flatMap(({ flavour }) => flavour?.name ?? [])).size === columns.length;

/** HEPData's dash says "not measured". Other gaps may mean "as above" if they are many, and are then refused by their place. */
function rowsOfPoints(parser: Parser, value: Column | undefined): number[] {
  const used = parser.having("x", "charge", "value", "Q", "Q2", ...ERROR_ROLES);
  const rows = parser.rows.filter((row) => {
    const cells = parser.table.cells[row];
    const isAlone = used.filter(({ column }) => !isBlank(cells[column])).length < Math.min(2, used.length);
    return !isAlone && !isComment(cells) && !(value && !isBlank(cells[value.column]) && isAbsent(cells[value.column]));
  });
  const needed = [...parser.having("x", "Q", "Q2"), ...(parser.having("value").length === 1 ? [value!] : [])];
  const whole = rows.filter((row) => !needed.some(({ column }) => isAbsent(parser.table.cells[row][column])));
  return 2 * whole.length > rows.length ? whole : rows;
}

export function readPoints(parser: Parser): Points {
  const [charge, given] = [only(parser, parser.having("charge"))?.column, parser.corrections.labels];
  const [x, y, z, mh] = (["x", "y", "z", "Mh"] as const).map((kind): Quantity | undefined => {
    const column = readVariable(parser, kind);
    if (column && kind === "x") checkRangeOfX(parser, column);
    return column ? { column: column.column } : parser.titles.variables[kind];
  });
  const [scales, shared] = [readScales(parser), parser.label("Q0")];
  if (scales && given?.Q0)
    parser.note("left out", "Each point has a scale of its own, so the one given for all is not used.");
  const [target, convention] = (["target", "convention"] as const).map((kind) =>
    parser.has(kind) && !given?.[kind] ? { column: parser.having(kind)[0].column } : parser.label(kind),
  );
  const [values, errors] = [parser.having("value"), parser.having(...ERROR_ROLES)];
  const value = areFlavours(values) ? values.at(0) : only(parser, values);
  if (!value && errors.length === 0) throw parser.refusal("gives x but no column of measured values");
  findOwners(parser, values);
  const owned = groupBy(errors, ({ owner }) => (values.includes(owner!) ? owner : value));
  const [rows, covariance] = [rowsOfPoints(parser, value), parser.having("covariance").map(indexOf)];
  const found = `has ${covariance.length} columns of a covariance matrix for ${rows.length} points`;
  if (![0, rows.length].includes(covariance.length)) throw parser.refusal(`${found}: give one for each point`);
  const vague = parser.having("coefficient").filter(({ flavour }) => !flavour);
  if (vague[0]) throw parser.refusal(`has no flavour for ${list(vague)}: give a role such as "coefficient, u-ubar"`);
  const [first, ...others] = [value, ...values.slice(1)].map((each) => {
    return { value: each?.column, flavour: each?.flavour, errors: readErrors(parser, owned.get(each) ?? [], rows) };
  });
  return {
    ...{ ...first, rows, charge, y, z, mh, target, convention, covariance },
    name: parser.label("name")?.text ?? "",
    x: charge === undefined ? x : undefined,
    scale: scales ?? (shared && { ...shared, text: withUnit(shared.text, "GeV") }),
    input: charge === undefined ? readInput(parser, values) : undefined,
    others: others as Points["others"],
    coefficients: parser.having("coefficient").map(({ flavour, column }) => ({ flavour: flavour!, column })),
    predictions: parser.having("prediction", "replica", "member").map(indexOf),
    fragmentation: Object.fromEntries(parser.having(...FRAGMENTATION).map(({ role, column }) => [role!.kind, column])),
    selectors: parser.having("label", "target", "convention", "charge").map(indexOf),
  };
}
