import { expect, type Locator, type Page } from "@playwright/test";
import type { Cell } from "../../../src/tables/cells";
import type { Area, Content, Workbook } from "../../../src/workbook";

declare const tparton: {
  workbook: Workbook;
  engine: any;
  session: any;
  exampleWorkbook(): any;
  reopenPane(meanwhile: () => Promise<void>): Promise<void>;
};

/** The browser sheet, as a test drives it. An address is "B2", "A1:B9" or "Name!A1", with the name unquoted. */
export class Sheet {
  readonly pane: Locator;
  /** Unlike a test's own `page.evaluate`, it leaves the page fit for the next test. */
  private readonly evaluate: Page["evaluate"];

  constructor(readonly page: Page) {
    this.pane = page.locator("#pane");
    this.evaluate = Object.getPrototypeOf(page).evaluate.bind(page);
  }

  async open(url = "./") {
    await this.page.goto(url);
    await this.ready();
  }

  /** Whether the page shows a sheet that saves its work. */
  isWorking(): Promise<boolean> {
    return this.evaluate(() => "tparton" in window && !tparton.session.autosave.refusal);
  }

  /** Makes the workbook a new one by edits, which is far quicker than New, and mounts a new pane. */
  async reset() {
    await this.page.keyboard.press("Escape");
    await this.page.mouse.move(0, 0);
    await this.evaluate(async () => {
      const { engine, session, workbook } = tparton;
      const book = engine.api.getActiveWorkbook();
      if (book.isCellEditing()) await book.endEditingAsync(false);
      await tparton.reopenPane(async () => {
        await workbook.removeNames(book.getDefinedNames().map((name: any) => name.getName()));
        const old = book.getSheets();
        const spare = book.insertSheet(String(Math.random()));
        old.forEach((sheet: any) => book.deleteSheet(sheet));
        const { sheets, styles } = tparton.exampleWorkbook();
        engine.model.addStyles(styles);
        for (const { id, ...sheet } of Object.values<any>(sheets)) {
          book.insertSheet(sheet.name, { sheet: { ...sheet, id: `${id}${Math.random()}` } });
        }
        book.deleteSheet(spare);
        for (const name of Object.keys(session.work.settings)) await workbook.saveSetting(name, undefined);
        engine.history.clearUndoRedo(book.getId());
        document.getElementById("notice")!.hidden = true;
        await workbook.recalculate();
      });
    });
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  /** For New or Open, which put another workbook in this one's place. */
  async replaceBy(action: () => Promise<unknown>) {
    await this.evaluate(() => void (tparton.engine.isOld = true));
    await action();
    await this.page.waitForFunction(() => !tparton.engine.isOld);
    await this.ready();
  }

  /** For an action after which the page loads anew. */
  async reloadBy(action: () => Promise<unknown>) {
    await Promise.all([this.page.waitForEvent("load"), action()]);
    await this.ready();
  }

  /** Waits until the sheet is drawn and calculated. */
  async ready() {
    await this.page.waitForFunction(() => "tparton" in window);
    await this.call("readSelection");
  }

  /** Calls a method of the Workbook that the pane is given. */
  call<Name extends keyof Workbook>(
    name: Name,
    ...values: Parameters<NonNullable<Workbook[Name]>>
  ): Promise<Awaited<ReturnType<NonNullable<Workbook[Name]>>>> {
    // As JSON, since Playwright's own form is slow for a large table.
    return this.evaluate(
      async ([name, json]) => JSON.stringify([await (tparton.workbook as any)[name](...JSON.parse(json))]),
      [name, JSON.stringify(values)],
    ).then((json) => JSON.parse(json)[0]);
  }

  /** Runs statements in the page, with Univer's `book` and its active `sheet`: an edit that a user makes by a menu. */
  run(code: string): Promise<any> {
    return this.evaluate(`(async () => {
      const book = tparton.engine.api.getActiveWorkbook();
      const sheet = book.getActiveSheet();
      ${code};
    })()`);
  }

  activeSheet(): Promise<string> {
    return this.evaluate(() => tparton.engine.model.getActiveSheet().getName());
  }

  sheetNames(): Promise<string[]> {
    return this.evaluate(() => tparton.engine.model.getSheets().map((sheet: any) => sheet.getName()));
  }

  async area(address: string): Promise<Area> {
    const [, sheet = await this.activeSheet(), from, to = from] = /^(?:(.*)!)?(\w+)(?::(\w+))?$/.exec(address)!;
    const [[row, column], [lastRow, lastColumn]] = [from, to].map((cell) => {
      const [, letters, digits] = /^([A-Z]+)(\d+)$/.exec(cell)!;
      return [Number(digits) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
    });
    return { sheet, row, column, rows: lastRow - row + 1, columns: lastColumn - column + 1 };
  }

  /** Writes from the address on, and waits for the calculation. A string is text; a formula is `{ formula }`. */
  async set(address: string, contents: Content[][]) {
    await this.call("write", await this.area(address), contents);
  }

  /** The values in full precision, once calculated. An empty cell is null, and an error is its text. */
  async values(address: string): Promise<Cell[][]> {
    return (await this.call("read", await this.area(address))).values;
  }

  async value(address: string): Promise<Cell> {
    return (await this.values(address))[0][0];
  }

  /** The cell's formula, or "" if it has none. */
  async formula(address: string): Promise<string> {
    return this.evaluate(
      ({ sheet, row, column }) => tparton.engine.model.getSheetBySheetName(sheet).getCellRaw(row, column)?.f ?? "",
      await this.area(address),
    );
  }

  async select(address: string) {
    await this.call("select", await this.area(address));
  }

  /** Gives the grid the keyboard, by a click, and then selects the address. */
  async focus(address: string) {
    await this.page.locator("#sheet canvas[id^=univer-sheet-main-canvas]").click({ position: { x: 10, y: 10 } });
    await this.select(address);
  }

  /** Types into the cell by the keyboard, and presses Enter. */
  async type(address: string, text: string) {
    await this.focus(address);
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
    await this.page.waitForFunction(() => !tparton.engine.api.getActiveWorkbook().isCellEditing());
  }

  async clipboard(): Promise<string> {
    return (await this.evaluate(() => navigator.clipboard.readText())).replaceAll("\r\n", "\n");
  }

  /** Copies by the keyboard, and gives the text on the clipboard. */
  async copy(address: string): Promise<string> {
    await this.focus(address);
    await this.evaluate(() => navigator.clipboard.writeText(""));
    await this.page.keyboard.press("ControlOrMeta+C");
    await expect.poll(() => this.clipboard()).not.toBe("");
    return this.clipboard();
  }

  /** Pastes at the address by the keyboard: this text, or else what was copied. */
  async paste(address: string, text?: string) {
    await this.focus(address);
    if (text !== undefined) await this.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+V");
  }
}
