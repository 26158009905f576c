import {
  BaseReferenceObject,
  type BaseValueObject,
  ErrorType,
  ErrorValueObject,
  LexerNode,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import { MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from "../../limits";

type Operand = BaseReferenceObject | BaseValueObject;

function spillOf(operand: Operand): Operand {
  const reference = operand as BaseReferenceObject;
  if (!operand.isReferenceObject() || !reference.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const { startRow: row, startColumn: column } = reference.getRangePosition();
  const anchor = reference.getCellByPosition(row, column);
  if (anchor.isError()) return anchor;

  const [unitId, sheetId] = [reference.getUnitId(), reference.getSheetId()];
  // A formula that has just been calculated may no longer spill as it did.
  const isFresh = reference.getCurrentRuntimeSheetData()?.getValue(row, column);
  const ranges = isFresh ? reference.getRuntimeArrayFormulaRange() : reference.getArrayFormulaRange();
  const range = ranges?.[unitId]?.[sheetId]?.[row]?.[column];
  if (!range) return reference;
  const spill = (reference as unknown as { _createRange(range: IRange): BaseReferenceObject })._createRange({
    ...range,
  });
  spill.setRefOffset(0, 0);
  return spill;
}

/** Makes `E1#` mean the range that E1 spills into. It replaces a private method, so Univer's version is pinned. */
function enableSpillReferences(): void {
  const token = new LexerNode();
  token.setToken("#");
  const Factory = SuffixNodeFactory as unknown as new () => SuffixNodeFactory;
  Object.getPrototypeOf(new Factory().checkAndCreateNodeType(token))._handlerPound = spillOf;
}

/** Cells past the sheet's present edge are empty, as they are in Excel. Univer would give #NAME?. */
function allowReferencesPastTheEdge(): void {
  BaseReferenceObject.prototype.isExceedRange = function () {
    const { startRow, startColumn, endRow, endColumn } = this.getRangePosition();
    if (!this.getCurrentActiveSheetData()) return true;
    return startRow < 0 || startColumn < 0 || endRow >= MAX_SHEET_ROWS || endColumn >= MAX_SHEET_COLUMNS;
  };
}

export function readReferencesAsExcel(): void {
  enableSpillReferences();
  allowReferencesPastTheEdge();
}
