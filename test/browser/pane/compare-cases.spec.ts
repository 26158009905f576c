// Files that once gave a wrong χ², imported and compared as a user would.
import { readFileSync } from "node:fs";
import path from "node:path";
import { choose } from "../files/support";
import { expect, test } from "../support/fixtures";
import { useSelection } from "./compare-support";
import { openView } from "./support";

const CASES: Record<string, (string | RegExp)[]> = {
  "second-row-empty-syst.csv": ["χ² = 4.846 for 5 points", /empty/],
  "second-row-empty-pt.csv": ["χ² = 5 for 5 points"],
  "first-row-empty-x.csv": [/(row |A)5\b/],
  "label-slash.yaml": ["χ² = 3 for 3 points"],
  "label-fraction.yaml": ["χ² = 3 for 3 points"],
  "label-correction.yaml": ["χ² = 3 for 3 points"],
  "y-is-inelasticity.dat": ["No χ²: the points have errors, but no values"],
  "y-beside-unnamed.yaml": ["χ² = 3 for 3 points"],
  "syst-and-its-parts.csv": ["χ² = 2.31 for 3 points"],
  "source-named-f.csv": ["χ² = 1.295 for 3 points", "3 correlated sources"],
  "dilution-before-A.txt": ["χ² = 3 for 3 points"],
  "normalisation.csv": ["χ² = 8.989 for"],
  "mean-in-some-bins.yaml": ["χ² = 3 for 3 points"],
  "one-point-below-pole.csv": ["χ² = 3 for 3 points", /Left out.*row 5\b/],
  "one-point.csv": ["χ² = 1 for 1 point"],
};

test("each comes out as in the command", async ({ sheet }) => {
  const view = await openView(sheet, "Compare");
  const use = async (name: string, what = "the points", table?: number) => {
    const files = await openView(sheet, "Files");
    await choose(files, { [name]: readFileSync(path.join(__dirname, "..", "..", "cases", name)) });
    await expect(files.getByRole("heading", { name })).toBeVisible();
    if (table) await files.getByLabel(/^Table \(/).selectOption({ index: table - 1 });
    await files.getByRole("button", { name: "Import to a new sheet" }).click();
    await expect(files).toContainText("Imported to");
    await useSelection(await openView(sheet, "Compare"), what);
    await expect(view).toContainText(`${name.replace(/\.\w+$/, "")}${what === "the matrix" ? "" : "!"}`);
    await expect(view.locator("[aria-busy=true]")).toHaveCount(0);
  };
  const shows = (text: string | RegExp) => expect.soft(view).toContainText(text, { timeout: 3000 });

  await use("curve.dat", "the curve");
  for (const [name, texts] of Object.entries(CASES)) {
    await test.step(name, async () => {
      await use(name);
      for (const text of texts) await shows(text);
    });
  }
  await use("one-header-two-blocks.txt", "the points", 2);
  await shows("χ² = 3 for 3 points");
  await use("header-after-dashes.yoda");
  await view.getByLabel("All at Q").fill("2");
  await shows("χ² = 3 for 3 points");
  await use("points.csv");
  await use("covariance-by-bin.yaml", "the matrix");
  await shows("χ² = 2.163 for 3 points");
  await use("same-header-two-targets.yaml", "the points", 2);
  const titles = await (await openView(sheet, "Files")).getByRole("option").allTextContents();
  expect([titles.length, new Set(titles).size]).toEqual([2, 2]);
});
