// What src/analysis calculates of a source, as the text of formulas on its table's own cells. None has a leading "=".
import { scalesAsMoment } from "../../../analysis/charges";
import { isInterpolated, type Source } from "../../../analysis/curve";
import { type Part, sharesMembers } from "../../../analysis/source";
import { parseOptions } from "../../../formulas/options/parse";
import { formatMembers } from "../../../formulas/statistics";
import { InputError } from "../../../numerics/errors";
import type { Combination, Layer } from "../../../numerics/settings";
import { columnsOf, type ErrorSource, type Group, isAbsent } from "../../../tables";
import { call, textLiteral } from "../../sheet/formula";
import type { Position } from "../../../workbook";
import { TableRanges } from "./table-ranges";

export interface Expressions {
  central?: string;
  /** A column for each replica, or the central member and then the Hessian ones, as BAND takes them. */
  members?: string;
  edges?: [lower: string, upper: string];
}

export interface FormulaChoice {
  /** Leaves the results of a table that runs across as they come. It is for `rows` of a source without members. */
  across?: boolean;
  /** Only these of the members, counted as in `Expressions.members`. */
  slice?: [start: number, end: number];
}

/** One of the `Expressions`. */
type Piece = "central" | "members" | -1 | 1;
type Rows = [top: number, bottom: number];

function weightedSum(terms: [weight: number, expression: string][]): string {
  const used = terms.filter(([weight]) => weight !== 0);
  const size = Math.abs(used[0][0]);
  if (size !== 1 && used.every(([weight]) => Math.abs(weight) === size)) {
    return `${size}*(${weightedSum(used.map(([weight, expression]) => [weight / size, expression]))})`;
  }
  const signed = used.map(([weight, expression]) => {
    return `${weight < 0 ? "-" : "+"}${Math.abs(weight) === 1 ? "" : `${Math.abs(weight)}*`}${expression}`;
  });
  return signed.join("").replace(/^\+/, "");
}

function layerText(layer: Layer): string {
  return Object.entries(layer)
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");
}

export class SourceFormulas {
  private readonly ranges: TableRanges;
  /** The group's rows of numbers. */
  readonly span: Rows;
  /** With the header, where that does no harm: a row added at the top is then followed too. */
  private readonly headed: Rows;

  /** The table's cells start at `corner`, and the formulas are for `sheet`. */
  constructor(
    private readonly source: Source,
    corner: Position,
    sheet: string,
    private readonly choice: FormulaChoice = {},
  ) {
    const { table, rows, grid, partner, group } = source;
    this.ranges = new TableRanges(table, corner, sheet, !choice.across);
    this.span = grid ? [table.first, table.last] : [rows[0], rows.at(-1)!];
    const isPlain = !partner && group.uncertainty.kind !== "errors" && table.names[group.x] !== "";
    this.headed = [grid || isPlain ? (table.header ?? this.span[0]) : this.span[0], this.span[1]];
  }

  /** Whether the formulas hold some of the table's numbers, and so do not follow its cells. */
  get holdsNumbers(): boolean {
    const { group } = this.source;
    return this.ranges.isDerived([group.x, ...columnsOf(group)]);
  }

  /** The x of `rows`. */
  x(rows = this.span): string {
    const { grid, group } = this.source;
    return grid ? `SORT(UNIQUE(${this.ranges.columns([group.x], this.span)}))` : this.ranges.columns([group.x], rows);
  }

  /** A row for each x. `q` gives scales as EVOLVEAT takes them. */
  at(x: string, q: string): Expressions {
    return this.each((piece) => {
      if (isInterpolated(this.source)) return this.interpolated(piece, this.source.parts[0], x, q);
      return this.evolved(piece, this.headed, q, (table, scale, options) =>
        call("EVOLVEAT", ...table, x, scale, undefined, options),
      );
    });
  }

  /** Row for row with `x`. */
  rows(q: string): Expressions {
    return isInterpolated(this.source) ? this.at(this.x(), q) : this.each((piece) => this.evolvedRows(piece, q));
  }

