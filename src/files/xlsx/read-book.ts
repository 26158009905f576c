import { parseA1Range, translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { type Cell, cellRef, type CellValue, type Sheet, type Workbook } from "hucre/xlsx";
import type { Bytes } from "../bytes/input-file";
import { readSettings } from "./binding";
import { type Book, type BookCell, type BookSheet, DIGIT_PIXELS } from "./book";
import { Faults } from "./faults";
import { fromFileFormula, type NamedTable, type Surroundings, Untranslatable } from "./read-formula";
import { lookOf } from "./looks";
import { readSheets } from "./read";
import { elements, type Package, sheetTexts, unpack } from "./unpack";

const LEFT_OUT_PARTS: [RegExp, string][] = [
  [/^xl\/chart/, "charts"],
  [/^xl\/(?:media|embeddings)\/./, "pictures"],
  [/^xl\/(?:comments|threadedComments)/, "comments"],
  [/^xl\/pivotTables\/./, "pivot tables (their values stay)"],
  [/^xl\/tables\/./, "Excel tables (their cells stay)"],
  [/^xl\/(?:connections|queryTables)/, "queries (their values stay)"],
  [/vbaProject|^xl\/macrosheets/, "macros"],
];
const LEFT_OUT_ELEMENTS: [RegExp, string][] = [
  [/[<:]drawing /, "drawings"],
  [/[<:]conditionalFormatting[ >]/, "conditional formats"],
  [/[<:]dataValidation /, "data validation"],
  [/[<:]autoFilter /, "filters"],
  [/[<:]hyperlink /, "links"],
  [/[<:]sparkline>/, "sparklines"],
  [/[<:]sheetProtection [^>]*sheet="(?:1|true)"/, "protection"],
  [/ t="dataTable"/, "data tables (their values stay)"],
];
const DAY_MS = 86_400_000;
/** The serial number of 1 January 1970. */
const UNIX_EPOCH = 25_569;

/** The library makes a date of a number with a date's format. Excel counts a 29 February 1900. */
function toValue(value: CellValue): BookCell["value"] {
  if (!(value instanceof Date)) return value;
  const serial = (value.getTime() + UNIX_EPOCH * DAY_MS) / DAY_MS;
  return serial > 60 ? serial : (value.getTime() + (UNIX_EPOCH - 1) * DAY_MS) / DAY_MS;
}

function namedTables({ sheets }: Workbook, { parts }: Package): NamedTable[] {
  const stated = [...parts].flatMap(([name, xml]) => (name.startsWith("xl/tables/") ? elements(xml, "table") : []));
  return sheets.flatMap(({ name: sheet, tables = [] }) =>
    tables.map(({ name, displayName = name, range = "", columns }) => {
      const { headerRowCount = "1", totalsRowCount = "0" } =
        stated.find((table) => table.displayName === displayName) ?? {};
      const [hasHeaders, hasTotals] = [headerRowCount !== "0", totalsRowCount !== "0"];
      return { name: displayName, sheet, range, columns: columns.map((column) => column.name), hasHeaders, hasTotals };
    }),
  );
}

type Translate = (formula: string, row: number, place: string) => string | undefined;

function readCells(
  { name, rows, cells: details }: Sheet,
  theme: string[] | undefined,
  translate: Translate,
): BookCell[][] {
  const cells: BookCell[][] = [];
  const put = (row: number, column: number, cell: BookCell): BookCell => ((cells[row] ??= [])[column] = cell);
  rows.forEach((line, r) => line.forEach((value, c) => value === null || put(r, c, { value: toValue(value) })));

  const shared = new Map<Cell["formulaSharedIndex"], string>();
  for (const [key, { style, type, formula, formulaType, formulaSharedIndex: index, formulaRef }] of details ?? []) {
    const [row, column] = key.split(",").map(Number);
    const cell = cells[row]?.[column] ?? put(row, column, { value: null });
    cell.look = style && lookOf(style, theme);
    if (type === "error") cell.isError = true;
    if (formula === undefined) continue;

    const address = cellRef(row, column);
    if (formulaType === "shared" && formula) shared.set(index, translateFormulaToR1C1(formula, address));
    const spelled = formula || (shared.has(index) ? translateFormulaToA1(shared.get(index)!, address) : "");
    cell.formula = spelled ? translate(spelled, row, `${name}!${address}`) : undefined;
    const range = cell.formula && formulaType === "array" && parseA1Range(formulaRef ?? "");
    if (!range || !formulaRef!.includes(":")) continue;
    cell.spill = { rows: range.bottom! - row + 1, columns: range.right! - column + 1 };
  }
  return cells;
}

function toSheet(sheet: Sheet, cells: BookCell[][]): BookSheet {
  const { name, hidden, veryHidden, merges = [], columns = [], rowDefs = [], freezePane } = sheet;
  const used = columns.slice(0, sheet.rows[0]?.length ?? 0);
  const widths: number[] = [];
  used.forEach((column, at) => column?.width && (widths[at] = Math.round(column.width * DIGIT_PIXELS)));
  return {
    name,
    isHidden: Boolean(hidden || veryHidden),
    cells,
    merges: merges.map(({ startCol, endCol, ...rows }) => ({ ...rows, startColumn: startCol, endColumn: endCol })),
    widths,
    hiddenRows: [...rowDefs].flatMap(([row, { hidden }]) => (hidden && row < cells.length ? [row] : [])),
    hiddenColumns: used.flatMap((column, at) => (column?.hidden ? [at] : [])),
    frozen: { rows: freezePane?.rows ?? 0, columns: freezePane?.columns ?? 0 },
  };
}

/** A formula that cannot be calculated here keeps its last result. `leftOut` names those, and all else that is lost. */
export async function readBook(
  file: string,
  bytes: Bytes,
  hasFunction: Surroundings["hasFunction"],
): Promise<{ book: Book; leftOut: string[] }> {
  const unpacked = unpack(file, bytes);
  const workbook = await readSheets(file, unpacked, true);
  const tables = namedTables(workbook, unpacked);
  const lacking = new Faults();
  const lostNames = new Set<string>();
  const stated = (workbook.namedRanges ?? []).filter(({ name }) => !name.startsWith("_xl"));
  const isCallable = (name: string): boolean =>
    hasFunction(name) || stated.some((other) => other.name.toUpperCase() === name);

  const translate: Translate = (formula, row, place) => {
    try {
      return fromFileFormula(formula, { row, tables, lostNames, hasFunction: isCallable });
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      lacking.add(error.message, place);
      return undefined;
    }
  };
  const hidden = elements(unpacked.parts.get("xl/workbook.xml") ?? "", "definedName")
    .filter(({ hidden }) => hidden === "1" || hidden === "true")
    .map(({ name }) => name);
  const names = stated.flatMap(({ name, range, scope: sheet }) => {
    const formula = translate(range, 0, `the name ${name}`);
    if (!formula) lostNames.add(name.toLowerCase());
    return formula ? [{ name, formula, sheet, isHidden: hidden.includes(name) }] : [];
  });
  const sheets = workbook.sheets.map((sheet) => toSheet(sheet, readCells(sheet, workbook.themeColors, translate)));

  const texts = sheetTexts(unpacked);
  const leftOut = [
    ...lacking.list().map(([need, places]) => `formulas that need ${need} (${places}: their last results stay)`),
    ...LEFT_OUT_PARTS.filter(([part]) => unpacked.names.some((name) => part.test(name))).map(([, what]) => what),
    ...LEFT_OUT_ELEMENTS.filter(([element]) => texts.some((xml) => element.test(xml))).map(([, what]) => what),
  ];
  const settings = readSettings(unpacked);
  return { book: { sheets, names, settings, activeSheet: workbook.activeSheet ?? 0 }, leftOut };
}
