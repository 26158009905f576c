import { batch } from "./batch";
import { hasExcelApi } from "./platform";
import { Settings } from "./settings";

/**
 * Follows the document for as long as the page lives. The shared runtime keeps the page running for the formulas
 * when its pane is closed: their options are then still kept fresh, but the pane is told of nothing until it opens.
 */
export class Session {
  readonly settings = new Settings(() => this.notify());
  private readonly listeners = new Set<() => void>();
  private listening?: Promise<void>;

  /** A formula can start the page without its pane. */
  constructor(private isOpen = true) {}

  /** Resolves when the pane is first open. */
  opened(): Promise<void> {
    return new Promise((resolve) => (this.isOpen ? resolve() : void this.onChange(resolve)));
  }

  setOpen(isOpen: boolean): void {
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    this.notify();
    if (isOpen) void this.settings.refresh();
  }

  onChange(listener: () => void): () => void {
    const own = (): void => listener();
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

  private notify(): void {
    if (this.isOpen) this.listeners.forEach((listener) => listener());
  }

  private async addHandlers(): Promise<void> {
    // Only the web tells of a co-author's settings. Elsewhere they are looked for whenever they could matter.
    const edited = async (): Promise<void> => {
      this.notify();
      await this.settings.refresh();
    };
    const moved = async (): Promise<void> => (this.isOpen ? edited() : undefined);
    const arrived = (): void => void this.settings.refresh().then(() => this.notify());

    Office.context.document.settings.addHandlerAsync(Office.EventType.SettingsChanged, arrived);
    await Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
      this.setOpen(visibilityMode === Office.VisibilityMode.taskpane),
    );
    await batch(async (context) => {
      const { worksheets } = context.workbook;
      worksheets.onSelectionChanged.add(moved);
      worksheets.onActivated.add(moved);
      worksheets.onDeleted.add(moved);
      worksheets.onChanged.add(edited);
      // A custom function's result arrives after the edit that asked for it.
      worksheets.onCalculated.add(edited);
      await context.sync();
    });
    // Without it, a new name is seen at the next click.
    if (!hasExcelApi("1.17")) return;
    await batch(async (context) => void context.workbook.worksheets.onNameChanged.add(moved)).catch(() => {});
  }
}
