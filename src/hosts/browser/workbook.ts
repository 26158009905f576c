import { ScrollToCellCommand, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import {
  CommandType,
  generateRandomId,
  ICommandService,
  type IRange,
  Rectangle,
  type Worksheet,
} from "@univerjs/presets";
import { fromStoredOptions, OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import type { Area, Block, Content, Host, Position, Workbook } from "../../workbook";
import { clipToUsed } from "../areas";
import { checkFitsSheet, checkRangeSize } from "../limits";
import { freeSheetName } from "../sheet-names";
import type { Settings } from "./settings";
import { calculated } from "./univer/calculation";
import { hasCell, readValues, usedSize } from "./univer/cells";
import type { Engine } from "./univer/engine";
import { growSheet, SHEET_SIZE } from "./univer/growth";
import { defineName, locateName, removeName } from "./univer/names";
import { writeContents } from "./univer/write";

function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export class BrowserWorkbook implements Workbook {
  readonly host: Host = { name: `The browser sheet, in ${navigator.userAgent}`, downloads: true };

  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
    /** Names the step of Undo that all edits through this workbook join. */
    private readonly step?: string,
  ) {}

  readOptions(): string {
    return fromStoredOptions(this.settings.get(OPTIONS_SETTING) ?? null);
  }

  async saveOptions(text: string): Promise<void> {
    await this.settings.store(OPTIONS_SETTING, toStoredOptions(text));
    await this.recalculate();
  }

  async recalculate(): Promise<void> {
    await calculated(this.engine);
    this.engine.api.getFormula().executeCalculation();
    await calculated(this.engine);
  }

  readSetting(name: string): unknown {
    return this.settings.get(name);
  }

  async saveSetting(name: string, value: unknown): Promise<void> {
    this.settings.edit(name, value);
  }

  async readSelection(): Promise<Block> {
    await calculated(this.engine);
    const sheet = this.engine.model.getActiveSheet();
    const selection = this.engine.injector.get(SheetsSelectionsService).getCurrentLastSelection();
    const { startRow: row = 0, startColumn: column = 0, endRow = 0, endColumn = 0 } = selection?.range ?? {};
    const area = { sheet: sheet.getName(), row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
    return this.read(area.rows * area.columns === 1 ? area : clipToUsed(area, usedSize(this.engine, sheet)));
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
    const stopSettings = this.settings.onChange(notify);
    return () => {
      clearTimeout(timer);
      stopSettings();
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
    const [sheet, range] = [this.sheet(area), toRange(area)];
    const isMerged = sheet.getMergeData().some((merge) => Rectangle.intersects(merge, range));
    return !isMerged && !hasCell(this.engine, sheet, range);
  }

  async write(at: Position, contents: Content[][]): Promise<void> {
    this.edit(() => writeContents(this.engine, this.sheet(at), at, contents));
    await calculated(this.engine);
  }

  async addSheet(name: string): Promise<string> {
    const taken = this.engine.model.getSheets().map((sheet) => sheet.getName());
    const book = this.engine.api.getActiveWorkbook()!;
    return this.edit(() => book.insertSheet(freeSheetName(name, taken), { sheet: { ...SHEET_SIZE } })).getSheetName();
  }

  async removeSheet(name: string): Promise<void> {
    const id = this.sheet({ sheet: name }).getSheetId();
    if (!this.edit(() => this.engine.api.getActiveWorkbook()!.deleteSheet(id))) {
      throw new Error(`The sheet "${name}" could not be removed.`);
    }
    await calculated(this.engine);
  }

  async insertLines(at: Position, count: number, lines: "rows" | "columns"): Promise<void> {
    const model = this.sheet(at);
    const sheet = this.engine.api.getActiveWorkbook()!.getSheetBySheetId(model.getSheetId())!;
    growSheet(this.engine, model, at.row + 1, at.column + 1);
    if (lines === "rows") {
      checkFitsSheet(model.getMaxRows() + count, 1);
      this.edit(() => sheet.insertRowsBefore(at.row, count));
    } else {
      checkFitsSheet(1, model.getMaxColumns() + count);
      this.edit(() => sheet.insertColumnsBefore(at.column, count));
    }
    await calculated(this.engine);
  }

  async defineName(name: string, area: Area): Promise<void> {
    growSheet(this.engine, this.sheet(area), area.row + area.rows, area.column + area.columns);
    defineName(this.engine, name, area);
  }

  async locate(names: string[]): Promise<(Area | undefined)[]> {
    return names.map((name) => locateName(this.engine, name));
  }

  async removeNames(names: string[]): Promise<void> {
    names.forEach((name) => removeName(this.engine, name));
  }

  asOneStep<T>(work: (workbook: Workbook) => Promise<T>): Promise<T> {
    return work(new BrowserWorkbook(this.engine, this.settings, this.step ?? generateRandomId()));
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

  /** The step is open only during each change, so that what the user types meanwhile is a step of its own. */
  private edit<T>(change: () => T): T {
    const { history, model } = this.engine;
    const group = this.step ? history.beginUndoRedoGroup(model.getUnitId(), this.step, "append") : undefined;
    try {
      return change();
    } finally {
      group?.dispose();
    }
  }

  private sheet({ sheet: name }: Pick<Position, "sheet">): Worksheet {
    const sheet = this.engine.model.getSheetBySheetName(name);
    if (!sheet) throw new Error(`There is no sheet named "${name}".`);
    return sheet;
  }
}
