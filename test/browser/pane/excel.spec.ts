import type { MockExcel } from "../../hosts/excel/support/host";
import { openInExcel } from "../support/excel";
import { expect, test } from "../support/fixtures";

declare const excel: MockExcel;

test.use({ viewport: { width: 320, height: 700 } });

test("in a mock Excel, options reach the formulas, and a failure to save leaves them as they were", async ({
  page,
}) => {
  await openInExcel(page, { settings: { "tparton.options": JSON.stringify({ version: 1, options: "nf=4" }) } });
  await page.getByRole("tab", { name: "Options" }).click();
  await expect(page.getByLabel("Flavours")).toHaveValue("4");
  const inForce = async () => Object.fromEntries(((await page.evaluate(() => excel.call("OPTIONS"))) as any).value);

  await page.getByLabel("Order").selectOption("NNLO");
  await expect.poll(() => page.evaluate(() => excel.settings["tparton.options"])).toContain("order=NNLO; nf=4");
  await page.evaluate(() => void (excel.failsToSave = true));
  await page.getByLabel("Order").selectOption("LO");
  await expect(page.getByLabel("Order")).toHaveAccessibleDescription(/The pane shows the options in force/);
  await expect(page.getByLabel("Order")).toHaveValue("NNLO");
  expect(await inForce()).toMatchObject({ order: "NNLO", nf: 4 });
});

test("in a mock Excel, the examples go in as formulas that Excel 2021 has, the figures with a chart", async ({
  page,
}) => {
  await openInExcel(page);
  await page.getByRole("tab", { name: "Examples" }).click();
  const charts = [];
  for (const [index, button] of (await page.getByRole("button", { name: "Insert" }).all()).entries()) {
    // The fit opens its own tab.
    await page.getByRole("tab", { name: "Examples" }).click();
    await button.click();
    await expect(page.getByText("Inserted on the new sheet")).toHaveCount(index + 1);
    const { formulas, series } = await page.evaluate(() => ({
      formulas: [...excel.book.active.cells.values()].flatMap(({ formula }) => formula ?? []).join(" "),
      series: excel.book.active.charts[0]?.series.length ?? 0,
    }));
    expect(formulas).toContain("TPARTON.");
    expect(formulas.match(/[\w.]+(?=\()/g)!.filter((name) => !/^(TPARTON\.\w+|SQRT|ABS|IF)$/.test(name))).toEqual([]);
    charts.push(series);
  }
  expect(charts).toEqual([0, 0, 5, 4, 0, 0, 0, 0]);
});
