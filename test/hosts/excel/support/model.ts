/**
 * The workbook of the played Excel. Members in PascalCase are those that office.js asks a host for, and any other
 * request is refused. The rules are Excel's documented ones, written without regard to the code under test.
 */

export type Value = number | string | boolean;

export interface PlayedCell {
  value: Value;
  formula?: string;
  /** For a spilled cell, the key of its formula's cell. */
  spilledFrom?: string;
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

/** What Excel makes of an entry, which it reads as if it were typed. */
function enter(entry: Value, format: string): PlayedCell | undefined {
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
    return this.map((key) => this.Worksheet.cells.get(key)?.value ?? "");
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

  set NumberFormat(formats: string[][]) {
    this.assign(formats, (key, format) => this.Worksheet.formats.set(key, format));
  }

  set Formulas(entries: (Value | null)[][]) {
    const { cells, formats, book } = this.Worksheet;
    this.assign(entries, (key, entry) => {
      const cell = enter(entry, formats.get(key) ?? "General");
      if (cell) cells.set(key, cell);
      else cells.delete(key);
      if (cell?.formula) book.dirty.push([this.Worksheet, key]);
    });
    book.emit("DataChanged");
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

  get place() {
    return [this.Worksheet.Name, this.RowIndex, this.ColumnIndex, this.RowCount, this.ColumnCount];
  }

  private map<T>(read: (key: string, row: number, column: number) => T): T[][] {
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
    this.map((key, row, column) => rows[row][column] !== null && write(key, rows[row][column]));
  }
}

class Series {
  x?: Range;
  constructor(
    private readonly chart: Chart,
    public Name: string,
    public y?: Range,
  ) {}

  SetXAxisValues(range: Range) {
    this.x = range;
  }

  SetValues(range: Range) {
    this.y = range;
  }

  Delete() {
    this.chart.series.splice(this.chart.series.indexOf(this), 1);
  }
}

const axis = () => ({
  Title: { Text: "" },
  ScaleType: "Linear",
  Position: "Automatic",
  TickLabelPosition: "NextToAxis",
});

class Chart {
  readonly series: Series[];
  readonly Title = { Text: "" };
  readonly Legend = { Visible: false, Position: "Right" };
  readonly Axes = { CategoryAxis: axis(), ValueAxis: axis() };
  corner?: Range;

  constructor(
    readonly Id: string,
    readonly type: string,
    data: Range,
  ) {
    this.series = [new Series(this, "Series1", data)];
  }

  get Series() {
    return {
      items: this.series,
      GetItemAt: (index: number) => this.series[index],
      Add: (name: string) => this.series[this.series.push(new Series(this, name)) - 1],
    };
  }

  SetPosition(corner: Range) {
    this.corner = corner;
  }
}

export class Worksheet {
  readonly cells = new Map<string, PlayedCell>();
  readonly formats = new Map<string, string>();
  readonly charts: Chart[] = [];
  isProtected = false;

  constructor(
    readonly book: Workbook,
    readonly Id: string,
    readonly Name: string,
  ) {}

  get Charts() {
    const { charts } = this;
    return {
      Add: (type: string, data: Range) => charts[charts.push(new Chart(`chart${charts.length}`, type, data)) - 1],
      GetItem: (id: string) => charts.find(({ Id }) => Id === id),
    };
  }

  GetRangeByIndexes(row: number, column: number, rows: number, columns: number) {
    return new Range(this, row, column, rows, columns);
  }

  /** A blank sheet gives A1. */
  GetUsedRange(valuesOnly?: boolean) {
    const keys = [...this.cells.keys(), ...(valuesOnly ? [] : this.formats.keys())];
    const places = keys.length ? keys.map((key) => key.split(",").map(Number)) : [[0, 0]];
    const [top, left] = places.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]);
    const [bottom, right] = places.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
    return new Range(this, top, left, bottom - top + 1, right - left + 1);
  }

  Activate() {
    this.book.active = this;
    this.book.selection = new Range(this, 0, 0, 1, 1);
    this.book.emit("Activated");
  }

  /** Puts a formula's result in its cell, and spills the rest. */
  setResult(anchor: string, result: Value[][]) {
    const [top, left] = anchor.split(",").map(Number);
    for (const [key, cell] of this.cells) if (cell.spilledFrom === anchor) this.cells.delete(key);
    result.forEach((line, row) =>
      line.forEach((value, column) => {
        if (row + column === 0) this.cells.get(anchor)!.value = value;
        else this.cells.set(`${top + row},${left + column}`, { value, spilledFrom: anchor });
      }),
    );
  }
}

export class Workbook {
  readonly sheets = [new Worksheet(this, "{0}", "Sheet1")];
  active = this.sheets[0];
  /** Undefined stands for several areas, or a chart. */
  selection?: Range = new Range(this.active, 0, 0, 1, 1);
  /** The formulas that are due to be calculated. */
  dirty: [Worksheet, string][] = [];

  constructor(readonly emit: (event: string) => void) {}

  readonly Application = {
    // Any other kind of calculation passes over custom functions whose arguments have not changed.
    Calculate: (kind: string) => {
      if (!kind.startsWith("Full")) return;
      for (const sheet of this.sheets) {
        for (const [key, cell] of sheet.cells) if (cell.formula) this.dirty.push([sheet, key]);
      }
    },
  };

  readonly Worksheets = {
    items: this.sheets,
    GetItem: (key: string) => {
      const sheet = this.sheets.find(({ Id, Name }) => Id === key || Name.toLowerCase() === key.toLowerCase());
      if (!sheet) throw new Refusal("ItemNotFound");
      return sheet;
    },
    Add: (name: string) => {
      if (!/^[^\\/?*:[\]]{1,31}$/.test(name) || /^'|'$|^history$/i.test(name)) throw new Refusal("InvalidArgument");
      if (this.sheets.some(({ Name }) => Name.toLowerCase() === name.toLowerCase()))
        throw new Refusal("ItemAlreadyExists");
      return this.sheets[this.sheets.push(new Worksheet(this, `{${this.sheets.length}}`, name)) - 1];
    },
  };

  GetSelectedRange() {
    if (!this.selection) throw new Refusal("InvalidSelection");
    return this.selection;
  }
}
