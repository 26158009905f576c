/**
 * The workbook of the mock Excel. Members in PascalCase are those that office.js asks a host for, and any other
 * request is refused. The rules are Excel's documented ones, written without regard to the code under test.
 */

import { Chart } from "./chart";
import { LINES, REFERENCE } from "./formulas";
import { columnLetters, parseCell, type MockCell, Range, Refusal, type Value } from "./range";

const ERROR_TYPES: Record<string, number> = { "#VALUE!": 3, "#NAME?": 5, "#N/A": 7, "#BUSY!": 8, "#SPILL!": 9 };
const placeOf = (key: string) => key.split(",").map(Number);
const unquote = (sheet: string) => sheet.replace(/^'|'?!$/g, "").replaceAll("''", "'");

export class Worksheet {
  cells = new Map<string, MockCell>();
  readonly formats = new Map<string, string>();
  readonly charts: Chart[] = [];
  readonly pictures: Record<string, any>[] = [];
  /** Those made by Ctrl+T. */
  tables: Range[] = [];
  merged: Range[] = [];
  readonly filteredRows = new Set<number>();
  /** Bold and wrapping by cell, and the width in points by column. */
  readonly looks = new Map<string, { Bold?: boolean; WrapText?: boolean }>();
  readonly widths = new Map<number, number>();
  isProtected = false;
  Visibility = "Visible";

  constructor(
    readonly book: Workbook,
    readonly Id: string,
    public Name: string,
  ) {}

  get Charts() {
    const { charts } = this;
    return {
      Add: (type: string, data: Range) => charts[charts.push(new Chart(`chart${charts.length}`, type, data)) - 1],
      GetItem: (id: string) => charts.find(({ Id }) => Id === id),
    };
  }

  get Shapes() {
    const { pictures } = this;
    const blank = { LockAspectRatio: false, Width: 0, Left: 0, Top: 0, AltTextDescription: "" };
    return {
      AddImage: (base64: string) => {
        if (!base64.startsWith("iVBORw0KGgo")) throw new Refusal("InvalidArgument");
        return pictures[pictures.push({ Id: `shape${pictures.length}`, base64, ...blank }) - 1];
      },
      GetItem: (id: string) => pictures.find(({ Id }) => Id === id),
    };
  }

  GetRangeByIndexes(row: number, column: number, rows: number, columns: number) {
    return new Range(this, row, column, rows, columns);
  }

