import type { Locator } from "@playwright/test";
import type { Cell } from "../../../src/tables/cells";
import { expect } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

export const near = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));

export async function addTable(sheet: Sheet, name: string, rows: Cell[][]) {
  await sheet.call("addSheet", name);
  await sheet.set(`${name}!A1`, rows as never);
}

/** Presses the button that takes the selection, in whatever fold it is. */
export async function useSelection(view: Locator, what: string) {
  const button = view.getByRole("button", { name: `Use the selection as ${what}`, includeHidden: true });
  await button.evaluate((element) => element.closest("details")?.setAttribute("open", ""));
  await button.click();
}

export async function use(sheet: Sheet, view: Locator, what: string, address: string) {
  await sheet.select(address);
  await useSelection(view, what.startsWith("more") ? what : `the ${what}`);
  const { sheet: name } = await sheet.area(address);
  await expect(view).toContainText(what === "matrix" ? `matrix: ${name}` : `${name}!`);
}

/** Chooses a table from the list. */
export async function pick(view: Locator, button: string, name: string | RegExp) {
  await view.getByRole("button", { name: button }).first().click();
  await view.getByRole("group", { name: "Tables for" }).getByRole("button", { name }).first().click();
}

export function headline(chi2: number, points: number): string {
  return `χ² = ${Number(chi2.toPrecision(4))} for ${points} point`;
}

/** Inserts the comparison, and gives a way to read its sheet by the labels and headers on it. */
export async function insert(sheet: Sheet, view: Locator) {
  const before = await sheet.sheetNames();
  await view.getByRole("button", { name: "Insert on a new sheet" }).click();
  await expect.poll(async () => (await sheet.sheetNames()).length).toBe(before.length + 1);
  const name = (await sheet.sheetNames()).find((each) => !before.includes(each))!;
  await expect(view).toContainText(`Inserted on the new sheet “${name}”.`);
  const top = (await sheet.values(`${name}!D1:D9`)).findIndex(([cell]) => cell === "chi2");
  const formulas: { f?: string }[] = await sheet.run(
    `return Object.values(book.getSheetByName("${name}").getSheet().getSnapshot().cellData).flatMap(Object.values)`,
  );
  expect(Math.max(...formulas.map((cell) => cell?.f?.length ?? 0))).toBeLessThanOrEqual(200);

  return async () => {
    const cells = await sheet.values(`${name}!A1:AZ90`);
    const under = (row: number, header: string) => {
      expect(cells[row]).toContain(header);
      return cells.slice(row + 1).flatMap((line) => line[cells[row].indexOf(header)] ?? []);
    };
    return {
      name,
      /** The cell of COMPARE, from A1. */
      place: [top, 3],
      /** Or the formula's error. */
      chi2: cells[top][3] === "chi2" ? cells[top][4] : cells[top][3],
      points: cells[top + 1][4],
      notes: cells[0][0],
      settings: Object.fromEntries(cells.slice(top).map(([label, value]) => [label, value])),
      column: (header: string) => under(top + 4, header),
      /** A column of ASYMMETRY. */
      ingredient: (header: string) => under(top + 1, header),
    };
  };
}
