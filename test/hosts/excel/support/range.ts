import type { Worksheet } from "./model";

export type Value = number | string | boolean;

export interface MockCell {
  value: Value;
  formula?: string;
  /** For a spilled cell, the key of its formula's cell. */
  spilledFrom?: string;
  /** For a formula, the rows and columns of its result. */
  size?: number[];
}

export class Refusal extends Error {
  constructor(
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;

export const columnLetters = (column: number): string =>
  (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

/** The row and column, from 0, of $B$3. */
export function parseCell(cell: string): number[] {
  const [, letters, digits] = /([A-Z]+)\$?(\d+)/i.exec(cell)!;
  return [
    Number(digits) - 1,
    [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1,
  ];
}

/** What Excel makes of an entry, which it reads as if it were typed. */
function enter(entry: Value, format: string): MockCell | undefined {
  if (typeof entry !== "string") return { value: entry };
  if (entry === "") return undefined;
  if (entry.startsWith("'")) return { value: entry.slice(1) };
  if (format === "@") return { value: entry };
  if (Number.isFinite(Number(entry))) return { value: Number(entry) };
  if (/^[=+-]./.test(entry)) return { value: "#BUSY!", formula: entry };
  if (/^(true|false)$/i.test(entry)) return { value: entry.toLowerCase() === "true" };
  const [, month, day] = /^(\d\d?)[-/](\d\d?)$/.exec(entry) ?? [];
  return { value: month ? Date.UTC(2024, Number(month) - 1, Number(day)) / 86_400_000 + 25_569 : entry };
}

export class Range {
  constructor(
    readonly Worksheet: Worksheet,
    readonly RowIndex: number,
    readonly ColumnIndex: number,
    readonly RowCount: number,
    readonly ColumnCount: number,
  ) {
    const fits = RowIndex + RowCount <= MAX_ROWS && ColumnIndex + ColumnCount <= MAX_COLUMNS;
    if (!fits || Math.min(RowIndex, ColumnIndex, RowCount - 1, ColumnCount - 1) < 0)
      throw new Refusal("InvalidArgument");
  }

  get Values() {
    const { cells, book } = this.Worksheet;
    return this.map((key) => {
      const value = book.isCalculating && cells.get(key)?.formula ? "#BUSY!" : (cells.get(key)?.value ?? "");
      return (typeof value === "string" && book.errorSpellings.get(value)) || value;
    });
  }

  get ValueTypes() {
    const types: Record<string, string> = {
      undefined: "Empty",
      number: "Double",
      string: "String",
      boolean: "Boolean",
    };
    return this.map((key) => types[typeof this.Worksheet.cells.get(key)?.value]);
  }

  get NumberFormat() {
    return this.map((key) => this.Worksheet.formats.get(key) ?? "General");
  }

  /** A single value is for every cell. */
  set NumberFormat(formats: string[][] | string) {
    const all = typeof formats === "string" ? this.map(() => formats) : formats;
    this.assign(all, (key, format) => this.Worksheet.formats.set(key, format));
    this.Worksheet.book.emit("FormatChanged", this.Worksheet);
  }

  get Format() {
    const { looks, widths } = this.Worksheet;
    const setLook = (look: object) => this.map((key) => looks.set(key, { ...looks.get(key), ...look }));
    const setWidth = (width: number) => this.GetRow(0).map((_, __, at) => widths.set(this.ColumnIndex + at, width));
    return {
      Font: {
        set Bold(Bold: boolean) {
          setLook({ Bold });
        },
      },
      set WrapText(WrapText: boolean) {
        setLook({ WrapText });
      },
      set ColumnWidth(width: number) {
        setWidth(width);
      },
    };
  }

  set Formulas(entries: (Value | null)[][]) {
    const sheet = this.Worksheet;
    this.assign(entries, (key, entry) => sheet.setCell(key, enter(entry, sheet.formats.get(key) ?? "General")));
    if (entries.some((row) => row.some((entry) => entry !== null && entry !== ""))) sheet.expandTables(this);
    sheet.book.edited(sheet);
  }

  get Address() {
    const corner = (row: number, column: number) => columnLetters(column) + (row + 1);
    const { Name } = this.Worksheet;
    const sheet = /^\w+$/.test(Name) ? Name : `'${Name.replaceAll("'", "''")}'`;
    return `${sheet}!${corner(this.RowIndex, this.ColumnIndex)}:${corner(this.bottom - 1, this.right - 1)}`;
  }

  /** Null if only some rows are. */
  get Hidden() {
    const hidden = [...this.Worksheet.filteredRows].filter((row) => row >= this.RowIndex && row < this.bottom).length;
    return hidden === 0 ? false : hidden === this.RowCount || null;
  }

  get Left() {
    return 48 * this.ColumnIndex;
  }

  get Top() {
    return 15 * this.RowIndex;
  }

  get Width() {
    return 48 * this.ColumnCount;
  }

  GetCell(row: number, column: number) {
    return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex + column, 1, 1);
  }

  GetEntireRow() {
    return new Range(this.Worksheet, this.RowIndex, 0, this.RowCount, MAX_COLUMNS);
  }

  GetEntireColumn() {
    return new Range(this.Worksheet, 0, this.ColumnIndex, MAX_ROWS, this.ColumnCount);
  }

  Insert(shift: string) {
    if (shift === "Down" && this.ColumnCount === MAX_COLUMNS) this.Worksheet.shift(0, this.RowIndex, this.RowCount);
    else if (shift === "Right" && this.RowCount === MAX_ROWS)
      this.Worksheet.shift(1, this.ColumnIndex, this.ColumnCount);
    else throw new Refusal("InvalidArgument");
    return this;
  }

  GetTables() {
    return { GetCount: () => this.Worksheet.tables.filter((table) => table.overlaps(this)).length };
  }

  /** Only those that start in the range (office-js#3611). */
  GetMergedAreasOrNullObject() {
    const items = this.Worksheet.merged.filter((area) => area.GetCell(0, 0).overlaps(this));
    return items.length ? { Areas: { items } } : null;
  }

  // office.js itself sends a large array in pieces, by these two.
  GetRow(row: number) {
    return new Range(this.Worksheet, this.RowIndex + row, this.ColumnIndex, 1, this.ColumnCount);
  }

  GetBoundingRect(below: Range) {
    const rows = below.RowIndex + below.RowCount - this.RowIndex;
    return new Range(this.Worksheet, this.RowIndex, this.ColumnIndex, rows, this.ColumnCount);
  }

  Select() {
    const { book } = this.Worksheet;
    if (book.active !== this.Worksheet) throw new Refusal("InvalidOperation", "The sheet is not the active one.");
    book.selection = this;
    book.emit("SelectionChanged");
  }

  get bottom() {
    return this.RowIndex + this.RowCount;
  }

  get right() {
    return this.ColumnIndex + this.ColumnCount;
  }

  overlaps(other: Range) {
    const inRows = this.RowIndex < other.bottom && other.RowIndex < this.bottom;
    return inRows && this.ColumnIndex < other.right && other.ColumnIndex < this.right;
  }

  get place() {
    return [this.Worksheet.Name, this.RowIndex, this.ColumnIndex, this.RowCount, this.ColumnCount];
  }

  map<T>(read: (key: string, row: number, column: number) => T): T[][] {
    return Array.from({ length: this.RowCount }, (_, row) =>
      Array.from({ length: this.ColumnCount }, (_, column) =>
        read(`${this.RowIndex + row},${this.ColumnIndex + column}`, row, column),
      ),
    );
  }

  private assign<T>(rows: (T | null)[][], write: (key: string, item: T) => void) {
    if (this.Worksheet.isProtected) throw new Refusal("AccessDenied");
    if (rows.length !== this.RowCount || rows.some((row) => row.length !== this.ColumnCount)) {
      throw new Refusal("InvalidArgument", "The array does not match the size of the range.");
    }
    // Across a filter, each run of visible rows starts again from the array's first row (office-js#224).
    const { filteredRows } = this.Worksheet;
    const isCut = this.Hidden === null;
    let start = 0;
    this.map((key, row, column) => {
      if (isCut && filteredRows.has(this.RowIndex + row)) start = row + 1;
      else if (rows[row - start][column] !== null) write(key, rows[row - start][column]!);
    });
  }
}
