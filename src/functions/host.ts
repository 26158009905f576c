import { fromStoredOptions, OPTIONS_SETTING } from "../formulas/options/stored";
import type { WorkbookOptions } from "../formulas/options/resolve";
import { fieldOf, isSingleCell, place } from "../formulas/ranges/layout";
import { InputError } from "../numerics/errors";
import type { Argument } from "../formulas/cells";

/** The names in CustomFunctions.ErrorCode need a later requirement set than the manifest declares. */
const INVALID_VALUE = "#VALUE!" as CustomFunctions.ErrorCode;

/** Read on each call, so that a formula never sees options that the pane has since changed. */
const workbook: WorkbookOptions = () => {
  let setting: unknown;
  try {
    setting = Office.context.document.settings.get(OPTIONS_SETTING);
  } catch {
    throw new InputError("The workbook's options cannot be read: reload the add-in, or name a preset in the formula.");
  }
  return fromStoredOptions(setting);
};

const MEND = "mend the cell or the formula that gives it";

/** Excel makes #NAME? of text without its quotes, and #REF! of a deleted range, and passes on either as one cell. */
function adviceOn(code: string, name: string, isAlone: boolean): string {
  if (isAlone && code === "#REF!") return "its cells or their sheet were deleted, so put another range in its place";
  if (!isAlone || code !== "#NAME?") return MEND;
  const example = name === "options" ? ', as in "order=LO"' : /^Q/.test(name) ? ', as in "2 GeV"' : "";
  return `put text in straight double quotes${example}, or mend a mistyped name`;
}

/** Refused before a formula sees it, which could take an error at the top of a column for its header. */
function refuseErrors(name: string, argument: Argument): void {
  const field = fieldOf(name, argument);
  for (let row = 0; row < field.rows.length; row++) {
    const cells: unknown[] = field.rows[row];
    for (let column = 0; column < cells.length; column++) {
      if (typeof cells[column] !== "object" || cells[column] === null) continue;
      const { code = "an error value", message } = cells[column] as Partial<CustomFunctions.Error>;
      const where = isSingleCell(argument) ? name : place(field, row, column);
      // Excel passes only the code. The browser sheet also knows why one of our own formulas failed.
      const rest = message ? ` (${message.replace(/\.$/, "")})` : `: ${adviceOn(code, name, isSingleCell(argument))}`;
      throw new InputError(`In ${where}, found ${code}${rest}.`);
    }
  }
}

/**
 * Calls a formula with these arguments, in their order, and then the workbook's options. Excel shows a message only
 * with a CustomFunctions.Error, a class that is undefined while the bundle loads.
 */
export function answer<T>(formula: (...values: never[]) => T, given: Record<string, Argument>): T {
  try {
    for (const [name, argument] of Object.entries(given)) refuseErrors(name, argument);
    return Reflect.apply(formula, undefined, [...Object.values(given), workbook]);
  } catch (error) {
    const message = error instanceof InputError ? error.message : `tParton failed unexpectedly (${String(error)}).`;
    throw new CustomFunctions.Error(INVALID_VALUE, message);
  }
}