  /** A blank sheet gives A1. */
  GetUsedRange(valuesOnly?: boolean) {
    const merged = this.merged.flatMap((area) => area.map((key) => key).flat());
    const keys = [...this.cells.keys(), ...(valuesOnly ? [] : [...this.formats.keys(), ...merged])];
    const places = keys.length ? keys.map(placeOf) : [[0, 0]];
    const [top, left] = places.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]);
    const [bottom, right] = places.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]);
    return new Range(this, top, left, bottom - top + 1, right - left + 1);
  }

  GetUsedRangeOrNullObject(valuesOnly?: boolean) {
    return this.cells.size > 0 ? this.GetUsedRange(valuesOnly) : null;
  }

  Activate() {
    this.book.active = this;
    this.book.selection = new Range(this, 0, 0, 1, 1);
    this.book.emit("Activated");
  }

  Delete() {
    const { sheets } = this.book;
    if (sheets.length === 1) throw new Refusal("InvalidOperation");
    const index = sheets.indexOf(this);
    sheets.splice(index, 1);
    this.book.rewrite(this, () => "#REF!");
    if (this.book.active === this) sheets[Math.min(index, sheets.length - 1)].Activate();
    this.book.emit("Deleted");
  }

  /** Of merged cells, only the first takes an entry. */
  setCell(key: string, cell?: MockCell) {
    const [row, column] = placeOf(key);
    const isCovered = (area: Range) =>
      area.overlaps(new Range(this, row, column, 1, 1)) && (row > area.RowIndex || column > area.ColumnIndex);
    if (this.merged.some(isCovered)) return;
    if (this.cells.get(key)?.size) this.clearSpill(key);
    if (cell) this.cells.set(key, cell);
    else this.cells.delete(key);
  }

  /** A table takes in what is entered just to its right, or just below it. */
  expandTables(entry: Range) {
    this.tables = this.tables.map((table) => {
      const { RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns } = table;
      const wider = new Range(this, row, table.right, rows, 1).overlaps(entry) ? entry.right - column : columns;
      const taller = new Range(this, table.bottom, column, 1, columns).overlaps(entry) ? entry.bottom - row : rows;
      return new Range(this, row, column, taller, wider);
    });
  }

  /** Puts a formula's result in its cell, and spills the rest, unless something is in the way. */
  setResult(anchor: string, result: Value[][]) {
    const cell = this.cells.get(anchor)!;
    const [top, left] = placeOf(anchor);
    this.clearSpill(anchor);
    const area = new Range(this, top, left, result.length, result[0].length);
    const keys = area.map((key) => key).flat();
    const isTaken = keys.slice(1).some((key) => this.cells.has(key));
    if (isTaken || (keys.length > 1 && [...this.tables, ...this.merged].some((other) => other.overlaps(area)))) {
      cell.value = "#SPILL!";
      return;
    }
    area.map(
      (key, row, column) =>
        row + column > 0 && this.cells.set(key, { value: result[row][column], spilledFrom: anchor }),
    );
    Object.assign(cell, { value: result[0][0], size: [area.RowCount, area.ColumnCount] });
  }

  /** Inserts rows (axis 0) or columns (axis 1) before `at`, or deletes them from there for a negative count. */
  shift(axis: number, at: number, count: number) {
    const first = (line: number) => (line < at ? line : Math.max(at, line + count));
    const last = (line: number) => (line < at ? line : Math.max(at - 1, line + count));
    const moved = (from: number[], to: number[]) => {
      const [start, end] = [[...from], [...to]];
      [start[axis], end[axis]] = [first(from[axis]), last(to[axis])];
      return start[axis] > end[axis] ? undefined : [start, end];
    };
    const moveAll = (areas: Range[]) =>
      areas.flatMap((area) => {
        const [a, b] = moved([area.RowIndex, area.ColumnIndex], [area.bottom - 1, area.right - 1]) ?? [];
        return a ? new Range(this, a[0], a[1], b[0] - a[0] + 1, b[1] - a[1] + 1) : [];
      });

    const kept = [...this.cells].filter(([, cell]) => !cell.spilledFrom);
    this.cells = new Map();
    for (const [key, { value, formula }] of kept) {
      const place = moved(placeOf(key), placeOf(key))?.[0];
      if (place) this.cells.set(String(place), formula ? { value: "#BUSY!", formula } : { value });
    }
    [this.tables, this.merged] = [moveAll(this.tables), moveAll(this.merged)];
    this.book.rewrite(this, (sheet, from, to) => {
      const corners = moved(parseCell(from), parseCell(to ?? from))?.slice(0, to ? 2 : 1);
      return corners
        ? sheet + corners.map(([row, column]) => `$${columnLetters(column)}$${row + 1}`).join(":")
        : "#REF!";
    });
    this.book.emit("DataChanged", this, `${axis ? "Column" : "Row"}${count > 0 ? "Inserted" : "Deleted"}`);
  }

  rename(name: string) {
    const prefix = `'${name.replaceAll("'", "''")}'!`;
    this.book.rewrite(this, (sheet, from, to) => (sheet && prefix) + from + (to ? `:${to}` : ""));
    this.Name = name;
  }

  private clearSpill(anchor: string) {
    const cell = this.cells.get(anchor)!;
    const [[top, left], [rows, columns] = [1, 1]] = [placeOf(anchor), cell.size];
    new Range(this, top, left, rows, columns).map(
      (key) => this.cells.get(key)?.spilledFrom === anchor && this.cells.delete(key),
    );
    delete cell.size;
  }
}

class NamedItem {
  constructor(
    private readonly book: Workbook,
    readonly Name: string,
    public Formula: string,
  ) {}

  GetRangeOrNullObject() {
    return this.book.range(this.Formula.slice(1)) ?? null;
  }

  Delete() {
    this.book.names.delete(this.Name.toLowerCase());
  }
}

export class Workbook {
  readonly sheets = [new Worksheet(this, "{0}", "Sheet1")];
  readonly names = new Map<string, NamedItem>();
  active = this.sheets[0];
  /** Undefined stands for several areas, or a chart. */
  selection?: Range = new Range(this.active, 0, 0, 1, 1);
  /** Meanwhile a formula's cell reads as #BUSY!, since its inputs may not be ready. */
  isCalculating = false;
  selectionReads = 0;
  /** How this Excel's language spells each error value. */
  readonly errorSpellings = new Map<string, string>();
  private sheetsMade = 1;

