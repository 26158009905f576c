import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import { createUniver, IUndoRedoService, type IWorkbookData, LocaleType } from "@univerjs/presets";
import { type CustomFunction, isOffered } from "../runtime";
import { copyExactly } from "./copy";
import { roundForDisplayOnly } from "./display";
import type { Engine } from "./engine";
import { showErrorMessages } from "./error-messages";
import { registerFunctions } from "./functions";
import { growForSpills, widenAddedSheets, widenColumns } from "./growth";
import { keepNamesThroughUndo } from "./names";
import { pasteAsNumbers } from "./paste";
import { followDeletedLines, readReferencesAsExcel } from "./references";
import { calculateAfterSpills } from "./spill-order";
import { addSortAndFind, MENU } from "./tools";
import { readTypedNumbers } from "./typing";

readReferencesAsExcel();

/** Shows the workbook in `container`, with the functions and with what Univer lacks of Excel's behaviour. */
export function startUniver(container: HTMLElement, data: Partial<IWorkbookData>, functions: CustomFunction[]): Engine {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const frame = Object.assign(document.createElement("div"), { className: "frame" });
  container.replaceChildren(frame);
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container: frame,
        ribbonType: "simple",
        menu: MENU,
        // A stored workbook holds no spilled cells.
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  const running = new AbortController();
  const stopped = running.signal;
  const stop = (): void => {
    running.abort();
    univer.dispose();
  };
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches), { signal: stopped });

  try {
    Object.values(data.sheets ?? {}).forEach(widenColumns);
    const model = api.createWorkbook(data).getWorkbook();
    const injector = univer.__getInjector();
    const engine = { api, injector, model, history: injector.get(IUndoRedoService), stop, stopped };
    registerFunctions(engine, functions);
    calculateAfterSpills(engine);
    growForSpills(engine);
    widenAddedSheets(engine);
    showErrorMessages(
      engine,
      functions.filter(isOffered).map(({ name }) => name),
    );
    roundForDisplayOnly(engine);
    copyExactly(engine);
    pasteAsNumbers(engine);
    readTypedNumbers(engine);
    followDeletedLines(engine);
    keepNamesThroughUndo(engine);
    addSortAndFind(engine, univer);
    return engine;
  } catch (error) {
    stop();
    throw error;
  }
}
