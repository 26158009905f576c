import type { Page } from "@playwright/test";
import * as made from "../../analysis/comparison/support";
import { declaredSets, withOptions } from "../../hosts/excel/support/add-in";
import type { HostSetup, MockExcel } from "../../hosts/excel/support/host";
import { INPUTS, referenceCase } from "../../support/physics";
import { choose } from "../files/support";
import { headline, useSelection } from "../pane/compare-support";
import { openInExcel } from "../support/excel";
import { expect, test } from "../support/fixtures";

declare const excel: MockExcel;

test.use({ viewport: { width: 350, height: 800 }, actionTimeout: 30_000 });

const valence = INPUTS["uv+dv"];
const paper = referenceCase("uv+dv", "preset=paper");
const EVOLVED_AT_03 = paper.xf[paper.x.indexOf(0.3)];
/** 200 values of x, of which the 60th is 0.3. */
const X = Array.from({ length: 200 }, (_, index) => (index + 1) / 200);

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const valuesOf = (page: Page, address: string) => page.evaluate((at) => excel.book.range(at)!.Values, address);

async function open(page: Page, setup: Partial<HostSetup>) {
  await openInExcel(page, { ...withOptions("preset=paper"), ...setup });
  await expect(page.getByText("Select a table")).toBeVisible();
}

test("on a Mac: inserts beside a filtered Ctrl+T table, holds it through edits, and delivers without downloads", async ({
  page,
}) => {
  await open(page, { platform: "mac", sets: { ...declaredSets(), excelapi: "1.14" } });
  await page.evaluate(
    (rows) => {
      const { book } = excel;
      book.range("A1:B201")!.Formulas = rows;
      book.active.tables.push(book.range("A1:B201")!);
      book.active.merged.push(book.range("D5:D6")!);
      book.active.filteredRows.add(1).add(2);
      book.range("B9")!.Select();
    },
    [["x", "valence"], ...X.map((x) => [x, valence(x)])],
  );
  await page.getByLabel("From Q₀").fill("2");
  await page.getByLabel("To Q").fill("200 GeV^2");
  await button(page, "Insert with a chart").click();
  await expect(page.getByText("Inserted in E1:E201")).toBeVisible();
  expect(await valuesOf(page, "E61")).toEqual([[expect.closeTo(EVOLVED_AT_03, 6)]]);
  expect(await page.evaluate(() => excel.book.active.charts[0].series.map(({ y }) => y!.Address))).toEqual([
    "Sheet1!B2:B201",
    "Sheet1!E2:E201",
  ]);

  await page.evaluate(() => excel.book.range("B9")!.Select());
  await button(page, "Keep in the plot").click();
  await expect.poll(() => page.evaluate(() => excel.book.names.size)).toBeGreaterThan(0);
  await page.evaluate(() => {
    const sheet = excel.book.active;
    sheet.filteredRows.clear();
    sheet.shift(0, 100, -1);
    sheet.shift(0, 0, 2);
    sheet.shift(1, 0, 1);
    sheet.rename("Bob's fit");
    excel.book.Worksheets.Add("Other").Activate();
  });
  await expect(page.getByText("Bob's fit!B3:C202").first()).toBeVisible();
  await expect(page.getByRole("img", { name: /^Plot/ })).toContainText("valence");

  await button(page, "Put on sheet").click();
  await expect(page.getByText("The plot is on the sheet as a picture")).toBeVisible();
  expect(await page.evaluate(() => excel.book.active.pictures.length)).toBe(1);
  await button(page, "Show SVG").click();
  await expect(page.getByLabel("Text to copy")).toHaveValue(/^<svg/);

  await page.getByRole("tab", { name: "Files" }).click();
  await page.evaluate(() => {
    excel.book.sheets[0].Activate();
    excel.book.range("B3:C202")!.Select();
    navigator.clipboard.write = () => Promise.reject(new Error("denied"));
    document.execCommand = () => true;
  });
  await page.getByRole("radio", { name: "Export" }).check();
  const files = page.getByRole("tabpanel", { name: "Files" });
  for (const name of ["Save as text", "Copy"]) {
    await button(page, name).click();
    await expect(files).toContainText(
      name === "Copy" ? "not allowed to use the clipboard" : "does not let an add-in save",
    );
    await expect(files.getByLabel("Text to copy")).toHaveValue(new RegExp(`0\\.3 +${valence(0.3)}`));
    await expect(files).not.toContainText(/Saved|Copied|Handed/);
  }
});

