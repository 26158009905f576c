// The cells of the points as formulas that follow edits: one column lists their rows, and the others look those up.
import {
  type DescribedPoints,
  keyColumns,
  pointRows,
  quantityOf,
  type RowChoice,
  scaleOf,
  wordIn,
} from "../../../analysis/comparison/points";
import { InputError } from "../../../numerics/errors";
import { type Cell, isBlank } from "../../../tables/cells";
import type { Quantity, Statement } from "../../../tables/description";
import { cellNumber } from "../../../tables/numbers";
import { isAbsent, numberAt } from "../../../tables/values";
import { areaOf, cellOf, dataArea, headerAreas, widthOf } from "../../tables/geometry";
import { columnName, reference } from "../../../workbook/address";
import { textLiteral } from "../../sheet/formula";
import { attempt } from "../../state/outcome";
import type { Area, Block } from "../../../workbook";
import type { Layout } from "./layout";
import type { Window } from "./places";

/** No sheet has an empty name, so this always names the area's own. */
export const remote = (area: Area): string => reference(area, "");

/** One value in each of the rows. */
export const forAll = (rows: string, value: string): string => `IF(${rows}>0, ${value})`;

export class LivePoints {
  /** The rows of all points, and of those that are chosen. */
  readonly all: string;
  readonly chosen: string;
  private readonly used = new Set<number>();
  private readonly spanned = new Set<number>();
  private readonly statements: Statement[] = [];
  private readonly inputs = new Map<string, string>();
  private readonly lookups = new Map<number, string>();

  /** `isSound` is a condition. While it fails, no point is listed, so that no number is left standing. */
  constructor(
    private readonly layout: Layout,
    readonly points: DescribedPoints,
    private readonly block: Block,
    private readonly window: Window,
    choices: RowChoice[],
    isSound: string,
  ) {
    const { table, content } = points;
    const [key, ...others] = keyColumns(content).map((column) => this.inWindow(column));
    const filled = [key, ...others].map((cells) => `(TRIM(${cells})<>"")`).join("+");
    const unmeasured = this.dashesIn(content.value).map(
      (dash) => `*(TRIM(${this.inWindow(content.value)})<>${textLiteral(dash)})`,
    );
    const below = window.before === undefined ? "" : "(line>MIN(line))*";
    const lines = `LET(line, ${table.across ? "COLUMN" : "ROW"}(${key}), FILTER(line, ${below}(line<MAX(line))*(${filled})${unmeasured.join("")}*(${isSound})))`;
    const word = table.across ? "columns" : "rows";
    this.all = layout.column("helper", `all ${word}`, table.across ? `TRANSPOSE(${lines})` : lines);
    const tests = choices.map(({ column, word }) => {
      const name = table.names[column] || table.naming.column(column);
      // An empty cell would read as 0.
      return `(${this.words(column, this.all)}=${layout.setting("input", `Only points with this ${name}`, word)}&"")`;
    });
    this.chosen =
      tests.length > 0
        ? layout.column("helper", `chosen ${word}`, `FILTER(${this.all}, ${tests.join("*")})`)
        : this.all;
  }

  /** A column's cells in some rows. */
  cells(column: number, rows: string): string {
    return `INDEX(${this.whole(column)}, ${rows})`;
  }

  words(column: number, rows: string): string {
    return `TRIM(${this.cells(column, rows)})`;
  }

  /**
   * Anything but a number gives #N/A, and so does an empty cell unless `blank` stands for it. Text that the pane has
   * read, such as "2D+02" or "0.02 ± 0.01", is looked up in a list of what `read` made of it.
   */
  numbers(
    column: number,
    rows: string,
    read: (row: number) => number,
    { blank = "", change = (number: string) => number } = {},
  ): string {
    const { table } = this.points;
    const ends = this.endsOfBin(column);
    if (ends)
      return change(
        `((${ends.map((end) => this.numbers(end, rows, (row) => numberAt(table, row, end))).join("+")})/2)`,
      );
    const cells = this.cells(column, rows);
    const isDerived = column in table.derived;
    const lookup = this.lookup(column, read)?.replace("@", () => cells) ?? "NA()";
    const other = blank ? `IF(${cells}="", ${blank}, ${lookup})` : lookup;
    return isDerived ? other : `IF(ISNUMBER(${cells}), ${change(cells)}, ${other})`;
  }

