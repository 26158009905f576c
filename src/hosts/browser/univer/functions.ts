import {
  ArrayValueObject,
  BaseFunction,
  type BaseReferenceObject,
  type BaseValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { CellValueType } from "@univerjs/presets";
import type { Cell } from "../../../tables/cells";
import { CellError, type CustomFunction, isOffered, type Parameter, type Passed } from "../runtime";
import type { Engine } from "./engine";
import { errorWithMessage } from "./error-messages";

function toCell(value: BaseValueObject | null | undefined | void, type?: string): Passed {
  if (!value || value.isNull()) return null;
  if (!value.isError()) return value.getValue();
  if (type === "any") return new CellError(String(value.getValue()), value.getCustomData()?.message);
  // As in Excel, it is the result.
  throw value;
}

/** From this many cells on, a range is worth reading without Univer's object for each. */
const MANY_CELLS = 2000;

/** Undefined for a small range, and for one whose rows hold a spill or a fresh result. */
function readStored(reference: BaseReferenceObject, type?: string): Passed[][] | undefined {
  const { startRow, endRow, startColumn, endColumn } = reference.getRangePosition();
  const [rows, columns] = [endRow - startRow + 1, endColumn - startColumn + 1];
  const stored = reference.getCurrentActiveSheetData()?.cellData.getMatrix();
  const isSheetGone = reference.getForcedSheetName() && !reference.getForcedSheetId();
  // A range may reach past the sheet's last row, where its cells are empty.
  if (!stored || isSheetGone || rows * columns < MANY_CELLS || startRow < 0 || startColumn < 0) return undefined;
  const calculated = [
    reference.getCurrentRuntimeSheetData(),
    reference.getCurrentActiveArrayFormulaCellData(),
    reference.getCurrentRuntimeActiveArrayFormulaCellData(),
  ].flatMap((matrix) => Object.keys(matrix?.getMatrix() ?? {}).map(Number));
  if (calculated.some((row) => row >= startRow && row <= endRow)) return undefined;
  return Array.from({ length: rows }, (_, down) => {
    const [line, cells] = [stored[startRow + down], new Array<Passed>(columns).fill(null)];
    for (let across = 0; line && across < columns; across++) {
      const cell = line[startColumn + across];
      if (!cell || ((cell.v ?? null) === null && !cell.p)) continue;
      const isPlain =
        typeof cell.v === "number" && !cell.p && (cell.t ?? CellValueType.NUMBER) === CellValueType.NUMBER;
      cells[across] = isPlain
        ? cell.v!
        : toCell(reference.getCellByPosition(startRow + down, startColumn + across), type);
    }
    return cells;
  });
}

function toArgument(
  given: BaseValueObject | BaseReferenceObject | undefined,
  { name, type, dimensionality }: Parameter,
): Passed | Passed[][] {
  const isMatrix = dimensionality === "matrix";
  const reference = given?.isReferenceObject() ? (given as BaseReferenceObject) : undefined;
  const stored = reference && isMatrix && readStored(reference, type);
  if (stored) return stored;
  const value = reference ? reference.toArrayValueObject() : (given as BaseValueObject | undefined);
  if (!value?.isArray()) {
    const cell = toCell(value, type);
    return isMatrix && cell !== null ? [[cell]] : cell;
  }
  const array = value as ArrayValueObject;
  const rows = Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => toCell(array.get(row, column), type)),
  );
  if (isMatrix) return rows;
  if (rows.length > 1 || rows[0].length > 1)
    throw new CellError(ErrorType.VALUE, `${name} is a range: give one value.`);
  return rows[0][0];
}

function fromCell(cell: Cell): BaseValueObject {
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  return cell !== null && Number.isFinite(cell)
    ? NumberValueObject.create(cell)
    : ErrorValueObject.create(ErrorType.NUM);
}

function fromResult(result: Cell | Cell[][]): BaseValueObject {
  if (!Array.isArray(result)) return fromCell(result);
  if (result.length === 1 && result[0].length === 1) return fromCell(result[0][0]);
  return ArrayValueObject.create({
    calculateValueList: result.map((row) => row.map(fromCell)),
    rowCount: result.length,
    columnCount: result[0].length,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

/** Calls a function as Excel does. Univer's own registerFunction turns empty cells into 0 and text into dates. */
class Executor extends BaseFunction {
  override needsReferenceObject = true;

  constructor(private readonly definition: CustomFunction) {
    super(definition.name);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const { name, parameters, call } = this.definition;
    // A throw that reached Univer would stop all calculation for good.
    try {
      if (values.length > parameters.length || values.length < parameters.filter(({ optional }) => !optional).length) {
        const names = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name));
        throw new CellError(ErrorType.VALUE, `The number of arguments is wrong: write ${name}(${names.join(", ")}).`);
      }
      return fromResult(call(...parameters.map((parameter, index) => toArgument(values[index], parameter))));
    } catch (error) {
      if (error instanceof ErrorValueObject) return error;
      const code = error instanceof CellError ? (error.code as ErrorType) : ErrorType.VALUE;
      return errorWithMessage(code, error instanceof Error ? error.message : String(error));
    }
  }
}

function describe({ name, description = "", parameters }: CustomFunction): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map(({ name, description = "", optional }) => ({
      name,
      detail: description,
      example: name,
      require: optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

export function registerFunctions({ injector }: Engine, functions: CustomFunction[]): void {
  injector.get(IFunctionService).registerExecutors(...functions.map((definition) => new Executor(definition)));
  injector.get(IDescriptionService).registerDescriptions(functions.filter(isOffered).map(describe));
}
