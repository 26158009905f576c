import type { Locator } from "@playwright/test";
import { violationsIn } from "../support/axe";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { errorOfPeak, openView, reference, writeValence } from "./support";

/** Puts each view in its fullest state, with a message where it has one. */
const FILL: Record<string, (view: Locator, sheet: Sheet) => Promise<void>> = {
  async Evolve(view, sheet) {
    await sheet.select("A1:B201");
    await view.getByLabel("Overlay the methods").check();
    // The second panel moves the button when it arrives.
    await expect(view.getByRole("img", { name: /^Plot/ })).toContainText("vogelsang");
    await view.getByRole("button", { name: "Insert", exact: true }).click();
    await expect(view).toContainText("Inserted");
  },
  async Compare(view, sheet) {
    await view.getByRole("button", { name: "as the curve" }).click();
    await expect(view).toContainText("200 rows");
    await sheet.set("G1", [
      ["x", "Q2", "value", "error"],
      [0.000123, 12345, -0.000123, 0.00001],
    ]);
    await sheet.select("G1");
    await view.getByRole("button", { name: "as the points" }).click();
    await expect(view).toContainText("χ² =");
  },
  async Options(view) {
    await view.getByLabel("Coupling αs").fill("much");
    await view.getByLabel("Coupling αs").press("Enter");
    await expect(view).toContainText("Still in force");
  },
  Examples: (view) => expect(view).toContainText("Fig. 2"),
  Help: (view) => expect(view).toContainText("EVOLVEAT"),
};

for (const [colorScheme, background] of [
  ["light", "rgb(255, 255, 255)"],
  ["dark", "rgb(41, 41, 41)"],
] as const) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme, reducedMotion: "reduce" });

    test("every view passes axe, and fits both 320 px and a wide pane", async ({ sheet, page }) => {
      await writeValence(sheet, ["x", `${"long".repeat(20)} at Q = 2 GeV`]);
      await expect(sheet.pane.locator(".fui-FluentProvider")).toHaveCSS("background-color", background);
      for (const [name, fill] of Object.entries(FILL)) {
        const view = await openView(sheet, name);
        await fill(view, sheet);
        await view.locator("details").evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute("open", "")));
        for (const width of [900, 320]) {
          await page.evaluate((px) => void (document.body.style.gridTemplateColumns = `1fr ${px}px`), width);
          await expect.poll(() => view.evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
          expect([name, await violationsIn(page, "#pane")]).toEqual([name, []]);
        }
      }
      const tops = await sheet.pane
        .getByRole("tab")
        .evaluateAll((tabs) => tabs.map((t) => t.getBoundingClientRect().top));
      expect(new Set(tops).size).toBe(1);
    });
  });
}

test("the keyboard alone sets an option, drags Q and inserts, and no key reaches the sheet", async ({
  sheet,
  page,
}) => {
  await writeValence(sheet);
  await sheet.focus("A1:B201");
  const before = await sheet.values("A1:B201");
  const { keyboard } = page;
  const pressUntilOn = async (key: string, target: Locator) => {
    await expect(target).toBeVisible();
    for (let presses = 0; presses < 30 && !(await target.evaluate((e) => e === document.activeElement)); presses++) {
      await keyboard.press(key);
    }
    await expect(target).toBeFocused();
  };
  const tab = (name: string) => sheet.pane.getByRole("tab", { name });
  await expect(sheet.pane).toContainText("200 rows");
  await keyboard.press("F6");
  await expect(tab("Evolve")).toBeFocused();

  await pressUntilOn("ArrowRight", tab("Options"));
  await pressUntilOn("Tab", sheet.pane.getByLabel("Preset"));
  await keyboard.press("ArrowDown");
  await expect.poll(() => sheet.call("readOptions")).toBe("nf=4; lambda=0.231");

  await pressUntilOn("Shift+Tab", tab("Options"));
  await pressUntilOn("ArrowLeft", tab("Evolve"));
  await pressUntilOn("Tab", sheet.pane.getByLabel("From Q₀"));
  await keyboard.type("23");
  await keyboard.press("Backspace");
  await pressUntilOn("Tab", sheet.pane.getByRole("slider"));
  await keyboard.press("ArrowRight");
  await expect(sheet.pane.getByLabel("To Q")).toHaveValue("10.2");
  await keyboard.press("Shift+Tab");
  await keyboard.press("ControlOrMeta+A");
  await keyboard.type("200 GeV^2");
  await pressUntilOn("Tab", sheet.pane.getByRole("button", { name: "Insert", exact: true }));
  await keyboard.press("Enter");

  await expect(sheet.pane).toContainText("Inserted in C1:C201");
  await expect(sheet.pane.getByRole("button", { name: "Insert", exact: true })).toBeFocused();
  expect(errorOfPeak(await sheet.values("A2:C201"), 2, reference("uv+dv", "preset=paper"))).toBeLessThan(1e-6);
  expect(await sheet.values("A1:B201")).toEqual(before);
});
