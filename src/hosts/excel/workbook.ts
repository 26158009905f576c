import type { Area, Block, ChartRequest, Content, Position, Workbook } from "../../taskpane/workbook";
import { inTurn } from "../in-turn";
import { freeSheetName } from "../sheet-names";
import { batch, rangeOf } from "./batch";
import { addChart } from "./chart";
import { readOptions, saveOptions } from "./options";
import { isEmpty, readArea, readSelection } from "./read";
import { writeContents } from "./write";

export class ExcelWorkbook implements Workbook {
  private readonly listeners = new Set<() => void>();
  private readonly enqueue = inTurn();
  private isListening = false;

  readOptions(): string {
    return readOptions();
  }

  saveOptions(text: string): Promise<void> {
    return this.enqueue(() => saveOptions(text));
  }

  readSelection(): Promise<Block> {
    return batch(readSelection);
  }

  onChange(listener: () => void): () => void {
    const own = (): void => listener();
    this.listeners.add(own);
    if (!this.isListening) void this.listen();
    return () => this.listeners.delete(own);
  }

  read(area: Area): Promise<Block> {
    return batch((context) => readArea(context, area));
  }

  isEmpty(area: Area): Promise<boolean> {
    return batch((context) => isEmpty(context, area));
  }

  write(at: Position, contents: Content[][]): Promise<void> {
    return batch((context) => writeContents(context, at, contents));
  }

  addSheet(name: string): Promise<string> {
    return batch(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      const taken = sheets.items.map((sheet) => sheet.name);
      const free = freeSheetName(name, taken);
      sheets.add(free).activate();
      await context.sync();
      return free;
    });
  }

  select(area: Area): Promise<void> {
    return batch(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeOf(context, area).select();
      await context.sync();
    });
  }

  addChart(chart: ChartRequest): Promise<void> {
    return batch((context) => addChart(context, chart));
  }

  /** One set of Excel's handlers serves every listener, for as long as the page lives. */
  private async listen(): Promise<void> {
    this.isListening = true;
    const notify = async (): Promise<void> => this.listeners.forEach((listener) => listener());
    try {
      await batch(async (context) => {
        const { worksheets } = context.workbook;
        worksheets.onSelectionChanged.add(notify);
        worksheets.onActivated.add(notify);
        worksheets.onChanged.add(notify);
        // A custom function's result arrives after the edit that asked for it.
        worksheets.onCalculated.add(notify);
        await context.sync();
      });
    } catch (error) {
      this.isListening = false;
      console.error(error);
    }
  }
}
