import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { transpose } from "../../../src/tables/cells";
import { tableCells } from "../../analysis/support";
import { INPUTS } from "../../support/physics";
import { hasShared, sharedPath } from "../../support/shared";
import { paperExample } from "../sheet/files";
import { expect, test } from "../support/fixtures";
import { button, evolveSelection, textsIn } from "./evolve-support";
import { errorOfPeak, formula, openView, reference, saved, writeValence } from "./support";

const rolesIn = (view: Locator) =>
  view.getByLabel(/^Role of/).evaluateAll((lists) => lists.map((list) => (list as HTMLSelectElement).value));

test("select, plot, insert: the formula gives the reference, as the plot does, and stays live", async ({ sheet }) => {
  await writeValence(sheet);
  const { view, insert, plot } = await evolveSelection(sheet, "A1:B201");
  await expect(view).toContainText("Sheet1!A1:B201: 200 rows");
  expect(await rolesIn(view)).toEqual(["x", "value"]);
  await expect(view.getByLabel("To Q²")).toHaveAccessibleDescription("Q = 14.14 GeV");
  for (const text of ["valence, Q₀² = 4 GeV²", "valence, Q² = 200 GeV²", "x·f(x)"])
    await expect(plot).toContainText(text);

  await insert("C1:C201");
  expect(await sheet.value("C1")).toBe("Q² = 200 GeV²");
  expect(await sheet.formula("C2")).toBe('=TPARTON.EVOLVE($A$2:$A$201, $B$2:$B$201, "4 GeV^2", $C$1)');
  const rows = (await sheet.values("A2:C201")) as number[][];
  expect(errorOfPeak(rows, 2, reference("uv+dv", ""))).toBeLessThan(1e-6);

  await plot.hover({ position: { x: 300, y: 120 } });
  const tooltip = /x = (0\.\d+).*4 GeV²\s*(0\.\d+).*200 GeV²\s*(0\.\d+)/s;
  await expect(plot).toContainText(tooltip);
  const shown = tooltip
    .exec((await plot.textContent())!)!
    .slice(1)
    .map(Number);
  expect(rows.map((row) => row.map((value) => Number(value.toPrecision(5))))).toContainEqual(shown);

  await (await openView(sheet, "Options")).getByLabel("Preset").selectOption("paper");
  await expect
    .poll(async () => errorOfPeak(await sheet.values("A2:C201"), 2, reference("uv+dv", "preset=paper")))
    .toBeLessThan(1e-6);
  await sheet.set("C1", [["Q = 2 GeV"]]);
  expect(await sheet.value("C150")).toBe(await sheet.value("B150"));
});

test("an example needs no typing, and its Q gives way to a typed one", async ({ sheet }) => {
  await paperExample(sheet);
  const view = await openView(sheet, "Evolve");
  await sheet.select("B12");
  const to = view.getByLabel(/^To Q/);
  await expect(to).toHaveAccessibleDescription("Q = 14.14 GeV, from B7");
  await sheet.set("B7", [["9 GeV^2"]]);
  await expect(to).toHaveAccessibleDescription("Q = 3 GeV, from B7");
  await to.fill("5");
  await sheet.set("B7", [["16 GeV^2"]]);
  await expect(to).toHaveAccessibleDescription("Q = 2.236 GeV");
});

test("nothing is evolved before the table's scale is known, which a header can give", async ({ sheet }) => {
  await writeValence(sheet);
  const view = await openView(sheet, "Evolve");
  await sheet.select("B7");
  await expect(view.getByLabel("From Q₀")).toHaveAccessibleDescription("Give the table’s scale.");
  await expect(button(view, "Insert")).toBeDisabled();
  await sheet.set("B1", [["valence at Q² = 4 GeV²"]]);
  await expect(view.getByLabel("From Q₀")).toHaveAccessibleDescription("Q₀² = 4 GeV², from B1");
  await expect(view.getByLabel("From Q₀")).toHaveValue("2");
  await expect(button(view, "Insert")).toBeEnabled();
});

test("the switch between Q and Q² changes the fields and no scale, and follows a typed unit", async ({ sheet }) => {
  await writeValence(sheet);
  const { view, plot } = await evolveSelection(sheet, "B7");
  await view.getByLabel("Q in GeV", { exact: true }).check();
  await expect(view.getByLabel("From Q₀", { exact: true })).toHaveValue("2");
  await expect(view.getByLabel("To Q", { exact: true })).toHaveValue("14.1421");
  await view.getByLabel("To Q").fill("9 GeV^2");
  await expect(view.getByLabel("Q² in GeV²", { exact: true })).toBeChecked();
  await expect(view.getByLabel("From Q₀²")).toHaveValue("4");
  await expect(plot).toHaveAccessibleName(/Q₀² = 4 GeV² and Q² = 9 GeV²/);
});

