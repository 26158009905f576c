import { type Cell, transpose } from "../../../src/tables/cells";
import { chi2By, curveTable, D, mean, REPLICAS, U, UNPOLARISED, valence } from "../../analysis/comparison/support";
import { tanhSinh } from "../../support/physics";
import { expect, test } from "../support/fixtures";
import { addTable, headline, insert, near, pick, use } from "./compare-support";
import { formula, openView, writeValence } from "./support";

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
  await expect(view).toContainText("Still to be given: the curve’s scale.");
  await view.getByLabel("Given at Q₀").fill("2");
  await view.getByText("Sheet1!A1:F4").click();
  const roles = view.getByRole("table", { name: "What each column is taken for" }).first();
  for (const [column, role] of Object.entries({ B: "Q2", D: "error +", E: "error -" })) {
    await expect(roles.getByLabel(`Role of column ${column}`)).toHaveValue(role);
  }

  const curve = [valence(0.1, 4), valence(0.3, 200)];
  const pulls = [(0.1 - 1.1 * curve[0]) / 0.05, (0.2 - 1.1 * curve[1]) / 0.03];
  await expect(view).toContainText(headline(pulls[0] ** 2 + pulls[1] ** 2, 2));
  await expect(view.getByRole("img", { name: /^Plot/ })).toContainText("68% band");
  await view.getByText("Point by point").click();
  await expect(view.getByRole("table", { name: "Pulls" }).getByRole("row").last()).toContainText(pulls[1].toFixed(2));

  const read = await insert(sheet, view);
  let page = await read();
  const times = (factor: number) => near(curve.map((value) => factor * value));
  expect(["x", "Q", "value", "error", "pull", "prediction", "lower", "upper"].map(page.column)).toEqual([
    ...[[0.1, 0.3], [2, Math.sqrt(200)], [0.1, 0.2], [0.05, 0.03], pulls].map((column) => near(column)),
    ...[1.1, 0.864, 1.308].map(times),
  ]);
  expect([page.chi2, page.points]).toEqual(near([pulls[0] ** 2 + pulls[1] ** 2, 2]));

  await sheet.set("Sheet1!B2", [[200, 0.15]]);
  const moved = ((0.15 - 1.1 * valence(0.1, 200)) / 0.05) ** 2 + pulls[1] ** 2;
  expect((await read()).chi2).toBeCloseTo(moved, 5);
  await expect(view).toContainText(headline(moved, 2));

  // The central 90% of the factors.
  await view.getByLabel("Level of the band").selectOption("90%");
  await expect(view.getByRole("img", { name: /^Plot/ })).toContainText("90% band");
  page = await (await insert(sheet, view))();
  expect([page.column("lower")[1], page.column("upper")[1]]).toEqual(near([0.82 * curve[1], 1.44 * curve[1]]));
});

test("a renamed sheet, an inserted column and a reload change nothing, and a new header is not taken in silence", async ({
  sheet,
}) => {
  await addTable(sheet, "Curves", curveTable({ xu: 1, xd: -0.3 }));
  await sheet.set("Sheet1!A1", [
    ["x", "Q2", "value", "stat"],
    [0.1, 4, -0.06, 0.004],
  ]);
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curves!C20");
  await use(sheet, view, "points", "Sheet1!A2");
  await expect(view.getByLabel("Compare with")).toHaveValue("xd");
  const read = await insert(sheet, view);
  const chi2 = ((0.3 * valence(0.1, 4) - 0.06) / 0.004) ** 2;
  await sheet.run(`book.getSheetByName("Sheet1").setName("Ann's points").insertColumnsBefore(2, 1)`);
  await sheet.run('book.getSheetByName("Curves").insertColumnsBefore(2, 1)');
  await sheet.reload();
  await openView(sheet, "Compare");
  await expect(view).toContainText(headline(chi2, 1));
  expect((await read()).chi2).toBeCloseTo(chi2, 4);

  await sheet.set("Ann's points!B1", [["Q"], [2]]);
  expect((await read()).chi2).toBe("#VALUE!");
  await expect(view.getByRole("alert")).toContainText('"Q2", which is not one');
  await view.getByRole("button", { name: "Read it anew" }).click();
  await expect(view).toContainText(headline(chi2, 1));
});

