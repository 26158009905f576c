import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "@playwright/test";

export const referenceFit = (name: string) =>
  JSON.parse(readFileSync(join(__dirname, "../../reference/fits", `${name}.json`), "utf8"));

/** The value and the error that a row of a table in the pane shows. */
export async function shown(view: Locator, table: string, name: string, column = 1) {
  const rows = view.getByRole("table", { name: table, exact: true }).getByRole("row");
  const cells = rows.filter({ has: view.page().getByRole("cell", { name, exact: true }) }).getByRole("cell");
  return (await cells.nth(column).innerText()).replace("−", "-").split(" ± ").map(Number);
}
