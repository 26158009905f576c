import { chargesOf } from "../../analysis/support";
import { readTables } from "../../../src/files/text/read";
import { GSA } from "../../../src/numerics/qcd/gsa";
import { describeCurve } from "../../../src/tables";
import { gridOfX, largestGap } from "../../files/support";
import { readReference } from "../../support/reference";
import { openView } from "../pane/support";
import { expect, test } from "../support/fixtures";
import { button, choose, downloadBy } from "./support";

test("the table around a cell is saved and copied as text, in full precision", async ({ sheet }) => {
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
  await view.getByRole("checkbox", { name: "Record the scale, options" }).uncheck();
  expect(String((await downloadBy(view, "Save as text"))["Sheet1.dat"])).toBe(
    `# "x" "=u"\n0.1 0.3333333333333333\n0.2 -1e-20\n`,
  );
  await view.getByRole("combobox", { name: "Separator" }).selectOption("commas");
  await button(view, "Copy").click();
  await expect(view.getByText("Copied Sheet1!B2:C4")).toBeVisible();
  const copied = await sheet.clipboard();
  expect(copied.trim().split(/\r?\n/)).toEqual([`x,"'=u"`, "0.1,0.3333333333333333", "0.2,-1e-20"]);
});

test("exported text reads back with its scale and options, and a result with its own scale", async ({ sheet }) => {
  const rows = [0.1, 0.3, 0.6].map((x) => [x, GSA.u(x), GSA.u(x) / 2]);
  await sheet.call("saveOptions", "nf=4");
  await sheet.set("A1", [["Q0", "4 GeV^2"], ["options", "LO"], ["x", "uv", "uv, Q = 10 GeV"], ...rows]);
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  for (const [format, address] of [
    ["spaces", "A4"],
    ["commas", "A4"],
    ["tabs", "A4:C6"],
  ]) {
    await sheet.select(address);
    await expect(view.getByRole("combobox", { name: "Flavour of uv" })).toBeVisible();
    await view.getByRole("combobox", { name: "Separator" }).selectOption(format);
    const [[name, text]] = Object.entries(await downloadBy(view, "Save as text"));
    const { content, columns } = describeCurve(readTables(name, String(text))[0]);
    expect(content).toMatchObject({
      options: { text: "preset=default; order=LO; nf=4" },
      groups: [{ name: "uv", scale: { text: expect.stringMatching(/^4 GeV(\^2|²)$/) } }],
    });
    expect(columns[2].role).toEqual({ kind: "result" });
  }
});

test("an exported set holds the reference's evolution, and imports again", async ({ sheet }) => {
  const x = gridOfX(40);
  await sheet.set("A1", [["Q = 2 GeV"], ["x", "uv", "second"], ...x.map((at) => [at, GSA.u(at), GSA.d(at)])]);
  await sheet.select("A2");
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  await expect(view.getByRole("combobox", { name: "Flavour of uv" })).toHaveValue("u-ubar");
  await view.getByRole("combobox", { name: "Flavour of second" }).selectOption("d-dbar");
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
  const table = await sheet.values("Ours!A1:D600");
  const rows = readReference("evolution.csv").filter((row) => row.solution === "exact" && row.options === "");
  const ours = rows.map((row) => table.find(([at]) => at === Number(row.x))![3]);
  expect(
    largestGap(
      ours,
      rows.map(({ xf }) => Number(xf)),
    ),
  ).toBeLessThan(1e-6);
});

test("corrections in the pane are in the text", async ({ sheet }) => {
  await sheet.set("A1", [
    ["Q0", "2 GeV"],
    ["x", "one", "two"],
    ...[0.1, 0.3, 0.6].map((x) => [x, GSA.u(x), 0.01 + x / 100]),
  ]);
  await sheet.select("A3");
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  await view.getByText("Sheet1!A1:C5").click();
  await view.getByLabel("Role of column C").selectOption("error");
  await view.getByLabel("Flavour of column B").selectOption("u+ubar");
  const [[name, text]] = Object.entries(await downloadBy(view, "Save as text"));
  expect(describeCurve(readTables(name, String(text))[0]).content!.groups).toMatchObject([
    { flavour: { name: "u+ubar" }, uncertainty: { kind: "errors" } },
  ]);
});

test("a published curve and a shape are exported, with the size of a set shown first", async ({ sheet }) => {
  await sheet.set("A1", [
    ["Q0", "2 GeV"],
    ["u-ubar", "N*x*(1-x)"],
    ["parameter", "value", "error"],
    ["N", 2, 0.5],
  ]);
  await sheet.select("A1");
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  await view.getByRole("checkbox", { name: "Write the shape as a table of values" }).check();
  const [[name, text]] = Object.entries(await downloadBy(view, "Save as text"));
  const [charge] = chargesOf(describeCurve(readTables(name, String(text))[0]), {}).charges;
  expect([charge.central, charge.sigma]).toEqual([expect.closeTo(1, 5), expect.closeTo(0.25, 5)]);

  await view.getByRole("combobox", { name: "What to export" }).selectOption({ label: "JAMDiFF" });
  await expect(view.getByText(/^About [\d.]+ MB: 12 members/)).toBeVisible();
  expect(String((await downloadBy(view, "Save as text"))["JAMDiFF.dat"])).toContain("# reference: Cocuzza");
  const files = await downloadBy(view, "Evolve and save the set");
  await view.getByRole("radio", { name: "Import" }).check();
  await choose(view, files);
  await expect(view.getByText("The set evolves as it states")).toBeVisible();
});

test("charges from an LO curve are not headed with the workbook's NLO", async ({ sheet }) => {
  await sheet.set("A1", [[{ formula: '=TPARTON.CHARGES("JAMDiFF", 2)' }]]);
  await expect.poll(async () => (await sheet.values("A4:A4"))[0][0]).toBe("u");
  await sheet.select("A4");
  const view = await openView(sheet, "Files");
  await view.getByRole("radio", { name: "Export" }).check();
  const text = String((await downloadBy(view, "Save as text"))["Sheet1.dat"]);
  expect(text).toMatch(/^u 2 0\.71/m);
  expect(text).not.toContain("NLO");
});