  /** The integral over all x, or over a range. That of the members is a row. */
  charge(q: string, range?: [from: string, to: string]): Expressions {
    if (range || !scalesAsMoment(this.source, undefined)) return this.moment(q, range ?? ["0", "1"]);
    return this.each((piece) =>
      this.evolved(piece, this.headed, q, (table, scale, options) => call("TENSORCHARGE", ...table, scale, options)),
    );
  }

  /** The share of a charge that lies outside the table's rows. */
  outside(q: string, range?: [from: string, to: string]): { whole: Expressions; inside: Expressions } {
    const scale = range || !scalesAsMoment(this.source, undefined) ? q : this.q0();
    const x = this.x();
    const inRows = (end: string): string => `MEDIAN(${end}, MIN(FILTER(${x}, ${x}>0)), MAX(${x}))`;
    return {
      whole: this.moment(scale, range ?? ["0", "1"]),
      inside: this.moment(scale, range ? [inRows(range[0]), inRows(range[1])] : []),
    };
  }

  /** Three columns: the mean or the central member, and the edges. Undefined without members. */
  band({ members }: Expressions, weights?: string): string | undefined {
    const { table, group } = this.source;
    const { uncertainty } = group;
    if (members === undefined) return undefined;
    const isHessian = "level" in uncertainty;
    const errors = isHessian
      ? (this.ranges.cellOf(table.labels.errors) ?? textLiteral(formatMembers(uncertainty)))
      : undefined;
    return call("BAND", members, undefined, errors, weights);
  }

  private each(expression: (piece: Piece) => string): Expressions {
    const { central, uncertainty } = this.source.group;
    return {
      ...(central !== undefined && { central: expression("central") }),
      ...("members" in uncertainty && { members: expression("members") }),
      ...(["bounds", "errors"].includes(uncertainty.kind) && { edges: [expression(-1), expression(1)] }),
    };
  }

  private q0(): string {
    const { group, grid, q0 } = this.source;
    const cell = this.ranges.cellOf(group.scale);
    // A stated scale may only be near the edge of a grid.
    if (grid && (!cell || grid.reach.includes(q0))) {
      return textLiteral(`${grid.coordinate(q0)} ${grid.axis.unit.replace("²", "^2")}`);
    }
    return cell ?? textLiteral(group.scale!.text.replace("²", "^2"));
  }

  /** The table's own cell, with what the description adds to it. */
  options(type?: Combination): string | undefined {
    const { curve, pinned, partner } = this.source;
    const own: Layer = parseOptions(curve.options?.text);
    const implied: Layer = own.preset ? { input: "xf" } : {};
    const entries = Object.entries({ ...pinned, ...(partner && type && { type }) }) as [keyof Layer, unknown][];
    const added = entries.filter(([name, value]) => (own[name] ?? implied[name]) !== value);
    const text = layerText(Object.fromEntries(added));
    const cell = added.some(([name]) => name in own) ? undefined : this.ranges.cellOf(curve.options);
    if (cell) return text ? `${cell}&${textLiteral(`; ${text}`)}` : cell;
    const all = layerText({ ...own, ...Object.fromEntries(added) });
    return all ? textLiteral(all) : undefined;
  }

  private errorSize(error: ErrorSource, side: -1 | 1, value: string, rows: Rows): string {
    const [column, other = column] = side < 0 ? [...error.columns].reverse() : error.columns;
    const numbers = this.source.table.cells.slice(this.span[0], rows[1] + 1);
    // A side that is not given is as large as the other, and an error that is not given is 0.
    const orElse = (from: number, fallback: string): string => {
      const cells = this.ranges.columns([from], rows);
      return numbers.some((row) => isAbsent(row[from])) ? `IF(ISNUMBER(${cells}), ${cells}, ${fallback})` : cells;
    };
    const none = error.size === "edges" ? value : "0";
    const size = orElse(column, other === column ? none : orElse(other, none));
    const sizes = {
      absolute: size,
      relative: `${size}*${value}`,
      percent: `${size}*${value}/100`,
      edges: `${size}-${value}`,
    };
    return sizes[error.size];
  }

