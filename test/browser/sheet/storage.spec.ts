import { readFileSync } from "node:fs";
import path from "node:path";
import type { Page } from "@playwright/test";
import { expect, test } from "../support/fixtures";
import { Sheet } from "../support/sheet";

const VERSION_1 = path.join(__dirname, "workbook-version-1.json");
const saved = (page: Page) => expect(page.locator("#status")).toHaveText("Saved in this browser");
const notice = (page: Page) => page.locator("#notice");

/** Reads the stored text, or first replaces it. It does so from a page where the sheet is not running. */
async function stored(page: Page, text?: string) {
  await page.goto("functions.json");
  return page.evaluate(async (text) => {
    const done = (request: IDBRequest) =>
      new Promise<any>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opening = indexedDB.open("tparton");
    opening.onupgradeneeded = () => opening.result.createObjectStore("sheet");
    const store = (await done(opening)).transaction("sheet", "readwrite").objectStore("sheet");
    if (text !== undefined) {
      localStorage.clear();
      store.put(text, "workbook");
    }
    return localStorage.getItem("tparton.rescue") ?? done(store.get("workbook"));
  }, text);
}

async function downloadBy(page: Page, button: string) {
  const download = page.waitForEvent("download");
  await notice(page).getByRole("button", { name: button }).click();
  return (await download).path();
}

async function fillStorage(page: Page) {
  await page.evaluate(() => {
    const refuse = () => {
      throw new DOMException("", "QuotaExceededError");
    };
    Object.assign(window, { put: IDBObjectStore.prototype.put });
    IDBObjectStore.prototype.put = Storage.prototype.setItem = refuse;
  });
}

test("keeps an edit made in the instant before a reload, and then all later work", async ({ sheet, page }) => {
  await sheet.reloadBy(() =>
    sheet.run(`tparton.workbook.write({ sheet: "Sheet1", row: 0, column: 0 }, [[1]]); location.reload()`),
  );
  // It takes typing as soon as it has opened, and reads numbers as the formulas do.
  await expect(sheet.pane.getByRole("tab", { selected: true })).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type("0.1234567890123456789\n");
  await sheet.type("C1", "1d-3\n0,250\n'7");
  const typed = [
    [1, 0.12345678901234568, 0.001],
    [null, null, 0.25],
    [null, null, "7"],
  ];
  await expect.poll(() => sheet.values("A1:C3")).toEqual(typed);

  await sheet.type("E1", "=TPARTON.ALPHAS(100*SEQUENCE(2))");
  const before = await sheet.value("E1");
  await sheet.call("saveOptions", "order=LO");
  const couplings = await sheet.values("E1:E2");
  expect(couplings[0][0]).not.toBe(before);

  const texts = ["=1+1", "1-2", "'a", "007", "TRUE", "#N/A", "<b>x</b>", 0.1 + 0.2];
  await sheet.set("A5", [texts, [{ formula: "=ISTEXT(A5:H5)" }]]);
  // No range includes the cell of the formula that fills it.
  const chain = ["=SUM(B12:B13)", "=C12:C14+1", "=D12:D15+1", "=E12:E16+1", "=F12:F17+1", "=SEQUENCE(7)*10"];
  await sheet.set("A11", [chain.map((formula) => ({ formula }))]);
  // Far more than localStorage holds.
  const table = Array.from({ length: 200 }, (_, row) => Array.from({ length: 1000 }, (_, c) => Math.sin(row + c / 7)));
  await sheet.set("Example!A101", table);

  await saved(page);
  await sheet.reload();
  expect([await sheet.activeSheet(), await sheet.call("readOptions")]).toEqual(["Sheet1", "order=LO"]);
  expect([await sheet.values("A1:C3"), await sheet.values("E1:E2")]).toEqual([typed, couplings]);
  expect(await sheet.values("A5:H6")).toEqual([texts, texts.map((value) => typeof value === "string")]);
  expect(await sheet.value("A11")).toBe(60 + 70 + 8);
  expect(await sheet.values("Example!A300:ALL300")).toEqual([table[199]]);
});

test("saves what an edit of one sheet does to another that was saved before", async ({ sheet, page }) => {
  const cellsOf = ({ sheets }) => Object.values<any>(sheets).map(({ cellData }) => cellData);
  let saves = 0;
  const isStored = async () => {
    // A formula's result asks for no save, so a setting does once it is there.
    await sheet.values("A1");
    await sheet.call("saveSetting", "saves", ++saves);
    await saved(page);
    const [live, text] = await sheet.run(`
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      return done(indexedDB.open("tparton"))
        .then((base) => done(base.transaction("sheet").objectStore("sheet").get("workbook")))
        .then((text) => [JSON.stringify(tparton.engine.model.getSnapshot()), text]);`);
    expect(cellsOf(JSON.parse(text).workbook)).toEqual(cellsOf(JSON.parse(live)));
  };
  for (const name of ["One", "Two"]) await sheet.call("addSheet", name);
  await sheet.set("One!A1", [[1], [2], [3]]);
  await sheet.set("Two!A1", [[{ formula: "=One!A2*2" }]]);
  await isStored();
  const edits = [
    () => sheet.set("One!A2", [[5]]),
    () => sheet.run(`book.getSheetByName("One").insertRowsBefore(0, 1)`),
    () => sheet.run(`book.getSheetByName("One").setName("First")`),
    () => sheet.set("Two!A9", [Array.from({ length: 1000 }, (_, column) => column)]),
    () => sheet.run(`book.undo()`),
    async () => {
      await sheet.copy("First!A3:A4");
      await page.keyboard.press("ControlOrMeta+X");
      await sheet.paste("Two!C1");
      await expect.poll(() => sheet.value("First!A3")).toBeNull();
    },
  ];
  for (const edit of edits) {
    await edit();
    await isStored();
  }
});

