import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GSA } from "../../../src/numerics/qcd/gsa";
import { filesIn, largestGap, lhagrid, memberName, tarGz, TOY_OPTIONS, TOY_X, toySet } from "../../files/support";
import { hasShared, sharedPath } from "../../support/shared";
import { openView } from "../pane/support";
import { expect, test } from "../support/fixtures";
import { button, choose } from "./support";

const IMPORT = "Import to a new sheet";

test("a table is previewed, then imported with its source, and its text stays text", async ({ sheet }) => {
  const view = await openView(sheet, "Files");
  const text =
    '\ufeff=1+1\r\nQ² = 4 GeV²\r\n"=SUM(1;2)";x;<b>d</b>\r\n0,3;0,1;-1,5D-1\r\n0,2;0,3;@A1\r\n0,05;0,7;-0,01\r\n';
  await choose(view, { "Bob's fit.csv": Buffer.from(text, "utf16le") });
  await expect(view.getByRole("columnheader")).toHaveText(["=SUM(1;2)", "x", "<b>d</b>"]);
  await expect(view.getByText('line 5 has "@A1", which is not a number')).toBeVisible();
  expect(await sheet.sheetNames()).not.toContain("Bob's fit");

  await button(view, IMPORT).press("Enter");
  await expect(view.getByText("Imported to A3:C9 on the new sheet “Bob's fit”")).toBeVisible();
  expect(await sheet.values("Bob's fit!A1:C9")).toEqual([
    ["Source: Bob's fit.csv", null, null],
    [null, null, null],
    ["name", "Bob's fit", null],
    ["=1+1", null, null],
    ["Q² = 4 GeV²", null, null],
    ["=SUM(1;2)", "x", "<b>d</b>"],
    [0.3, 0.1, -0.15],
    [0.2, 0.3, "@A1"],
    [0.05, 0.7, -0.01],
  ]);
  expect([await sheet.formula("A4"), await sheet.formula("A6")]).toEqual(["", ""]);
  await expect((await openView(sheet, "Evolve")).getByText("Q₀² = 4 GeV², from A5")).toBeVisible();
});

test("a dropped file is read, and an ambiguous one is explained", async ({ sheet }) => {
  const view = await openView(sheet, "Files");
  const drop = async (text: string) => {
    const dataTransfer = await view.evaluateHandle((_, content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "t.dat"));
      return transfer;
    }, text);
    await view.getByText("or drop them here").dispatchEvent("drop", { dataTransfer });
  };
  await drop("Q = 1\n0.1 1\n0.2 2\nQ = 2\n0.1 3\n0.2 4\n");
  await view.getByRole("combobox", { name: "Table (2 found)" }).selectOption({ index: 1 });
  await expect(view.getByRole("cell")).toHaveText(["0.1", "3", "0.2", "4"]);

  await drop("0,1\n0,25\n0,5");
  await expect(view.getByRole("alert")).toContainText("commas could be decimal commas or separators");
  await expect(button(view, IMPORT)).toBeHidden();
});

test("a dropped folder stands for its files", async ({ sheet, page }, { outputDir }) => {
  const folder = join(outputDir, "Toy");
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(toySet(TOY_OPTIONS, 120))) writeFileSync(join(folder, name), text);
  const view = await openView(sheet, "Files");
  const { x, y } = (await view.getByText("or drop them here").boundingBox())!;
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await browser.send("Input.dispatchDragEvent", { type, x, y, data });
  await expect(view.getByText("x and 240 columns")).toBeVisible();
  await expect(view.getByText("The set evolves as it states")).toBeVisible();
});

test("a set is imported under its real options, with which EVOLVE gives the set's next scale", async ({ sheet }) => {
  const files = toySet(`${TOY_OPTIONS}; LO`);
  await sheet.call("saveOptions", "NNLO; input=f");
  const view = await openView(sheet, "Files");
  await choose(view, { "Toy.tar.gz": tarGz(files) });
  await expect(view.getByText("The set says NLO, but its table is LO")).toBeVisible();
  for (const name of ["u − ū", "d − d̄", "u + ū"]) await view.getByRole("checkbox", { name }).press("Space");
  await view.getByRole("combobox", { name: "Members" }).selectOption("rest");
  await button(view, IMPORT).click();
  await expect(view.getByText("Imported to A5:C78")).toBeVisible();
  const values = await sheet.values("Toy!A1:C78");
  expect(values[0][0]).toMatch(/^Source: Toy, 2 members, from Toy.tar.gz/);
  expect(values.slice(4, 9)).toEqual([
    ["name", "Toy", null],
    ["Q0", "2 GeV", null],
    ["options", "preset=default; order=LO; mc=1.4; mb=4.5; mt=175; alphas=0.125; type=plus", null],
    ["errors", "replicas", null],
    ["x", "u+ubar member 1", "u+ubar member 2"],
  ]);
  expect(values.slice(9)).toEqual(TOY_X.map((x) => [x, 1.1 * GSA.u(x), 1.2 * GSA.u(x)]));

  await sheet.set("E9", [[{ formula: '=TPARTON.EVOLVE(A9:A78, C9:C78, B6, 10, "mellin", B7)' }]]);
  const rows = String(files["Toy_0002.dat"]).split("\n").slice(6, -2);
  const atTen = rows.filter((_, row) => row % 3 === 1).map((row) => Number(row.split(" ")[3]));
  expect(largestGap((await sheet.values("E10:E78")).flat(), atTen)).toBeLessThan(1e-12);

  await view.getByText("Change the options").click();
  await button(view, "Use them for the whole workbook too").press("Enter");
  await expect(view.getByText("They are now the workbook’s options too")).toBeVisible();
  expect(await sheet.call("readOptions")).toBe("order=LO; mc=1.4; mb=4.5; mt=175; alphas=0.125");

  await view.getByRole("combobox", { name: "Scale" }).selectOption("typed");
  await view.getByRole("textbox", { name: "Q, in GeV" }).fill("60");
  await expect(view.getByText("Give a scale from 2 to 50 GeV")).toBeVisible();
  await expect(button(view, IMPORT)).toHaveAttribute("aria-disabled", "true");
  await view.getByRole("textbox", { name: "Q, in GeV" }).fill("9 GeV^2");
  await button(view, IMPORT).click();
  await expect(view.getByText("Imported to A6:C79")).toBeVisible();
  expect(await sheet.values("A7:B7")).toEqual([["Q0", "3 GeV"]]);
});

