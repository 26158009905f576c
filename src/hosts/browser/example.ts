import { BooleanNumber, type ICellData, type IWorkbookData, type IWorksheetData, LocaleType } from "@univerjs/presets";
import { PUBLISHED_FIT } from "../../taskpane/examples/published-fit";
import type { Page } from "../../taskpane/sheet/page";
import { pixelsOf } from "../areas";
import { SHEET_SIZE } from "./univer/growth";
import { toCellData } from "./univer/write";

export function emptyWorkbook(): Partial<IWorkbookData> {
  return { id: "tparton", name: "tParton", locale: LocaleType.EN_US };
}

/** Of its formats, bold type, numbers and widths. */
function sheetOf({ name, contents, formats = [] }: Page): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const columnData: Record<number, { w: number }> = {};
  const put = (row: number, column: number, data: ICellData): void => {
    (cellData[row] ??= {})[column] = { ...cellData[row][column], ...data };
  };
  contents.forEach((line, row) => line.forEach((cell, column) => cell !== null && put(row, column, toCellData(cell))));
  for (const { row, column, rows, columns, bold, numberFormat, width } of formats) {
    for (let across = column; across < column + columns; across++) {
      if (width) columnData[across] = { w: pixelsOf(width) };
      const style = bold ? "bold" : numberFormat;
      for (let down = row; style && down < row + rows; down++) put(down, across, { s: style });
    }
  }
  return { name, ...SHEET_SIZE, cellData, columnData };
}

/** The first example, and an empty sheet for the user's own table. */
export function exampleWorkbook(): Partial<IWorkbookData> {
  const patterns = PUBLISHED_FIT.formats!.flatMap(({ numberFormat }) => numberFormat ?? []);
  const numbers = Object.fromEntries(patterns.map((pattern) => [pattern, { n: { pattern } }]));
  return {
    ...emptyWorkbook(),
    styles: { bold: { bl: BooleanNumber.TRUE }, ...numbers },
    sheetOrder: ["example", "sheet1"],
    sheets: {
      example: { id: "example", ...sheetOf(PUBLISHED_FIT) },
      sheet1: { id: "sheet1", name: "Sheet1", ...SHEET_SIZE },
    },
  };
}
