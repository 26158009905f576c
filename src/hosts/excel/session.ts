import type { Change } from "../../workbook";
import { inTurn } from "../../workbook/in-turn";
import { batch } from "./batch";
import { hasExcelApi } from "./platform";
import { Settings } from "./settings";

async function loadSheetNames(context: Excel.RequestContext): Promise<Map<string, string>> {
  const sheets = context.workbook.worksheets.load(["id", "name"]);
  await context.sync();
  return new Map(sheets.items.map(({ id, name }) => [id, name]));
}

/**
 * Follows the document for as long as the page lives. The shared runtime keeps the page running for the formulas
 * when its pane is closed: their options are then still kept fresh, but the pane is told of nothing until it opens.
 */
export class Session {
  readonly settings = new Settings(() => this.notify({ kind: "settings" }));
  private readonly listeners = new Set<(change: Change) => void>();
  private listening?: Promise<void>;
  /** By id, which is all that an event gives. */
  private sheetNames = new Map<string, string>();
  private readonly enqueue = inTurn();
  private waiting?: Promise<void>;

  /** A formula can start the page without its pane. */
  constructor(private isOpen = true) {}

  /** Resolves when the pane is first open. */
  opened(): Promise<void> {
    return new Promise((resolve) => (this.isOpen ? resolve() : void this.onChange(() => resolve())));
  }

  setOpen(isOpen: boolean): void {
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    this.notify({ kind: "structure" });
    if (isOpen) void Promise.all([this.readSheetNames(), this.settings.refresh()]);
  }

  onChange(listener: (change: Change) => void): () => void {
    const own = (change: Change): void => listener(change);
    this.listeners.add(own);
    void this.listen();
    return () => this.listeners.delete(own);
  }

  /** One set of Excel's handlers serves every listener. After a failure, the next call tries again. */
  listen(): Promise<void> {
    return (this.listening ??= this.addHandlers().catch((error: unknown) => {
      this.listening = undefined;
      console.error(error);
    }));
  }

  private notify(change: Change): void {
    if (this.isOpen) this.listeners.forEach((listener) => listener(change));
  }

  /** Tells of sheets that came, went or were renamed. Calls that come while one waits for its turn share it. */
  private async readSheetNames(): Promise<void> {
    if (!this.isOpen) return;
    await (this.waiting ??= this.enqueue(async () => {
      this.waiting = undefined;
      const names = await batch(loadSheetNames).catch(() => new Map<string, string>());
      const isSame = String([...names]) === String([...this.sheetNames]);
      this.sheetNames = names;
      if (!isSame) this.notify({ kind: "structure" });
    }));
  }

  private async addHandlers(): Promise<void> {
    // Only the web tells of a co-author's settings. Elsewhere they are looked for whenever they could matter.
    const tell = async (change: Change): Promise<void> => {
      this.notify(change);
      if (this.isOpen || change.kind !== "selection") await this.settings.refresh();
    };
    let hearsOfNames = false;
    const tellAndLook = (change: Change): Promise<unknown> =>
      Promise.all([tell(change), hearsOfNames || this.readSheetNames()]);
    const selected = (): Promise<unknown> => tellAndLook({ kind: "selection" });
    const edited = ({ worksheetId }: { worksheetId: string }): Promise<unknown> =>
      tellAndLook({ kind: "cells", sheet: this.sheetNames.get(worksheetId) });
    const sheetsChanged = (): Promise<void> => this.readSheetNames();
    const arrived = (): void => void this.settings.refresh().then(() => this.notify({ kind: "settings" }));

    Office.context.document.settings.addHandlerAsync(Office.EventType.SettingsChanged, arrived);
    await Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
      this.setOpen(visibilityMode === Office.VisibilityMode.taskpane),
    );
    await batch(async (context) => {
      const { worksheets } = context.workbook;
      worksheets.onSelectionChanged.add(selected);
      worksheets.onActivated.add(selected);
      worksheets.onAdded.add(sheetsChanged);
      worksheets.onDeleted.add(sheetsChanged);
      worksheets.onChanged.add((event) =>
        event.changeType === "RangeEdited" ? edited(event) : tell({ kind: "structure" }),
      );
      worksheets.onFormatChanged.add(edited);
      // A custom function's result arrives after the edit that asked for it, and may be on another sheet.
      worksheets.onCalculated.add(edited);
      this.sheetNames = await loadSheetNames(context);
    });
    // Without it, a new name is seen at the next click or edit.
    if (!hasExcelApi("1.17")) return;
    await batch(async (context) => {
      context.workbook.worksheets.onNameChanged.add(sheetsChanged);
      await context.sync();
      hearsOfNames = true;
    }).catch(() => {});
  }
}
