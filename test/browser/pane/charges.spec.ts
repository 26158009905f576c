import type { Locator } from "@playwright/test";
import { readReference } from "../../support/reference";
import { violationsIn } from "../support/axe";
import { expect, test } from "../support/fixtures";
import { button, textsIn } from "./evolve-support";
import { openView, saved } from "./support";

const figureIn = (view: Locator) => view.getByRole("img").first();

async function savedWords(view: Locator): Promise<string> {
  await expect(figureIn(view)).toHaveAttribute("aria-busy", "false");
  return (await textsIn(view, await saved(view, "SVG"))).join(" ");
}

/** The ends and the correlation of each ellipse in a saved plane, in the numbers that its axes show. */
async function ellipsesIn(view: Locator) {
  await expect(figureIn(view)).toHaveAttribute("aria-busy", "false");
  return view.evaluate(
    (_, source) => {
      const svg = new DOMParser().parseFromString(source, "image/svg+xml");
      const axis = (anchor: string, side: number) => {
        const ticks = [...svg.querySelectorAll(`text[text-anchor=${anchor}]`)]
          .filter((text) => /^−?[\d.]+$/.test(text.textContent!))
          .map((text) => [
            Number(text.getAttribute("transform")!.match(/[\d.]+/g)![side]),
            Number(text.textContent!.replace("−", "-")),
          ]);
        const [[a, low], [b, high]] = [ticks[0], ticks.at(-1)!];
        return (pixel: number) => low + ((pixel - a) * (high - low)) / (b - a);
      };
      const scales = [axis("middle", 0), axis("end", 1)];
      return [...svg.querySelectorAll("polygon")].map((polygon) => {
        const pixels = polygon.getAttribute("points")!.split(" ").map(Number);
        const [u, d] = scales.map((scale, side) => pixels.filter((_, at) => at % 2 === side).map(scale));
        const ends = (values: number[]) => [Math.min(...values), Math.max(...values)];
        // Where δu is greatest, δd lies ρ of the way from its centre to its end.
        const [low, high] = ends(d);
        const correlation = (2 * d[u.indexOf(ends(u)[1])] - low - high) / (high - low);
        return { u: ends(u), d: ends(d), correlation, dashed: polygon.hasAttribute("stroke-dasharray") };
      });
    },
    String(await saved(view, "SVG")),
  );
}

const around = (value: number, reach: number) => [value - reach, value + reach].map((end) => expect.closeTo(end, 2.7));

test("five clicks save two published fits, and two more the plane with the lattice values", async ({ sheet }) => {
  await sheet.select("Example!A1");
  await sheet.run(
    `window.clicks = 0; document.getElementById("pane").onclick = (event) => { clicks += event.isTrusted }`,
  );
  const evolve = sheet.pane.getByRole("tabpanel", { name: "Evolve" });
  for (const name of [/^JAMDiFF Cocuzza/, /^PV18/]) {
    await button(evolve, "Add a curve").click();
    await evolve.getByRole("button", { name }).click();
  }
  await expect(evolve.getByRole("img", { name: /JAMDiFF, PV18/ })).toHaveAttribute("aria-busy", "false");
  await saved(evolve, "PNG");
  expect(await sheet.run("return clicks")).toBe(5);

  const view = await openView(sheet, "Charges");
  const words = await savedWords(view);
  expect(await sheet.run("return clicks")).toBe(7);
  for (const part of [
    "Q = 2 GeV, 68% CL for each charge",
    "holds 39% of the probability",
    "drawn uncorrelated",
    "JAMDiFF [Cocuzza et al. (JAM), INSPIRE 2670797 and 2691808]: evolved from 1.14 GeV at LO",
    "PV18 [Radici and Bacchetta, arXiv:1802.05212]",
    "δd only over x from 0.0001 to 0.955",
    "PNDME 2018 [Gupta et al., arXiv:1808.07597]",
    "ETMC 2020 [Alexandrou et al., INSPIRE 1752292]",
  ]) {
    expect(words).toContain(part);
  }
  await view.getByLabel("List of δu − δd").check();
  expect(await savedWords(view)).toMatch(/Wang 2025 \(lattice\) 1\.0256 ± 0\.0078.*arXiv:2511\.02326/);
  expect((await saved(view, "PNG")).subarray(1, 4).toString()).toBe("PNG");
});

test("draws a shape, published values and the user's rows at one scale and level, through edits and a reload", async ({
  sheet,
  page,
}) => {
  // δu = Nu/4 = 0.6 ± 0.05 and δd = Nd/5 = −0.2 ± 0.04, with a correlation of −0.6.
  await sheet.set("A1", [
    ["Q0", "2 GeV"],
    ["u-ubar", "Nu*x*(1-x)^3"],
    ["d-dbar", "Nd*x*(1-x)^4"],
    ["parameter", "value", "Nu", "Nd"],
    ["Nu", 2.4, 0.04, -0.024],
    ["Nd", -1, -0.024, 0.04],
  ]);
  await sheet.set("F1", [
    ["name", "charge", "Q", "value", "error"],
    ["<b>{a|b}", "u", 2, 0.9, 0.03],
    ["<b>{a|b}", "d", 2, 0.1, 0.02],
  ]);
  await sheet.select("B5");
  let view = await openView(sheet, "Charges");
  await expect(figureIn(view)).toHaveAccessibleName(/: Sheet1, PNDME/);
  await sheet.select("I2");
  await button(view, "Use the selection as your charges").click();
  await expect(figureIn(view)).toHaveAccessibleName(/: Sheet1, <b>\{a\|b\}, PNDME/);
  await view.getByText("Published values").click();
  for (const name of ["PNDME", "ETMC", "Radici"]) await view.getByRole("checkbox", { name }).click();
  await view.getByText(/^Level/).click();
  await view.getByLabel("Confidence level").selectOption("90% for each charge");
  // Radici and Bacchetta's errors are published at 90%.
  const expected = (factor: number, radius: number) =>
    [
      [0.39, 0.1 / 1.645, -0.11, 0.26 / 1.645, 0],
      [0.6, 0.05, -0.2, 0.04, -0.6],
      [0.9, 0.03, 0.1, 0.02, 0],
    ].map(([u, uSigma, d, dSigma, correlation]) => ({
      u: around(factor * u, factor * radius * uSigma),
      d: around(factor * d, factor * radius * dSigma),
      correlation: expect.closeTo(correlation, 0.8),
      dashed: correlation === 0,
    }));
  expect(await ellipsesIn(view)).toEqual(expected(1, 1.645));

  await view.getByRole("textbox", { name: "At Q" }).fill("200 GeV^2");
  await view.getByLabel("Confidence level").selectOption("95% of the area");
  const factor = Number(readReference("first-moment.csv")[0].ratio);
  expect(await ellipsesIn(view)).toEqual(expected(factor, Math.sqrt(5.991)));
  expect(await savedWords(view)).toContain("<b>{a|b}: evolved from 2 GeV at NLO");

  await view.locator("details").evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute("open", "")));
  expect(await violationsIn(page, "#pane")).toEqual([]);
  await sheet.set("G3", [["u"]]);
  await expect(view.getByRole("alert")).toContainText("Both row 2 and row 3 give δu");
  await expect(figureIn(view)).toHaveAccessibleName(/: Sheet1, Radici/);
  await sheet.set("G3", [["d"]]);
  await expect(page.getByText("Saved in this browser")).toBeVisible();
  await sheet.reload();
  view = await openView(sheet, "Charges");
  await expect(figureIn(view)).toHaveAccessibleName(/Q² = 200 GeV²: Sheet1, <b>\{a\|b\}, Radici/);
});
