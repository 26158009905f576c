import { ScrollToCellCommand, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import { CommandType, ICommandService, type IRange, type Worksheet } from "@univerjs/presets";
import { fromStoredOptions, OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import type { Area, Block, Content, Position, Workbook } from "../../taskpane/workbook";
import { clipToUsed } from "../areas";
import { checkRangeSize } from "../limits";
import { freeSheetName } from "../sheet-names";
import { calculated } from "./univer/calculation";
import { forEachUsedCell, readValues, usedSize } from "./univer/cells";
import type { Engine } from "./univer/engine";
import { growSheet, SHEET_SIZE } from "./univer/growth";
import { writeContents } from "./univer/write";

/** The document's settings. One that cannot be stored is not set. */
export interface Settings {
  getSetting(name: string): unknown;
  setSetting(name: string, value: unknown): Promise<void>;
}

function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export class BrowserWorkbook implements Workbook {
  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
  ) {}

  readOptions(): string {
    return fromStoredOptions(this.settings.getSetting(OPTIONS_SETTING));
  }

  async saveOptions(text: string): Promise<void> {
    await this.settings.setSetting(OPTIONS_SETTING, toStoredOptions(text));
    this.engine.api.getFormula().executeCalculation();
    await calculated(this.engine);
  }

  async readSelection(): Promise<Block> {
    await calculated(this.engine);
    const sheet = this.engine.model.getActiveSheet();
    const selection = this.engine.injector.get(SheetsSelectionsService).getCurrentLastSelection();
    const { startRow: row = 0, startColumn: column = 0, endRow = 0, endColumn = 0 } = selection?.range ?? {};
    const area = { sheet: sheet.getName(), row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
    return this.read(clipToUsed(area, usedSize(this.engine, sheet)));
  }

  onChange(listener: () => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const notify = (): void => {
      clearTimeout(timer);
      timer = setTimeout(listener);
    };
    const { injector } = this.engine;
    const selections = injector.get(SheetsSelectionsService);
    const subscriptions = [selections.selectionMoveEnd$, selections.selectionSet$].map((s) => s.subscribe(notify));
    const edits = injector.get(ICommandService).onCommandExecuted(({ id, type }) => {
      if (type === CommandType.MUTATION && id.startsWith("sheet.")) notify();
    });
    return () => {
      clearTimeout(timer);
      subscriptions.forEach((subscription) => subscription.unsubscribe());
      edits.dispose();
    };
  }

  async read(area: Area): Promise<Block> {
    checkRangeSize(area);
    await calculated(this.engine);
    return { ...area, values: readValues(this.engine, this.sheet(area), toRange(area)) };
  }

  async isEmpty(area: Area): Promise<boolean> {
    await calculated(this.engine);
    const { startRow, startColumn, endRow, endColumn } = toRange(area);
    let empty = true;
    forEachUsedCell(this.engine, this.sheet(area), (row, column) => {
      if (row >= startRow && row <= endRow && column >= startColumn && column <= endColumn) empty = false;
    });
    return empty;
  }

  async write(at: Position, contents: Content[][]): Promise<void> {
    writeContents(this.engine, this.sheet(at), at, contents);
    await calculated(this.engine);
  }

  async addSheet(name: string): Promise<string> {
    const taken = this.engine.model.getSheets().map((sheet) => sheet.getName());
    return this.engine.api
      .getActiveWorkbook()!
      .insertSheet(freeSheetName(name, taken), { sheet: { ...SHEET_SIZE } })
      .getSheetName();
  }

  async select(area: Area): Promise<void> {
    const { api, injector } = this.engine;
    const sheet = this.sheet(area);
    const range = toRange(area);
    growSheet(this.engine, sheet, range.endRow + 1, range.endColumn + 1);
    api.getActiveWorkbook()!.setActiveSheet(sheet.getSheetId()).getRange(range).activate();
    await injector.get(ICommandService).executeCommand(ScrollToCellCommand.id, {
      range: toRange({ ...area, rows: 1, columns: 1 }),
    });
  }

  private sheet({ sheet: name }: Position): Worksheet {
    const sheet = this.engine.model.getSheetBySheetName(name);
    if (!sheet) throw new Error(`There is no sheet named "${name}".`);
    return sheet;
  }
}
