import * as made from "../../analysis/comparison/support";
import { hasShared, sharedPath } from "../../support/shared";
import { expect, test } from "../support/fixtures";
import { addTable, headline, insert, near, pick, use } from "./compare-support";
import { openView, saved } from "./support";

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
  await expect(view).toContainText("at leading order");
  await expect(view).toContainText(/only has Q from 1.5 to 20 GeV: row 7\..*only has z from 0.2 to 0.8: row 8\./);

  await view.getByLabel("Impact").check();
  const { effective } = made.weightsOfRows(rows);
  await expect(view).toContainText(
    `Reweighting leaves ${Number(effective.toPrecision(3))} effective replicas, too few`,
  );
  await expect(view).toContainText("already in the fit");

  let read = await insert(sheet, view);
  let page = await read();
  expect(page.chi2).toBeCloseTo(chi2s[0], 3);
  expect(page.notes).toMatch(/only has Q from 1.5 to 20 GeV.*only has z from 0.2 to 0.8/);
  expect(page.column("prediction")).toEqual(
    near(
      rows.map((row) => made.asymmetry(row)),
      7,
    ),
  );
  expect(page.ingredient("D1s").slice(0, 5)).toEqual(
    near(
      rows.map((row) => 1 + row[6]),
      10,
    ),
  );

  // Moved inside the grid, a point counts.
  await sheet.set("points!F8", [[0.7]]);
  const more = [...rows, made.ASYMMETRIES[7].with(5, 0.7) as (typeof rows)[number]];
  expect((await read()).chi2).toBeCloseTo(made.chi2OfRows(more), 3);
  await expect(view).toContainText(headline(made.chi2OfRows(more), 6));

  await view.getByLabel("Impact").uncheck();
  await view.getByLabel("target", { exact: true }).selectOption("p");
  await view.getByLabel("The prediction’s uncertainty").check();
  await view.getByLabel("Plot against").selectOption("Mh (GeV)");
  await expect(view.getByRole("img", { name: /^Plot of 4 measured/ })).toContainText("Mh (GeV)");
  const protons = more.filter(([, target]) => target === "p");
  const widened = made.chi2OfRows(protons, { more: made.replicaSources(protons) });
  await expect(view).toContainText(headline(widened, 4));
  read = await insert(sheet, view);
  expect((await read()).chi2).toBeCloseTo(widened, 3);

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
  await view.getByLabel("Proposal: set").check();
  await expect(view).toContainText("No χ²: the values of a proposal are set to the prediction");
  await expect(view).not.toContainText("χ² =");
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

test("one file gives a χ² and a plot in the first screen, on one binning and with the references", async ({
  sheet,
}) => {
  test.skip(!hasShared, "needs ../shared");
  // The pane is then 350 px wide.
  await sheet.page.setViewportSize({ width: 1250, height: 800 });
  const importing = await openView(sheet, "Files");
  await importing.locator("input[type=file]").first().setInputFiles(sharedPath("data/dihadron/points.csv"));
  await importing.getByRole("button", { name: "Import to a new sheet" }).click();
  await expect(importing).toContainText("Imported to");
  const view = await openView(sheet, "Compare");
  await pick(view, "Choose the points", /^points/);
  await expect(view).toContainText("Only the bins in x");
  const plot = view.getByRole("img", { name: /^Plot/ });
  await expect(plot).toContainText(/target p.*target d/);
  await expect(plot).toBeInViewport({ ratio: 1 });
  expect(String(await saved(view, "SVG"))).toMatch(/INSPIRE.*JAM22/s);

  // The reference is of all the replicas and the whole grids, of which the published tables are summaries.
  await view.getByLabel("binned in").selectOption("all");
  await expect(view).toContainText(/for 63 points.*may hold the same events/);
  const page = await (await insert(sheet, view))();
  expect(Math.abs((page.chi2 as number) - 63.119)).toBeLessThan(0.3);
  expect(page.notes).toMatch(/may hold the same events.*INSPIRE/);
  await expect(view).toContainText(headline(page.chi2 as number, 63));
});
