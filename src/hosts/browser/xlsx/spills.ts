import { SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import { type ICellData, ICommandService, ObjectMatrix, type Worksheet } from "@univerjs/presets";
import { type Book, type BookCell, type BookSheet, spilledCells } from "../../../files/xlsx/book";
import { calculated, recalculate } from "../univer/calculation";
import { spillRanges } from "../univer/cells";
import { type Engine, sheetIds } from "../univer/engine";
import { contentOf, idOf } from "./to-work";

/** Notes how far each restored formula spills, or would. One that was blocked when it was saved stays so. */
function measureSpills(engine: Engine, sheet: Worksheet, { cells }: BookSheet): void {
  const ranges = spillRanges(engine, sheet);
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (!cell.isRestored || cell.value === "#SPILL!") return;
      const range = ranges[row]?.[column];
      cell.spill = range && { rows: range.endRow - row + 1, columns: range.endColumn - column + 1 };
    }),
  );
}

/** Empties the cells that spills now cover, and fills those that they have left. Returns whether there were any. */
function followSpills(engine: Engine, sheet: Worksheet, stored: BookSheet, emptied: Set<BookCell>): boolean {
  measureSpills(engine, sheet, stored);
  const covered = spilledCells(stored);
  const changes = new ObjectMatrix<ICellData>();
  stored.cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (covered.has(cell) === emptied.has(cell)) return;
      changes.setValue(row, column, emptied.delete(cell) ? contentOf(cell) : { v: null, t: null });
      if (covered.has(cell)) emptied.add(cell);
    }),
  );
  if (!changes.hasValue()) return false;
  const params = { ...sheetIds(sheet), cellValue: changes.getMatrix() };
  engine.injector.get(ICommandService).syncExecuteCommand(SetRangeValuesMutation.id, params);
  const range = { startRow: 0, startColumn: 0, endRow: sheet.getMaxRows() - 1, endColumn: sheet.getMaxColumns() - 1 };
  recalculate(engine, [{ unitId: sheet.getUnitId(), sheetId: sheet.getSheetId(), range }]);
  return true;
}

/** Ends a spill that changes its size for ever, as a random one would. No chain of spills comes near it. */
const MAX_ROUNDS = 100;

/**
 * A restored formula is blocked by its own stored results, and only calculating it shows how far they go. Each round
 * frees the formulas whose inputs are free. A value that no spill covers in the end is kept.
 */
export async function makeRoomForSpills(engine: Engine, { sheets }: Book): Promise<void> {
  const emptied = sheets.map(spilledCells);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const changed = sheets.filter((stored, at) =>
      followSpills(engine, engine.model.getSheetBySheetId(idOf(at))!, stored, emptied[at]),
    );
    if (changed.length === 0) return;
    await calculated(engine);
  }
}
