import {
  deserializeRangeWithSheet,
  IDefinedNamesService,
  type IDefinedNamesServiceParam,
  type IMoveRangeMutationParams,
  type IMoveRowsMutationParams,
  InsertColMutation,
  InsertRowMutation,
  isReferenceString,
  MoveColsMutation,
  MoveRangeMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveDefinedNameMutation,
  RemoveRowMutation,
  SetDefinedNameMutation,
  SetWorksheetNameMutation,
} from "@univerjs/preset-sheets-core";
import {
  generateRandomId,
  ICommandService,
  type IMutationInfo,
  type IRange,
  Rectangle,
  RedoCommand,
  UndoCommand,
} from "@univerjs/presets";
import { reference } from "../../../workbook/address";
import type { Area } from "../../../workbook";
import type { Engine } from "./engine";

export const WORKBOOK_SCOPE = "AllDefaultWorkbook";
/** Begins the id of a name that the pane made, which is no step of Undo. */
const PANE_ID = "pane-";
const NAME_CHANGES = [SetDefinedNameMutation.id, RemoveDefinedNameMutation.id];

type Name = IDefinedNamesServiceParam;

export function definedNames({ injector, model }: Engine): Name[] {
  return Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(model.getUnitId()) ?? {});
}

/** The start of a name's entry. The pane's own are hidden here, whatever Excel made of them. */
export function nameFromFile(name: string, index: number, isHidden = false): Pick<Name, "id" | "name" | "hidden"> {
  const isPanes = name.startsWith("tParton_");
  return { id: `${isPanes ? PANE_ID : "name"}${index}`, name, hidden: isPanes || isHidden };
}

function find(engine: Engine, name: string): Name | undefined {
  return definedNames(engine).find((entry) => entry.name.toLowerCase() === name.toLowerCase());
}

