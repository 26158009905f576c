import { readFileSync } from "node:fs";
import { readReference } from "../../support/reference";
import { hasShared, sharedPath } from "../../support/shared";
import { button, choose, downloadBy } from "../files/support";
import { violationsIn } from "../support/axe";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { addTable, headline, near, pick, use } from "./compare-support";
import { referenceFit, shown } from "./fit-support";
import { openView } from "./support";

const VALENCE = referenceFit("valence");
const POINTS = readReference("fits/valence-points.csv");

async function fitValence(sheet: Sheet) {
  await addTable(sheet, "Mine", [Object.keys(POINTS[0]), ...POINTS.map((row) => Object.values(row).map(Number))]);
  await use(sheet, await openView(sheet, "Compare"), "points", "Mine!A2");
  const view = await openView(sheet, "Fit");
  await expect(view).toContainText(headline(VALENCE.chi2, 10));
  return view;
}

/** The cells to the right of a word on a sheet. */
async function beside(sheet: Sheet, name: string, word: string) {
  const row = (await sheet.values(`${name}!A1:AZ30`)).find((cells) => cells.includes(word))!;
  return row.slice(row.indexOf(word) + 1);
}

test("the Compare tab's points are fitted with nothing typed, and the sheet and the pane follow an edit", async ({
  sheet,
  page,
}) => {
  const view = await fitValence(sheet);
  const { value, sigma } = VALENCE["charges at 2 GeV"];
  await expect(view.getByRole("status").first()).toContainText("The fit has converged");
  await expect(view.getByLabel("Shape", { exact: true })).toHaveValue("u alone");
  expect(await shown(view, "Tensor charges", "δu")).toEqual(near([value[0], sigma[0]], 3));
  expect(await shown(view, "Parameters", "a")).toEqual(near(Object.values(VALENCE.parameters.a), 3));
  await view.locator("details").evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute("open", "")));
  expect(await violationsIn(page, "#pane")).toEqual([]);

  await button(view, "Insert on a new sheet").click();
  await expect(view).toContainText("Inserted on the new sheet “Fit”.");
  expect(await sheet.value("Fit!A1")).toMatch(/^The fit has converged/);
  expect((await beside(sheet, "Fit", "chi2"))[0]).toBeCloseTo(VALENCE.chi2, 2);
  expect((await beside(sheet, "Fit", "u")).slice(0, 3)).toEqual(near([2, value[0], sigma[0]], 3));

  for (const [cell, content] of [
    ["Mine!C6", 0.19],
    ["Shape!C6", "fixed"],
  ] as const) {
    const [before] = await beside(sheet, "Fit", "chi2");
    await sheet.set(cell, [[content]]);
    const [chi2] = await beside(sheet, "Fit", "chi2");
    expect(chi2).not.toBe(before);
    await expect(view).toContainText(headline(chi2 as number, 10));
  }
  await expect(view.getByRole("table", { name: "Parameters" })).toContainText("3, fixed");
  await view.getByRole("button", { name: "Choose the shape" }).click();
  await expect(view.getByRole("group", { name: "Tables for the shape" })).toContainText("Shape A1:C6");
});

test("an inserted fit is a curve for Evolve, Charges, Compare and export", async ({ sheet }) => {
  const examples = await openView(sheet, "Examples");
  await examples.getByRole("button", { name: "Insert: A fit" }).click();
  const view = sheet.pane.getByRole("tabpanel", { name: "Fit" });
  await expect(view).toContainText("The fit has converged");
  const [chi2] = await beside(sheet, "Made-up fit", "chi2");
  await expect(view).toContainText(headline(chi2 as number, 14));
  const [up] = await shown(view, "Tensor charges", "δu");
  expect((await beside(sheet, "Made-up fit", "u"))[1]).toBeCloseTo(up, 3);
  await button(view, "Insert on a new sheet").click();
  await expect(view).toContainText("Inserted on the new sheet “Fit”.");

  const compare = await openView(sheet, "Compare");
  await use(sheet, compare, "curve", "Fit!E8");
  await expect(compare).toContainText(headline(chi2 as number, 14));

  const evolve = await openView(sheet, "Evolve");
  await expect(evolve.getByRole("img", { name: /^Plot/ })).toBeVisible();
  const charges = await openView(sheet, "Charges");
  await expect(charges.getByRole("img", { name: /^The δu–δd plane/ })).toHaveAccessibleName(/: Fit\b/);
  await expect(charges).toContainText(String(up));

  const files = await openView(sheet, "Files");
  await files.getByRole("radio", { name: "Export" }).check();
  await expect(files.getByText(/^About [\d.]+ [kM]B: 4 members/)).toBeVisible();
  const set = await downloadBy(files, "Evolve and save the set");
  await files.getByRole("radio", { name: "Import" }).check();
  await choose(files, set);
  await expect(files.getByText("The set evolves as it states")).toBeVisible();
});

