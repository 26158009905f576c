// A new sheet of results: each one's notes on top, the named settings at the left, and one formula for each.
import type { Area, ChartRequest, Content, Format, Position, Workbook } from "../../workbook";
import { cellArea, reference } from "../../workbook/address";
import { formula, MAX_FORMULA } from "./formula";
import { insertPage, type Page } from "./page";
import type { TableArgument } from "./table-argument";

/** An empty column keeps the settings from being read as labels of a result. */
const FIRST_RESULT = 3;
const WIDTHS = { name: 24, value: 30, gap: 2, result: 14 };
/** Formats reach this far past a result, which may grow. */
const SPARE_ROWS = 200;

export interface References {
  /** The range of this result's settings, if it has any. */
  settings: string | undefined;
  /** The cell of one of the page's `inputs`. */
  input(name: string): string;
  /** The spill of an earlier result. */
  result(index: number): string;
  /** The table's expression, or a copy of it on this sheet if the formula would be too long. */
  table(argument: TableArgument): string;
}

export interface Result {
  /** It heads the settings. */
  title: string;
  /** Its `tables` add their own. */
  settings?: Record<string, Content | undefined>;
  tables: TableArgument[];
  /** With no leading "=". */
  expression(refer: References): string;
  /** How many rows of labels it has. `notes` is the last, and the header follows. */
  labels: number;
  /** Beneath the header. */
  rows: number;
  /** One for each column: "General", "0.0000". */
  numberFormats: string[];
  /** Of its columns in characters, where a header needs more than the usual. */
  widths?: number[];
}

export interface ResultPage {
  /** It must not hold a value that the user can edit on the sheet. */
  name: string;
  /** Values that formulas take as arguments, such as Q. */
  inputs?: Record<string, Content>;
  results: Result[];
  /** Whether the results stand beneath each other. Otherwise they stand side by side, and can grow. */
  stacked?: boolean;
  /** Given the numbers of each result, and a free place. */
  chart?(numbers: Area[], at: Position): ChartRequest;
}

function layOutResults({ name, inputs = {}, results, stacked, chart }: ResultPage): Page {
  const contents: Content[][] = [];
  const formats: Omit<Format, "sheet">[] = [];
  const area = (row: number, column: number, rows = 1, columns = 1): Area => ({
    sheet: "",
    row,
    column,
    rows,
    columns,
  });
  const put = ({ row, column }: Position, ...cells: Content[]): void => {
    while (contents.length <= row) contents.push([]);
    while (contents[row].length < column) contents[row].push(null);
    contents[row].splice(column, cells.length, ...cells);
  };
  const top = results.length + 1;
  let next = top;
  const block = (entries: [string, Content][]): Area => {
    // A sheet flags a number that is stored as text.
    const plain = (value: Content): Content =>
      typeof value === "string" && /^\d{1,9}$/.test(value) ? Number(value) : value;
    entries.forEach(([key, value], index) => put(area(next + index, 0), key, plain(value)));
    next += entries.length + 1;
    return area(next - entries.length - 1, 0, entries.length, 2);
  };
  if (Object.keys(inputs).length > 0) block(Object.entries(inputs));

  const spills: Area[] = [];
  for (const { labels, rows, numberFormats } of results) {
    const last = spills.at(-1);
    const row = last && stacked ? last.row + last.rows + 1 : top;
    const column = last && !stacked ? last.column + last.columns + 1 : FIRST_RESULT;
    spills.push(area(row, column, labels + 1 + rows, numberFormats.length));
  }
  const end = Math.max(...spills.map(({ column, columns }) => column + columns));
  let free = end + 1;
  const spillOf = (at: Area): string => `${reference(cellArea(at))}#`;

  results.forEach(({ title, settings, tables, expression, labels, rows, numberFormats }, index) => {
    const all = Object.assign({}, settings, ...tables.map((table) => table.settings)) as Record<string, Content>;
    const entries = Object.entries(all).filter(([, value]) => value !== undefined && value !== "");
    if (stacked) next = Math.max(next, spills[index].row);
    if (entries.length > 0) {
      formats.push({ ...area(next, 0), bold: true });
      put(area(next++, 0), title);
    }
    const copies = new Map<TableArgument, string>();
    const refer: References = {
      settings: entries.length > 0 ? reference(block(entries)) : undefined,
      input: (input) => reference(area(top + Object.keys(inputs).indexOf(input), 1)),
      result: (earlier) => spillOf(spills[earlier]),
      table: (table) => copies.get(table) ?? table.expression,
    };
    for (const table of tables.toSorted((a, b) => b.expression.length - a.expression.length)) {
      if (expression(refer).length < MAX_FORMULA) break;
      put(area(top, free), formula(table.expression));
      copies.set(table, spillOf(area(top, free)));
      free += table.columns + 1;
    }
    const { row, column, columns } = spills[index];
    put(spills[index], formula(expression(refer)));
    // Its own cell shows only their start.
    put(area(index, 0), formula(`INDEX(${spillOf(spills[index])},${labels},2)`));
    formats.push(
      { ...area(row, column, labels), bold: true },
      { ...area(row + labels, column, 1, columns), bold: true },
    );
    numberFormats.forEach((numberFormat, at) => {
      if (numberFormat === "General") return;
      formats.push({ ...area(row + labels + 1, column + at, rows + (stacked ? 0 : SPARE_ROWS)), numberFormat });
    });
  });

  formats.push(
    ...[WIDTHS.name, WIDTHS.value, WIDTHS.gap].map((width, column) => ({ ...area(0, column), width })),
    { ...area(0, FIRST_RESULT, 1, end - FIRST_RESULT), width: WIDTHS.result },
    ...results.flatMap(({ widths = [] }, index) =>
      widths.map((width, at) => ({ ...area(0, spills[index].column + at), width: Math.max(width, WIDTHS.result) })),
    ),
  );
  const numbers = (sheet: string): Area[] =>
    spills.map((spill, index) => ({
      ...spill,
      sheet,
      row: spill.row + results[index].labels + 1,
      rows: results[index].rows,
    }));
  return {
    name,
    contents,
    formats,
    // An empty cell, so that the pane stays with its table.
    show: (sheet) => ({ ...area(top - 1, 0), sheet }),
    chart: chart && ((sheet) => chart(numbers(sheet), { sheet, row: top, column: free })),
    formulaCells: Math.max(
      ...spills.map(({ rows, columns }) => rows * columns),
      ...results.map(({ tables }) => tables.reduce((sum, { rows, columns }) => sum + rows * columns, 0)),
    ),
  };
}

/** Refuses what the host cannot pass to a formula before anything is written. Returns a sentence for the user. */
export function insertResults(workbook: Workbook, page: ResultPage): Promise<string> {
  return insertPage(workbook, layOutResults(page));
}
