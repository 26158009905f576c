import { mkdirSync, writeFileSync } from "node:fs";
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
  await expect(view.getByRole("columnheader")).toHaveText(["x", "=SUM(1;2)", "<b>d</b>"]);
  await expect(view.getByText('line 5 has "@A1", which is not a number')).toBeVisible();
  expect(await sheet.sheetNames()).not.toContain("Bob's fit");

  await button(view, IMPORT).press("Enter");
  await expect(view.getByText("Imported to A6:C8 on the new sheet “Bob's fit”")).toBeVisible();
  expect(await sheet.values("Bob's fit!A1:C8")).toEqual([
    ["Source: Bob's fit.csv", null, null],
    [null, null, null],
    ["=1+1", null, null],
    ["Q² = 4 GeV²", null, null],
    ["x", "=SUM(1;2)", "<b>d</b>"],
    [0.1, 0.3, -0.15],
    [0.3, 0.2, "@A1"],
    [0.7, 0.05, -0.01],
  ]);
  expect([await sheet.formula("A3"), await sheet.formula("B5")]).toEqual(["", ""]);
  await expect((await openView(sheet, "Evolve")).getByRole("textbox", { name: "From" })).toHaveValue("4 GeV²");
});

test("a dropped file is read, and an ambiguous one is explained", async ({ sheet, page }) => {
  const view = await openView(sheet, "Files");
  const drop = async (text: string) => {
    const dataTransfer = await page.evaluateHandle((content) => {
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
  await expect(view.getByText("x and 120 columns")).toBeVisible();
  await expect(view.getByText("The set evolves as it states")).toBeVisible();
});

test("a set's real options are offered, and EVOLVE then gives the set's next scale", async ({ sheet }) => {
  const files = toySet(`${TOY_OPTIONS}; LO`);
  const view = await openView(sheet, "Files");
  await choose(view, { "Toy.tar.gz": tarGz(files) });
  await expect(view.getByText("The set says NLO, but its table is LO")).toBeVisible();
  await view.getByRole("checkbox", { name: "u − ū" }).press("Space");
  await view.getByRole("checkbox", { name: "u + ū" }).press("Space");
  await view.getByRole("combobox", { name: "Members" }).selectOption("rest");
  await button(view, "Use these options").press("Enter");
  await expect(view.getByText(/^In force: LO/)).toBeVisible();
  expect(await sheet.call("readOptions")).toBe("order=LO; type=plus; mc=1.4; mb=4.5; mt=175; alphas=0.125");

  await button(view, IMPORT).click();
  await expect(view.getByText("Imported to A8:C76")).toBeVisible();
  const values = await sheet.values("Toy!A1:C76");
  expect(values[0][0]).toMatch(/^Source: Toy, 2 members, from Toy.tar.gz/);
  expect(values[6]).toEqual(["x", "u+ubar member 1", "u+ubar member 2"]);
  expect(values.slice(7)).toEqual(TOY_X.map((x) => [x, 1.1 * GSA.u(x), 1.2 * GSA.u(x)]));
  await expect((await openView(sheet, "Evolve")).getByRole("textbox", { name: "From" })).toHaveValue("2 GeV");

  await sheet.set("E1", [[{ formula: "=TPARTON.EVOLVE(A1:A76, C1:C76, A6, 10)" }]]);
  const rows = String(files["Toy_0002.dat"]).split("\n").slice(6, -2);
  const atTen = rows.filter((_, row) => row % 3 === 1).map((row) => Number(row.split(" ")[3]));
  expect(largestGap((await sheet.values("E8:E76")).flat(), atTen)).toBeLessThan(1e-12);
});

test("a thousand members show progress, can be cancelled, and import", async ({ sheet, page }) => {
  const member = (number: number) => lhagrid([0.1, 0.5, 0.9], [[2]], [2], (_, x) => number + x);
  const archive = tarGz(
    Object.fromEntries(Array.from({ length: 1000 }, (_, number) => [memberName("Big", number), member(number)])),
  );
  const view = await openView(sheet, "Files");
  await choose(view, { "Big.tar.gz": archive });
  await expect(view.getByText("x and 1,000 columns")).toBeVisible();

  // Pressed the moment that it shows, so that the test does not race the reading.
  const pressed = page.evaluate(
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
  await expect(view.getByText("Imported to A6:ALM8")).toBeVisible();
  expect((await sheet.values("B7:ALM7"))[0]).toEqual(Array.from({ length: 1000 }, (_, number) => number + 0.5));
});

(hasShared ? test : test.skip)(
  "JAMDiFF is found LO, and NNPDF unpolarised (they need ../shared/data)",
  async ({ sheet }) => {
    const view = await openView(sheet, "Files");
    await choose(view, filesIn(sharedPath("data/JAMDiFF23-transversity_lo")));
    await expect(view.getByText("Offered: LO, αs(91.1876 GeV) = 0.118, mc = 1.28, mb = 4.18 GeV")).toBeVisible();
    await choose(view, filesIn(sharedPath("data/NNPDF31_nnlo_as_0118")));
    await expect(view.getByText("This set does not evolve as transversity")).toBeVisible();
    await expect(button(view, "Use these options")).toBeHidden();
  },
);
