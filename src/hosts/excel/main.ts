import { showMessage, showPane } from "../show-pane";
import { officeTheme } from "./platform";
import { Session } from "./session";
import { ExcelWorkbook } from "./workbook";

async function start(): Promise<void> {
  const element = document.getElementById("pane")!;
  // Excel registers the functions of functions.js once this is called, so nothing may come before it.
  const host = typeof Office === "undefined" ? undefined : (await Office.onReady()).host;
  if (!host) return showMessage(element, "This page is tParton's pane for Excel, and works only there.");
  const session = new Session();
  // The formulas need a co-author's options even if the pane never loads.
  void session.listen();
  await showPane(element, new ExcelWorkbook(session), { theme: officeTheme() });
}

void start();
