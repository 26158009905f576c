import { type Cell, isBlank, quote } from "../../tables/cells";
import type { Area, Block, Content, Workbook } from "../../workbook";
import { cellArea, fullAddress } from "../../workbook/address";

/** How long a formula may stay #BUSY!. Our slowest take a few seconds, and several may be queued. */
export const PATIENCE_MS = 30_000;
const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 1000;
/** Excel may keep only 15 digits, and has no numbers below this. */
const [DIGITS_KEPT, SMALLEST] = [1e-14, 2.3e-308];

/** A workbook gives them in English, whatever language Excel shows. */
const ERROR = /^#(?:[A-Z]+!|DIV\/0!|NAME\?|N\/A)$/;

const CAUSES: Record<string, string> = {
  "#BUSY!": "Excel has not finished calculating it. If it stays so, use a smaller table",
  "#SPILL!": "something is in the way of its result, such as merged cells or a table",
  "#NAME?": "Excel has not loaded tParton's functions. Close Excel, open the pane, and insert again",
  "#CALC!": "Excel could not pass it its ranges, which may be too large",
};

/** What was written is there, and is not as it should be. */
export class ReadBackError extends Error {
  constructor(
    message: string,
    /** Whether the place is at fault, so that another could do. */
    readonly isBlocked: boolean,
  ) {
    super(message);
  }
}

export function isErrorValue(cell: Cell): cell is string {
  return typeof cell === "string" && ERROR.test(cell);
}

export const isBusy = (cell: Cell): boolean => cell === "#BUSY!";

/** Reads again and again until `isDone`, by default until nothing is #BUSY!, or until patience runs out. */
export async function readSettled(
  workbook: Workbook,
  area: Area,
  isDone = (values: Cell[][]): boolean => !values.some((row) => row.some(isBusy)),
  patienceMs = PATIENCE_MS,
): Promise<Block> {
  const deadline = Date.now() + patienceMs;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const block = await workbook.read(area);
    if (isDone(block.values) || Date.now() >= deadline) return block;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

function holds(cell: Cell, content: number | string): boolean {
  if (typeof content === "number") {
    return typeof cell === "number" && Math.abs(cell - content) <= DIGITS_KEPT * Math.abs(content) + SMALLEST;
  }
  const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, "");
  return cell === content || plain(String(cell ?? "")) === plain(content);
}

/** Waits for the formulas, and rejects unless each cell holds what was written and none shows an error. */
export async function readBack(
  workbook: Workbook,
  { area, contents }: { area: Area; contents: Content[][] },
): Promise<void> {
  const constantAt = (row: number, column: number): number | string | undefined => {
    const content = contents[row]?.[column];
    return typeof content === "object" ? undefined : content;
  };
  const { values } = await readSettled(workbook, area, (rows) =>
    rows.every((cells, row) => cells.every((cell, column) => !isBusy(cell) || constantAt(row, column) === cell)),
  );
  const cellAt = (row: number, column: number): Area =>
    cellArea({ sheet: area.sheet, row: area.row + row, column: area.column + column });
  const place = (row: number, column: number): string => fullAddress(cellAt(row, column));

  let fault: ReadBackError | undefined;
  values.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const constant = constantAt(row, column);
      if (constant !== undefined && !holds(cell, constant)) {
        const found = isBlank(cell) ? "is empty" : `holds ${quote(cell)}`;
        throw new ReadBackError(
          `${place(row, column)} ${found}, where ${quote(constant)} was written: undo, and insert elsewhere.`,
          true,
        );
      }
      if (constant !== undefined || !isErrorValue(cell)) return;
      const cause = CAUSES[cell] ?? "select it, and point at its error flag for the reason";
      const isBlocked = cell === "#SPILL!";
      // Other errors follow from a blocked spill, so that one is named first.
      if (!fault || (isBlocked && !fault.isBlocked)) {
        fault = new ReadBackError(`The formula in ${place(row, column)} gives ${cell}: ${cause}.`, isBlocked);
      }
    }),
  );
  if (fault) throw fault;

  // A formula may give "", which reads like a cell that never took it, such as one under merged cells.
  for (const [row, line] of contents.entries()) {
    const column = line.findIndex((content, at) => content && typeof content === "object" && values[row][at] === null);
    if (column < 0) continue;
    if (!(await workbook.isEmpty(cellAt(row, column)))) return;
    throw new ReadBackError(`${place(row, column)} did not take its formula: undo, and insert elsewhere.`, true);
  }
}
