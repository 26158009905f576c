import { expect, test } from "../support/fixtures";
import { openView } from "./support";

test("every function has its arguments as Excel has them, and an example that calculates", async ({ sheet, page }) => {
  const { functions } = await page.evaluate(async () => (await fetch("functions.json")).json());
  const view = await openView(sheet, "Help");
  await expect(view.locator("details")).toHaveCount(16);
  for (const { name, description, parameters } of functions) {
    const entry = view.locator("details", { has: page.getByText(name, { exact: true }) });
    await entry.locator("summary").click();
    await expect(entry.locator("summary")).toContainText(description);
    await expect(entry.getByRole("definition")).toHaveText(parameters.map((p: any) => p.description));
    await entry.getByRole("button", { name: "Insert" }).click();
    await expect(entry).toContainText(`Inserted on the new sheet “${name} example”.`);
    expect(await sheet.formula("A4")).toContain(`=TPARTON.${name}(`);
    expect(String(await sheet.value("A4"))).toMatch(name === "OPTIONS" ? /^order$/ : /^-?\d/);
  }
});

test("help that cannot be loaded is said, and can be tried again", async ({ sheet, page }) => {
  await page.route("**/examples.json", (route) => route.fulfill({ status: 503 }), { times: 1 });
  const view = await openView(sheet, "Help");
  await expect(view.getByRole("alert")).toContainText("The help could not be loaded");
  await view.getByRole("button", { name: "Try again" }).click();
  await expect(view.getByText("EVOLVEAT", { exact: true })).toBeVisible();
});
