import {
  FormulaDependencyTree,
  FormulaDependencyTreeVirtual,
  SetFormulaCalculationResultMutation,
  SetFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type IUnitRange, ObjectMatrix, Rectangle } from "@univerjs/presets";
import { recalculate } from "./calculation";
import { spillRanges } from "./cells";
import type { Engine } from "./engine";

const keyOf = (sheetId: string, row: number, column: number): string => `${sheetId},${row},${column}`;

function findSpills(engine: Engine): Map<string, IUnitRange> {
  const spills = new Map<string, IUnitRange>();
  for (const sheet of engine.model.getSheets()) {
    const [unitId, sheetId] = [sheet.getUnitId(), sheet.getSheetId()];
    new ObjectMatrix(spillRanges(engine, sheet)).forValue((row, column, range) => {
      if (sheet.getCellRaw(row, column)?.v === "#SPILL!") return;
      spills.set(keyOf(sheetId, row, column), { unitId, sheetId, range: { ...range } });
    });
  }
  return spills;
}

/** A spill's cells but the first, whose formula need not be calculated again. */
function spilledPart({ range, ...sheet }: IUnitRange): IUnitRange[] {
  const below = { ...range, startRow: range.startRow + 1 };
  const beside = { ...range, endRow: range.startRow, startColumn: range.startColumn + 1 };
  return [below, beside]
    .filter((part) => part.startRow <= part.endRow && part.startColumn <= part.endColumn)
    .map((part) => ({ ...sheet, range: part }));
}

/**
 * Makes a formula that reads any cell of a spill wait for it. Univer knows only of the first cell, so a formula
 * that takes a result from below its header could keep a stale number.
 */
export function calculateAfterSpills(engine: Engine): void {
  let known = new Map<string, IUnitRange>();

  for (const { prototype } of [FormulaDependencyTree, FormulaDependencyTreeVirtual]) {
    const { toRTreeItem } = prototype;
    engine.stopped.addEventListener("abort", () => (prototype.toRTreeItem = toRTreeItem));
    prototype.toRTreeItem = function () {
      const spill = known.get(keyOf(this.subUnitId, this.row, this.column));
      return spill ? [spill] : toRTreeItem.call(this);
    };
  }

  const commands = engine.injector.get(ICommandService);
  commands.beforeCommandExecuted(({ id }) => {
    if (id === SetFormulaCalculationStartMutation.id) known = findSpills(engine);
  });
  // Where a formula spills is known only once it has been calculated.
  commands.onCommandExecuted(({ id }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const grown = [...findSpills(engine)].filter(
      ([key, { range }]) => !known.has(key) || !Rectangle.contains(known.get(key)!.range, range),
    );
    recalculate(
      engine,
      grown.flatMap(([, spill]) => spilledPart(spill)),
    );
  });
}
