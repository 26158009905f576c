import { showMessage, showPane } from "../show-pane";
import { officeTheme } from "./platform";
import { Session } from "./session";
import { ExcelWorkbook } from "./workbook";

/** Microsoft's types leave out what office.js tells a shared runtime. */
interface Ready {
  host?: Office.HostType;
  addin?: { visibilityMode?: string } | null;
}

async function start(): Promise<void> {
  const element = document.getElementById("pane")!;
  // Excel registers the functions of functions.js once this is called, so nothing may come before it.
  const { host, addin }: Ready = typeof Office === "undefined" ? {} : await Office.onReady();
  if (!host) return showMessage(element, "This page is tParton's pane for Excel, and works only there.");

  const session = new Session(addin?.visibilityMode !== "Hidden");
  // The formulas need a co-author's options even if the pane never loads.
  void session.listen();
  // A pane that is pointed at is open, whatever Excel has said.
  document.addEventListener("pointerover", () => session.setOpen(true));
  await showPane(element, new ExcelWorkbook(session), { theme: officeTheme() }, session.opened());
}

void start();