test("an untidy table in whole columns gives the reference, and nothing is overwritten", async ({ sheet }) => {
  await writeValence(sheet);
  const clean = await sheet.values("A2:B201");
  const text = (value: unknown) => ` ${Number(value).toExponential().replace(".", ",").replace("e", "D")}`;
  const rows = clean.toReversed().map(([x, y], index) => [index + 1, text(y), x as number]);
  await sheet.set("E1", [["My fit"], [], ["no", "xh1", "x"], ...rows.toSpliced(50, 0, [])]);
  await sheet.set("H204", [["mine", formula('""')]]);

  const { view, insert } = await evolveSelection(sheet, "E1:G1000");
  expect(await rolesIn(view)).toEqual(["unused", "value", "x"]);
  await insert("J3:J204");
  expect([await sheet.value("H204"), await sheet.formula("I204")]).toEqual(["mine", '=""']);
  const result = (await sheet.values("G4:J204")).filter(([x]) => x !== null);
  expect(errorOfPeak(result, 3, reference("uv+dv", ""))).toBeLessThan(1e-6);
});

test("a table laid out across is evolved beneath itself", async ({ sheet }) => {
  await writeValence(sheet);
  await sheet.set("D2", transpose(await sheet.values("A1:B201")) as any);
  const { view, insert } = await evolveSelection(sheet, "F3");
  await expect(view).toContainText("200 columns");
  await insert("D4:GV4");
  expect(errorOfPeak(transpose(await sheet.values("E2:GV4")), 2, reference("uv+dv", ""))).toBeLessThan(1e-6);
});

test("the user corrects the columns, and a fault in the table is named by its place", async ({ sheet }) => {
  await sheet.set("A1", [
    [0.3, 0.1, 0.2],
    [0.2, 0.5, "n/a"],
    [0.01, 0.9, 0.1],
  ]);
  const { view, insert } = await evolveSelection(sheet, "A1:C3");
  await view.getByText("A1:C3: 3 rows").click();
  await view.getByLabel("Role of column B").selectOption("x");
  await view.getByLabel("Role of column A").selectOption("value");
  await view.getByLabel("Role of column C").selectOption("value");
  await expect(view.getByRole("alert")).toContainText(/row 2 has "n\/a".*column C/);
  await expect(button(view, "Insert")).toBeDisabled();

  await view.getByLabel("Role of column C").selectOption("unused");
  await insert("D1:E3");
  expect(await sheet.formula("D1")).toBe('=TPARTON.EVOLVE($B$1:$B$3, $A$1:$A$3, "4 GeV^2", $E$1)');
  await expect(view.getByLabel("Role of column D")).toHaveValue("result");
});

