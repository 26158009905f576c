import type { FUniver, Injector, IUndoRedoService, Workbook, Worksheet } from "@univerjs/presets";

/** A running Univer, and the one workbook that it holds. */
export interface Engine {
  api: FUniver;
  injector: Injector;
  model: Workbook;
  history: IUndoRedoService;
  /** Takes it off the page for good. */
  stop(): void;
  stopped: AbortSignal;
}

/** The ids by which Univer's commands name a sheet. */
export function sheetIds(sheet: Worksheet): { unitId: string; subUnitId: string } {
  return { unitId: sheet.getUnitId(), subUnitId: sheet.getSheetId() };
}
