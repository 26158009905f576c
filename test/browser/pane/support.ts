import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import type { Cell } from "../../../src/tables/cells";
import { readReference } from "../../support/reference";
import { expect } from "../support/fixtures";
import type { Sheet } from "../support/sheet";

export const formula = (text: string) => ({ formula: `=${text}` });

export async function openView(sheet: Sheet, name: string): Promise<Locator> {
  await sheet.pane.getByRole("tab", { name }).click();
  return sheet.pane.getByRole("tabpanel", { name });
}

export async function cutAndPaste(sheet: Sheet, from: string, to: string) {
  await sheet.copy(from);
  await sheet.page.keyboard.press("ControlOrMeta+X");
  await sheet.paste(to);
  await expect.poll(() => sheet.value(from)).toBeNull();
}

/** The reference's rows for GS-A from 4 to 200 GeV². */
export function reference(input: string, options: string, solution = "exact") {
  const rows = readReference("evolution.csv").filter(
    (row) =>
      [row.input, row.options, row.solution, row.Q02, row.Q2].join() === [input, options, solution, 4, 200].join(),
  );
  expect(rows.length).toBeGreaterThan(0);
  return rows.map((row) => ({ x: Number(row.x), before: Number(row.xf0), after: Number(row.xf) }));
}

/** x and x(uv + dv) under a header in A1:B201, from x = 1e-5. */
export async function writeValence(sheet: Sheet, header: string[] = ["x", "valence"]) {
  const [u, d] = ["u", "d"].map((flavour) => `TPARTON.GSA(A2:A201, "${flavour}")`);
  await sheet.set("A1", [header, [formula("TPARTON.XGRID(200, 0.00001)"), formula(`${u}+${d}`)]]);
}

/** Lagrange's polynomial in ln x through the eight nearest rows, so that no code of the product is trusted. */
export function interpolate(rows: Cell[][], column: number, x: number): number {
  const points = rows.map((row) => [Math.log(row[0] as number), row[column] as number]);
  const at = Math.log(x);
  const near = points.sort(([a], [b]) => Math.abs(a - at) - Math.abs(b - at)).slice(0, 8);
  const weight = (u: number) => near.reduce((product, [v]) => (v === u ? product : (product * (at - v)) / (u - v)), 1);
  return near.reduce((sum, [u, y]) => sum + y * weight(u), 0);
}

/** A column against x in the first, as a share of the expected curve's peak. */
export function errorOfPeak(rows: Cell[][], column: number, expected: { x: number; after: number }[]): number {
  const errors = expected.map(({ x, after }) => Math.abs(interpolate(rows, column, x) - after));
  return Math.max(...errors) / Math.max(...expected.map(({ after }) => Math.abs(after)));
}

export async function saved(view: Locator, type: "SVG" | "PNG"): Promise<Buffer> {
  const download = view.page().waitForEvent("download");
  await view.getByRole("button", { name: `Save ${type}` }).click();
  return readFile(await (await download).path());
}
