import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import { createUniver, type IWorkbookData, LocaleType } from "@univerjs/presets";
import type { CustomFunction } from "../runtime";
import { copyExactly } from "./copy";
import { roundForDisplayOnly } from "./display";
import type { Engine } from "./engine";
import { showErrorMessages } from "./error-messages";
import { registerFunctions } from "./functions";
import { growForSpills } from "./growth";
import { keepNamesThroughUndo } from "./names";
import { pasteAsNumbers } from "./paste";
import { readReferencesAsExcel } from "./references";
import { calculateAfterSpills } from "./spill-order";
import { readTypedNumbers } from "./typing";

/** Shows the workbook in `container`, with the functions and with what Univer lacks of Excel's behaviour. */
export function startUniver(container: HTMLElement, data: Partial<IWorkbookData>, functions: CustomFunction[]): Engine {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        // A stored workbook holds no spilled cells.
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));

  const engine = { api, injector: univer.__getInjector(), model: api.createWorkbook(data).getWorkbook() };
  registerFunctions(engine, functions);
  readReferencesAsExcel();
  calculateAfterSpills(engine);
  growForSpills(engine);
  showErrorMessages(engine);
  roundForDisplayOnly(engine);
  copyExactly(engine);
  pasteAsNumbers(engine);
  readTypedNumbers(engine);
  keepNamesThroughUndo(engine);
  return engine;
}