test("a thousand members show progress, can be cancelled, and import", async ({ sheet }) => {
  const member = (number: number) => lhagrid([0.1, 0.5, 0.9], [[2, 3]], [2], (_, x) => number + x);
  const archive = tarGz(
    Object.fromEntries(Array.from({ length: 1000 }, (_, number) => [memberName("Big", number), member(number)])),
  );
  const view = await openView(sheet, "Files");
  await choose(view, { "Big.tar.gz": archive });
  // Not the scale that was kept on opening, so that the archive is read again.
  await view.getByRole("combobox", { name: "Scale" }).selectOption("3");
  await expect(view.getByText("x and 1,000 columns")).toBeVisible();

  // Pressed the moment that it shows, so that the test does not race the reading.
  const pressed = view.evaluate(
    () =>
      new Promise((resolve) => {
        const observer = new MutationObserver(() => {
          const bar = document.querySelector("#pane [role=progressbar][aria-valuenow]");
          const cancel = [...document.querySelectorAll("button")].find(({ textContent }) => textContent === "Cancel");
          if (!bar || !cancel) return;
          observer.disconnect();
          cancel.click();
          resolve(true);
        });
        observer.observe(document.body, { childList: true, subtree: true });
      }),
  );
  await button(view, IMPORT).press("Enter");
  await pressed;
  await expect(view.getByText("Cancelled. Nothing was changed.")).toBeVisible();
  await expect(button(view, IMPORT)).toBeFocused();
  expect(await sheet.sheetNames()).not.toContain("Big");

  await button(view, IMPORT).press("Enter");
  await expect(view.getByText("Imported to A4:ALM12")).toBeVisible();
  expect((await sheet.values("B11:ALM11"))[0]).toEqual(Array.from({ length: 1000 }, (_, number) => number + 0.5));
});

(hasShared ? test : test.skip)("published sets and a workbook import (they need ../shared/data)", async ({ sheet }) => {
  const view = await openView(sheet, "Files");
  const open = (name: string) => choose(view, filesIn(sharedPath(`data/${name}`)));
  const imported = async () => {
    await expect(button(view, IMPORT)).toBeInViewport({ ratio: 1 });
    await button(view, IMPORT).click();
    await expect(view.getByText("Imported to")).toBeInViewport();
    return new Map((await sheet.values("A1:B16")) as [string, string][]);
  };
  await open("JAMDiFF23-transversity_lo");
  await expect(view.getByText("Imported with LO, αs(91.1876 GeV) = 0.118, mc = 1.28, mb = 4.18 GeV")).toBeVisible();
  expect((await imported()).get("Q0")).toBe("1.14018 GeV");

  await open("PV18");
  await expect(view.getByText("No .info file gives this set's order")).toBeVisible();
  const options = view.getByRole("textbox", { name: "The set’s options" });
  await options.fill("LO; alpha=0.1");
  await expect(view.getByText('did you mean "alphas"?')).toBeVisible();
  await options.fill("LO; alphas=0.13939; mc=1.4; mb=4.5");
  await expect(view.getByText("The options in force reproduce")).toBeVisible();
  expect((await imported()).get("options")).toBe("preset=default; order=LO; mc=1.4; mb=4.5; alphas=0.13939");

  await open("JAM22-PDF_proton_nlo_pos");
  await expect(view.getByText("This set does not evolve as transversity")).toBeVisible();
  expect((await imported()).get("evolve")).toMatch(/^no: .*it has a gluon/);

  await choose(view, { "3001.xlsx": readFileSync(sharedPath("data/measured/3001.xlsx")) });
  await expect(view.getByRole("heading", { name: "3001.xlsx" })).toBeVisible();
  expect((await imported()).get("name")).toBe("table 3001");
});
