import "./page.css";
import { showPane } from "../show-pane";
import { element, showNotice, showStatus } from "./bar";
import { exampleWorkbook } from "./example";
import { switchFocusOnF6 } from "./focus";
import { type CustomFunction, loadFunctions } from "./runtime";
import { Session } from "./session";
import type { Settings } from "./settings";
import type { Work } from "./storage/format";
import { calculated } from "./univer/calculation";
import type { Engine } from "./univer/engine";
import { startUniver } from "./univer/start";
import { BrowserWorkbook } from "./workbook";

let functions: CustomFunction[];
const session = new Session(show);

function show(work: Work, settings: Settings): Engine {
  const engine = startUniver(element("sheet"), work.workbook, functions);
  const frame = Object.assign(document.createElement("div"), { className: "frame" });
  element("pane").replaceChildren(frame);
  switchFocusOnF6(engine, frame);

  let closePane: (() => void) | undefined;
  engine.stopped.addEventListener("abort", () => closePane?.());
  const reopenPane = async (meanwhile?: () => Promise<void>): Promise<void> => {
    closePane?.();
    if (meanwhile) await meanwhile();
    const workbook = new BrowserWorkbook(engine, settings);
    // For the browser tests and the console. It is no public interface.
    Object.assign(window, { tparton: { workbook, engine, session, exampleWorkbook, reopenPane } });
    // The grid comes first.
    await calculated(engine);
    closePane = await showPane(frame, workbook);
    if (engine.stopped.aborted) closePane?.();
  };
  void reopenPane();
  return engine;
}

async function start(): Promise<void> {
  [functions] = await Promise.all([loadFunctions((name) => session.getSetting(name)), session.restore()]);
  session.begin();
}

start().catch((error: Error) => {
  showStatus("");
  showNotice(`tParton could not start: ${error.message}`, { Reload: () => location.reload() });
});
