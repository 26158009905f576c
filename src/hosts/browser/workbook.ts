import { ScrollToCellCommand, SheetsSelectionsService } from "@univerjs/preset-sheets-core";
import { generateRandomId, ICommandService, type IRange, Rectangle, type Worksheet } from "@univerjs/presets";
import { fromStoredOptions, OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import type { Area, Block, Change, Content, Format, Host, Position, Workbook } from "../../workbook";
import { clipToUsed, pixelsOf } from "../areas";
import { checkFitsSheet, checkRangeSize } from "../limits";
import { withPercent } from "../percent";
import { freeSheetName } from "../../files/xlsx/sheet-names";
import type { Settings } from "./settings";
import { calculated } from "./univer/calculation";
import { formatReader, hasCell, readValues, usedArea, usedSize } from "./univer/cells";
import { watchChanges } from "./univer/changes";
import type { Engine } from "./univer/engine";
import { growSheet, SHEET_SIZE } from "./univer/growth";
import { outsideUndo } from "./univer/history";
import { defineName, locateName, removeName } from "./univer/names";
import { writeContents } from "./univer/write";

const NO_STEP = Symbol("no step of Undo");

function toRange({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export class BrowserWorkbook implements Workbook {
  readonly host: Host = { name: `The browser sheet, in ${navigator.userAgent}`, downloads: true };

  constructor(
    private readonly engine: Engine,
    private readonly settings: Settings,
    /** Names the step of Undo that all edits through this workbook join. */
    private readonly step?: string | typeof NO_STEP,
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

  async offerSetting(name: string, value: unknown): Promise<void> {
    this.settings.editQuietly(name, value);
  }

  async readSelection(): Promise<Block> {
    await calculated(this.engine);
    const sheet = this.engine.model.getActiveSheet();
    const selection = this.engine.injector.get(SheetsSelectionsService).getCurrentLastSelection();
    const { startRow: row = 0, startColumn: column = 0, endRow = 0, endColumn = 0 } = selection?.range ?? {};
    const area = { sheet: sheet.getName(), row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
    return this.readNow(area.rows * area.columns === 1 ? area : clipToUsed(area, usedSize(this.engine, sheet)));
  }

  onChange(listener: (change: Change) => void): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const due = new Map<string, Change>();
    const note = (change: Change): void => {
      due.set(JSON.stringify(change), change);
      timer ??= setTimeout(() => {
        const changes = [...due.values()];
        due.clear();
        timer = undefined;
        changes.forEach((each) => listener(each));
      });
    };
    const stops = [watchChanges(this.engine, note), this.settings.onChange(() => note({ kind: "settings" }))];
    return () => {
      clearTimeout(timer);
      stops.forEach((stop) => stop());
    };
  }

  async usedAreas(): Promise<Area[]> {
    await calculated(this.engine);
    const shown = this.engine.model.getSheets().filter((sheet) => !sheet.isSheetHidden());
    return shown.map((sheet) => usedArea(this.engine, sheet));
  }

  async read(area: Area): Promise<Block> {
    await calculated(this.engine);
    return this.readNow(area);
  }

  private readNow({ sheet: name, row, column, rows, columns }: Area): Block {
    const area = { sheet: name, row, column, rows, columns };
    checkRangeSize(area);
    const sheet = this.sheet(area);
    const formatAt = formatReader(this.engine, sheet);
    const values = readValues(this.engine, sheet, toRange(area));
    return withPercent({ ...area, values }, (down, across) => formatAt(row + down, column + across));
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

  async format(formats: Format[]): Promise<void> {
    const step = this.step ? this : new BrowserWorkbook(this.engine, this.settings, generateRandomId());
    for (const { bold, wrap, numberFormat, width, ...area } of formats) {
      const model = this.sheet(area);
      growSheet(this.engine, model, area.row + area.rows, area.column + area.columns);
      const sheet = this.engine.api.getActiveWorkbook()!.getSheetBySheetId(model.getSheetId())!;
      const range = sheet.getRange(toRange(area));
      step.edit(() => {
        if (width !== undefined) sheet.setColumnWidths(area.column, area.columns, pixelsOf(width));
        if (bold !== undefined) range.setFontWeight(bold ? "bold" : "normal");
        if (wrap !== undefined) range.setWrap(wrap);
        if (numberFormat !== undefined) range.setNumberFormat(numberFormat);
      });
    }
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

  withoutUndo(): Workbook {
    return new BrowserWorkbook(this.engine, this.settings, NO_STEP);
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
    if (this.step === NO_STEP) return outsideUndo(this.engine, change);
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
