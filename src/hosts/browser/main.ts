import "./page.css";
import { exampleWorkbook } from "./example";
import { loadFunctions } from "./runtime";
import { startUniver } from "./univer/start";
import { BrowserWorkbook } from "./workbook";

async function start(): Promise<void> {
  const values: Record<string, unknown> = JSON.parse(sessionStorage.getItem("settings") ?? "{}");
  const settings = {
    getSetting: (name: string) => values[name] ?? null,
    setSetting: async (name: string, value: unknown) => {
      sessionStorage.setItem("settings", JSON.stringify({ ...values, [name]: value }));
      values[name] = value;
    },
  };
  const functions = await loadFunctions(settings.getSetting);
  const engine = startUniver(document.getElementById("sheet")!, exampleWorkbook(), functions);
  const workbook = new BrowserWorkbook(engine, settings);
  // For the browser tests and the console. It is no public interface.
  Object.assign(window, { tparton: { workbook, engine } });
  (await import("../../taskpane/mount")).mountPane(document.getElementById("pane")!, workbook, {});
}

void start();