function areaOf({ model }: Engine, { formulaOrRefString }: Name): Area | undefined {
  const text = formulaOrRefString.replace(/^=/, "");
  if (!isReferenceString(text)) return undefined;
  const { sheetName: sheet, range } = deserializeRangeWithSheet(text);
  const { startRow: row, startColumn: column, endRow, endColumn } = range;
  if (!model.getSheetBySheetName(sheet) || !(endRow >= row && endColumn >= column)) return undefined;
  return { sheet, row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
}

function store({ injector, model }: Engine, name: Name, area: Area | undefined): void {
  const params = { ...name, unitId: model.getUnitId(), formulaOrRefString: area ? reference(area, "") : "#REF!" };
  injector.get(ICommandService).syncExecuteCommand(SetDefinedNameMutation.id, params);
}

export function locateName(engine: Engine, name: string): Area | undefined {
  const entry = find(engine, name);
  return entry && areaOf(engine, entry);
}

export function removeName(engine: Engine, name: string): void {
  const entry = find(engine, name);
  const params = { ...entry, unitId: engine.model.getUnitId() };
  if (entry) engine.injector.get(ICommandService).syncExecuteCommand(RemoveDefinedNameMutation.id, params);
}

export function defineName(engine: Engine, name: string, area: Area): void {
  removeName(engine, name);
  const id = PANE_ID + generateRandomId();
  store(engine, { id, name, formulaOrRefString: "", localSheetId: WORKBOOK_SCOPE, hidden: true }, area);
}

/** The first line and the count of a span, after lines `first` to `last` are inserted or removed. */
function shift(start: number, count: number, first: number, last: number, isInsertion: boolean): [number, number] {
  const lines = last - first + 1;
  if (isInsertion)
    return first <= start ? [start + lines, count] : [start, first < start + count ? count + lines : count];
  const removedBefore = (line: number): number => Math.min(Math.max(line - first, 0), lines);
  return [start - removedBefore(start), count - removedBefore(start + count) + removedBefore(start)];
}

/** The same, after lines `first` to `last` are moved to before the line `to`. */
function move(start: number, count: number, first: number, last: number, to: number): [number, number] {
  const lines = last - first + 1;
  const target = to > first ? to - lines : to;
  if (first <= start && start + count <= last + 1) return [start + target - first, count];
  if (start <= Math.min(first, to) && Math.max(last + 1, to) <= start + count) return [start, count];
  return shift(...shift(start, count, first, last, false), target, target + lines - 1, true);
}

/** An area that a cut took as a whole may lie at either end of it now. */
function isCut({ row, rows, column, columns }: Area, { fromRange, toRange }: IMoveRangeMutationParams): boolean {
  const range = { startRow: row, endRow: row + rows - 1, startColumn: column, endColumn: column + columns - 1 };
  return [fromRange, toRange].some((end) => Rectangle.contains(end, range));
}

/** Where a mutation of its sheet takes an area. One that was cut and pasted is given up, rather than guessed at. */
function afterMutation(area: Area, { id, params }: IMutationInfo): Area | undefined {
  const { range, name } = params as { range: IRange; name: string };
  const { sourceRange: from, targetRange: to } = params as IMoveRowsMutationParams;
  let { row, rows, column, columns } = area;
  if (id === InsertRowMutation.id || id === RemoveRowMutation.id) {
    [row, rows] = shift(row, rows, range.startRow, range.endRow, id === InsertRowMutation.id);
  } else if (id === InsertColMutation.id || id === RemoveColMutation.id) {
    [column, columns] = shift(column, columns, range.startColumn, range.endColumn, id === InsertColMutation.id);
  } else if (id === MoveRowsMutation.id) {
    [row, rows] = move(row, rows, from.startRow, from.endRow, to.startRow);
  } else if (id === MoveColsMutation.id) {
    [column, columns] = move(column, columns, from.startColumn, from.endColumn, to.startColumn);
  }
  if (id === MoveRangeMutation.id && isCut(area, params as IMoveRangeMutationParams)) return undefined;
  if (rows === 0 || columns === 0) return undefined;
  return { sheet: id === SetWorksheetNameMutation.id ? name : area.sheet, row, rows, column, columns };
}

function touches({ params }: IMutationInfo, sheetId: string | undefined): boolean {
  const { subUnitId, from, to } = params as { subUnitId?: string } & Record<"from" | "to", { subUnitId?: string }>;
  return [subUnitId, from?.subUnitId, to?.subUnitId].includes(sheetId);
}

/** A step of Undo knows only the names of its own time. It must move the pane's newer ones, and not revive older ones. */
export function keepNamesThroughUndo(engine: Engine): void {
  const commands = engine.injector.get(ICommandService);
  const { history } = engine;
  let moved: [Name, Area | undefined][] = [];

  commands.beforeCommandExecuted(({ id }) => {
    if (id !== UndoCommand.id && id !== RedoCommand.id) return;
    moved = [];
    const step = id === UndoCommand.id ? history.pitchTopUndoElement() : history.pitchTopRedoElement();
    if (step?.unitID !== engine.model.getUnitId()) return;
    const current = definedNames(engine).filter((name) => name.id.startsWith(PANE_ID));
    const nameIn = ({ id, params }: IMutationInfo): string => (NAME_CHANGES.includes(id) ? (params as Name).id : "");
    const key = id === UndoCommand.id ? "undoMutations" : "redoMutations";
    step[key] = step[key].filter(
      (mutation) => !nameIn(mutation).startsWith(PANE_ID) || current.some((name) => name.id === nameIn(mutation)),
    );
    for (const name of current) {
      const before = areaOf(engine, name);
      if (!before || step[key].some((mutation) => nameIn(mutation) === name.id)) continue;
      const sheetId = engine.model.getSheetBySheetName(before.sheet)?.getSheetId();
      const after = step[key]
        .filter((mutation) => touches(mutation, sheetId))
        .reduce<Area | undefined>((area, mutation) => area && afterMutation(area, mutation), before);
      if (!after || reference(after, "") !== reference(before, "")) moved.push([name, after]);
    }
  });

  commands.onCommandExecuted(({ id }) => {
    if (id === UndoCommand.id || id === RedoCommand.id) moved.splice(0).forEach((entry) => store(engine, ...entry));
  });
}
