// Lays out a sheet of named values above columns that spill, whose formulas may refer to one another in any order.
import { columnName } from "../../../workbook/address";
import { formula } from "../../sheet/formula";
import { setting, settingCell } from "../../sheet/page";
import type { Content } from "../../../workbook";

const SETTINGS = ["result", "input", "impact", "note"] as const;
const COLUMNS = [
  "row",
  "x",
  "Q",
  "value",
  "error",
  "pull",
  "prediction",
  "band",
  "ingredient",
  "source",
  "shift",
  "helper",
  "members",
] as const;
export type ColumnPart = (typeof COLUMNS)[number];

interface Entry {
  /** Entries stand in this order, and otherwise as they were added. */
  rank: number;
  /** In columns for a column, and 1 for a setting. */
  size: number;
  cells: Content[][];
}

/** Where each entry starts, counted from 0. */
function startsOf(entries: Entry[]): number[] {
  const starts: number[] = [];
  let next = 0;
  for (const index of [...entries.keys()].sort((a, b) => entries[a].rank - entries[b].rank)) {
    starts[index] = next;
    next += entries[index].size;
  }
  return starts;
}

/** A title, a sentence on the method, and two warnings. */
const TOP_ROWS = 4;

export class Layout {
  private readonly settings: Entry[] = [];
  private readonly columns: Entry[] = [];

  /** `build` runs twice: once to learn where everything goes, and once to refer to it there. It gives the top rows. */
  static contentsOf(build: (layout: Layout) => Content[]): Content[][] {
    const draft = new Layout([], []);
    build(draft);
    const layout = new Layout(startsOf(draft.settings), startsOf(draft.columns));
    const contents = build(layout).map((content) => [content]);
    layout.settings.forEach(({ cells }, index) => (contents[TOP_ROWS + layout.settingRows[index]] = cells[0]));
    layout.columns.forEach(({ cells }, index) =>
      cells.forEach((row, down) =>
        row.forEach(
          (cell, across) => ((contents[layout.firstRow - 2 + down] ??= [])[layout.starts[index] + across] = cell),
        ),
      ),
    );
    return Array.from(contents, (row = []) => Array.from(row, (cell) => cell ?? null));
  }

  /** Of the numbers, counted from 1. */
  private readonly firstRow: number;

  private constructor(
    private readonly settingRows: number[],
    private readonly starts: number[],
  ) {
    this.firstRow = TOP_ROWS + settingRows.length + 3;
  }

  /** Gives the address of its value. */
  setting(part: (typeof SETTINGS)[number], name: string, value: Content): string {
    const index = this.settings.push({ rank: SETTINGS.indexOf(part), size: 1, cells: [setting(name, value)] }) - 1;
    return settingCell(TOP_ROWS + 1 + (this.settingRows[index] ?? 0));
  }

  /** Gives a reference to its spill. */
  column(part: ColumnPart, headers: string | string[], expression: string, size = [headers].flat().length): string {
    return `${this.add(part, size, [[headers].flat(), [formula(expression)]])}$${this.firstRow}#`;
  }

  /** One value among the helping columns. Gives its address. */
  cell(header: string, expression: string): string {
    return `${this.add("helper", 1, [[header], [formula(expression)]])}$${this.firstRow}`;
  }

  /** A column of constants. Gives its range. */
  list(header: string, values: Content[]): string {
    const letters = this.add("helper", 1, [[header], ...values.map((value) => [value])]);
    return `${letters}$${this.firstRow}:${letters}$${this.firstRow + values.length - 1}`;
  }

  /** Whether a column's formula takes this cell. */
  refersTo(cell: string): boolean {
    const takes = (content: Content): boolean =>
      typeof content === "object" &&
      content !== null &&
      content.formula
        .split(cell)
        .slice(1)
        .some((rest) => !/^[\d:]/.test(rest));
    return this.columns.some(({ cells }) => cells.flat().some(takes));
  }

  private add(part: ColumnPart, size: number, cells: Content[][]): string {
    const index = this.columns.push({ rank: COLUMNS.indexOf(part), size, cells }) - 1;
    return `$${columnName(this.starts[index] ?? 0)}`;
  }
}

/** Columns of one height as one array. Excel 2021 has no HSTACK, and IF nests only 64 deep, so this halves. */
export function sideBySide(columns: string[], from = 0, to = columns.length): string {
  if (to - from === 1) return columns[from];
  const middle = Math.ceil((from + to) / 2);
  const mask =
    columns.length > 4
      ? `SEQUENCE(1, ${columns.length})<=${middle}`
      : `{${columns.map((_, index) => Number(index < middle)).join(",")}}`;
  return `IF(${mask}, ${sideBySide(columns, from, middle)}, ${sideBySide(columns, middle, to)})`;
}
