import { readProjectFile } from "../../hosts/excel/support/add-in";
import { openExcel } from "../../hosts/excel/support/runtime";
import { expect, test } from "../support/fixtures";

const formula = (text: string) => ({ formula: text });
const TABLE = [
  [0.1, 0.3],
  [0.3, 0.4],
  [0.5, 0.2],
  [0.8, 0.01],
];

test("completes a function's name, and shows the help for its arguments", async ({ sheet, page }) => {
  const { functions } = JSON.parse(readProjectFile("dist/functions.json"));
  const { parameters } = functions.find(({ id }: any) => id === "ALPHAS");
  await sheet.focus("A1");
  await page.keyboard.type("=TPARTON.ALP");
  await expect(page.getByRole("listitem").filter({ hasText: "TPARTON.ALPHAS" })).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByText("[options]")).toBeInViewport();
  await page.locator("[style*=rotateZ]").click();
  await expect(page.getByText(parameters[0].description)).toBeInViewport();
  await page.keyboard.type("91.1876^2)\n");
  await expect.poll(() => sheet.value("A1")).toBeCloseTo(0.118, 12);
});

test("calculates the example of every function", async ({ sheet }) => {
  for (const [id, example] of Object.entries<string>(JSON.parse(readProjectFile("dist/examples.json")))) {
    await sheet.set("A1", [[formula(example)]]);
    const values = (await sheet.values("A1:C30")).flat();
    expect(
      values.filter((value) => String(value).startsWith("#")),
      id,
    ).toEqual([]);
    expect(values[0], id).not.toBeNull();
  }
});

test("passes cells to a function as Excel does, and keeps its text as text", async ({ sheet }) => {
  const rows = [["x", "u"], TABLE[0], [null, null], ...TABLE.slice(1)];
  await sheet.set("A1", rows);
  await sheet.set("C1", [
    [formula('=TPARTON.EVOLVE(A1:A6, B1:B6, 2, 10, , "LO")'), formula('=TPARTON.GAMMA0("2+3i")')],
  ]);

  const excel = await openExcel();
  const [x, u] = [0, 1].map((column) => rows.map((row) => [row[column]]));
  const { value: expected } = (await excel.call("EVOLVE", x, u, 2, 10, null, "LO")) as any;
  const values = await sheet.values("C1:C6");
  expect([values[0], values[2]]).toEqual([["Q = 10 GeV"], [""]]);
  for (const row of [1, 3, 4, 5]) expect(values[row][0]).toBeCloseTo(expected[row][0], 13);
  expect(await sheet.value("D1")).toMatch(/^-[\d.]+-[\d.]+i$/);
});

