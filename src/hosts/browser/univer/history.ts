import type { Engine } from "./engine";

/** Private members of the pinned Univer, which has no way to leave a command out of Undo. */
interface History {
  _getUndoStack(unitId: string, create: true): unknown[];
  _getRedoStack(unitId: string, create: true): unknown[];
  _updateStatus(): void;
}

/** Makes the change, and leaves Undo and Redo as they were. */
export function outsideUndo<T>(engine: Engine, change: () => T): T {
  const [history, unitId] = [engine.history as unknown as History, engine.model.getUnitId()];
  const stacks = [history._getUndoStack(unitId, true), history._getRedoStack(unitId, true)];
  const earlier = stacks.map((stack) => [...stack]);
  try {
    return change();
  } finally {
    stacks.forEach((stack, at) => stack.splice(0, stack.length, ...earlier[at]));
    history._updateStatus();
  }
}
