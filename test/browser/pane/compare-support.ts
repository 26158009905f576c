import type { Locator } from "@playwright/test";
import type { Cell } from "../../../src/tables/cells";
import { expect } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

export const near = (values: number[], digits = 5) => values.map((value) => expect.closeTo(value, digits));

export async function addTable(sheet: Sheet, name: string, rows: Cell[][]) {
  await sheet.call("addSheet", name);
  await sheet.set(`${name}!A1`, rows as never);
}

export async function use(sheet: Sheet, view: Locator, what: string, address: string) {
  await sheet.select(address);
  await view.getByRole("button", { name: `Use the selection as the ${what}` }).click();
  await expect(view).toContainText(`${(await sheet.area(address)).sheet}!`);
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

  return async () => {
    const cells = await sheet.values(`${name}!A1:BZ120`);
    const top = cells.findIndex(([first, second]) => /^(row|column)$/.test(String(first)) && second === "x");
    const rowOf = (label: string) => cells.findIndex(([first]) => first === label);
    return {
      warnings: [cells[2][0], cells[3][0]].join(""),
      setting: (label: string) => cells[rowOf(label)][4],
      address: (label: string) => `${name}!E${rowOf(label) + 1}`,
      column(header: string) {
        expect(cells[top]).toContain(header);
        return cells.slice(top + 1).flatMap((row) => row[cells[top].indexOf(header)] ?? []);
      },
    };
  };
}