  /** A group's cells. */
  private cells({ central, uncertainty, name }: Group, piece: Piece, rows: Rows): string {
    const range = (...columns: number[]): string => this.ranges.columns(columns, rows);
    if (piece === "central" || uncertainty.kind === "none") return range(central!);
    if (uncertainty.kind === "bounds") return range(piece === -1 ? uncertainty.lower : uncertainty.upper);
    if (uncertainty.kind === "errors") {
      const side = piece === -1 ? -1 : 1;
      const sizes = uncertainty.errors.map((error) => this.errorSize(error, side, range(central!), rows));
      const total = sizes.length === 1 ? `ABS(${sizes[0]})` : `SQRT(${sizes.map((size) => `(${size})^2`).join("+")})`;
      return `(${range(central!)}${side < 0 ? "-" : "+"}${total})`;
    }
    const columns = uncertainty.kind === "replicas" ? uncertainty.members : [central!, ...uncertainty.members];
    if (columns.some((column, index) => column < columns[index - 1])) {
      throw new InputError(`The members of ${name} are out of order: sort their columns by number.`);
    }
    return range(...columns.slice(...(this.choice.slice ?? [])));
  }

  /** A part in the table's rows. Arithmetic keeps off the header and the empty rows. */
  private given(piece: Piece, { own, other }: Part, rows: Rows): string {
    const { group, partner, table } = this.source;
    const terms: [number, string][] = [[own, this.cells(group, piece, rows)]];
    if (partner) terms.push([other, this.cells(partner, sharesMembers(group, partner) ? piece : "central", rows)]);
    const sum = weightedSum(terms);
    const isPlain = !partner && (piece === "central" || group.uncertainty.kind !== "errors");
    const isFull = rows[0] >= table.first && rows[1] - rows[0] + 1 === this.source.rows.length;
    return isPlain || isFull ? sum : `IF(ISNUMBER(${this.ranges.columns([group.x], rows)}), ${sum}, "")`;
  }

  private interpolated(piece: Piece, part: Part, x: string, q: string): string {
    const { group, grid } = this.source;
    const { column, unit } = grid!.axis;
    const scale = unit === "GeV" || q.startsWith('"') ? q : `IF(ISNUMBER(${q}), (${q})^2, ${q})`;
    const axes = this.ranges.columns([Math.min(group.x, column), Math.max(group.x, column)], this.headed);
    return call(
      "INTERPOLATE",
      axes,
      this.given(piece, part, this.headed),
      ...(group.x < column ? [x, scale] : [scale, x]),
    );
  }

  /** The sum of the parts, each through a function of x, its values and Q₀. */
  private evolved(
    piece: Piece,
    rows: Rows,
    q: string,
    through: (table: string[], q: string, options: string | undefined) => string,
  ): string {
    const { parts, grid, curve } = this.source;
    const [x, q0] = [this.x(rows), this.q0()];
    const scale = curve.notEvolved === undefined ? q : q0;
    const terms = parts.map((part) => {
      const values = grid ? this.interpolated(piece, part, x, q0) : this.given(piece, part, rows);
      return through([x, values, q0], scale, this.options(part.type));
    });
    return terms.length > 1 ? `(${terms.join("+")})` : terms[0];
  }

  private evolvedRows(piece: Piece, q: string): string {
    const { parts, grid, rows } = this.source;
    const sum = this.evolved(piece, this.span, q, (table, scale, options) =>
      call("EVOLVE", ...table, scale, undefined, options),
    );
    const hasGaps = !grid && this.span[1] - this.span[0] + 1 > rows.length;
    return parts.length > 1 && hasGaps ? `IF(ISNUMBER(${this.x()}), ${sum}, "")` : sum;
  }

  private moment(q: string, [from, to]: string[]): Expressions {
    const values = this.rows(q);
    const integral = (rows: string): string => call("MOMENT", this.x(), rows, 1, from, to, this.options());
    return this.each((piece) =>
      integral(typeof piece === "string" ? values[piece]! : values.edges![piece < 0 ? 0 : 1]),
    );
  }
}

/** `corner` is where the cells of the source's table start, and `sheet` is where the formulas go. */
export function sourceFormulas(
  source: Source,
  corner: Position,
  sheet: string,
  choice?: FormulaChoice,
): SourceFormulas {
  return new SourceFormulas(source, corner, sheet, choice);
}
