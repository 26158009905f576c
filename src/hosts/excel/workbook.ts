import { fromStoredOptions, OPTIONS_SETTING } from "../../formulas/options/stored";
import type { Area, Block, Change, ChartRequest, Content, Format, Position, Workbook } from "../../workbook";
import { freeSheetName } from "../../files/xlsx/sheet-names";
import { type Batch, batch, rangeOf, undoGroup } from "./batch";
import { addChart, addPicture } from "./drawings";
import { defineName, locate, removeNames } from "./names";
import { describeHost } from "./platform";
import { readArea, readSelection, usedAreas } from "./read";
import { isEmpty } from "./room";
import type { Session } from "./session";
import { recalculate } from "./settings";
import { applyFormats, writeContents } from "./write";

export class ExcelWorkbook implements Workbook {
  readonly host = describeHost();

  constructor(
    private readonly session: Session,
    private readonly run: Batch = batch,
  ) {}

  readOptions(): string {
    return fromStoredOptions(this.readSetting(OPTIONS_SETTING));
  }

  saveOptions(text: string): Promise<void> {
    return this.session.settings.saveOptions(text);
  }

  readSetting(name: string): unknown {
    return this.session.settings.get(name);
  }

  saveSetting(name: string, value: unknown): Promise<void> {
    return this.session.settings.save(name, value);
  }

  offerSetting(name: string, value: unknown): Promise<void> {
    return this.session.settings.offer(name, value);
  }

  recalculate(): Promise<void> {
    return recalculate();
  }

  readSelection(): Promise<Block> {
    return this.run(readSelection);
  }

  onChange(listener: (change: Change) => void): () => void {
    return this.session.onChange(listener);
  }

  usedAreas(): Promise<Area[]> {
    return this.run(usedAreas);
  }

  read(area: Area): Promise<Block> {
    return this.run((context) => readArea(context, area));
  }

  isEmpty(area: Area): Promise<boolean> {
    return this.run((context) => isEmpty(context, area));
  }

  async write(at: Position, contents: Content[][]): Promise<void> {
    await this.run((context) => writeContents(context, at, contents));
    this.session.settings.noteWrite();
  }

  format(formats: Format[]): Promise<void> {
    return this.run((context) => applyFormats(context, formats));
  }

  addSheet(name: string): Promise<string> {
    return this.run(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      const taken = sheets.items.map((sheet) => sheet.name);
      const free = freeSheetName(name, taken);
      sheets.add(free).activate();
      await context.sync();
      return free;
    });
  }

  removeSheet(name: string): Promise<void> {
    return this.run(async (context) => {
      context.workbook.worksheets.getItem(name).delete();
      await context.sync();
    });
  }

  insertLines(at: Position, count: number, lines: "rows" | "columns"): Promise<void> {
    return this.run(async (context) => {
      const range = rangeOf(context, { ...at, [lines]: count });
      if (lines === "rows") range.getEntireRow().insert("Down");
      else range.getEntireColumn().insert("Right");
      await context.sync();
    }, "once");
  }

  async defineName(name: string, area: Area): Promise<void> {
    await this.run((context) => defineName(context, name, area));
    this.session.settings.noteWrite();
  }

  locate(names: string[]): Promise<(Area | undefined)[]> {
    return this.run((context) => locate(context, names));
  }

  removeNames(names: string[]): Promise<void> {
    return this.run((context) => removeNames(context, names));
  }

  asOneStep<T>(work: (workbook: Workbook) => Promise<T>): Promise<T> {
    if (this.run !== batch) return work(this);
    return undoGroup((grouped) => work(new ExcelWorkbook(this.session, grouped)));
  }

  /** Removing a sheet clears Excel's Undo, whatever is done. */
  withoutUndo(): Workbook {
    return this;
  }

  select(area: Area): Promise<void> {
    return this.run(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeOf(context, area).select();
      await context.sync();
    });
  }

  addChart(chart: ChartRequest): Promise<void> {
    return this.run((context) => addChart(context, chart));
  }

  addPicture(png: Blob, description: string): Promise<void> {
    return this.run((context) => addPicture(context, png, description));
  }
}
