import { readdirSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { gridCells, members, tableCells, X } from "../../analysis/support";
import { INPUTS, tanhSinh } from "../../support/physics";
import { hasShared, sharedPath } from "../../support/shared";
import { expect, test } from "../support/fixtures";
import { button, importFiles, plotIn, textsIn } from "./evolve-support";
import { interpolate, openView, saved } from "./support";

const { u, d } = INPUTS;
const [U, D] = [u, d].map((xf) => tanhSinh((x) => xf(x) / x));
const filesOf = (set: string) => readdirSync(sharedPath("data", set)).map((name) => sharedPath("data", set, name));
const csv = (name: string, cells: unknown[][]) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(cells.map((row) => row.join(",")).join("\n")),
});

async function chargeIn(view: Locator, table: RegExp, name: string): Promise<number[]> {
  const row = view
    .getByRole("table", { name: table })
    .getByRole("row")
    .filter({ has: view.page().getByRole("rowheader", { name, exact: true }) });
  return (await row.getByRole("cell").first().innerText()).replace("−", "-").split(" ± ").map(parseFloat);
}

const bandsIn = (svg: Buffer) => String(svg).match(/<polygon/g)?.length ?? 0;

test("two fits, each with its own settings, stand in one figure with points and charges, also after a reload", async ({
  sheet,
}) => {
  const factors = [1, 0.9, 1, 1.1];
  const labels = { name: "Fit A", Q0: "2 GeV", options: "order=LO", errors: "replicas" };
  let view = await importFiles(
    sheet,
    csv("a.csv", tableCells(labels, { ...members("uv", u, factors), ...members("dv", d, factors) })),
  );
  await button(view, "Keep in the plot").click();
  await importFiles(
    sheet,
    csv("b.csv", tableCells({ name: "Fit B", Q0: "4 GeV^2", options: "NNLO" }, { "u-ubar": u, "d-dbar": d })),
  );
  await expect(plotIn(view)).toHaveAccessibleName("Plot of Fit A, Fit B against x: Q = 10 GeV");
  await sheet.select("Sheet1!A1");
  await expect(sheet.page.getByText("Saved in this browser")).toBeVisible();
  await sheet.reload();
  await expect(plotIn(view)).toHaveAccessibleName("Plot of Fit A, Fit B against x: Q = 10 GeV");
  await button(view, "Keep in the plot").click();
  await view.getByText("Tensor charges").click();

  const points = [0.05, 0.1, 0.3].map((x, row) => [x, 2 + row, d(x), 0.01]);
  await sheet.set("Sheet1!A1", [["name", "Made up"], ["x", "Q2", "dv", "stat"], ...points]);
  await sheet.select("Sheet1!A3");
  await button(view, "Keep as measured points").click();
  await expect(view.getByLabel("Panel", { exact: true })).toHaveValue("dᵥ");
  await view.getByText("Panels, ranges and labels").click();
  for (const [label, text] of [
    ["Range of x", "0.01 to 0.8"],
    ["Title", "Transversity"],
  ]) {
    await view.getByLabel(label).fill(text);
    await view.getByLabel(label).press("Enter");
  }
  await sheet.run(
    'book.getSheets().find((each) => each.getSheetName().startsWith("Fit A") || each.getSheetName() === "a").insertRowsBefore(0, 2)',
  );
  await expect(sheet.page.getByText("Saved in this browser")).toBeVisible();
  await sheet.reload();

  view = await openView(sheet, "Evolve");
  await expect(plotIn(view)).toHaveAccessibleName("Plot of Fit A, Fit B, Made up against x: Q = 10 GeV");
  // The published factors from 2 to 10 GeV.
  expect(await chargeIn(view, /Fit A/, "δu − δd")).toEqual(
    [1, 0.1].map((share) => expect.closeTo(share * 0.92996558 * (U - D), 1.9)),
  );
  expect(await chargeIn(view, /Fit B/, "δd")).toEqual([expect.closeTo(0.8903434 * D, 3.5)]);
  const svg = await saved(view, "SVG");
  const texts = await textsIn(view, svg);
  expect(texts).toEqual(expect.arrayContaining(["Transversity, Q = 10 GeV", "uᵥ", "dᵥ", "Fit A", "Made up", "0.8"]));
  expect(texts.join(" ")).toMatch(
    /Fit B, all x: δu = .*Fit A: evolved from Q₀ = 2 GeV at LO.*68% of 3 replicas.*Fit B: evolved from Q₀² = 4 GeV² at NNLO.*Q² = 2 to 4 GeV²/,
  );
  expect(bandsIn(svg)).toBe(2);

  await button(view, "Enlarge").click();
  await expect(view.getByRole("dialog")).toContainText("Fit B: evolved");
  await button(view, "Close").click();
  await button(view, "Remove Fit B").click();
  await expect(plotIn(view)).toHaveAccessibleName(/^Plot of uv, dv, Made up/);
});

