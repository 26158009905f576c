import { Failure, type Matrix } from "./built-ins";
import { evaluate, LINES } from "./formulas";
import type { Outcome } from "./host";
import type { Workbook, Worksheet } from "./model";
import type { MockCell } from "./range";

const MAX_PASSES = 30;

/** Calculates every formula after an edit, again and again until nothing changes. */
export class Calculation {
  done: Promise<void> = Promise.resolve();
  private isDue = false;
  /** As in Excel, a formula's custom function is called again only when its arguments change. */
  private answers = new WeakMap<MockCell, Map<string, Outcome>>();
  private results = new WeakMap<MockCell, string>();

  constructor(
    private readonly book: Workbook,
    private readonly call: (id: string, ranges: (Matrix | undefined)[]) => Promise<Outcome>,
  ) {}

  start(full: boolean) {
    if (full) this.answers = new WeakMap();
    if (this.isDue) return;
    this.isDue = true;
    this.done = this.done.then(async () => {
      this.isDue = false;
      this.book.isCalculating = true;
      let passes = 0;
      const reached = new Set<Worksheet>();
      while (passes < MAX_PASSES && (await this.pass(reached))) passes++;
      this.book.isCalculating = false;
      reached.forEach((sheet) => this.book.emit("Calculated", sheet));
    });
  }

  /** Returns whether anything changed. The calls go out together, as office.js answers only twice a second. */
  private async pass(reached: Set<Worksheet>) {
    const formulas = this.book.sheets.flatMap((sheet) =>
      [...sheet.cells].filter(([, { formula }]) => formula).map(([key, cell]) => ({ sheet, key, cell })),
    );
    const changes = formulas.map(async ({ sheet, key, cell }) => {
      const result = (await this.evaluate(sheet, cell)).map((row) => row.map((value) => value ?? 0));
      const [text, before] = [JSON.stringify(result), cell.value];
      const isSame = text === this.results.get(cell);
      if (sheet.cells.get(key) !== cell || (isSame && before !== "#SPILL!")) return false;
      this.results.set(cell, text);
      sheet.setResult(key, result);
      const isChanged = !isSame || cell.value !== before;
      if (isChanged) reached.add(sheet);
      return isChanged;
    });
    return (await Promise.all(changes)).includes(true);
  }

  private evaluate(sheet: Worksheet, cell: MockCell) {
    const answers = this.answers.get(cell) ?? new Map<string, Outcome>();
    this.answers.set(cell, answers);
    return evaluate(cell.formula!, {
      cells: (reference) => {
        const range = this.book.range(reference, sheet);
        if (!range) throw new Failure("#NAME?");
        return Object.assign(
          range.map((key) => range.Worksheet.cells.get(key)?.value ?? null),
          {
            corner: { sheet: range.Worksheet.Name, row: range.RowIndex, column: range.ColumnIndex },
            isOpen: LINES.test(reference),
          },
        );
      },
      custom: async (id, ranges) => {
        if (ranges.some((range) => range?.isOpen)) return [["#CALC!"]];
        if (ranges.flat(2).includes("#BUSY!")) return [["#BUSY!"]];
        const key = JSON.stringify([id, ranges]);
        const outcome = answers.get(key) ?? (await this.call(id, ranges));
        answers.set(key, outcome);
        if ("error" in outcome) return [[outcome.error]];
        return Array.isArray(outcome.value) ? outcome.value : [[outcome.value]];
      },
    });
  }
}
