import { type Book, type BookCell, spilledCells } from "../../../files/xlsx/book";
import { OPTIONS_SETTING } from "../../../formulas/options/stored";
import { count } from "../../../numerics/errors";
import type { Cell } from "../../../tables/cells";
import { cellArea, fullAddress } from "../../../workbook/address";
import { cellReader } from "../univer/cells";
import type { Engine } from "../univer/engine";
import { idOf } from "./to-work";

/** Far above rounding, and far below what another option changes. */
const TOLERANCE = 1e-6;

/** Another program stores no result, or an error, where it cannot calculate our formulas. */
function hasResult({ value, isError }: BookCell): boolean {
  return value !== null && !(isError && value === "#NAME?");
}

function agrees({ value: stored, isError }: BookCell, value: Cell): boolean {
  if (isError) return String(value).startsWith("#");
  if (typeof stored !== "number" || typeof value !== "number") return stored === (value ?? (stored === 0 ? 0 : ""));
  return Math.abs(stored - value) <= TOLERANCE * Math.max(Math.abs(stored), TOLERANCE);
}

/** The guard against any way in which this sheet calculates otherwise than the program that saved the file. */
export function differences(engine: Engine, { sheets, settings }: Book): string[] {
  let [first, cells, isOursInDoubt] = ["", 0, false];
  for (const [at, { name: sheet, cells: stored }] of sheets.entries()) {
    const spilled = spilledCells(sheets[at]);
    const read = cellReader(engine, engine.model.getSheetBySheetId(idOf(at))!);
    const isOurs = stored.some((line) => line.some(({ formula }) => formula?.includes("TPARTON.")));
    stored.forEach((line, row) =>
      line.forEach((cell, column) => {
        if (!(cell.formula || spilled.has(cell)) || (hasResult(cell) && agrees(cell, read(row, column)))) return;
        isOursInDoubt ||= isOurs;
        if (!hasResult(cell)) return;
        cells++;
        first ||= `${fullAddress(cellArea({ sheet, row, column }))} was ${cell.value}, and is ${read(row, column) ?? "empty"}`;
      }),
    );
  }
  const differ = cells === 1 ? "1 cell differs" : `${count(cells)} cells differ`;
  return [
    cells > 0 ? `Calculated here, ${differ} from the file: ${first}.` : "",
    isOursInDoubt && !(OPTIONS_SETTING in settings) ? "The file holds no options, so the defaults are in force." : "",
  ].filter(Boolean);
}
