import { readdirSync } from "node:fs";
import * as made from "../../analysis/comparison/support";
import { INPUTS, tanhSinh } from "../../support/physics";
import { hasShared, sharedPath } from "../../support/shared";
import { expect, test } from "../support/fixtures";
import { addTable, headline, insert, near, use } from "./compare-support";
import { openView } from "./support";

test("made-up asymmetries, from four tables to χ² and their impact", async ({ sheet }) => {
  const tables = {
    curve: made.REPLICAS,
    points: made.ASYMMETRIES,
    "unpolarised grid": made.UNPOLARISED,
    "fragmentation grid": made.FRAGMENTATION,
  };
  const view = await openView(sheet, "Compare");
  for (const [what, rows] of Object.entries(tables)) {
    await addTable(sheet, what, rows);
    await use(sheet, view, what, `${what}!B4`);
  }
  const rows = made.INSIDE;
  const chi2s = [made.chi2OfRows(rows), made.chi2OfRows(rows, { correlated: false })];
  await expect(view).toContainText(headline(chi2s[0], 5));
  await expect(view).toContainText(`Without the correlated sources, χ² = ${Number(chi2s[1].toPrecision(4))}.`);
  await expect(view).toContainText("of leading order");
  await expect(view).toContainText(/only has Q from 1.5 to 20 GeV: row 7\..*only has z from 0.2 to 0.8: row 8\./);

  await view.getByLabel("Impact").check();
  const { weights, effective } = made.weightsOfRows(rows);
  const charge = tanhSinh((x: number) => INPUTS["uv+dv"](x) / x) * made.mean(made.U, weights);
  await expect(view).toContainText(`Effective number of replicas: ${Number(effective.toPrecision(3))} of 5.`);
  await expect(view).toContainText(/too few to trust.*already in the fit/);
  await expect(view.getByRole("img", { name: /before and after/ })).toContainText("d-dbar");
  await expect(view.getByRole("table", { name: "Tensor charges" }).getByRole("cell").nth(2)).toContainText(
    charge.toFixed(2),
  );

  let read = await insert(sheet, view);
  let page = await read();
  expect(
    ["χ²", "χ² without the correlated sources", "Effective number of replicas", "δu after"].map(page.setting),
  ).toEqual(near([...chi2s, effective, charge], 3));
  expect(page.setting("Left out, outside a grid: rows")).toBe("7, 8");
  expect(page.column("prediction")).toEqual(
    near(
      rows.map((row) => made.asymmetry(row)),
      7,
    ),
  );
  expect(page.column("x·h1 dv")).toEqual(near(rows.map(([, , x, q2]) => made.mean(made.D) * made.valence(x, q2))));
  expect(page.column("D1s")).toEqual(
    near(
      rows.map((row) => 1 + row[6]),
      10,
    ),
  );

  // Moved inside the grid, a point counts.
  await sheet.set("points!F8", [[0.7]]);
  const more = [...rows, made.ASYMMETRIES[7].with(5, 0.7) as (typeof rows)[number]];
  expect((await read()).setting("χ²")).toBeCloseTo(made.chi2OfRows(more), 3);
  await expect(view).toContainText(headline(made.chi2OfRows(more), 6));

  await view.getByLabel("Impact").uncheck();
  await view.getByLabel("target", { exact: true }).selectOption("p");
  await view.getByLabel("The prediction’s uncertainty").check();
  await view.getByLabel("Plot against").selectOption("Mh");
  await expect(view.getByRole("img", { name: /^Plot of 4 measured/ })).toContainText("Mh (GeV)");
  const protons = more.filter(([, target]) => target === "p");
  const widened = made.chi2OfRows(protons, { more: made.replicaSources(protons) });
  await expect(view).toContainText(headline(widened, 4));
  read = await insert(sheet, view);
  expect((await read()).setting("χ²")).toBeCloseTo(widened, 3);

  await addTable(sheet, "proposal", [
    ["x", "Q2", "y", "z", "Mh", "A", "stat", "systrel"],
    ...[0.1, 0.3].map((x) => [x, 4, 0.5, 0.5, 0.8, 0, 0.001, 0.1]),
  ]);
  await use(sheet, view, "points", "proposal!A2");
  await view.getByLabel("Fragmentation functions").selectOption("ratio");
  await view.getByLabel("H1/D1", { exact: true }).fill("-0.2");
  await view.getByLabel("Target", { exact: true }).selectOption("neutron");
  await view.getByLabel("H1/D1", { exact: true }).blur();
  await expect(view).toContainText("Still to be given: the sign convention.");
  await view.getByLabel("Sign convention").selectOption("HERMES");
  await view.getByLabel("Proposal").check();
  await expect(view).toContainText("χ² = 0 for 2 points");
  page = await (await insert(sheet, view))();
  const expected = [0.1, 0.3].map((x) =>
    made.asymmetry(["HERMES", "n", x, 4, 0.5, 0.5, 0.8, 0, 0, 0, 0], undefined, undefined, [-0.2, 1, 0, 0]),
  );
  expect(page.column("value")).toEqual(near(expected, 7));
  expect(page.column("error")).toEqual(
    near(
      expected.map((value) => Math.hypot(0.001, 0.1 * value)),
      8,
    ),
  );
});

test("JAMDiFF describes the dihadron asymmetries of HERMES and COMPASS", async ({ sheet }) => {
  test.skip(!hasShared, "needs ../shared");
  const set = (name: string) => readdirSync(sharedPath("data", name)).map((file) => sharedPath("data", name, file));
  const files = {
    curve: set("JAMDiFF23-transversity_lo"),
    points: [sharedPath("data/dihadron/points.csv")],
    "unpolarised grid": set("JAM22-PDF_proton_nlo_pos"),
    "fragmentation grid": [sharedPath("data/dihadron/fragmentation.csv")],
  };
  for (const [what, paths] of Object.entries(files)) {
    const before = await sheet.activeSheet();
    const importing = await openView(sheet, "Files");
    await importing.locator("input[type=file]").first().setInputFiles(paths);
    await expect(importing).not.toContainText("Imported to");
    await importing.getByRole("button", { name: "Import to a new sheet" }).click();
    await expect(importing).toContainText("Imported to");
    expect(await sheet.activeSheet()).not.toBe(before);
    await use(sheet, await openView(sheet, "Compare"), what, `${await sheet.activeSheet()}!B30`);
  }

  const view = await openView(sheet, "Compare");
  const shown = async () => Number(/χ² = ([\d.]+) for 63 points/.exec(await view.innerText())?.[1]);
  await expect.poll(async () => Math.abs((await shown()) - 63.119)).toBeLessThan(0.3);
  const correlated = await shown();
  const page = await (await insert(sheet, view))();
  await view.getByLabel("Correlated sources").uncheck();
  await expect.poll(async () => Math.abs((await shown()) - 66.826)).toBeLessThan(0.3);
  expect(["χ²", "χ² without the correlated sources", "Number of points"].map(page.setting)).toEqual(
    near([correlated, await shown(), 63], 2),
  );
});
