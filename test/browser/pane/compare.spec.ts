import { type Cell, transpose } from "../../../src/tables/cells";
import { chi2By, curveTable, REPLICAS, UNPOLARISED, valence } from "../../analysis/comparison/support";
import { expect, test } from "../support/fixtures";
import { addTable, headline, insert, near, use } from "./compare-support";
import { cutAndPaste, formula, openView, writeValence } from "./support";

const CURVES = `Ann's "curves"`;
/** The replicas are the valence curve times these: their mean is 1.1, and their central 68% from 0.864 to 1.308. */
const FACTORS = [0.8, 0.9, 1.1, 1.2, 1.5];
const MEMBERS = Object.fromEntries(FACTORS.map((factor, index) => [`member ${index + 1}`, factor]));

test("replicas against points at their own Q², as live formulas", async ({ sheet }) => {
  await sheet.call("addSheet", CURVES);
  await writeValence(sheet, ["x", "member 0", ...Object.keys(MEMBERS)]);
  await sheet.set("B2", [[formula('1.1*(TPARTON.GSA(A2:A201, "u")+TPARTON.GSA(A2:A201, "d"))')]]);
  await sheet.set("C2", [FACTORS.map((factor) => formula(`${factor}/1.1*B2:B201`))]);
  await sheet.set("Sheet1!A1", [
    ["$x$", "$Q^2$ [GeV$^2$]", "=1+1", "stat +", "stat -", "sys ±"],
    [0.1, 4, 0.1, 0.02, -0.04, 0.04],
    [],
    ["0,3", "2D+02", " 0,2\u00a0", "1*^-2", "−0,05", null],
  ]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", `${CURVES}!C9`);
  await use(sheet, view, "points", "Sheet1!A1:F4");
  await expect(view).toContainText("Still to be given: its scale.");
  await view.getByLabel("Given at Q₀").fill("2");
  const roles = view.getByRole("table", { name: "What each column is taken for" }).last();
  for (const [column, role] of Object.entries({ B: "Q2", D: "error +", E: "error -" })) {
    await expect(roles.getByLabel(`Role of column ${column}`)).toHaveValue(role);
  }

  const curve = [valence(0.1, 4), valence(0.3, 200)];
  const pulls = [(0.1 - 1.1 * curve[0]) / 0.05, (0.2 - 1.1 * curve[1]) / 0.03];
  await expect(view).toContainText(headline(pulls[0] ** 2 + pulls[1] ** 2, 2));
  await expect(view.getByRole("img", { name: /^Plot/ })).toContainText("68% of the replicas");
  await view.getByText("Point by point").click();
  await expect(view.getByRole("table", { name: "Pulls" }).getByRole("row").last()).toContainText(pulls[1].toFixed(2));

  const read = await insert(sheet, view);
  let page = await read();
  const times = (factor: number) => near(curve.map((value) => factor * value));
  expect(
    ["row", "x", "Q (GeV)", "value", "error", "pull", "prediction", "68% low", "68% high"].map(page.column),
  ).toEqual([
    ...[[2, 4], [0.1, 0.3], [2, Math.sqrt(200)], [0.1, 0.2], [0.05, 0.03], pulls].map((column) => near(column)),
    ...[1.1, 0.864, 1.308].map(times),
  ]);
  expect(["χ²", "Number of points"].map(page.setting)).toEqual(near([pulls[0] ** 2 + pulls[1] ** 2, 2]));

  await sheet.set("Sheet1!B2", [[200, 0.15]]);
  const moved = ((0.15 - 1.1 * valence(0.1, 200)) / 0.05) ** 2 + pulls[1] ** 2;
  expect((await read()).setting("χ²")).toBeCloseTo(moved, 5);
  await expect(view).toContainText(headline(moved, 2));

  await sheet.set(`${CURVES}!G2`, [[formula("2/1.1*B2:B201")]]);
  page = await read();
  expect(page.column("mean")[1]).toBeCloseTo(1.2 * curve[1], 5);

  await sheet.set("Sheet1!A2", [["0,1", "4D0", "0,25", "0,02"]]);
  page = await read();
  expect([page.setting("χ²"), page.warnings]).toEqual(["#N/A", expect.stringContaining("There is no χ²")]);
});

test("χ² follows the sheet's edits, in the pane and on its own sheet", async ({ sheet }) => {
  await addTable(
    sheet,
    "Curves",
    curveTable({ xu: 1, xd: -0.3 }, [
      ["Q0", "2 GeV"],
      ["options", "preset=default"],
    ]),
  );
  const point = (x: number, q2 = 200): number[] => [x, q2, -0.05 - x / 10, 0.004, 10];
  let points = [point(0.1, 4), point(0.2), point(0.3)];
  await sheet.set("Sheet1!A1", [["x", "Q2", "value", "stat", "sys [%]"], ...points]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curves!C20");
  await expect(view.getByLabel("Compare with")).toHaveValue("xd");
  await use(sheet, view, "points", "Sheet1!A2");
  const read = await insert(sheet, view);

  const agree = async (warning: string | RegExp = /^$/) => {
    const residuals = points.map(([x, q2, value]) => value + 0.3 * valence(x, q2));
    const chi2 = chi2By(
      residuals,
      points.map(([, , value, stat, sys]) => Math.hypot(stat, (sys * value) / 100)),
    );
    await expect(view).toContainText(headline(chi2, points.length));
    await expect
      .poll(async () => ["χ²", "Number of points"].map((await read()).setting))
      .toEqual(near([chi2, points.length], 3));
    expect((await read()).warnings).toMatch(warning);
  };
  let name = "Sheet1";
  const edit = (code: string, of = name) => sheet.run(`book.getSheetByName(${JSON.stringify(of)}).${code}`);
  const add = async (index: number, added: number[]) => {
    if (index < points.length) await edit(`insertRowsBefore(${index + 1}, 1)`);
    await sheet.set(`${name}!A${index + 2}`, [added]);
    points = points.toSpliced(index, 0, added);
    await agree();
  };
  const remove = async (index: number) => {
    await edit(`deleteRows(${index + 1}, 1)`);
    points = points.toSpliced(index, 1);
    await agree();
  };

  await agree();
  await add(1, point(0.05));
  await add(0, point(0.01));
  await add(5, point(0.5));
  await remove(0);
  await remove(4);
  await remove(1);
  await edit('setName("Ann\'s points")');
  name = "Ann's points";
  await edit("insertColumnsBefore(4, 1)");
  await edit("insertColumnsBefore(1, 1)", "Curves");
  await agree();
  await sheet.reload();
  await openView(sheet, "Compare");
  await agree();
  await edit("insertColumnsBefore(1, 1)");
  await edit("deleteColumns(1, 1)");
  await agree();

  await sheet.set("Curves!E3", [["xu, Q = 10 GeV"]]);
  await agree();
  await sheet.set("Curves!E3", [["xs"]]);
  await agree("The curve or a grid has a new column");
  await sheet.set(`${name}!E1`, [["W"], [5], [6], [7]]);
  await agree("a new column of numbers");
  await expect(view).toContainText("column E (W)");
  const readAgain = await insert(sheet, view);
  expect((await readAgain()).warnings).toBe("");
  await sheet.set(`${name}!E1`, [["sys2"]]);
  expect((await readAgain()).warnings).toContain("left out has a new header");
  await cutAndPaste(sheet, `${name}!D1:D4`, `${name}!G1`);
  await expect.poll(async () => (await read()).warnings).toContain("moved to another column");
  await sheet.run("await book.undo()");
  await sheet.set("Curves!A164", [[1, null, 0, 0]]);
  expect((await read()).warnings).toContain("A row was added at the end of the curve");
  await sheet.set(`${name}!B1`, [["Q"]]);
  await expect.poll(async () => (await read()).warnings).toContain("A header or a statement has changed");
  expect((await read()).setting("χ²")).toMatch(/^#/);
});

test("a scale with no header waits for the user to say Q or Q², and a point is followed to the sheet's top", async ({
  sheet,
}) => {
  await addTable(sheet, "Curve", curveTable({ xf: 1 }));
  await sheet.set("Sheet1!A1", [[0.3, 200, 0.2, 0.01]]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curve!A5");
  await use(sheet, view, "points", "Sheet1!B1");
  await expect(view).toContainText(/column B.*is it Q² or Q\?/);
  await expect(view).not.toContainText("χ² =");
  await view.getByRole("button", { name: "Q² in GeV²" }).click();
  const read = await insert(sheet, view);
  expect((await read()).column("prediction")).toEqual(near([valence(0.3, 200)], 6));
  expect((await read()).column("pull")).toEqual(near([(0.2 - valence(0.3, 200)) / 0.01], 4));

  await sheet.run('book.getSheetByName("Sheet1").insertRowsBefore(0, 1)');
  await sheet.set("Sheet1!A1", [[0.1, 4, 0.1, 0.01]]);
  expect((await read()).column("prediction")).toEqual(near([valence(0.1, 4), valence(0.3, 200)], 6));
  await expect(view).toContainText("for 2 points");
});

test("one point at a scale in its title, against replicas laid out across", async ({ sheet }) => {
  await addTable(sheet, "Curve", [["Q0", "2 GeV"], ...transpose(curveTable(MEMBERS, []))]);
  await sheet.set("Sheet1!A1", [["Q² = 200 GeV²"], ["x", "value", "error"], [0.3, 0.2, 0.01]]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curve!B3");
  await use(sheet, view, "points", "Sheet1!A1:C3");
  const curve = valence(0.3, 200);
  await expect(view).toContainText(headline(((0.2 - 1.1 * curve) / 0.01) ** 2, 1));
  const read = await insert(sheet, view);
  expect(["prediction", "68% low", "68% high"].flatMap((await read()).column)).toEqual(
    near([1.1 * curve, 0.864 * curve, 1.308 * curve]),
  );
  await sheet.set("Sheet1!A1", [["Q² = 4 GeV²"]]);
  expect((await read()).column("prediction")).toEqual(near([1.1 * valence(0.3, 4)]));
});

test("points laid out across, typed with ±, against own predictions and a matrix", async ({ sheet }) => {
  const matrix = [
    [4, 1, -1],
    [1, 9, 2],
    [-1, 2, 16],
  ];
  await addTable(sheet, "Matrix", matrix);
  await sheet.set("Sheet1!B2", [
    ["x", 0.1, 0.2, 0.3],
    ["value", "10 ± 1", "12 ± 2", "11 ± 3"],
    ["model A", 20, 20, 20],
    ["model B", 9, 15, 7],
  ]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "points", "Sheet1!B2");
  await view.getByLabel("Prediction", { exact: true }).selectOption("model B");
  await expect(view).toContainText(headline(1 + 9 / 4 + 16 / 9, 3));
  await view.getByText("Covariance matrix").click();
  await use(sheet, view, "matrix", "Matrix!B2");
  const chi2 = chi2By([1, -3, 4], [1, 2, 3], [], matrix);
  await expect(view).toContainText(headline(chi2, 3));
  const read = await insert(sheet, view);
  expect((await read()).setting("χ²")).toBeCloseTo(chi2, 10);
  expect((await read()).column("pull")[2]).toBeCloseTo(4 / 5, 10);

  await sheet.set("Matrix!A1", [[4, 30], [30]]);
  await expect(view.getByRole("alert")).toContainText("not positive definite");
  await sheet.set("Matrix!A1", matrix);
  await sheet.set("Sheet1!F2", [[0.4], ["10 ± 1"], [20], [9]]);
  await expect(view.getByRole("alert")).toContainText("3 × 3 numbers, for 4 points");
  expect((await read()).setting("χ²")).toBe("#N/A");
});

test("the flavour is asked for, a point below the curve is refused, and so is a selection with no table", async ({
  sheet,
}) => {
  await addTable(sheet, "Curve", REPLICAS);
  await sheet.set("Sheet1!A1", [
    ["x", "Q", "value", "error"],
    [1e-7, 3, 0.2, 0.01],
  ]);
  await sheet.set("Sheet1!G1", [["only", "words"]]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curve!A5");
  await use(sheet, view, "points", "Sheet1!A1:D2");
  await expect(view).toContainText("Still to be given: which of its columns to compare with.");
  await view.getByLabel("Compare with").selectOption("u-ubar");
  await expect(view.getByRole("alert")).toContainText("lies below the table");
  await sheet.select("Sheet1!G1:H1");
  await view.getByRole("button", { name: "as the points" }).click();
  await expect(view).toContainText("G1:H1 holds no");
  await expect(view).toContainText("Sheet1!A1:D2: 1 row");
});

test("the sheet gives the tab's χ² for each kind of curve and of error", async ({ sheet }) => {
  const table = (header: string[], ...rows: Cell[][]): Cell[][] => [header, ...rows];
  const labels = (name: string, text: string): Cell[][] => [
    ["Q0", "2 GeV"],
    [name, text],
  ];
  const [, ...nodes] = UNPOLARISED as number[][];
  const cases: { curve: Cell[][]; points: Cell[][]; ticks: string[]; against?: string }[] = [
    {
      curve: curveTable(
        { "member 0": 1, "member 1": 1.3, "member 2": 0.9, "member 3": 1.1, "member 4": 0.8 },
        labels("errors", "hessian 90"),
      ),
      points: table(
        ["x low", "x high", "Q2", "value", "stat", "a (correlated) +", "a (correlated) -", "b (correlated)"],
        [0.05, 0.15, 4, 0.1, "10%", 0.01, -0.03, 0.01],
        [0.2, 0.4, 9, 0.2, 0.03, -0.02, 0.01, -0.01],
        [0.4, 0.5, 9, "-", 0.03, -0.02, 0.01, -0.01],
        [0.5, 0.6, 9, 0.15, 0.02, "-", -0.01, null],
      ),
      ticks: ["The prediction’s uncertainty"],
    },
    {
      curve: curveTable({ central: 1, lower: 0.9, upper: 1.3 }, labels("input", "f")),
      points: [
        ["input", "xf"],
        ["x", 0.2],
        ...table(["Q", "value", "lower", "upper"], [3, 0.05, 0.04, 0.08], [5, 0.07, 0.06, 0.075]),
      ],
      ticks: ["The prediction’s uncertainty"],
    },
    {
      curve: [["evolve", "no"], ["x", "Q2", "xf"], ...nodes.map(([x, q, u]) => [x, q * q, u])],
      points: table(
        ["x", "Q", "value", "cov 1", "cov 2", "cov 3"],
        [0.1, 2, 0.7, 0.04, 0.01, -0.01],
        [0.9, 2, 0.7, 0.01, 0.09, 0],
        [0.3, 5, 0.3, -0.01, 0, 0.02],
      ),
      ticks: [],
    },
    {
      curve: curveTable(MEMBERS),
      points: table(
        ["x", "value", "error", ...Object.keys(MEMBERS)],
        [0.1, 1.1, 0.3, ...FACTORS],
        [0.2, 1.4, 0.2, ...FACTORS],
      ),
      against: "columns",
      ticks: ["The prediction’s uncertainty", "Impact"],
    },
  ];
  const view = await openView(sheet, "Compare");
  for (const [index, { curve, points, ticks, against }] of cases.entries()) {
    for (const [what, rows] of Object.entries({ curve, points })) {
      await addTable(sheet, what + index, rows);
      await use(sheet, view, what, `${what}${index}!A3`);
    }
    if (against) await view.getByLabel("Set them against").selectOption(against);
    for (const tick of ticks) await view.getByLabel(tick).check();
    const page = await (await insert(sheet, view))();
    await expect(view).toContainText(
      headline(page.setting("χ²") as number, page.setting("Number of points") as number),
    );
    expect(page.warnings).toBe("");
  }
});