test("shows an error's message at its cell, and goes on calculating", async ({ sheet, page }) => {
  const message = page.getByText(/"nff" is unknown: did you mean "nf"/);
  await sheet.set("A2", [["nff=4", formula("=TPARTON.ALPHAS(10, A2)")]]);
  expect(await sheet.value("B2")).toBe("#VALUE!");
  await sheet.select("B2");
  await expect(message).toBeVisible();

  await sheet.run("sheet.insertRowBefore(0)");
  await sheet.select("B2");
  await expect(message).toBeHidden();
  await sheet.select("B3");
  await expect(message).toBeVisible();

  await sheet.set("A3", [["nf=4"]]);
  expect(await sheet.value("B3")).toBeGreaterThan(0.1);
  await sheet.set("A3", [[formula("=1/0")]]);
  expect(await sheet.value("B3")).toBe("#VALUE!");
  await expect(page.getByText("In options, found #DIV/0!")).toBeVisible();
  await expect(message).toBeHidden();
  await sheet.set("B3", [[formula("=TPARTON.GSA(0.1, A3)")]]);
  expect(await sheet.value("B3")).toBe("#DIV/0!");
  await sheet.set("B3", [[formula("=TPARTON.BAND(A1:A3)")]]);
  await expect(page.getByText(/In row 3 of replicas, found #DIV/)).toBeVisible();

  await sheet.set("B3", [[formula("=TPARTON.GSA(0.1)")]]);
  await expect(page.getByText("write TPARTON.GSA(x, flavour)")).toBeVisible();
});

test("says how to mend a slip in a formula", async ({ sheet, page }) => {
  await sheet.set("A1", TABLE);
  await sheet.set("F3", [["mine"]]);
  await sheet.set("H1", [[formula("=SEQUENCE(5)")]]);
  const says = async (cell: string, advice: string) => {
    await sheet.select(cell);
    await expect(page.getByText(advice)).toBeVisible();
  };
  for (const [cell, text, advice] of [
    ["D1", "EVOLVE(A1:A4, B1:B4, 2, 10)", "did you mean TPARTON.EVOLVE?"],
    ["D1", "TPARTON.EVOLVE(A1:A4, B1:B4, 2 GeV, 10)", 'write "2 GeV"'],
    ["D1", "TPARTON.GSA(0.1, “u”)", 'write "u"'],
    ["D1", "TPARTON.EVOLVE(A1:A4; B1:B4; 2; 10)", "Use commas"],
    ["D1", 'TPARTON.GSA(0.1, "u)', "A quote is not closed"],
    ["D1", "TPARTON.EVOLVE(A1:A4, B1:D4, 2, 10)", "B1:D4 includes this formula's own cell, D1"],
    ["D1", "LET(q, -1, TPARTON.ALPHAS(q))", "give a positive scale"],
    ["F1", "TPARTON.EVOLVE(A1:A4, B1:B4, 2, 10)", "The result needs F1:F4: clear F3"],
    ["G3", "SEQUENCE(1, 3)", "another result takes H3"],
  ]) {
    await sheet.set(cell, [[formula(`=${text}`)]]);
    await says(cell, advice);
  }
  await sheet.set("D1", [[""], [formula("=TPARTON.CHI2(1, 2, 0.5)")]]);
  expect(await sheet.value("D2")).toBe(4);
  await sheet.call("addSheet", "Fit");
  await sheet.set("Sheet1!D1", [[formula("=TPARTON.ALPHAS(Fit!A1:A3)")]]);
  await sheet.call("removeSheet", "Fit");
  await says("Sheet1!D1", "were deleted");
});

test("calculates with whole arrays, as today's Excel does", async ({ sheet }) => {
  await sheet.set("A1", [
    [1, 10, formula("=SEQUENCE(3)")],
    [2, 30],
    [3, 50],
  ]);
  const cases: [string, number][] = [
    ["SUM(B1:B3-A1:A3)", 84],
    ["AVERAGE(B1:B3-A1:A3)", 28],
    ["SUM(((B1:B3-A1:A3)/A1:A3)^2)", 81 + 196 + (47 / 3) ** 2],
    ["SUM(IF(1=1, C1#, 0))", 6],
    ["SUM(IF(1=1, 2*A1:A3))", 12],
    ["SUM(IF(A1:A3>1, B1:B3, 0))", 80],
    ["SUM(IF(A1:A3, B1:B3))", 90],
    ["SUM(CHOOSE({1,2}, A1:A3, B1:B3))", 96],
    ["SUM(XLOOKUP(A2:A3, A1:A3, B1:B3))", 80],
    ["IF(1=1, A9)", 0],
  ];
  await sheet.set("E2", [cases.map(([text]) => formula(`=${text}`))]);
  await sheet.set("E4", [[formula("=LINEST(B1:B3, A1:A3)"), null, formula("=IF(1=1, C1#)")]]);
  expect(await sheet.values("E2:N2")).toEqual([cases.map(([, value]) => expect.closeTo(value, 9))]);
  expect([await sheet.value("F4"), await sheet.value("G6")]).toEqual([expect.closeTo(-10, 9), 3]);
});

test("takes whole columns, and ranges that pass the sheet's last row", async ({ sheet }) => {
  await sheet.set("A1", TABLE);
  const ranges = ["A1:A4, B1:B4", "A:A, B:B", "A1:A5000, B1:B5000"];
  await sheet.set("C1", [ranges.map((range) => formula(`=TPARTON.EVOLVE(${range}, 2, 10)`))]);
  const rows = await sheet.values("C1:E5");
  expect(rows[0][0]).toBeGreaterThan(0);
  expect(rows).toEqual(rows.map(([value]) => [value, value, value]));

  await sheet.set("G1", [[formula("=SUM(A:A) + A5000")]]);
  await sheet.set("A5000", [[10]]);
  expect(await sheet.value("G1")).toBeCloseTo(21.7, 12);
});

test("grows the sheet for a spill past its last row or column, but not without end", async ({ sheet }) => {
  await sheet.set("A5", [[formula("=TPARTON.XGRID(3000)")]]);
  expect(await sheet.values("A3004:A3005")).toEqual([[1], [null]]);
  await sheet.set("C1", [[formula("=TRANSPOSE(TPARTON.XGRID(50))")]]);
  expect(await sheet.value("AZ1")).toBe(1);
  await sheet.set("B2", [[formula("=A:A")]]);
  expect(await sheet.value("B2")).toBe("#SPILL!");
});

test("never spills over a cell's contents, and spills once they are gone", async ({ sheet }) => {
  await sheet.set("A1", [[formula('=TPARTON.XGRID(3, 0.5, "linear")')]]);
  await sheet.set("A2", [["mine"]]);
  expect(await sheet.values("A1:A3")).toEqual([["#SPILL!"], ["mine"], [null]]);
  await sheet.set("A2", [[""]]);
  expect(await sheet.values("A1:A3")).toEqual([[0.5], [0.75], [1]]);
});

test("follows a spill by A1# as it changes size, also in a copied formula", async ({ sheet }) => {
  await sheet.set("A1", [["=SEQUENCE(E1)", "=2*A1#", "=SUM(B1#)", "=ROWS(TPARTON.ALPHAS(A1#))"].map(formula)]);
  for (const n of [3, 1500, 1, 4]) {
    await sheet.set("E1", [[n]]);
    expect(await sheet.values("C1:D1")).toEqual([[n * (n + 1), n]]);
  }
  await sheet.set("G1", [[formula("=SUM(A1#)")]]);
  await sheet.copy("G1");
  await sheet.paste("H1:I1");
  await expect.poll(() => sheet.values("G1:I1")).toEqual([[10, 20, 20]]);
});

test("reads A1# wherever it stands in a formula, and follows it when it moves", async ({ sheet }) => {
  await sheet.set("A1", [[formula("=SEQUENCE(2)")]]);
  await sheet.type("B1", "=A1#");
  await sheet.set("C1", [["=Sheet1!$A$1# ", "=1-A1#", "=-(A1#)", "=LET(a, A1#, a^2)"].map(formula)]);
  await sheet.run("sheet.insertRowBefore(0)");
  await expect.poll(() => sheet.values("B3:F3")).toEqual([[2, 2, -1, -2, 4]]);
  expect(await sheet.formula("B2")).toBe("=A2#");
});

test("calculates a chain of spills in whatever order it lies", async ({ sheet }) => {
  // No range includes the cell of the formula that fills it.
  const chain = ["=SUM(B2:B3)", "=C2:C4+1", "=D2:D5+1", "=E2:E6+1", "=F2:F7+1", "=SEQUENCE(7)*G1"];
  await sheet.set("A1", [[...chain.map(formula), 1]]);
  expect(await sheet.value("A1")).toBe(6 + 7 + 8);
  await sheet.set("G1", [[10]]);
  expect(await sheet.value("A1")).toBe(60 + 70 + 8);
});

test("calculates while the pane's code is held back, and if it never comes", async ({ sheet, page }) => {
  let fail = () => {};
  const failed = new Promise<void>((resolve) => (fail = resolve));
  await page.route("**/scripts/sheet/mount.*", (route) => failed.then(() => route.abort()));
  await page.reload({ waitUntil: "commit" });
  await sheet.ready();
  expect(await sheet.value("Example!C12")).toBeCloseTo(0.7105, 3);
  await expect(sheet.pane).toBeEmpty();
  fail();
  await expect(sheet.pane).toContainText("could not be loaded, but the formulas work");
});
