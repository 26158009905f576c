import { InputError } from "../../numerics/errors";

/** The name of the document setting that holds a workbook's options. */
export const OPTIONS_SETTING = "tparton.options";

export interface StoredOptions {
  version: 1;
  options: string;
}

export function toStoredOptions(text: string): StoredOptions {
  return { version: 1, options: text };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The options text in the setting's value: empty if there is none, and an InputError if it is damaged. */
export function fromStoredOptions(setting: unknown): string {
  if (setting === null || setting === undefined) return "";
  const { version, options } = Object(typeof setting === "string" ? parseJson(setting) : setting);
  if (version === 1 && typeof options === "string") return options;
  if (typeof version === "number" && version > 1) {
    throw new InputError(
      `The workbook's options were stored by a newer tParton (version ${version}): update the add-in.`,
    );
  }
  throw new InputError("The workbook's options cannot be read: set them again in the task pane.");
}
