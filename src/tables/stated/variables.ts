// The columns that say where a row lies, by their roles.
import { InputError, short } from "../../numerics/errors";
import { rounded } from "../compound";
import type { Grid, ScaleColumn } from "../description";
import { inUnitRange } from "../locate";
import { cellNumber } from "../numbers";
import { type Column, indexOf, list, type Parser } from "../parser";
import { AXES, FRAGMENTATION, type Variable } from "../roles";
import { isAbsent } from "../values";

/** The column of a role that only one may have. */
export function only(parser: Parser, columns: Column[], role: string = columns[0]?.role!.kind): Column | undefined {
  if (columns.length > 1) throw parser.refusal(`has ${list(columns)} as ${role}: give that role to one of them`);
  return columns.at(0);
}

export const binsOf = (parser: Parser, variable: Variable): Column[] =>
  parser.having("bin").filter(({ role }) => (role!.variable ?? "x") === variable);

/** A variable's column. Where it has none, or a gap, the middle of the row's bin stands in. */
export function readVariable(parser: Parser, kind: Variable): Column | undefined {
  const [own, edges] = [only(parser, parser.having(kind)), binsOf(parser, kind)];
  if (edges.length === 0) return own;
  if (edges.length !== 2) throw parser.refusal(`has ${list(edges)} as a bin of ${kind}: give its two edges`);
  const cells = parser.rows.map((row) => {
    const [low = NaN, high = NaN] = edges.map(({ column }) => cellNumber(parser.table.cells[row][column]));
    const isWanted = !Number.isNaN(low + high) && (!own || isAbsent(parser.table.cells[row][own.column]));
    return isWanted ? rounded((low + high) / 2) : null;
  });
  if (own && cells.every((cell) => cell === null)) return own;
  const where = own ? `the bin in ${parser.listRows(parser.rows.filter((_, at) => cells[at] !== null))}` : "each bin";
  parser.note("assumed", `${kind} is taken at the middle of ${where}, from ${list(edges)}: its mean would be better.`);
  const middle = parser.columnAt(
    parser.derive({ name: own?.name ?? kind, cells }, (own ?? edges[0]).column, own?.column),
  );
  if (own) return Object.assign(own, { numbers: middle.numbers });
  parser.columns.push(Object.assign(middle, { role: { kind }, certainty: "inferred" }));
  return middle;
}

export function readScales(parser: Parser): ScaleColumn | undefined {
  const scales = (["Q2", "Q"] as const).flatMap((kind) => readVariable(parser, kind) ?? []);
  const source = only(parser, scales, "its scale");
  return source && { column: source.column, unit: source.role!.kind === "Q" ? "GeV" : "GeV²" };
}

/** Refuses an x outside 0 to 1, and makes 1 of what only rounding has put above it. */
export function checkRangeOfX(parser: Parser, x: Column): void {
  if (x.numbers.every((value) => value >= 0 && value <= 1)) return;
  const values = parser.cellsOf(x).map((cell) => cellNumber(cell) ?? 0);
  const [at, ones] = [values.findIndex((value) => !inUnitRange(value)), values.map((value) => (value > 1 ? 1 : null))];
  if (at < 0) return parser.write(x.column, ones);
  const found = `${parser.listRows([parser.rows[at]])} has x = ${short(values[at])}`;
  throw new InputError(`In ${parser.table.naming.table}, ${found}: rows at x < 0 and x > 1 must be left out.`);
}

export function readGrid(parser: Parser): Grid {
  for (const kind of ["x", "z", "Mh"] as const) readVariable(parser, kind);
  readScales(parser);
  const values = parser.having("value", "replica", "member", ...FRAGMENTATION).map(indexOf);
  if (values.length === 0) throw parser.refusal("gives the axes of a grid but no column of values");
  const axes = parser.having(...AXES).map(({ role, column }) => ({ variable: role!.kind, column }));
  return { name: parser.label("name")?.text ?? "", axes: axes as Grid["axes"], values };
}
