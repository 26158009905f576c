import {
  BaseFunction,
  BaseReferenceObject,
  type BaseValueObject,
  ErrorType,
  LexerNode,
  LexerTreeBuilder,
  RemoveColByRangeCommand,
  RemoveRowByRangeCommand,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type IRange, RANGE_TYPE } from "@univerjs/presets";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../../workbook/address";
import type { Engine } from "./engine";
import { errorWithMessage } from "./error-messages";

type Operand = BaseReferenceObject | BaseValueObject;
type SuffixTest = (character: string, index: number, formula: string[]) => boolean;

function spillOf(operand: Operand): Operand {
  const reference = operand as BaseReferenceObject;
  if (!operand.isReferenceObject() || !reference.isCell()) {
    return errorWithMessage(ErrorType.REF, "# follows the address of one cell. For a negative, write -(A1#).");
  }
  const { startRow: row, startColumn: column } = reference.getRangePosition();
  // Univer takes a formula's dependencies from here too, so an error must stay a reference to its cell.
  if (reference.getCellByPosition(row, column).isError()) return reference;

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

/** Makes `E1#` mean the range that E1 spills into. It replaces private methods, so Univer's version is pinned. */
function enableSpillReferences(): void {
  const token = new LexerNode();
  token.setToken("#");
  const Factory = SuffixNodeFactory as unknown as new () => SuffixNodeFactory;
  Object.getPrototypeOf(new Factory().checkAndCreateNodeType(token))._handlerPound = spillOf;

  // Univer drops a # that ends the formula, and would give the first cell alone.
  const lexer = LexerTreeBuilder.prototype as unknown as { _checkSimilarErrorToken: SuffixTest };
  const isSuffix = lexer._checkSimilarErrorToken;
  lexer._checkSimilarErrorToken = (character, index, formula) =>
    isSuffix(character, index, formula) ||
    formula
      .slice(index + 1)
      .join("")
      .trim() === "";
}

/** Cells past the sheet's present edge are empty, as they are in Excel. Univer would give #NAME?. */
function allowReferencesPastTheEdge(): void {
  BaseReferenceObject.prototype.isExceedRange = function () {
    const { startRow, startColumn, endRow, endColumn } = this.getRangePosition();
    if (!this.getCurrentActiveSheetData()) return true;
    return startRow < 0 || startColumn < 0 || endRow >= SHEET_ROWS || endColumn >= SHEET_COLUMNS;
  };
}

/** SEQUENCE and RANDARRAY would refuse a result larger than the sheet is now, which grows to hold it. */
function allowArraysPastTheEdge(): void {
  const { setSheetRowColumnCount } = BaseFunction.prototype;
  BaseFunction.prototype.setSheetRowColumnCount = function () {
    setSheetRowColumnCount.call(this, SHEET_ROWS, SHEET_COLUMNS);
  };
}

/** Univer moves `D:D` and `4:4` only if the deleted lines are marked as whole. Otherwise they would read a neighbour. */
export function followDeletedLines({ injector }: Engine): void {
  const types = { [RemoveColByRangeCommand.id]: RANGE_TYPE.COLUMN, [RemoveRowByRangeCommand.id]: RANGE_TYPE.ROW };
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (!(id in types)) return;
    const removal = params as { range: IRange };
    removal.range = { ...removal.range, rangeType: types[id] };
  });
}

export function readReferencesAsExcel(): void {
  enableSpillReferences();
  allowReferencesPastTheEdge();
  allowArraysPastTheEdge();
}