test("replicas show their progress, can be cancelled, and give the same charge on the sheet", async ({ sheet }) => {
  const view = await fitValence(sheet);
  const setReplicas = async (text: string) => {
    await view.getByLabel("Replicas", { exact: true }).fill(text);
    await view.getByLabel("Replicas", { exact: true }).press("Enter");
  };
  await view.getByText("Replicas, scale and starts").click();
  await setReplicas("4000");
  await button(view, "Cancel").click();
  await expect(view).toContainText("The calculation was cancelled.");
  await expect(view).not.toContainText("χ² =");

  await setReplicas("40");
  await expect(view).toContainText("resampled with seed 1");
  const [value, sigma] = await shown(view, "Tensor charges", "δu");
  // The standard error of 40 replicas' spread is 11%.
  expect(Math.abs(sigma / VALENCE["charges at 2 GeV"].sigma[0] - 1)).toBeLessThan(0.33);
  await button(view, "Insert on a new sheet").click();
  await expect(view).toContainText("Inserted on the new sheet “Fit”.");
  expect((await beside(sheet, "Fit", "u")).slice(1, 3)).toEqual(near([value, sigma], 3));
});

test("a doubtful fit says so first, and one that cannot be made gives a sentence and no numbers", async ({ sheet }) => {
  const view = await fitValence(sheet);
  const empty = ["", "", "", ""];
  await sheet.set("Mine!A8", Array(4).fill(empty));
  await expect(view.getByRole("status").first()).toHaveText(/^This fit cannot be trusted.*of δu lies outside/);
  await sheet.set("Mine!A4", Array(4).fill(empty));
  await expect(view.getByRole("alert")).toHaveText(/^2 points cannot fix 3 parameters/);
  await expect(view).not.toContainText("χ² =");
  await expect(button(view, "Insert on a new sheet")).toBeHidden();
});

test("HERMES's and COMPASS's asymmetries go from their file to δu, without and with ETMC's charges", async ({
  sheet,
}) => {
  test.skip(!hasShared, "needs ../shared");
  const files = await openView(sheet, "Files");
  await choose(files, { "points.csv": readFileSync(sharedPath("data/dihadron/points.csv")) });
  await button(files, "Import to a new sheet").click();
  await expect(files).toContainText("Imported to");
  const view = await openView(sheet, "Fit");
  await view.getByRole("button", { name: "Use the selection as the points" }).click();

  const expectFit = async (name: string) => {
    const {
      points,
      "charges at 2 GeV": { value, sigma },
    } = referenceFit(name);
    await expect(view.getByRole("status").nth(1)).toContainText(`for ${points} points`);
    const found = await shown(view, "Tensor charges", "δu");
    expect(found).toEqual(near([value[0], sigma[0]], 2));
    return found.map((number) => number.toFixed(2));
  };
  expect(await expectFit("dihadron")).toEqual(["0.44", "0.10"]);
  await button(view, "Keep this fit in the figure").click();
  await pick(view, "Add points", /^charges/);
  await view.getByLabel("name", { exact: true }).selectOption({ label: "ETMC 2020" });
  await expect(view.getByRole("img", { name: /^The δu–δd plane/ })).toHaveAccessibleName(
    /LO fit: points, LO fit: points \+ ETMC 2020/,
  );
  expect(await expectFit("dihadron-lattice")).toEqual(["0.71", "0.02"]);

  const [value, sigma] = await shown(view, "Tensor charges", "δu");
  await button(view, "Insert on a new sheet").click();
  await expect(view).toContainText("Inserted on the new sheet “Fit”.");
  expect((await beside(sheet, "Fit", "u")).slice(1, 3)).toEqual(near([value, sigma], 3));
});
