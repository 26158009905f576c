import { ALPHAS, EVOLVED } from "../../../src/taskpane/help/check/cases";
import { undoInterruptedCheck } from "../../../src/taskpane/help/check/journal";
import { checkInstallation, report } from "../../../src/taskpane/help/check/run";
import { readReference } from "../../support/reference";
import { withOptions } from "./support/add-in";
import type { Outcome, MockExcel } from "./support/host";
import { openWorkbook } from "./support/runtime";

type Opened = Awaited<ReturnType<typeof openWorkbook>>;

/** Every read waits for the mock host, so that the check needs no patience, and its outcome no timing. */
async function check({ excel, workbook }: Opened) {
  const read = workbook.read.bind(workbook);
  jest.spyOn(workbook, "read").mockImplementation((area) => excel.calculated().then(() => read(area)));
  const findings = await checkInstallation(workbook, 0);
  return { findings, failed: findings.filter(({ status }) => status === "FAILED").map(({ name }) => name) };
}

it("compares with the reference values", () => {
  const evolved = readReference("evolution.csv").filter(
    ({ input, Q2, solution, options }) => `${input} ${Q2} ${solution} ${options}` === "uv+dv 200 exact preset=paper",
  );
  for (const [x, xf] of EVOLVED) expect(xf).toBe(Number(evolved.find((row) => Number(row.x) === x)!.xf));
  for (const [options, alphas] of Object.entries(ALPHAS)) {
    expect(alphas).toBe(
      Number(readReference("alphas.csv").find((row) => row.options === options && row.Q2 === "4")!.alphas),
    );
  }
});

it.each([
  ["absent", {}, null],
  ["those that it would try", withOptions("order=LO").settings, 0],
  ["unreadable", { "tparton.options": '{"version":7,"options":["?"]}', other: "1" }, null],
] as const)("passes, and leaves the workbook as it was, where the options are %s", async (_, settings, emptyCell) => {
  const opened = await openWorkbook({ settings });
  const { excel, workbook } = opened;
  excel.emptyCell = emptyCell;
  const own = excel.book.range("B3")!;
  own.Formulas = [["=TPARTON.ALPHAS(4)"]];
  own.Select();
  await excel.calculated();
  const before = own.Values;

  const { findings } = await check(opened);
  expect(report(findings, [workbook.host.name])).toMatch(/^All 11 checks passed.\nExcel for Windows, version 16/);
  expect(report(findings, []).includes("an empty cell counts as 0")).toBe(emptyCell === 0);
  await excel.calculated();
  expect([excel.settings, excel.book.sheets.length, own.Values]).toEqual([settings, 1, before]);
  expect(excel.book.selection!.place).toEqual(own.place);
});

const changing = (change: (value: any[][], values: any[]) => unknown) => (excel: MockExcel) => {
  excel.distort = (outcome, values) => ("value" in outcome ? { value: change(outcome.value, values) } : outcome);
};
const giving = (outcome: Outcome, when: (values: any[]) => boolean) => (excel: MockExcel) => {
  excel.distort = (real, values) => (when(values) ? outcome : real);
};
const refusing = (method: string) => (excel: MockExcel) => void (excel.refuses = method);
const error = (code: string) => ({ error: code, message: "" });
const LARGE = "A call over 20,000 cells";
const ALL = ["A formula", "A spill", "Empty cells", "Numbers as text", "An error", "A change of options", LARGE];

it.each<[string, (excel: MockExcel) => void, string[]]>([
  ["has not loaded the functions", giving(error("#NAME?"), () => true), ALL],
  ["never finishes", giving(error("#BUSY!"), () => true), ALL],
  ["does not spill", changing((value) => value[0][0]), ["A spill", LARGE]],
  ["refuses over 10,000 cells", giving(error("#CALC!"), (values) => values.flat(2).length > 10_000), [LARGE]],
  ["turns a spill over", changing((value) => value.toReversed()), ["A spill"]],
  ["loses digits", changing((value) => value.map((row) => row.map(Math.fround))), ["A formula", "A change of options"]],
  ["garbles empty cells", (excel) => void (excel.emptyCell = 1 as never), ["Empty cells"]],
  ["refuses text", giving(error("#VALUE!"), ([x]) => x[1] && typeof x[1][0] === "string"), ["Numbers as text"]],
  ["shows an error as 0", giving({ value: 0 }, ([q2]) => q2[0][0] === -1), ["An error"]],
  ["does not recalculate", (excel) => void (excel.book.Application.Calculate = () => {}), ["A change of options"]],
  ["refuses to recalculate", refusing("Calculate"), ["A change of options", "Your options restored"]],
  ["cannot store settings", (excel) => void (excel.failsToSave = true), ["A change of options"]],
  ["has no charts", refusing("SetValues"), ["A chart"]],
  ["takes no cells", refusing("Formulas"), ["A scratch sheet"]],
])("fails on a host that %s, and still leaves the workbook as it was", async (_, spoil, expected) => {
  const { settings } = withOptions("nf=4");
  const opened = await openWorkbook({ settings });
  spoil(opened.excel);
  const { findings, failed } = await check(opened);
  expect(failed).toEqual(expected);
  expect(report(findings, [])).toMatch(new RegExp(`^${expected.length} of \\d+ checks failed`));
  expect([opened.excel.settings, opened.workbook.readOptions()]).toEqual([settings, "nf=4"]);
  expect(opened.excel.book.sheets).toHaveLength(1);
});

it("says so if the options cannot be put back, and puts them back when the workbook is next opened", async () => {
  const opened = await openWorkbook();
  const { excel, workbook } = opened;
  const saveOptions = workbook.saveOptions.bind(workbook);
  jest.spyOn(workbook, "saveOptions").mockImplementation(async (text) => {
    await saveOptions(text);
    excel.failsToSave = true;
  });
  expect((await check(opened)).failed).toEqual(["Your options restored"]);
  expect(excel.settings["tparton.options"]).toContain("order=LO");

  const reopened = await openWorkbook({ settings: excel.settings });
  reopened.excel.book.Worksheets.Add("tParton check");
  await undoInterruptedCheck(reopened.workbook);
  expect([reopened.excel.settings, reopened.excel.book.sheets.length]).toEqual([{}, 1]);

  const { settings } = withOptions("nf=3");
  const setSince = await openWorkbook({ settings: { ...excel.settings, ...settings } });
  await undoInterruptedCheck(setSince.workbook);
  expect(setSince.excel.settings).toEqual(settings);
});

it("removes no other sheet for a damaged journal", async () => {
  const { excel, workbook } = await openWorkbook({ settings: { "tparton.check": '{"version":1,"sheet":"Data"}' } });
  excel.book.Worksheets.Add("Data");
  await undoInterruptedCheck(workbook);
  expect([excel.settings, excel.book.sheets.length]).toEqual([{}, 2]);
});