test("two grids give the Soffer bound, and one tick the envelope of the scale", async ({ sheet }) => {
  const grid = (name: string, size: number) =>
    gridCells(
      { name, evolve: "no: it is not transversity" },
      { "u+ubar": (x) => size * (1 - x) },
      [1, 5, 10, 20],
      X.slice(0, -1).filter((_, row) => row % 10 === 0),
    );
  await sheet.set("A1", grid("F", 0.8) as any);
  await sheet.set("F1", grid("G", 0.2) as any);
  await sheet.set("K1", tableCells({ Q0: "2 GeV" }, { uv: u }) as any);
  const view = await openView(sheet, "Evolve");
  await sheet.select("A9");
  await expect(view).toContainText("interpolated in its own grid, and not evolved: it is not transversity");
  await view.getByText("Tensor charges").click();
  await expect(view).toContainText("They need a curve of transversity");
  await view.getByText("Scale variation").click();
  await view.getByLabel("Soffer bound").check();
  await button(view, "Use the selection as f1").click();
  await expect(button(view, "Choose f1: F")).toBeVisible();
  await button(view, "Use the selection as g1").click();
  await expect(view).toContainText("That table is f1 already");
  await button(view, "Choose g1: JAM22 g1").click();
  await view.getByRole("button", { name: /^G Sheet1!F1/ }).click();
  await expect(button(view, "Choose g1: G")).toBeVisible();
  await sheet.select("K9");
  await view.getByLabel("Vary the scale").check();
  // At NLO the published factors from 2 to 10 GeV are 0.8777 and 0.9086.
  await expect(view).toContainText(`mur: ${(0.8777064 * U).toPrecision(3)} to ${(0.9086408 * U).toPrecision(3)}`);
  const texts = await textsIn(view, await saved(view, "SVG"));
  expect(texts).toEqual(
    expect.arrayContaining(["Soffer bound", "μR from Q/2 to 2Q", expect.stringContaining("values of F and G")]),
  );
});

