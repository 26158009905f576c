import {
  FormulaCalculationTriggerService,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type IUnitRange, LifecycleStages } from "@univerjs/presets";
import type { Engine } from "./engine";

const POLL_MS = 10;

/** Private state of the pinned Univer. Its public wait cannot tell a calculation that is due from none at all. */
interface Trigger {
  _waitingCommandQueue: unknown[];
  _hasPendingCalculation: boolean;
  _executionInProgress: boolean;
}

/** Has the formulas in these ranges calculated, and those that read them. */
export function recalculate({ injector }: Engine, dirtyRanges: IUnitRange[]): void {
  if (dirtyRanges.length === 0) return;
  injector
    .get(ICommandService)
    .syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
}

/** Resolves when every formula shows the result of the edits so far. What waits for a closed workbook never goes on. */
export async function calculated({ api, injector, stopped }: Engine): Promise<void> {
  // The first calculation is asked for only once the grid is drawn.
  const isStarting = (): boolean => api.getCurrentLifecycleStage() < LifecycleStages.Rendered;
  let trigger: Trigger;
  do {
    await new Promise<void>((resolve) => setTimeout(() => stopped.aborted || resolve(), POLL_MS));
    trigger = injector.get(FormulaCalculationTriggerService) as unknown as Trigger;
  } while (
    isStarting() ||
    trigger._waitingCommandQueue.length > 0 ||
    trigger._hasPendingCalculation ||
    trigger._executionInProgress
  );
}
