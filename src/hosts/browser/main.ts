import "./page.css";
import { showPane } from "../show-pane";
import { element, showNotice, showStatus } from "./bar";
import { switchFocusOnF6 } from "./focus";
import { loadFunctions } from "./runtime";
import { Session } from "./session";
import { startUniver } from "./univer/start";
import { BrowserWorkbook } from "./workbook";

async function start(): Promise<void> {
  const session = new Session();
  const [functions] = await Promise.all([loadFunctions((name) => session.getSetting(name)), session.restore()]);
  let engine;
  try {
    engine = startUniver(element("sheet"), session.work.workbook, functions);
  } catch (error) {
    return session.protectStored(`The workbook could not be opened (${(error as Error).message}).`);
  }
  session.watch(engine);
  switchFocusOnF6(engine, element("pane"));
  const workbook = new BrowserWorkbook(engine, session);
  // For the browser tests and the console. It is no public interface.
  Object.assign(window, { tparton: { workbook, engine } });
  await showPane(element("pane"), workbook);
}

start().catch((error: Error) => {
  showStatus("");
  showNotice(`tParton could not start: ${error.message}`, { Reload: () => location.reload() });
});
