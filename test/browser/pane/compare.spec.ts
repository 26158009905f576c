import { transpose } from "../../../src/tables/cells";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { formula, openView, reference, writeValence } from "./support";

const CURVES = `Ann's "curves"`;
/** The replicas are the valence curve times these: their mean is 1.1, and their central 68% from 0.864 to 1.308. */
const FACTORS = [0.8, 0.9, 1.1, 1.2, 1.5];
const valence = (x: number) => reference("uv+dv", "").find((row) => row.x === x)!;

async function compare(sheet: Sheet, curve: string, points: string) {
  const view = await openView(sheet, "Compare");
  for (const [what, address] of Object.entries({ curve, points })) {
    await sheet.select(address);
    await view.getByRole("button", { name: `Use the selection as the ${what}` }).click();
    await expect(view).toContainText(`${(await sheet.area(address)).sheet}!`);
    await sheet.call("readSelection");
  }
  await view.getByLabel("Given at Q₀").fill("2");
  const insert = async () => {
    await view.getByRole("button", { name: "Insert on a new sheet" }).click();
    await expect(view).toContainText("Inserted on the new sheet “Comparison”.");
  };
  return { view, insert };
}

const closeTo = (rows: number[][]) => rows.map((row) => row.map((value) => expect.closeTo(value, 5)));

test.beforeEach(async ({ sheet }) => {
  await sheet.call("addSheet", CURVES);
  await writeValence(sheet, ["x", "member 0", ...FACTORS.map((_, index) => `member ${index + 1}`)]);
  await sheet.set("C2", [FACTORS.map((factor) => formula(`${factor}*B2:B201`))]);
});

test("replicas against points at their own Q², as live formulas", async ({ sheet }) => {
  await sheet.set("Sheet1!A1", [
    ["$x$", "$Q^2$ [GeV$^2$]", "=1+1", "stat +", "stat -", "sys ±"],
    [0.1, 4, 0.1, 0.02, -0.04, 0.04],
    [],
    ["0,3", "2D+02", " 0,2\u00a0", "1*^-2", "−0,05", null],
  ]);
  const { view, insert } = await compare(sheet, `${CURVES}!C9`, "Sheet1!A1:F4");
  await expect(view).toContainText("Not used: column B (member 0)");
  await expect(view).toContainText("as Q² in GeV², as its header says");
  await expect(view).toContainText("D (stat +) and E (stat -) are the two sides of one error");

  const row = (x: number, q: number, value: number, error: number, curve: number) => [
    ...[x, q, value, error, (value - 1.1 * curve) / error],
    ...[1.1, 0.864, 1.308].map((factor) => factor * curve),
  ];
  const expected = [
    row(0.1, 2, 0.1, 0.05, valence(0.1).before),
    row(0.3, Math.sqrt(200), 0.2, 0.03, valence(0.3).after),
  ];
  const chi2 = expected[0][4] ** 2 + expected[1][4] ** 2;
  await expect(view).toContainText(`χ² = ${Number(chi2.toPrecision(4))} for 2 points`);
  await expect(view.getByRole("img", { name: /^Plot/ })).toContainText("68% of the replicas");
  await view.getByText("Point by point").click();
  await expect(view.getByRole("row").last()).toContainText(expected[1][4].toFixed(2));

  await insert();
  expect(await sheet.values("Comparison!A9:H10")).toEqual(closeTo(expected));
  expect(await sheet.values("Comparison!E5:E6")).toEqual(closeTo([[chi2], [2]]));

  await sheet.set("Sheet1!B2", [[200, 0.15]]);
  const moved = row(0.1, Math.sqrt(200), 0.15, 0.05, valence(0.1).after);
  const movedChi2 = moved[4] ** 2 + expected[1][4] ** 2;
  expect(await sheet.values("Comparison!A9:H9")).toEqual(closeTo([moved]));
  expect(await sheet.value("Comparison!E5")).toBeCloseTo(movedChi2, 5);
  await expect(view).toContainText(`χ² = ${Number(movedChi2.toPrecision(4))} for 2 points`);

  await sheet.set(`${CURVES}!G2`, [[formula("2*B2:B201")]]);
  expect(await sheet.value("Comparison!F10")).toBeCloseTo(1.2 * valence(0.3).after, 5);
});

test("a scale with no header waits for the user to say Q or Q²", async ({ sheet }) => {
  await sheet.set("Sheet1!A1", [[0.3, 200, 0.2, 0.01]]);
  const { view, insert } = await compare(sheet, `${CURVES}!A1:B201`, "Sheet1!B1");
  await expect(view).toContainText("Say whether column B holds Q or Q²");
  await expect(view).not.toContainText("χ² =");
  await view.getByRole("radiogroup", { name: "The points’ scales are" }).getByLabel("Q² in GeV²").check();
  await insert();
  const { after } = valence(0.3);
  expect(await sheet.values("Comparison!F9:G9")).toEqual([[expect.closeTo(after, 6), null]]);
  expect(await sheet.value("Comparison!E9")).toBeCloseTo((0.2 - after) / 0.01, 4);
});

test("one point at a scale in its title, against replicas laid out across", async ({ sheet }) => {
  await sheet.set("Sheet1!A6", transpose(await sheet.values("A1:G201")) as any);
  await sheet.set("Sheet1!A1", [["Q² = 200 GeV²"], ["x", "value", "error"], [0.3, 0.2, 0.01]]);
  const { view, insert } = await compare(sheet, "Sheet1!A6:GS12", "Sheet1!A1:C3");
  const { after } = valence(0.3);
  await expect(view).toContainText(`χ² = ${Number((((0.2 - 1.1 * after) / 0.01) ** 2).toPrecision(4))} for 1 point`);
  await insert();
  expect(await sheet.values("Comparison!F9:H9")).toEqual(closeTo([[1.1 * after, 0.864 * after, 1.308 * after]]));
  await sheet.set("Comparison!E4", [[4]]);
  expect(await sheet.value("Comparison!F9")).toBeCloseTo(1.1 * valence(0.3).before, 5);
});

test("a point below the curve is refused, and so is a selection with no table", async ({ sheet }) => {
  await sheet.set("Sheet1!A1", [
    ["x", "Q", "value", "error"],
    [1e-7, 3, 0.2, 0.01],
  ]);
  const { view } = await compare(sheet, `${CURVES}!A1:B201`, "Sheet1!A1:D2");
  await expect(view.getByRole("alert")).toContainText("lies below the table");
  await sheet.select("Sheet1!A1:D1");
  await view.getByRole("button", { name: "as the points" }).click();
  await expect(view).toContainText("A1:D1 holds no table");
  await expect(view).toContainText("Sheet1!A1:D2: 1 point");
});
