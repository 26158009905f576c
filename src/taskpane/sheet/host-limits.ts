import { count, InputError } from "../../numerics/errors";
import type { Content, Host } from "../../workbook";

/** Text, a sheet's name, a call's opening, a range, or what ends an argument. */
const TOKEN = /"[^"]*"|'[^']*'|[\w.]*\(|\$?([A-Z]{1,3})\$?(\d+):\$?([A-Z]{1,3})\$?(\d+)|[,)]/g;

function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}

/** The most cells that one of our functions takes in. An argument counts as the largest range in it. */
export function largestCall(formula: string): number {
  const open = [{ isOurs: false, sum: 0, argument: 0, largest: 0 }];
  let most = 0;
  for (const [token, left, top, right, bottom] of formula.matchAll(TOKEN)) {
    const call = open.at(-1)!;
    if (left) {
      const cells = (columnNumber(right) - columnNumber(left) + 1) * (Number(bottom) - Number(top) + 1);
      call.argument = Math.max(call.argument, cells);
    } else if (token.endsWith("(")) {
      open.push({ isOurs: token.startsWith("TPARTON."), sum: 0, argument: 0, largest: 0 });
    } else if (token === "," || token === ")") {
      Object.assign(call, {
        sum: call.sum + call.argument,
        largest: Math.max(call.largest, call.argument),
        argument: 0,
      });
      if (token === "," || open.length === 1) continue;
      if (call.isOurs) most = Math.max(most, call.sum);
      open.pop();
      open.at(-1)!.argument = Math.max(open.at(-1)!.argument, call.largest);
    }
  }
  return most;
}

/** How many columns of this height one formula can take, with room for x and a few more. Infinity for most hosts. */
export function columnsPerFormula({ maxFormulaCells = Infinity }: Host, rows: number): number {
  return Math.max(1, Math.floor(maxFormulaCells / rows) - 2);
}

/** Refuses a formula that the host would leave at #CALC! or #BUSY!. */
export function checkHostLimits(
  { maxFormulaCells }: Host,
  { contents, resultCells = 0 }: { contents: Content[][]; resultCells?: number },
): void {
  if (maxFormulaCells === undefined) return;
  let cells = resultCells;
  for (const row of contents) {
    for (const content of row) {
      if (content && typeof content === "object") cells = Math.max(cells, largestCall(content.formula));
    }
  }
  if (cells <= maxFormulaCells) return;
  throw new InputError(
    `Excel on the web passes at most ${count(maxFormulaCells)} cells to or from one formula, and this needs ` +
      `${count(cells)}: use fewer rows or members, or open the workbook in desktop Excel.`,
  );
}
