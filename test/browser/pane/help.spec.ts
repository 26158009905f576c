import { readProjectFile } from "../../hosts/excel/support/add-in";
import { expect, test } from "../support/fixtures";
import { openView } from "./support";

test("every function has its arguments as Excel has them, and an example that calculates", async ({ sheet, page }) => {
  const functions = JSON.parse(readProjectFile("dist/functions.json")).functions.filter(({ id }: any) => id !== "CHI2");
  const view = await openView(sheet, "Help");
  await expect(view.locator("details")).toHaveCount(functions.length);
  const entries = await view.locator("details").evaluateAll((folds) =>
    folds.map((fold) => {
      fold.setAttribute("open", "");
      const meanings = [...fold.querySelectorAll("dd")].map(({ textContent }) => textContent);
      return [fold.querySelector("summary")!.textContent, meanings, fold.querySelector("a")!.getAttribute("href")];
    }),
  );
  for (const { name, description, parameters } of functions) {
    expect(entries).toContainEqual([
      `${name} ${description}`,
      parameters.map((p: any) => p.description),
      `formulas.html#${name}`,
    ]);
    await view.locator(`[aria-label="Insert: example of ${name}"]`).dispatchEvent("click");
    await expect(view).toContainText(`Inserted on the new sheet “${name} example”.`);
    // An example may pass its result on, as IMPACT's does to CHARGES.
    expect(await sheet.formula("A4")).toMatch(new RegExp(`^=(TPARTON\\.\\w+\\()?TPARTON\\.${name}\\(`));
    // A number, or the first label or header of a table.
    expect(String(await sheet.value("A4"))).toMatch(/^(-?\d|(order|name|notes|chi2)$)/);
  }
  const opening = page.waitForEvent("popup");
  await view.getByRole("link", { name: "BAND in the manual" }).click();
  await expect((await opening).locator(":target")).toContainText("BAND");
});

test("help that cannot be loaded can be tried again, and the installation can be checked meanwhile", async ({
  sheet,
  page,
}) => {
  await page.route("**/examples.json", (route) => route.fulfill({ status: 503 }), { times: 1 });
  const view = await openView(sheet, "Help");
  await expect(view.getByRole("alert")).toContainText("The help could not be loaded");

  await sheet.type("A1", "7");
  await view.getByRole("button", { name: "Check this installation" }).click();
  await expect(view.getByLabel("Report")).toHaveValue(/^All 10 checks passed.\ntParton \d.*\nThe browser sheet/);
  await expect(page.getByRole("tab", { name: "tParton check" })).toHaveCount(0);
  await view.getByRole("button", { name: "Copy the report" }).click();
  await expect(view.getByText("Copied.")).toBeVisible();
  expect(await sheet.clipboard()).toBe(await view.getByLabel("Report").inputValue());

  const sheets = await sheet.sheetNames();
  await sheet.focus("B2");
  await page.keyboard.press("ControlOrMeta+Z");
  await expect.poll(() => sheet.value("Sheet1!A1")).toBeNull();
  expect(await sheet.sheetNames()).toEqual(sheets);

  await view.getByRole("button", { name: "Try again" }).click();
  await expect(view.getByText("EVOLVEAT", { exact: true })).toBeVisible();
});