test("five clicks in a new workbook save JAMDiFF and PV18 with their bands and references", async ({ sheet }) => {
  await sheet.select(`${(await sheet.sheetNames())[0]}!A1`);
  const view = sheet.pane.getByRole("tabpanel", { name: "Evolve" });
  for (const name of [/^JAMDiFF Cocuzza/, /^PV18 Radici/]) {
    await button(view, "Add a curve").click();
    await view.getByRole("button", { name }).click();
  }
  await expect(plotIn(view)).toHaveAccessibleName(/^Plot of JAMDiFF, PV18 against/);
  const svg = await saved(view, "SVG");
  expect(bandsIn(svg)).toBe(4);
  expect((await textsIn(view, svg)).join(" ")).toMatch(/JAMDiFF \[Cocuzza.*PV18 \[Radici/);

  await plotIn(view).hover({ position: { x: 250, y: 130 } });
  await expect(plotIn(view)).toContainText(/x = 0\.\d+JAMDiFF0\.\d+ \(.*\)PV180\.\d+ \(/);
  await view.getByText("Scale variation").click();
  await view.getByLabel("Soffer bound").check();
  await view.getByLabel(/^To Q/).fill("2 GeV");
  await view.getByText("Tensor charges").click();
  await expect(view.getByRole("table", { name: /JAMDiFF/ })).toContainText(/0\.71[01] ± 0\.021/);
  expect((await textsIn(view, await saved(view, "SVG"))).join(" ")).toMatch(/values of JAM22 f1 \[.*JAM22 g1 \[/);

  await button(view, "Insert").click();
  await expect(view).toContainText("Inserted on the new sheet “Curves”");
  expect(await sheet.formula("D4")).toMatch(/^=TPARTON.CURVE\("JAMDiFF", \$B\$4, /);
  await sheet.type("B4", "5");
  await sheet.select("E12");
  await expect.poll(() => sheet.value("E5")).toBe("5 GeV");
  await expect(plotIn(view)).toHaveAccessibleName(/^Plot of JAMDiFF, PV18 against/);
  await expect(view.getByRole("table")).toHaveCount(2);
});

test("a shape is drawn with its band, and inserted", async ({ sheet }) => {
  const shape = [
    ["Q0", "2 GeV"],
    ["u-ubar", "N*x*(1-x)^3"],
    ["parameter", "value", "error"],
    ["N", 2, 0.2],
  ];
  await sheet.set("A1", shape);
  await sheet.select("B2");
  const view = await openView(sheet, "Evolve");
  await expect(view).toContainText("Sheet1!A1:C4: a shape");
  await view.getByLabel("To Q").fill("2");
  await view.getByText("Tensor charges").click();
  await expect(view.getByRole("table", { name: "Sheet1" })).toContainText("0.500 ± 0.050");
  expect(bandsIn(await saved(view, "SVG"))).toBe(1);
  await button(view, "Insert the charges").click();
  await expect(view).toContainText("Inserted on the new sheet");
  expect((await sheet.values("F6:G6"))[0]).toEqual([0.5, 0.05].map((value) => expect.closeTo(value, 6)));
});

test("JAMDiFF and PV18 in one figure, from an empty sheet (skipped without ../shared)", async ({ sheet }) => {
  test.skip(!hasShared);
  const view = await importFiles(sheet, filesOf("JAMDiFF23-transversity_lo"));
  await view.getByLabel("To Q").fill("10 GeV^2");
  await button(view, "Keep in the plot").click();
  await button(view, "Insert").click();
  await expect(view).toContainText("Inserted on the new sheet");
  const rows = (await sheet.values("D8:E102")) as number[][];
  expect(interpolate(rows, 1, 0.3)).toBeCloseTo(0.374, 3);

  await importFiles(sheet, filesOf("PV18"));
  await expect(plotIn(view)).toHaveAccessibleName(/JAMDiFF.*PV18.*Q² = 10 GeV²/);
  await view.getByText("Tensor charges").click();
  const svg = await saved(view, "SVG");
  expect(bandsIn(svg)).toBe(2);
  expect((await textsIn(view, svg)).join(" ")).toMatch(
    /JAMDiFF\S+, all x: δu = .*PV18\S*, all x: δu = .*1\.14018 GeV at LO.* = 0\.118.*member 1: evolved from Q₀ = 1 GeV at LO.* = 0\.139/,
  );

  await view.getByLabel("To Q²").fill("4");
  await expect(view.getByRole("table", { name: /JAMDiFF/ })).toContainText("Q² = 4 GeV²");
  expect((await chargeIn(view, /JAMDiFF/, "δu"))[0]).toBeCloseTo(0.7105, 2.8);
  expect((await chargeIn(view, /JAMDiFF/, "δd"))[0]).toBeCloseTo(-0.1997, 3);
});
