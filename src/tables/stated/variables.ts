// The columns that say where a row lies, by their roles.
import { InputError, short } from "../../numerics/errors";
import type { Grid, ScaleColumn } from "../description";
import { inUnitRange } from "../locate";
import { cellNumber } from "../numbers";
import { type Column, indexOf, type Parser } from "../parser";
import { AXES, FRAGMENTATION, type Variable } from "../roles";
import { isAbsent, rowLabel } from "../values";

/** The column of a role that only one may have. */
export function only(parser: Parser, columns: Column[], role: string = columns[0]?.role!.kind): Column | undefined {
  if (columns.length > 1) throw parser.refusal(`has ${parser.list(columns)} as ${role}: give that role to one of them`);
  return columns.at(0);
}

export function binsOf(parser: Parser, variable: Variable): Column[] {
  return parser.having("bin").filter(({ role }) => (role!.variable ?? "x") === variable);
}

/** A variable's column. Where it has none, or a gap, the middle of the row's bin stands in. */
export function readVariable(parser: Parser, variable: Variable): Column | undefined {
  const [own, edges] = [only(parser, parser.having(variable)), binsOf(parser, variable)];
  if (edges.length === 0) return own;
  if (edges.length !== 2) throw parser.refusal(`has ${parser.list(edges)} as a bin of ${variable}: give its two edges`);
  const [lows, highs, given = []] = [...edges, ...(own ? [own] : [])].map((column) => parser.cellsOf(column));
  const cells = lows.map((low, at) => {
    const middle = ((cellNumber(low) ?? NaN) + (cellNumber(highs[at]) ?? NaN)) / 2;
    return Number.isNaN(middle) || !isAbsent(given[at]) ? null : Number(middle.toPrecision(15));
  });
  const rows = cells.flatMap((cell, at) => (cell === null ? [] : [parser.table.first + at]));
  if (own && rows.length === 0) return own;
  const where = own ? `the bin in ${parser.listRows(rows)}` : "each bin";
  parser.note(
    "assumed",
    `${variable} is taken at the middle of ${where}, from ${parser.list(edges)}: its mean would be better.`,
  );
  const place = parser.derive({ name: own?.name ?? variable, cells }, (own ?? edges[0]).column, own?.column);
  const middle = parser.columnAt(place);
  if (own) return Object.assign(own, { numbers: middle.numbers });
  parser.columns.push(Object.assign(middle, { role: { kind: variable }, certainty: "inferred" }));
  return middle;
}

export function readScales(parser: Parser): (ScaleColumn & { source: Column }) | undefined {
  const scales = (["Q2", "Q"] as const).flatMap((kind) => readVariable(parser, kind) ?? []);
  const source = only(parser, scales, "its scale");
  return source && { column: source.column, unit: source.role!.kind === "Q" ? "GeV" : "GeV²", source };
}

/** Refuses an x outside 0 to 1, and makes 1 of what only rounding has put above it. */
export function checkRangeOfX(parser: Parser, x: Column): void {
  if (x.numbers.every((value) => value >= 0 && value <= 1)) return;
  const values = parser.cellsOf(x).map((cell) => cellNumber(cell) ?? 0);
  const at = values.findIndex((value) => !inUnitRange(value));
  if (at < 0)
    return parser.write(
      x.column,
      values.map((value) => (value > 1 ? 1 : null)),
    );
  const found = `${rowLabel(parser.table, parser.table.first + at)} has x = ${short(values[at])}`;
  throw new InputError(`In ${parser.table.naming.table}, ${found}: rows at x < 0 and x > 1 must be left out.`);
}

export function readGrid(parser: Parser): Grid {
  for (const kind of ["x", "z", "Mh"] as const) readVariable(parser, kind);
  readScales(parser);
  const values = parser.having("value", "replica", "member", ...FRAGMENTATION).map(indexOf);
  if (values.length === 0) throw parser.refusal("gives the axes of a grid but no column of values");
  return {
    name: parser.label("name")?.text ?? "",
    axes: parser.having(...AXES).map(({ role, column }) => ({ variable: role!.kind as (typeof AXES)[number], column })),
    values,
  };
}