  constructor(
    readonly emit: (event: string, sheet?: Worksheet, changeType?: string) => void,
    private readonly calculate: (full: boolean) => void,
    readonly Settings: object,
  ) {}

  // Any other kind of calculation passes over custom functions whose arguments have not changed.
  readonly Application = { Calculate: (kind: string) => this.calculate(kind.startsWith("Full")) };

  readonly Functions = {
    Error_Type: ({ Worksheet: { cells }, RowIndex, ColumnIndex }: Range) => {
      const cell = cells.get(`${RowIndex},${ColumnIndex}`);
      const Value = cell?.formula ? ERROR_TYPES[this.isCalculating ? "#BUSY!" : String(cell.value)] : undefined;
      return Value ? { Value, Error: null } : { Value: null, Error: "#N/A" };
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
      this.emit("Added");
      return this.sheets[this.sheets.push(new Worksheet(this, `{${this.sheetsMade++}}`, name)) - 1];
    },
  };

  readonly Names = {
    GetItem: (name: string) => this.names.get(name.toLowerCase()),
    GetItemOrNullObject: (name: string) => this.names.get(name.toLowerCase()) ?? null,
    Add: (name: string, range: Range) => {
      if (!/^[\p{L}_][\p{L}\d_.]{0,254}$/u.test(name) || /^([A-Z]{1,3}\d+|R\d*C\d*|[RC])$/i.test(name)) {
        throw new Refusal("InvalidArgument");
      }
      if (this.names.has(name.toLowerCase())) throw new Refusal("ItemAlreadyExists");
      const item = new NamedItem(this, name, `=${range.Address}`);
      this.names.set(name.toLowerCase(), item);
      return item;
    },
  };

  GetSelectedRange() {
    this.selectionReads++;
    if (!this.selection) throw new Refusal("InvalidSelection");
    return this.selection;
  }

  GetActiveCell() {
    return (this.selection ?? this.active.GetUsedRange()).GetCell(0, 0);
  }

  edited(sheet = this.active) {
    this.emit("DataChanged", sheet);
    this.calculate(false);
  }

  /** The range of Sheet1!A1:B2, of a spill such as A1#, or of a defined name. */
  range(reference: string, home = this.active): Range | undefined {
    const [, owner = "", firstColumn, lastColumn, firstRow, lastRow] =
      new RegExp(`^${LINES.source}$`).exec(reference) ?? [];
    if (firstColumn || firstRow) {
      const { bottom, right } = this.range(`${owner}A1`, home)!.Worksheet.GetUsedRange();
      const [start, end] = [
        `${firstColumn ?? "A"}${firstRow ?? 1}`,
        `${lastColumn ?? columnLetters(right)}${lastRow ?? bottom + 1}`,
      ];
      return this.range(`${owner}${start}:${end}`, home);
    }
    const [, prefix, from, to, spill] = new RegExp(`^${REFERENCE.source}(#)?$`, "i").exec(reference) ?? [];
    if (!from) return this.names.get(reference.toLowerCase())?.GetRangeOrNullObject() ?? undefined;
    const sheet = prefix ? this.Worksheets.GetItem(unquote(prefix)) : home;
    const [[top, left], [bottom, right]] = [parseCell(from), parseCell(to ?? from)];
    const [rows, columns] = (spill && sheet.cells.get(`${top},${left}`)?.size) || [bottom - top + 1, right - left + 1];
    return new Range(sheet, top, left, rows, columns);
  }

  /** Replaces each reference to `target`, in formulas and names. */
  rewrite(target: Worksheet, replace: (sheet: string, from: string, to?: string) => string) {
    const pattern = new RegExp(`"[^"]*"|${REFERENCE.source}|[\\w.]+`, "g");
    const change = (formula: string, home?: Worksheet) =>
      formula.replace(pattern, (whole, sheet, from, to) =>
        from && (sheet ? unquote(sheet) === target.Name : home === target) ? replace(sheet ?? "", from, to) : whole,
      );
    for (const sheet of this.sheets) {
      for (const cell of sheet.cells.values()) if (cell.formula) cell.formula = change(cell.formula, sheet);
    }
    for (const item of this.names.values()) item.Formula = change(item.Formula);
    this.calculate(false);
  }
}