test("opens work that was stored in format 1", async ({ page }) => {
  const sheet = new Sheet(page);
  await stored(page, readFileSync(VERSION_1, "utf8"));
  await sheet.open();
  expect(await sheet.activeSheet()).toBe("My table");
  expect(await sheet.call("readOptions")).toBe("order=LO; nf=5");
  const oneLoop = (q2: number) => 0.118 / (1 + ((0.118 * 23) / (12 * Math.PI)) * Math.log(q2 / 91.1876 ** 2));
  expect(await sheet.values("A1:C3")).toEqual([
    ["Q²", "=text", null],
    [10, expect.closeTo(oneLoop(10), 12), 110],
    [100, expect.closeTo(oneLoop(100), 12), null],
  ]);
});

test("never saves over damaged or newer work unasked, and hands it out", async ({ page }) => {
  const sheet = new Sheet(page);
  page.on("dialog", (dialog) => dialog.accept());
  for (const [text, message] of [
    ['{"version":1,"settings":{},"workbook":{"sheetOr', "is damaged"],
    ['{"version":2,"tables":[]}', "written by a newer tParton"],
  ]) {
    await stored(page, text);
    await sheet.open();
    await expect(notice(page)).toContainText(message);
    await sheet.set("Sheet1!A1", [[2]]);
    await expect(sheet.call("saveOptions", "order=LO")).rejects.toThrow(message);
    expect(readFileSync(await downloadBy(page, "Download the saved work"), "utf8")).toBe(text);
    expect(await stored(page)).toBe(text);

    await sheet.open();
    await sheet.set("Sheet1!A1", [[2]]);
    await page.getByRole("button", { name: "Save over it" }).click();
    await saved(page);
    await sheet.reload();
    await expect(notice(page)).toBeHidden();
    expect(await sheet.value("Sheet1!A1")).toBe(2);
  }
});

test("says when storage is full, keeps the options in force, and recovers", async ({ sheet, page }) => {
  await sheet.call("saveOptions", "order=LO");
  await fillStorage(page);
  await expect(sheet.call("saveOptions", "order=NNLO")).rejects.toThrow("no room left");
  expect(await sheet.call("readOptions")).toBe("order=LO");

  await sheet.type("A1", "precious");
  await expect(notice(page)).toContainText("no room left");
  expect(readFileSync(await downloadBy(page, "Download"), "utf8")).toContain("precious");
  const question = page.waitForEvent("dialog");
  await page.close({ runBeforeUnload: true });
  await (await question).dismiss();

  await page.evaluate("void (IDBObjectStore.prototype.put = put)");
  await sheet.set("B1", [[2]]);
  await saved(page);
  await expect(notice(page)).toBeHidden();
  await sheet.reload();
  expect(await sheet.values("A1:B1")).toEqual([["precious", 2]]);
});

test("hands the work from tab to tab, so that neither saves over the other", async ({ sheet, page, context }) => {
  await sheet.set("A1", [["first"]]);
  const second = new Sheet(await context.newPage());
  await second.open();
  await expect(notice(page)).toContainText("now open in another tab");
  await second.set("Sheet1!B1", [["second"]]);

  await page.bringToFront();
  await sheet.reloadBy(() => page.getByRole("button", { name: "Use it here" }).click());
  await expect(notice(second.page)).toContainText("now open in another tab");
  expect(await sheet.values("Sheet1!A1:B1")).toEqual([["first", "second"]]);
});

test("downloads a workbook, starts a new one without its options, and opens it again", async ({ sheet, page }) => {
  page.on("dialog", (dialog) => dialog.accept());
  await sheet.set("A1", [[1 / 3]]);
  await sheet.call("saveOptions", "nf=4");
  const download = page.waitForEvent("download");
  await page.locator("#download").click();
  const file = await (await download).path();

  await page
    .locator("#file")
    .setInputFiles({ name: "other.json", mimeType: "application/json", buffer: Buffer.from("{}") });
  await expect(notice(page)).toContainText("other.json is damaged, or is not a tParton workbook.");

  await sheet.replaceBy(() => page.locator("#new").click());
  expect([await sheet.value("Sheet1!A1"), await sheet.call("readOptions")]).toEqual([null, ""]);
  await sheet.replaceBy(() => page.locator("#file").setInputFiles(file));
  expect([await sheet.value("Sheet1!A1"), await sheet.call("readOptions")]).toEqual([1 / 3, "nf=4"]);
});
