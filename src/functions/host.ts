import { fromStoredOptions, OPTIONS_SETTING } from "../formulas/options/stored";
import type { WorkbookOptions } from "../formulas/options/resolve";
import { InputError } from "../numerics/errors";

/** The names in CustomFunctions.ErrorCode need a later requirement set than the manifest declares. */
const INVALID_VALUE = "#VALUE!" as CustomFunctions.ErrorCode;

/** Read on each call, so that a formula never sees options that the pane has since changed. */
export const workbook: WorkbookOptions = () => {
  let setting: unknown;
  try {
    setting = Office.context.document.settings.get(OPTIONS_SETTING);
  } catch {
    throw new InputError("The workbook's options cannot be read: reload the add-in, or name a preset in the formula.");
  }
  return fromStoredOptions(setting);
};

/** Excel shows a message only with a CustomFunctions.Error, a class that is undefined while the bundle loads. */
export function answer<T>(calculate: () => T): T {
  try {
    return calculate();
  } catch (error) {
    const message = error instanceof InputError ? error.message : `tParton failed unexpectedly (${String(error)}).`;
    throw new CustomFunctions.Error(INVALID_VALUE, message);
  }
}