test("a typed Q₀ stays with its table, a click chooses a flavour, and results are not evolved again", async ({
  sheet,
}) => {
  const flavours = { u: INPUTS.u, d: INPUTS.d };
  await sheet.set("A1", tableCells({}, flavours) as any);
  await sheet.set("J1", tableCells({ Q0: "3 GeV" }, flavours) as any);
  const { view, insert, plot } = await evolveSelection(sheet, "A5");
  await expect(plot).toHaveAccessibleName(/^Plot of u, d against/);
  await sheet.select("C9");
  await expect(plot).toHaveAccessibleName(/^Plot of d against x: Q₀² = 4 GeV²/);
  await insert("D1:D172");
  expect(await sheet.formula("D2")).toContain("$C$2:$C$172");
  await sheet.select("A9");
  await expect(plot).toHaveAccessibleName(/^Plot of u, d against/);
  await expect(view).not.toContainText("Inserted in");

  await sheet.select("K9");
  await expect(view.getByLabel("From Q₀")).toHaveValue("9");
  await view.getByLabel("From Q₀").fill("5 GeV");
  await expect(view).toContainText("Q0 is given as 5 GeV, but the table says 3 GeV.");
  await sheet.select("B9");
  await expect(view.getByLabel("From Q₀")).toHaveValue("2");
  await paperExample(sheet);
  await openView(sheet, "Evolve");
  await expect(view).toContainText(/Fig\. 1'?!/);
  await expect(button(view, "Insert")).toBeEnabled();
});

test("headers and a sheet's name stay text, in the pane, the cells and a saved plot", async ({ sheet }) => {
  await sheet.call("addSheet", `Ann's "fit" <i>`);
  await writeValence(sheet, ["<b>x</b>", "=1+1", "<img src=y>&{a|b}"]);
  await sheet.set("C2", [[formula("2*B2:B201")]]);
  const { view, insert, plot } = await evolveSelection(sheet, "A1:C201");
  await expect(view).toContainText(`Ann's "fit" <i>!A1:C201`);
  await expect(view).toContainText("<b>x</b>");
  await plot.hover();
  await expect(plot).toContainText(/x = 0\.\d+.*<img src=y>&\{a\|b\}/s);
  await expect(view.locator("b, i, img")).toHaveCount(0);

  await insert("D1:F201");
  expect(await sheet.values("D1:E1")).toEqual([["=1+1, Q² = 200 GeV²", "<img src=y>&{a|b}, Q² = 200 GeV²"]]);
  expect(errorOfPeak(await sheet.values("A2:D201"), 3, reference("uv+dv", ""))).toBeLessThan(1e-6);

  await sheet.set("B1", [["a\u0001b\uFFFF"]]);
  await expect(plot).toHaveAccessibleName(/^Plot of a/);
  const texts = await textsIn(view, await saved(view, "SVG"));
  expect(texts).toEqual(
    expect.arrayContaining([expect.stringMatching(/^a ?b/), "x", "x·f(x)", "<img src=y>&{a|b}", "Q² = 200 GeV²"]),
  );
  const png = await saved(view, "PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 1920]);
  const bluePixels = await view.evaluate(async (_, base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((red, at) => at % 4 === 0 && data[at + 2] > red + 100).length;
  }, png.toString("base64"));
  expect(bluePixels).toBeGreaterThan(5000);
});

test("dragging moves Q and the plot, and the overlaid methods differ as the reference does", async ({
  sheet,
  page,
}) => {
  await writeValence(sheet);
  const { view, plot } = await evolveSelection(sheet, "A1:B201");
  await view.getByLabel("Overlay the methods").check();
  await expect(view).toContainText("vogelsang drops terms of higher order");
  await expect(plot).toHaveAttribute("aria-busy", "false");
  await view.getByLabel("Log x").uncheck();
  await expect(plot).toContainText("0.4");

  const { x, y, width, height } = (await plot.boundingBox())!;
  await page.mouse.move(x + 60 + 0.3 * (width - 74), y + height - 80);
  const tooltip = /x = 0\.(?:29|30)\d*hirai(\S+?)vogelsang(0\.\d+)/;
  await expect(plot).toContainText(tooltip);
  const [hirai, vogelsang] = tooltip
    .exec((await plot.textContent())!)!
    .slice(1)
    .map((text) => Number(text.replace("−", "-")));
  const [exact, truncated] = ["exact", "truncated"].map(
    (kind) => reference("uv+dv", "", kind).find((row) => row.x === 0.3)!.after,
  );
  expect(vogelsang).toBeCloseTo(100 * Math.abs(truncated / exact - 1), 2);
  expect(hirai).toBeLessThan(1e-3);

  const slider = (await view.getByRole("slider").boundingBox())!;
  await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + slider.width + 5, slider.y, { steps: 10 });
  await expect(view.getByLabel("To Q²")).toHaveValue("1000000");
  await expect(plot).toContainText("mellin, Q² = 1e6 GeV²");
  await page.mouse.up();

  await sheet.call("saveOptions", "order=NNLO");
  await sheet.select("A1");
  await expect(view).toContainText("No vogelsang: The method vogelsang is defined at LO and NLO only");
});

test("the paper's own input is evolved to the reference (skipped without ../shared)", async ({ sheet }) => {
  test.skip(!hasShared);
  const lines = readFileSync(sharedPath("data", "tparton", "input_upd.dat"), "utf8")
    .trim()
    .split("\n");
  await sheet.set(
    "A1",
    lines.map((line) => line.trim().split(/\s+/).map(Number)),
  );
  await sheet.call("saveOptions", "preset=paper");
  const { view, insert } = await evolveSelection(sheet, "A1500");
  await expect(view).toContainText("Sheet1!A1:B3001: 3,001 rows");
  await insert("C1:D3001");
  expect(
    errorOfPeak(
      await sheet.values("A2:C3001"),
      2,
      reference("uv+dv", "preset=paper").filter(({ x }) => x >= 0.01),
    ),
  ).toBeLessThan(1e-5);
});
