import { InputError } from "../../numerics/errors";
import { applyLayer, checkConsistent, DEFAULT_SETTINGS, type Method } from "../../numerics/settings";
import { type Argument, asRange } from "../cells";
import { quote } from "../../tables/cells";
import { isWordOmitted } from "../arguments";
import type { Options } from "./definitions";
import { type OptionLayer, parseOptions, parseOptionValue } from "./parse";

/** Gives the text of the workbook's options, or throws if they cannot be read. */
export type WorkbookOptions = () => string;

export const NO_WORKBOOK: WorkbookOptions = () => "";

function workbookLayer(workbook: WorkbookOptions): OptionLayer {
  const text = workbook();
  try {
    return parseOptions(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `The workbook's options cannot be read, so set them in the task pane (${error.message.replace(/\.$/, "")}).`,
    );
  }
}

function readMethod(argument: Argument): Method {
  const cells = asRange(argument).flat();
  if (cells.length > 1) throw new InputError("method is a range: give one name, and put options in the next argument.");
  try {
    return parseOptionValue("method", cells[0]) as Method;
  } catch {
    throw new InputError(
      `method is ${quote(cells[0])}: give "mellin", "hirai" or "vogelsang", and any options after it.`,
    );
  }
}

/** The defaults, then the workbook's options, then the call's, then its method. */
export function resolveOptions(call?: Argument, workbook: WorkbookOptions = NO_WORKBOOK, method?: Argument): Options {
  const layer = parseOptions(call);
  const base = layer.preset ? DEFAULT_SETTINGS : applyLayer(DEFAULT_SETTINGS, workbookLayer(workbook));
  const options = applyLayer(base, layer);
  if (!isWordOmitted(method)) options.method = readMethod(method);
  checkConsistent(options);
  return options;
}
