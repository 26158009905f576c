import {
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
  SheetsSelectionsService,
} from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService } from "@univerjs/presets";
import type { Change } from "../../../workbook";
import type { Engine } from "./engine";

const STRUCTURAL = /^sheet\.mutation\.(insert-|remove-(rows|col|sheet)|move-|set-worksheet-(name|order|hidden))/;

/** Tells of each selection, edit and result at once, and often of the same several times. Returns its stop. */
export function watchChanges({ injector, model }: Engine, tell: (change: Change) => void): () => void {
  const tellOfCells = (id = ""): void => tell({ kind: "cells", sheet: model.getSheetBySheetId(id)?.getName() });
  const { selectionMoveEnd$, selectionSet$ } = injector.get(SheetsSelectionsService);
  const selections = [selectionMoveEnd$, selectionSet$].map((each) =>
    each.subscribe(() => tell({ kind: "selection" })),
  );
  const edits = injector.get(ICommandService).onCommandExecuted(({ id, type, params }) => {
    if (id === SetFormulaCalculationResultMutation.id) {
      const { unitData } = params as ISetFormulaCalculationResultMutation;
      Object.keys(unitData[model.getUnitId()] ?? {}).forEach((sheetId) => tellOfCells(sheetId));
    } else if (STRUCTURAL.test(id)) tell({ kind: "structure" });
    else if (type === CommandType.MUTATION && id.startsWith("sheet.")) {
      tellOfCells((params as { subUnitId?: string } | undefined)?.subUnitId);
    }
  });
  return () => {
    selections.forEach((subscription) => subscription.unsubscribe());
    edits.dispose();
  };
}
