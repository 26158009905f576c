import { fromStoredOptions, OPTIONS_SETTING, toStoredOptions } from "../../formulas/options/stored";
import { batch } from "./batch";

function saveSettings(settings: Office.Settings): Promise<void> {
  return new Promise((resolve, reject) =>
    settings.saveAsync(({ error }) => (error ? reject(new Error(error.message)) : resolve())),
  );
}

/** F9 would skip custom functions, and a single sheet's calculate() has left them at #BUSY! (office-js#6662). */
function recalculate(): Promise<void> {
  return batch(async (context) => {
    context.workbook.application.calculate("Full");
    await context.sync();
  });
}

export function readOptions(): string {
  return fromStoredOptions(Office.context.document.settings.get(OPTIONS_SETTING));
}

export async function saveOptions(text: string): Promise<void> {
  const { settings } = Office.context.document;
  const earlier = settings.get(OPTIONS_SETTING);
  settings.set(OPTIONS_SETTING, toStoredOptions(text));
  try {
    await saveSettings(settings);
  } catch (error) {
    if (earlier === null || earlier === undefined) settings.remove(OPTIONS_SETTING);
    else settings.set(OPTIONS_SETTING, earlier);
    // A formula may have been calculated with the unsaved options meanwhile.
    await recalculate().catch(() => {});
    throw new Error(`Excel could not store the options: ${(error as Error).message}`, { cause: error });
  }
  await recalculate().catch((cause) => {
    throw new Error("The options are stored, but Excel did not recalculate: press Ctrl+Alt+F9.", { cause });
  });
}
