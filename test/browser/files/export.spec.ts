import { GSA } from "../../../src/numerics/qcd/gsa";
import { gridOfX, largestGap } from "../../files/support";
import { readReference } from "../../support/reference";
import { openView } from "../pane/support";
import { expect, test } from "../support/fixtures";
import { button, choose, downloadBy } from "./support";

test("the table around a cell is saved and copied as text, in full precision", async ({ sheet, page }) => {
  await sheet.set("B2", [
    ["x", "=u"],
    [0.1, { formula: "=1/3" }],
    [0.2, -1e-20],
  ]);
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  await button(view, "Copy").click();
  await expect(view.getByRole("alert")).toContainText("The selection is empty");

  await sheet.select("B3");
  expect(String((await downloadBy(view, "Save as text"))["Sheet1.dat"])).toBe(
    "# x =u\n0.1 0.3333333333333333\n0.2 -1e-20\n",
  );
  await view.getByRole("combobox", { name: "Separator" }).selectOption("commas");
  await button(view, "Copy").click();
  await expect(view.getByText("Copied Sheet1!B2:C4")).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied.trim().split(/\r?\n/)).toEqual([`x,"'=u"`, "0.1,0.3333333333333333", "0.2,-1e-20"]);
});

test("an exported set holds the reference's evolution, and imports again", async ({ sheet }) => {
  const x = gridOfX(40);
  await sheet.set("A1", [["Q = 2 GeV"], ["x", "uv", "down"], ...x.map((at) => [at, GSA.u(at), GSA.d(at)])]);
  await sheet.select("A2");
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  await expect(view.getByRole("combobox", { name: "Flavour of B" })).toHaveValue("u-ubar");
  await view.getByRole("combobox", { name: "Flavour of C" }).selectOption("d-dbar");
  await view.getByRole("textbox", { name: "Highest" }).fill("200 GeV^2");
  await view.getByRole("textbox", { name: "Name of the set" }).fill("a/b");
  await button(view, "Evolve and save the set").click();
  await expect(view.getByRole("alert")).toContainText("A set's name takes");
  await view.getByRole("textbox", { name: "Name of the set" }).fill("Ours");
  const files = await downloadBy(view, "Evolve and save the set");
  expect(Object.keys(files)).toEqual(["Ours.tar.gz"]);

  await view.getByRole("radio", { name: "Import" }).check();
  await choose(view, files);
  await expect(view.getByText("The set evolves as it states")).toBeVisible();
  await view.getByRole("combobox", { name: "Scale" }).selectOption(String(Math.sqrt(200)));
  await view.getByText("Other combinations").click();
  await view.getByRole("textbox", { name: "Sums of quarks" }).fill("uv+dv");
  await view.getByRole("textbox", { name: "Sums of quarks" }).press("Enter");
  await button(view, "Import to a new sheet").click();
  await expect(view.getByText("Imported to")).toBeVisible();
  const table = await sheet.values("Ours!A1:C600");
  const rows = readReference("evolution.csv").filter((row) => row.solution === "exact" && row.options === "");
  const ours = rows.map((row) => table.find(([at]) => at === Number(row.x))![2]);
  expect(
    largestGap(
      ours,
      rows.map(({ xf }) => Number(xf)),
    ),
  ).toBeLessThan(1e-6);
});
