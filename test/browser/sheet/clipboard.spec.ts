import { expect, test } from "../support/fixtures";

const THIRDS = [{ formula: "=SEQUENCE(4, 2)/3" }];
const thirds = [0, 1, 2, 3].map((row) => [(2 * row + 1) / 3, (2 * row + 2) / 3]);

test("pastes columns as numbers past the sheet's last row and column, as one step of undo", async ({ sheet, page }) => {
  await sheet.set("Z999", [["old"]]);
  await sheet.paste("Z999", "x\tu\r\n0,25\t1.0D-03\r\n0.3333333333333333148\t=1+1\r\n");
  await expect
    .poll(() => sheet.values("Z999:AA1001"))
    .toEqual([
      ["x", "u"],
      [0.25, 0.001],
      [1 / 3, "=1+1"],
    ]);
  await page.keyboard.press("ControlOrMeta+Z");
  await expect
    .poll(() => sheet.values("Z999:AA1000"))
    .toEqual([
      ["old", null],
      [null, null],
    ]);
});

test("pastes by the menu too, and takes a single formula as a formula", async ({ sheet, page }) => {
  await sheet.paste("C1", "=A1+B2");
  await expect.poll(() => sheet.formula("C1")).toBe("=A1+B2");
  await sheet.select("A1");
  await sheet.run("await navigator.clipboard.writeText('  1   2\\n  3   4')");
  await page.getByRole("button", { name: "Paste" }).click();
  await page.getByText("Paste Value").click();
  await expect.poll(() => sheet.values("A1:C1")).toEqual([[1, 2, 5]]);
});

test("pastes by the keyboard without leave to read the clipboard", async ({ sheet }) => {
  await sheet.run("navigator.clipboard.read = () => new Promise(() => {})");
  await sheet.paste("A1", "1 2");
  await expect.poll(() => sheet.values("A1:B1")).toEqual([[1, 2]]);
  await sheet.run("delete navigator.clipboard.read");
});

test("copies all of a spill in full precision, whatever its format", async ({ sheet, page }) => {
  await sheet.set("A1", [THIRDS]);
  await sheet.run("sheet.getRange('A1:B4').setNumberFormat('0.00')");
  const text = thirds.map((row) => row.join("\t")).join("\n");
  expect(await sheet.copy("A1:B4")).toBe(text);
  const cells = await page.locator("body").evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    const html = new DOMParser().parseFromString(await (await item.getType("text/html")).text(), "text/html");
    return [...html.querySelectorAll("td")].map((cell) => Number(cell.textContent));
  });
  expect(cells).toEqual(thirds.flat());
  expect(await sheet.copy("A1:B1000")).toBe(text);
});

test("pastes a whole spill as its formula, and a part of one as values", async ({ sheet }) => {
  await sheet.set("A1", [THIRDS]);
  await sheet.copy("A1:B4");
  await sheet.paste("D1");
  await expect.poll(() => sheet.values("D1:E4")).toEqual(thirds);
  expect(await sheet.formula("D1")).toBe(THIRDS[0].formula);

  await sheet.copy("B2:B4");
  await sheet.paste("G1");
  await expect.poll(() => sheet.values("G1:G3")).toEqual(thirds.slice(1).map((row) => [row[1]]));
});

test("pastes a whole spill as exact values on request", async ({ sheet }) => {
  await sheet.set("A1", [THIRDS]);
  await sheet.copy("A1:B4");
  await sheet.select("D1");
  await sheet.run("await tparton.engine.api.executeCommand('sheet.command.paste-value')");
  await expect.poll(() => sheet.values("D1:E4")).toEqual(thirds);
  expect(await sheet.formula("D1")).toBe("");
});
