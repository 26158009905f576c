import { OPTION_DEFINITIONS } from "../../../src/formulas/options/definitions";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { formula, openView, reference } from "./support";

declare const tparton: any;

const GRID = "TPARTON.XGRID(400, 0.00001)";
const AT_POINT = `TPARTON.EVOLVEAT(${GRID}, TPARTON.GSA(${GRID}, "u")+TPARTON.GSA(${GRID}, "d"), 2, 0.3, SQRT(200)`;

async function expectReference(sheet: Sheet, options: string, address = "Sheet1!A1") {
  const { after } = reference("uv+dv", options).find(({ x }) => x === 0.3)!;
  await expect.poll(() => sheet.value(address)).toBeCloseTo(after, 7);
}

test.beforeEach(({ sheet }) => sheet.set("A1", [[formula(`${AT_POINT})`)]]));

test("a change in the pane takes a cell to the reference value, also after a reload", async ({ sheet }) => {
  const view = await openView(sheet, "Options");
  await expectReference(sheet, "");
  await view.getByLabel("Flavours").selectOption("4");
  await view.getByLabel("Order").selectOption("NNLO");
  await expectReference(sheet, "order=NNLO; nf=4");
  await view.getByLabel("Preset").selectOption("paper");
  await expectReference(sheet, "preset=paper");
  await view.getByLabel("Order").selectOption("LO");
  await expectReference(sheet, "preset=paper; order=LO");

  await sheet.reload();
  await openView(sheet, "Options");
  await expect(view.getByLabel("Order")).toHaveValue("LO");
  await expect(view.getByLabel("Λ")).toHaveValue("0.231");
  await expectReference(sheet, "preset=paper; order=LO");
});

test("every option has a field with its help, and the methods' own are folded away", async ({ sheet }) => {
  const view = await openView(sheet, "Options");
  await expect(view.getByLabel("Stepper")).toBeHidden();
  for (const summary of await view.locator("summary").all()) await summary.click();
  for (const { name, label, help, unit } of OPTION_DEFINITIONS) {
    await view.getByLabel("Coupling", { exact: true }).selectOption(name === "lambda" ? "closed" : "integrated");
    const field = view.getByLabel(new RegExp(`^${label}( \\(|$)`));
    await expect(field).toBeVisible();
    await expect(field).toHaveAccessibleDescription(help);
    if (unit) await expect(field).toHaveAccessibleName(/in GeV/);
  }
});

test("a bad value or a contradiction is explained at its field, and changes nothing", async ({ sheet }) => {
  const view = await openView(sheet, "Options");
  const scale = view.getByLabel("Reference scale");
  await scale.fill("-91");
  await scale.press("Enter");
  await expect(scale).toHaveAccessibleDescription(/qref is "-91": give a positive scale.*Still in force: 91.1876/);
  expect(await sheet.call("readOptions")).toBe("");
  await expectReference(sheet, "");
  await scale.press("Escape");
  await expect(scale).toHaveValue("91.1876");

  const coupling = view.getByLabel("Coupling αs");
  await coupling.fill("1.18");
  await coupling.press("Enter");
  await expect(coupling).toHaveAccessibleDescription(/meets its pole above 2 GeV.*Still in force: 0.118/);
  expect(await sheet.call("readOptions")).toBe("");
  // What Escape has dropped does not come back with the other half of the pair.
  await coupling.press("Escape");
  await scale.fill("0.5");
  await scale.press("Enter");
  await expect.poll(() => sheet.call("readOptions")).toBe("qref=0.5");

  await view.getByLabel("Preset").selectOption("paper");
  await view.getByLabel("Order").selectOption("NNLO");
  await expect(view.getByLabel("Order")).toHaveAccessibleDescription(/closed-form coupling .* is LO and NLO only/);
  await expect(view.getByLabel("Order")).toHaveValue("NLO");
  await expectReference(sheet, "preset=paper");

  // The refusal stays as long as its cause does.
  await view.getByLabel("Type").selectOption("plus");
  await expect.poll(() => sheet.call("readOptions")).toContain("type=plus");
  await expect(view.getByLabel("Order")).toHaveAccessibleDescription(/LO and NLO only/);
  await view.getByLabel("Coupling", { exact: true }).selectOption("integrated");
  await expect(view.getByLabel("Order")).not.toHaveAccessibleDescription(/LO and NLO only/);
});

test("a value is read as a formula reads it, and saved on leaving its field", async ({ sheet }) => {
  const view = await openView(sheet, "Options");
  await view.getByLabel("Coupling αs").fill("0,35");
  await view.getByLabel("Reference scale").fill("4 GeV^2");
  await view.getByLabel("Type").focus();
  await expect.poll(() => sheet.call("readOptions")).toBe("alphas=0.35; qref=2");
  await expect(view.getByLabel("Reference scale")).toHaveValue("2");
});

test("stored options that cannot be read are said, and can be mended or replaced", async ({ sheet }) => {
  await sheet.call("saveOptions", "nf=4; ordre=NNLO");
  await sheet.reload();
  await expect((await openView(sheet, "Evolve")).getByRole("alert")).toContainText("options cannot be read");
  const view = await openView(sheet, "Options");
  await expect(view.getByRole("alert")).toContainText('did you mean "order"');
  await view.getByLabel("Stored options").fill("nf=4; order=NNLO");
  await view.getByLabel("Stored options").press("Enter");
  await expectReference(sheet, "order=NNLO; nf=4");

  await sheet.call("saveOptions", "order=NNLO; method=vogelsang");
  await view.getByRole("button", { name: "Replace with the defaults" }).click();
  await expectReference(sheet, "");
  await expect(view.getByLabel("Order")).toHaveValue("NLO");
});

test("the plot of αs marks the thresholds, and the copied text stands without the pane", async ({ sheet }) => {
  const view = await openView(sheet, "Options");
  const plot = view.getByRole("img", { name: /Plot of αs/ });
  for (const text of ["mc", "mb", "mt", "Q (GeV)", "αs at NLO"]) await expect(plot).toContainText(text);
  await view.getByLabel("Flavours").selectOption("4");
  await expect(plot).not.toContainText("mb");

  let copies = 0;
  const copy = async (use: string) => {
    await view.getByRole("button", { name: `Copy for a ${use}` }).click();
    await expect(view.getByText("Copied.")).toHaveCount(++copies);
    return sheet.clipboard();
  };
  expect(await copy("footnote")).toContain("integrated from αs(91.1876 GeV) = 0.118");
  await sheet.set("B1", [[formula(`${AT_POINT}, "mellin", ${await copy("formula")})`)]]);
  await view.getByLabel("Preset").selectOption("tparton");
  await expectReference(sheet, "preset=tparton");
  await expectReference(sheet, "nf=4", "B1");
});

test("if saving fails, the pane says so and shows what is in force", async ({ sheet, page }) => {
  const view = await openView(sheet, "Options");
  await page.evaluate(() => void (tparton.workbook.saveOptions = () => Promise.reject(new Error("The disk is full."))));
  await view.getByLabel("Order").selectOption("LO");
  await view.getByLabel("Coupling αs").fill("0.12");
  await view.getByLabel("Coupling αs").press("Enter");
  for (const [label, value] of Object.entries({ Order: "NLO", "Coupling αs": "0.118" })) {
    await expect(view.getByLabel(label)).toHaveAccessibleDescription(/The disk is full/);
    await expect(view.getByLabel(label)).toHaveValue(value);
  }
});
