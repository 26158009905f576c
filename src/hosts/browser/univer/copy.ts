import { COPY_TYPE, ISheetClipboardService, PREDEFINED_HOOK_NAME_COPY } from "@univerjs/preset-sheets-core";
import { getIntersectRange, type ICellData, type IRange, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import Papa from "papaparse";
import type { Cell } from "../../../tables/cells";
import { cellReader, readValues, spillRanges, usedSize } from "./cells";
import type { Engine } from "./engine";
import { toCellData } from "./write";

function toText(cell: Cell): string {
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell ?? "");
}

/** Whole rows and columns end where the sheet's contents do. */
function plainText(engine: Engine, sheet: Worksheet, range: IRange): string {
  const used = usedSize(engine, sheet);
  const endRow = Math.max(range.startRow, Math.min(range.endRow, used.rows - 1));
  const endColumn = Math.max(range.startColumn, Math.min(range.endColumn, used.columns - 1));
  const rows = readValues(engine, sheet, { ...range, endRow, endColumn }).map((row) => row.map(toText));
  if (rows.length === 1 && rows[0].length === 1) return rows[0][0];
  return Papa.unparse(rows, { delimiter: "\t", newline: "\n" });
}

/** A spill that is copied with its formula spills again where it is pasted. Without its formula it becomes values. */
function addSpilledValues(engine: Engine, sheet: Worksheet, range: IRange, copied: ObjectMatrix<ICellData>): void {
  const read = cellReader(engine, sheet);
  new ObjectMatrix(spillRanges(engine, sheet)).forValue((anchorRow, anchorColumn, spill) => {
    const part = getIntersectRange(spill, range);
    if (!part || (part.startRow === anchorRow && part.startColumn === anchorColumn)) return;
    if (read(anchorRow, anchorColumn) === "#SPILL!") return;
    for (let row = part.startRow; row <= part.endRow; row++) {
      for (let column = part.startColumn; column <= part.endColumn; column++) {
        const value = read(row, column);
        const place = [row - range.startRow, column - range.startColumn] as const;
        copied.setValue(...place, {
          ...copied.getValue(...place),
          ...toCellData(typeof value === "number" ? value : toText(value)),
        });
      }
    }
  });
}

/** Copies every number in full precision. Univer copies what a cell shows, and of a spill only the first cell. */
export function copyExactly(engine: Engine): void {
  const clipboard = engine.injector.get(ISheetClipboardService);
  let read: ReturnType<typeof cellReader>;
  clipboard.addClipboardHook({
    id: "tparton-exact-numbers",
    priority: -1,
    onBeforeCopy: (_, sheetId) => (read = cellReader(engine, engine.model.getSheetBySheetId(sheetId)!)),
    // For the HTML form, which other spreadsheets paste.
    onCopyCellContent: (row, column) => (typeof read(row, column) === "number" ? String(read(row, column)) : ""),
  });

  const generate = clipboard.generateCopyContent.bind(clipboard);
  clipboard.generateCopyContent = (unitId, sheetId, range, options) => {
    const content = generate(unitId, sheetId, range, options);
    const sheet = engine.model.getSheetBySheetId(sheetId);
    if (!content || !sheet || options?.copyHookType === PREDEFINED_HOOK_NAME_COPY.SPECIAL_COPY_FORMULA_ONLY)
      return content;
    if (options?.copyType !== COPY_TYPE.CUT) addSpilledValues(engine, sheet, range, content.matrixFragment);
    return { ...content, plain: plainText(engine, sheet, range) };
  };
}
