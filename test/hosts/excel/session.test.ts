import { readFileSync } from "node:fs";
import path from "node:path";
import { readReference } from "../../support/reference";
import { declaredSets, withOptions } from "./support/add-in";
import { openWorkbook } from "./support/runtime";

const OPTIONS = "tparton.options";
const stored = (options: string) => ({ version: 1, options });
const alphasWith = (options: string) =>
  Number(readReference("alphas.csv").find((row) => row.options === options && row.Q2 === "4")!.alphas);

type Opened = Awaited<ReturnType<typeof openWorkbook>>;

/** Lets the events so far arrive, and what they start come to its end. */
async function settle({ excel }: Opened) {
  for (let count = -1; count !== excel.requestCount;) {
    count = excel.requestCount;
    for (let turn = 0; turn < 10; turn++) await new Promise((resolve) => setTimeout(resolve));
    await excel.calculated();
  }
}

it("opens the options that version 1.0.0 stored", async () => {
  const settings = JSON.parse(readFileSync(path.join(__dirname, "settings-version-1.json"), "utf8"));
  const { excel, workbook } = await openWorkbook({ settings });
  expect(await excel.call("ALPHAS", 4)).toEqual({
    value: [[expect.closeTo(alphasWith("preset=paper; order=LO"), 10)]],
  });
  expect(workbook.readOptions()).toBe(JSON.parse(settings[OPTIONS]).options);
  await workbook.saveSetting("tparton.pane", { version: 1 });
  expect(excel.settings[OPTIONS]).toBe(settings[OPTIONS]);
});

it("stores and removes a setting, and keeps the old one if it cannot", async () => {
  const { excel, workbook } = await openWorkbook();
  await workbook.saveSetting("a", { b: 1 });
  expect(excel.settings).toEqual({ a: '{"b":1}' });
  excel.failsToSave = true;
  await expect(workbook.saveSetting("a", 2)).rejects.toThrow("could not store a setting");
  expect(JSON.stringify(workbook.readSetting("a"))).toBe('{"b":1}');
  excel.failsToSave = false;
  await workbook.saveSetting("a", undefined);
  expect([excel.settings, workbook.readSetting("a")]).toEqual([{}, undefined]);
});

it("tells a listener what changed, until it is stopped", async () => {
  const opened = await openWorkbook();
  const { book } = opened.excel;
  const other = book.Worksheets.Add("Other");
  book.range("Other!A1")!.Formulas = [["=Sheet1!A1*2"]];
  await settle(opened);
  let changes: object[] = [];
  const stop = opened.workbook.onChange((change) => changes.push(change));
  const after = async (action: () => unknown) => {
    changes = [];
    action();
    await settle(opened);
    return changes;
  };
  const cells = (sheet: string) => ({ kind: "cells", sheet });
  const [selection, structure] = [{ kind: "selection" }, { kind: "structure" }];
  expect(await after(() => book.range("B2")!.Select())).toEqual([selection]);
  expect(await after(() => (book.range("A1")!.Formulas = [[1]]))).toEqual([cells("Sheet1"), cells("Other")]);
  expect(await after(() => (book.range("A1")!.NumberFormat = "0%"))).toEqual([cells("Sheet1")]);
  expect(await after(() => book.active.shift(0, 5, 1))).toContainEqual(structure);
  expect(await after(() => book.Worksheets.Add("Third"))).toEqual([structure]);
  // This Excel has no event for a new name.
  expect(await after(() => (other.rename("Fit"), other.Activate()))).toEqual([selection, structure]);
  expect(await after(() => (book.range("B1")!.Formulas = [[1]]))).toContainEqual(cells("Fit"));
  stop();
  expect(await after(() => book.range("B2")!.Select())).toEqual([]);
});