  /** How the column spells a number that is not given. */
  dashesIn(column: number): string[] {
    const { cells, first, last } = this.points.table;
    const absent = cells.slice(first, last + 1).flatMap((row) => (isAbsent(row[column]) && wordIn(row[column])) || []);
    return [...new Set(absent)];
  }

  /** Neighbouring columns, as one range. */
  span(columns: number[], what: string): string {
    const first = columns[0];
    if (columns.some((column, index) => column !== first + index || column in this.points.table.derived)) {
      throw new InputError(`${what} must stand side by side as plain numbers, since a formula takes one range.`);
    }
    for (const column of columns) this.spanned.add(column);
    return this.lines(first, columns.length);
  }

  /** The cells of a span in some rows, at some places within it. */
  inSpan(span: string, rows: string, places: string): string {
    return this.points.table.across ? `INDEX(${span}, ${places}, ${rows})` : `INDEX(${span}, ${rows}, ${places})`;
  }

  /** A named cell with what the table states in a way that no formula can read. */
  stated(name: string, value: number | string, statement: Statement | undefined): string {
    if (statement?.at) this.statements.push(statement);
    return this.layout.setting("input", name, value);
  }

  /** x, y, z or Mh. */
  quantity(name: string, quantity: Quantity, rows: string): string {
    const { table } = this.points;
    const read = (row: number): number => quantityOf(table, row, quantity, name);
    if ("column" in quantity) return this.numbers(quantity.column, rows, read);
    const isNumber = quantity.at && typeof this.block.values[quantity.at.row][quantity.at.column] === "number";
    return forAll(rows, isNumber ? this.cellOf(quantity)! : this.once(name, read(table.first), quantity));
  }

  /** Q in GeV. With `asText`, it may be the text of the table's own cell, which EVOLVEAT reads. */
  scale(rows: string, asText = false): string {
    const scale = this.points.content.scale!;
    const read = (row: number): number => scaleOf(this.points, row)!;
    if ("column" in scale) {
      return this.numbers(scale.column, rows, read, { change: (q) => (scale.unit === "GeV" ? q : `SQRT(${q})`) });
    }
    const isLive = asText && scale.at && scale.isArgument;
    return forAll(rows, isLive ? this.cellOf(scale)! : this.once("Q (GeV)", read(this.points.table.first), scale));
  }

  private once(name: string, value: number, statement: Statement): string {
    if (!this.inputs.has(name)) this.inputs.set(name, this.stated(`${name} of all points`, value, statement));
    return this.inputs.get(name)!;
  }

  /** The statement's own cell. */
  cellOf(statement: Statement): string | undefined {
    const area = cellOf({ block: this.block, table: this.points.table }, statement);
    return area && remote(area);
  }

  /** The cells on which the reading rests. Call it last. */
  readCells(): Area[] {
    const located = { block: this.block, table: this.points.table };
    return [
      ...headerAreas(located, [...this.used]),
      ...this.statements.map((statement) => cellOf(located, statement)!),
    ];
  }

  /** The headers of the other columns, which another name could make errors. Call it last. */
  unreadHeaders(): Area[] {
    const { block } = this;
    const { table } = this.points;
    const columns = Array.from({ length: widthOf(block, table.across) }, (_, column) => column);
    const unread = columns.filter((column) => !this.used.has(column) && !this.spanned.has(column));
    return headerAreas({ block, table }, unread);
  }

  /** A condition: points have been added past the last line that is looked at. */
  isOutgrown(): string | undefined {
    const key = this.inWindow(keyColumns(this.points.content)[0]);
    return this.window.isOpen
      ? `ISNUMBER(INDEX(${key}, ${this.points.table.across ? "COLUMNS" : "ROWS"}(${key})))`
      : undefined;
  }

