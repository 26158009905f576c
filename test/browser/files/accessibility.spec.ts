import { tarGz, TOY_OPTIONS, toySet } from "../../files/support";
import { openView } from "../pane/support";
import { violationsIn } from "../support/axe";
import { expect, test } from "../support/fixtures";
import { button, choose } from "./support";

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme, reducedMotion: "reduce" });

    test("each state passes axe and fits in 320 px", async ({ sheet, page }) => {
      await page.evaluate(() => void (document.body.style.gridTemplateColumns = "1fr 320px"));
      const view = await openView(sheet, "Files");
      const check = async (text: string) => {
        await expect(view.getByText(text)).toBeVisible();
        expect(await violationsIn(page, "#pane")).toEqual([]);
        expect(
          await view.evaluate((panel) => [panel.clientWidth <= 320, panel.scrollWidth - panel.clientWidth]),
        ).toEqual([true, 0]);
      };
      await check("You see a preview first");
      await choose(view, { [`${"long_".repeat(20)}.dat`]: `# a note\n${"0.1 1 2 3 4 5 6 7 NaN\n".repeat(9)}` });
      await check("9 rows, 9 columns");
      await choose(view, { "Toy.tar.gz": tarGz(toySet(`${TOY_OPTIONS}; LO`)) });
      await button(view, "Import to a new sheet").click();
      await check("Imported to");
      await view.getByRole("radio", { name: "Export" }).check();
      await check("The members are");
    });
  });
}