describe("the user's Undo", () => {
  const NEWER = { sets: { ...declaredSets(), excelapi: "1.20" } };
  const rest = () => new Promise((resolve) => setTimeout(resolve, 600));

  it("outlasts choices and options in a newer Excel, and they reach the workbook", async () => {
    const { excel, workbook } = await openWorkbook(NEWER);
    await Promise.all([1, 2, 3].map((q) => workbook.offerSetting("tparton.pane", { q })));
    await workbook.saveOptions("order=LO");
    await workbook.saveSetting("a", 1);
    await workbook.saveSetting("a", undefined);
    expect(excel.settings).toEqual({ "tparton.pane": '{"q":3}', [OPTIONS]: JSON.stringify(stored("order=LO")) });
    expect(await excel.call("ALPHAS", 4)).toEqual({ value: [[expect.closeTo(alphasWith("order=LO"), 10)]] });
    expect(excel.undoLosses).toBe(0);
  });

  it("outlasts choices in an older Excel, which stores them with the next write", async () => {
    const { excel, workbook } = await openWorkbook();
    const offered = workbook.offerSetting("tparton.pane", { q: 1 });
    await rest();
    expect([excel.undoLosses, excel.settings, workbook.readSetting("tparton.pane")]).toEqual([0, {}, { q: 1 }]);
    await workbook.write({ sheet: "Sheet1", row: 0, column: 0 }, [[1]]);
    await offered;
    expect(excel.settings).toEqual({ "tparton.pane": '{"q":1}' });
  });

  it("is given up for options, but not for choices, if Excel's own API does not reach the formulas", async () => {
    const { excel, workbook } = await openWorkbook(NEWER);
    Object.assign(excel.book.Settings, { Add: () => ({}) });
    const offered = workbook.offerSetting("tparton.pane", { q: 1 });
    await rest();
    expect(excel.undoLosses).toBe(0);
    await Promise.all([workbook.saveOptions("order=LO"), offered]);
    expect(Object.keys(excel.settings)).toEqual(["tparton.pane", OPTIONS]);
  });
});

it("tells a closed pane of nothing, and asks nothing of Excel, until it opens", async () => {
  const opened = await openWorkbook();
  const { excel, workbook } = opened;
  const listener = jest.fn();
  workbook.onChange(listener);
  excel.showPane(false);
  await settle(opened);
  const requests = excel.requestCount;
  excel.book.range("B2")!.Select();
  excel.book.range("B2")!.Formulas = [["=1+1"]];
  await settle(opened);
  expect([listener.mock.calls.length, excel.requestCount - requests]).toEqual([0, 0]);
  excel.showPane(true);
  await settle(opened);
  expect(listener).toHaveBeenCalledTimes(1);
});

describe("a co-author's options", () => {
  it.each([
    ["web", true, () => {}],
    ["web", false, () => {}],
    ["windows", true, ({ excel }: Opened) => excel.book.range("B2")!.Select()],
    ["windows", false, ({ excel }: Opened) => excel.book.emit("Calculated")],
    ["mac", false, ({ excel }: Opened) => (excel.book.range("B2")!.Formulas = [[1]])],
  ] as const)("reach the formulas (%s, pane open: %s)", async (platform, isOpen, act) => {
    const opened = await openWorkbook({ platform });
    const { excel, workbook } = opened;
    excel.book.range("A1")!.Formulas = [["=TPARTON.ALPHAS(4)"]];
    excel.showPane(isOpen);
    await settle(opened);
    const seen: string[] = [];
    workbook.onChange(() => seen.push(workbook.readOptions()));
    excel.storeAsCoauthor(OPTIONS, stored("order=LO"));
    act(opened);
    await settle(opened);
    expect(excel.book.range("A1")!.Values[0][0]).toBeCloseTo(alphasWith("order=LO"), 10);
    expect(seen.at(-1)).toBe(isOpen ? "order=LO" : undefined);
  });

  it("are not undone when the pane stores its own choices", async () => {
    const { excel, workbook } = await openWorkbook(withOptions("nf=4"));
    excel.storeAsCoauthor(OPTIONS, stored("order=LO"));
    await workbook.saveSetting("tparton.pane", { version: 1 });
    expect(JSON.parse(excel.settings[OPTIONS])).toEqual(stored("order=LO"));
  });
});
