// Measured points, from their roles and labels.
import { isBlank } from "../cells";
import type { Points, Quantity } from "../description";
import { withUnit } from "../labels";
import { isComment } from "../locate";
import { type Column, flavourOf, indexOf, type Parser } from "../parser";
import { ERROR_ROLES, FRAGMENTATION } from "../roles";
import { isAbsent } from "../values";
import { readErrors } from "./errors";
import { readInput } from "./input";
import { groupBy, ownersOf } from "./owners";
import { checkRangeOfX, only, readScales, readVariable } from "./variables";

/** Whether each has a flavour of its own, so that they are sets of points side by side. */
export function areFlavours(columns: Column[]): boolean {
  return new Set(columns.flatMap((column) => flavourOf(column)?.name ?? [])).size === columns.length;
}

/**
 * A row that lacks its x or its value is a point all the same, to be refused by its place. One cell alone is none, and
 * HEPData writes a dash where nothing was measured.
 */
function rowsOfPoints(parser: Parser, value: Column | undefined): number[] {
  const { cells, first, last } = parser.table;
  const used = parser.having("x", "charge", "value", "Q", "Q2", ...ERROR_ROLES).map(indexOf);
  return [...cells.keys()].slice(first, last + 1).filter((row) => {
    const cell = value && cells[row][value.column];
    const filled = used.filter((column) => !isBlank(cells[row][column])).length;
    return filled >= Math.min(2, used.length) && (isBlank(cell) || !isAbsent(cell)) && !isComment(cells[row]);
  });
}

export function readPoints(parser: Parser): Points {
  const { corrections, titles } = parser;
  const charge = only(parser, parser.having("charge"));
  const [x, y, z, mh] = (["x", "y", "z", "Mh"] as const).map((kind): Quantity | undefined => {
    const column = readVariable(parser, kind);
    if (column && kind === "x") checkRangeOfX(parser, column);
    return column ? { column: column.column } : titles.variables[kind];
  });
  const [scales, shared] = [readScales(parser), parser.label("Q0")];
  if (scales && corrections.labels?.Q0)
    parser.note("left out", "Each point has a scale of its own, so the one given for all is not used.");
  const [target, convention] = (["target", "convention"] as const).map((kind) => {
    const [column] = parser.having(kind);
    return column && !corrections.labels?.[kind] ? { column: column.column } : parser.label(kind);
  });

  const [values, errors] = [parser.having("value"), parser.having(...ERROR_ROLES)];
  const value = areFlavours(values) ? values.at(0) : only(parser, values);
  if (!value && errors.length === 0) throw parser.refusal("gives x but no column of measured values");
  const owners = ownersOf(parser, new Set(values));
  const owned = groupBy(errors, (error) => values.find((each) => each === owners.get(error)) ?? value);
  const [rows, covariance] = [rowsOfPoints(parser, value), parser.having("covariance").map(indexOf)];
  if (covariance.length > 0 && covariance.length !== rows.length) {
    const found = `has ${covariance.length} columns of a covariance matrix for ${rows.length} points`;
    throw parser.refusal(`${found}: give one for each point`);
  }
  return {
    name: parser.label("name")?.text ?? "",
    rows,
    x: charge ? undefined : x,
    charge: charge?.column,
    scale: scales
      ? { column: scales.column, unit: scales.unit }
      : shared && { ...shared, text: withUnit(shared.text, "GeV") },
    ...{ y, z, mh, target, convention, covariance },
    value: value?.column,
    flavour: value && flavourOf(value),
    input: charge ? undefined : readInput(parser, values),
    errors: readErrors(parser, owned.get(value) ?? [], rows),
    others: values.slice(1).map((other) => ({
      value: other.column,
      flavour: flavourOf(other)!,
      errors: readErrors(parser, owned.get(other) ?? [], rows),
    })),
    coefficients: parser.having("coefficient").map((column) => {
      const flavour = flavourOf(column);
      if (flavour) return { flavour, column: column.column };
      throw parser.refusal(`has no flavour for ${parser.list(column)}: give a role such as "coefficient, u-ubar"`);
    }),
    predictions: parser.having("prediction", "replica", "member").map(indexOf),
    fragmentation: Object.fromEntries(parser.having(...FRAGMENTATION).map(({ role, column }) => [role!.kind, column])),
    selectors: parser.having("label", "target", "convention", "charge").map(indexOf),
  };
}
