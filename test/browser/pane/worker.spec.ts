import { tableCells } from "../../analysis/support";
import { INPUTS } from "../../support/physics";
import { expect, test } from "../support/fixtures";
import { button, plotIn } from "./evolve-support";
import { openView } from "./support";

test("a long calculation shows its progress, can be cancelled, and gives way to a newer one", async ({ sheet }) => {
  const slow = "method=hirai; points=1000; steps=30000";
  await sheet.set("A1", tableCells({ Q0: "2 GeV", options: slow }, { uv: INPUTS.u }) as any);
  await sheet.select("A9");
  const view = await openView(sheet, "Evolve");
  await expect(view.getByRole("progressbar", { name: "Calculating" })).toHaveAttribute("aria-valuenow");
  await button(view, "Cancel").click();
  await expect(view).toContainText("The calculation was cancelled.");
  await button(view, "Calculate").click();
  await expect(view.getByRole("progressbar")).toBeVisible();
  await sheet.set("B2", [["order=LO"]]);
  await expect(plotIn(view)).toHaveAccessibleName(/^Plot of uv against x: Q₀ = 2 GeV and Q = 10 GeV/);
  await expect(view.getByRole("progressbar")).toBeHidden();
});

test("without a worker, the page calculates", async ({ sheet, page }) => {
  await page.route("**/worker.js", (route) => route.abort());
  await sheet.reload();
  const view = await openView(sheet, "Evolve");
  await button(view, "Add a curve").click();
  await view.getByRole("button", { name: /^PV18/ }).click();
  await expect(plotIn(view)).toHaveAccessibleName(/PV18|u-ubar, d-dbar/);
  expect(page.workers()).toEqual([]);
});