test("points of u and d, and charges in a second table, are compared together", async ({ sheet }) => {
  await addTable(sheet, "Curve", REPLICAS);
  const [u, d] = [mean(U), mean(D)];
  const rows = [0.1, 0.3].map((x) => [x, u * valence(x, 4) + 0.02, 0.01, d * valence(x, 4) - 0.03, 0.01]);
  await sheet.set("Sheet1!A1", [["x", "u", "u error", "d", "d error"], ...rows]);
  const charge = tanhSinh((x: number) => valence(x, 4) / x);
  await addTable(sheet, "Lattice", [
    ["charge", "Q", "value", "error"],
    ["u-d", 2, (u - d) * charge + 0.3, 0.1],
  ]);
  const view = await openView(sheet, "Compare");
  await pick(view, "Choose the curve", /^Curve/);
  await pick(view, "Choose the points", /^Sheet1/);
  await view.getByLabel("All at Q").fill("2");
  await expect(view).toContainText(headline(26, 4));
  await expect(view.getByRole("img", { name: /^Plot of 4/ })).toContainText(/uᵥ.*dᵥ|u.*d/);
  await pick(view, "Add points", /^Lattice/);
  await expect(view).toContainText(/χ² = 3(5|4\.9\d|5\.0\d) for 5 points.*Sheet1: 26 for 4 points/);
  const page = await (await insert(sheet, view))();
  expect([page.chi2, page.points]).toEqual(near([35, 5], 1));

  await view.getByRole("button", { name: "Remove the points" }).click();
  await expect(view.getByRole("table", { name: "Pulls" })).toContainText("3.00");
});

test("an error that is a percentage by its format alone is not inserted as a plain number", async ({ sheet }) => {
  await addTable(sheet, "Curve", curveTable({ xf: 1 }));
  const value = 2 * valence(0.3, 4);
  await sheet.set("Sheet1!A1", [["x", "Q", "value", "error"], ...[1, 2].map(() => [0.3, 2, value, value / 2])]);
  await sheet.type("Sheet1!D2", "25%");
  const view = await openView(sheet, "Compare");
  await use(sheet, view, "curve", "Curve!A5");
  await use(sheet, view, "points", "Sheet1!A2");
  await expect(view).toContainText(headline(4 + 1, 2));
  await view.getByRole("button", { name: "Insert on a new sheet" }).click();
  await expect(view.getByRole("alert")).toContainText("D2 shows a percentage");

  await sheet.type("Sheet1!D3", "10%");
  await expect(view).toContainText(headline(4 + 25, 2));
  expect((await (await insert(sheet, view))()).chi2).toBeCloseTo(29, 4);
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
  expect(["prediction", "lower", "upper"].flatMap((await read()).column)).toEqual(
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
  await use(sheet, view, "matrix", "Matrix!B2");
  const chi2 = chi2By([1, -3, 4], [1, 2, 3], [], matrix);
  await expect(view).toContainText(headline(chi2, 3));
  const read = await insert(sheet, view);
  expect((await read()).chi2).toBeCloseTo(chi2, 10);
  expect((await read()).column("pull")[2]).toBeCloseTo(4 / 5, 10);

  await sheet.set("Matrix!A1", [[4, 30], [30]]);
  await expect(view.getByRole("alert")).toContainText("not positive definite");
  await sheet.set("Matrix!A1", matrix);
  await sheet.set("Sheet1!F2", [[0.4], ["10 ± 1"], [20], [9]]);
  await expect(view.getByRole("alert")).toContainText("3 × 3 numbers, for 4 points");
  expect((await read()).chi2).toBe("#VALUE!");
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
  await expect(view).toContainText("Still to be given: which flavour to compare with.");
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
      ticks: ["The prediction’s uncertainty"],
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
    await expect(view.locator("[aria-busy=true]")).toHaveCount(0);
    const page = await (await insert(sheet, view))();
    await expect(view).toContainText(headline(page.chi2 as number, page.points as number));
  }
});
