import { expect, test } from "../support/fixtures";
import { openView } from "./support";

test("every function has its arguments as Excel has them, and an example that calculates", async ({ sheet, page }) => {
  const { functions } = await page.evaluate(async () => (await fetch("functions.json")).json());
  const view = await openView(sheet, "Help");
  await expect(view.locator("details")).toHaveCount(functions.length);
  for (const { name, description, parameters } of functions) {
    const entry = view.locator("details", { has: page.getByText(name, { exact: true }) });
    await entry.locator("summary").click();
    await expect(entry.locator("summary")).toContainText(description);
    await expect(entry.getByRole("definition")).toHaveText(parameters.map((p: any) => p.description));
    await expect(entry.getByRole("link")).toHaveAttribute("href", `formulas.html#${name}`);
    await entry.getByRole("button", { name: "Insert" }).click();
    await expect(entry).toContainText(`Inserted on the new sheet “${name} example”.`);
    expect(await sheet.formula("A4")).toContain(`=TPARTON.${name}(`);
    expect(String(await sheet.value("A4"))).toMatch(name === "OPTIONS" ? /^order$/ : /^-?\d/);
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

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await view.getByRole("button", { name: "Check this installation" }).click();
  await expect(view.getByLabel("Report")).toHaveValue(/^All 9 checks passed.\ntParton \d.*\nThe browser sheet/);
  await expect(page.getByRole("tab", { name: "tParton check" })).toHaveCount(0);
  await view.getByRole("button", { name: "Copy the report" }).click();
  await expect(view.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await view.getByLabel("Report").inputValue());

  await view.getByRole("button", { name: "Try again" }).click();
  await expect(view.getByText("EVOLVEAT", { exact: true })).toBeVisible();
  await page.screenshot({ path: "/tmp/excel/help.png" });
});