test("on the web: imports 1000 replicas, and refuses a formula past the limit, but not one within it", async ({
  page,
}) => {
  await open(page, { platform: "web" });
  const members = Array.from({ length: 1000 }, (_, member) => 1 + (member - 499.5) / 5000);
  const header = ["x", ...members.map((_, member) => `replica${member + 1}`)];
  const rows = X.map((x) => [x, ...members.map((factor) => factor * valence(x))]);
  await page.getByRole("tab", { name: "Files" }).click();
  await choose(page.getByRole("tabpanel", { name: "Files" }), {
    "fit.dat": ["# Q = 2 GeV", ...[header, ...rows].map((cells) => cells.join(" "))].join("\n"),
  });
  await button(page, "Import to a new sheet").click();
  await expect(page.getByText(/new sheet “fit/)).toBeVisible();

  await page.getByRole("tab", { name: "Evolve" }).click();
  await page.getByLabel("To Q").fill("200 GeV^2");
  // The plot moves the button when it arrives.
  await expect(page.getByRole("img", { name: /^Plot.*200 GeV²/ })).toHaveAttribute("aria-busy", "false");
  await button(page, "Insert").click();
  await expect(page.getByRole("alert")).toContainText("Excel on the web passes at most 180,000 cells");
  expect(await page.evaluate(() => excel.book.sheets.length)).toBe(2);

  // As many go from either end, so that the mean stays.
  await page.evaluate(() => {
    excel.book.active.shift(1, 551, -450);
    excel.book.active.shift(1, 1, -450);
  });
  await expect(page.getByText(/^fit!A1:CW/)).toBeVisible();
  await expect(page.getByRole("img", { name: /^Plot.*200 GeV²/ })).toHaveAttribute("aria-busy", "false");
  await button(page, "Insert").click();
  await expect(page.getByText("Inserted on the new sheet")).toBeVisible();
  const atPoint = (await valuesOf(page, "D1:E210")).find(([x]) => x === 0.3);
  expect(atPoint).toEqual([0.3, expect.closeTo(EVOLVED_AT_03, 6)]);
  await expect(page.getByText(/^fit!A1:CW/)).toBeVisible();
});

test("on Windows: compares asymmetries in a Ctrl+T table, on a sheet that follows a deleted point", async ({
  page,
}) => {
  await open(page, withOptions(""));
  await page.getByRole("tab", { name: "Compare" }).click();
  const view = page.getByRole("tabpanel", { name: "Compare" });
  const tables = {
    curve: made.REPLICAS,
    points: made.ASYMMETRIES,
    "unpolarised grid": made.UNPOLARISED,
    "fragmentation grid": made.FRAGMENTATION,
  };
  for (const [name, rows] of Object.entries(tables)) {
    await page.evaluate(
      ({ name, rows }) => {
        const sheet = excel.book.Worksheets.Add(name);
        const range = sheet.GetRangeByIndexes(0, 0, rows.length, Math.max(...rows.map((row) => row.length)));
        range.Formulas = range.map((_, row, column) => rows[row][column] ?? null);
        if (name === "points") sheet.tables.push(range);
        sheet.Activate();
        excel.book.range("B4")!.Select();
      },
      { name, rows },
    );
    await useSelection(view, `the ${name}`);
    await expect(view).toContainText(`${name}!`);
  }
  await expect(view).toContainText(headline(made.chi2OfRows(made.INSIDE), made.INSIDE.length));
  await button(page, "Insert on a new sheet").click();
  await expect(view.getByText(/Inserted on the new sheet|The formula in/)).toContainText("Inserted");

  const agree = async (points: typeof made.INSIDE) => {
    const chi2 = made.chi2OfRows(points);
    await expect(view).toContainText(headline(chi2, points.length));
    const onSheet = async () => (await valuesOf(page, "A1:E40")).find((row) => row[3] === "chi2")?.[4];
    await expect.poll(onSheet).toEqual(expect.closeTo(chi2, 3));
  };
  await agree(made.INSIDE);
  await page.evaluate(() => excel.book.Worksheets.GetItem("points").shift(0, 2, -1));
  await agree(made.INSIDE.toSpliced(1, 1));
});
