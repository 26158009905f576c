// Follows docs/tutorial.md. With --update-snapshots=all it also retakes the manual's pictures.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Locator } from "@playwright/test";
import { pick } from "../pane/compare-support";
import { plotIn } from "../pane/evolve-support";
import { openView, saved } from "../pane/support";
import { expect, test } from "../support/fixtures";
import { Sheet } from "../support/sheet";

const DOCS = path.join(__dirname, "..", "..", "..", "docs");
const TUTORIAL = readFileSync(path.join(DOCS, "tutorial.md"), "utf8");
const [FORMULAS, POINTS] = [...TUTORIAL.matchAll(/```text\n([^`]+)\n```/g)].map(([, block]) => block);

/** The words of a step, which start with its number. */
const step = (number: number) => TUTORIAL.split("\n## ")[number].replace(/\s+/g, " ");

/** A control's name, which the step must give in bold. */
function named(number: number, name: string) {
  expect(step(number)).toContain(`**${name}**`);
  return name;
}

/** Every `name = number` that the step quotes is in the view, as a sentence or as a row of a table. */
async function expectQuoted(number: number, view: Locator) {
  const quoted = [...step(number).matchAll(/`(\S+) = ([^`]+)`/g)];
  expect(quoted).not.toEqual([]);
  for (const [, name, value] of quoted) {
    await expect(view).toContainText(new RegExp(`${name}( = )?${value.replaceAll(".", "\\.")}`));
  }
}

test.use({ viewport: { width: 1400, height: 820 } });

test("the tutorial's steps give what it says", async ({ page }, info) => {
  const sheet = new Sheet(page);
  const place = (name: string) =>
    info.config.updateSnapshots === "all" ? path.join(DOCS, "images", name) : info.outputPath(name);
  const settled = (view: Locator) => expect(view.locator("[aria-busy=true]")).toHaveCount(0);
  const photograph = async (name: string, view: Locator) => {
    await settled(view);
    await expect(page.getByText("Saving…")).toHaveCount(0);
    await page.mouse.move(0, 0);
    await page.screenshot({ path: place(name), animations: "disabled" });
  };
  const save = async (number: number, name: string, view: Locator) => {
    named(number, "Save SVG");
    await settled(view);
    const svg = await saved(view, "SVG");
    writeFileSync(place(name), svg);
    return String(svg);
  };
  const press = (number: number, view: Locator, name: string) =>
    view.getByRole("button", { name: named(number, name), exact: true }).click();

  await sheet.open();
  expect([await sheet.formula("A9"), await sheet.formula("A20")]).toEqual(FORMULAS.split("\n"));
  const evolve = sheet.pane.getByRole("tabpanel", { name: "Evolve" });
  await expect(evolve).toContainText("δu = ");
  await photograph("sheet.png", evolve);

  await press(2, evolve, "Plot a published fit");
  await pick(evolve, named(2, "Add a curve"), named(2, "PV18"));
  await expect(evolve.getByLabel(named(2, "To Q"))).toHaveValue("2");
  await expect(plotIn(evolve)).toHaveAccessibleName(/JAMDiFF, PV18/);
  await photograph("pane.png", evolve);
  await evolve.getByText(named(2, "Tensor charges")).click();
  await expectQuoted(2, evolve);
  expect(await save(2, "figure.svg", evolve)).toMatch(/δu[^]*Cocuzza[^]*Radici/);

  await sheet.paste(`${named(3, "Sheet1")}!A1`, POINTS);
  await expect.poll(() => sheet.value("F8")).toBe(0.01);
  const compare = await openView(sheet, named(3, "Compare"));
  await pick(compare, named(3, "Choose the curve"), named(3, "JAMDiFF"));
  await pick(compare, named(3, "Choose the points"), "Sheet1");
  await expectQuoted(3, compare);
  await photograph("compare.png", compare);

  const charges = await openView(sheet, named(4, "Charges"));
  await expect(charges.getByRole("img").first()).toHaveAccessibleName(/: JAMDiFF, PV18, PNDME.*ETMC/);
  await expect(charges.getByRole("alert")).toHaveCount(0);
  expect(await save(4, "plane.svg", charges)).toContain("arXiv:1808.07597");
  await expect(charges.getByLabel(named(4, "List of δu − δd"))).toBeVisible();

  const fit = await openView(sheet, named(5, "Fit"));
  await expect(fit).toContainText("The fit has converged");
  await expectQuoted(5, fit);
  await photograph("fit.png", fit);
  await press(5, fit, "Insert on a new sheet");
  await expect(fit).toContainText("Inserted on the new sheet “Fit”");
  expect(await sheet.value("Fit!A1")).toMatch(/^The fit has converged/);
});