  /** A condition: a column's cells were cut or pushed out of the whole column that is read. Call it last. */
  hasMoved(): string {
    const { block } = this;
    const { table } = this.points;
    const tests = [...this.used].map((column) => {
      const cells = remote(dataArea({ block, table }, column));
      const read = `INDEX(${this.lines(column, 1)}, ${table.across ? "COLUMN" : "ROW"}(${cells}))`;
      // The range is lost with the last of its rows, which the whole column outlasts.
      return `IFERROR(SUM(1*(${cells}<>${read})), 0)`;
    });
    return tests.join("+");
  }

  /** A condition: more columns hold numbers than now, in and next to the table. */
  hasGainedColumn(): string {
    const { table } = this.points;
    const { block } = this;
    const [offset, width] = table.across ? [block.row, block.rows] : [block.column, block.columns];
    const rows = pointRows(this.points);
    const columns = Array.from({ length: width }, (_, column) => column);
    const now = columns.filter((column) => rows.some((row) => typeof this.typedAt(row, column) === "number")).length;
    const left = offset > 0 ? -1 : 0;
    // With the line below, it outlasts the deletion of every point.
    const near = remote(areaOf({ block, table }, table.first, left, table.last - table.first + 2, width - left + 1));
    const counts = table.across
      ? `MMULT(1*ISNUMBER(${near}), SEQUENCE(COLUMNS(${near}), 1, 1, 0))`
      : `MMULT(SEQUENCE(1, ROWS(${near}), 1, 0), 1*ISNUMBER(${near}))`;
    return `SUM(1*(${counts}>0))>${now}`;
  }

  /** The two columns of numbers whose middle this one is. */
  private endsOfBin(column: number): [number, number] | undefined {
    const { table } = this.points;
    const [low, rows] = [table.derived[column], pointRows(this.points)];
    if (low === undefined || low in table.derived) return undefined;
    const isMiddle = (high: number, row: number): boolean => {
      const [middle, a, b] = [column, low, high].map((each) => cellNumber(table.cells[row][each]) ?? NaN);
      return Math.abs((a + b) / 2 / middle - 1) < 1e-12;
    };
    const high = table.names.findIndex(
      (_, other) => !(other in table.derived) && rows.every((row) => isMiddle(other, row)),
    );
    return high < 0 ? undefined : [low, high];
  }

  private lookup(column: number, read: (row: number) => number): string | undefined {
    const { table } = this.points;
    const source = table.derived[column] ?? column;
    if (!this.lookups.has(column)) {
      const numbers = new Map<string | number, number>();
      for (const row of pointRows(this.points)) {
        const typed = this.typedAt(row, source);
        if (isBlank(typed) || (typeof typed === "number" && !(column in table.derived))) continue;
        const number = attempt(() => read(row)).value;
        if (number !== undefined) numbers.set(typed as string | number, number);
      }
      if (numbers.size === 0) return undefined;
      const name = table.names[column] || table.naming.column(source);
      const lists = [
        this.layout.list(`${name}, as typed`, [...numbers.keys()]),
        this.layout.list("read as", [...numbers.values()]),
      ];
      this.lookups.set(column, `XLOOKUP(@, ${lists.join(", ")})`);
    }
    return this.lookups.get(column);
  }

  private typedAt(row: number, column: number): Cell {
    const { values } = this.block;
    return this.points.table.across ? values[column][row] : values[row][column];
  }

  /** Whole columns survive every deletion of rows. They only go to INDEX, as the web refuses them to our functions. */
  private lines(first: number, count: number): string {
    const { sheet, row, column } = this.block;
    const name = (line: number): string => `$${this.points.table.across ? row + line + 1 : columnName(column + line)}`;
    return `'${sheet.replaceAll("'", "''")}'!${name(first)}:${name(first + count - 1)}`;
  }

  private whole(column: number): string {
    const source = this.points.table.derived[column] ?? column;
    this.used.add(source);
    return this.lines(source, 1);
  }

  private inWindow(column: number): string {
    const { table } = this.points;
    const { before, after } = this.window;
    const source = table.derived[column] ?? column;
    if (before !== undefined) return remote(areaOf({ block: this.block, table }, before, source, after - before + 1));
    // A plain range would move down with a row inserted at the very top.
    return `INDEX(${this.whole(column)}, 1):${remote(areaOf({ block: this.block, table }, after, source))}`;
  }
}
