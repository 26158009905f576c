import { expect, test } from "../support/fixtures";
import { openView } from "./support";

const ROWS = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8].map((x) => [x, x * (1 - x) ** 3, 0.01, -0.3 * x * (1 - x) ** 4]);

test("asks what is unknown, takes corrections through edits and a reload, and writes them into the sheet", async ({
  sheet,
}) => {
  await sheet.set("A1", [["x", "h1(x)", "width", "other"], ...ROWS]);
  await sheet.select("B3");
  const view = await openView(sheet, "Evolve");
  await expect(view).toContainText("Sheet1!A1:D8: 7 rows");
  await view.getByLabel("From Q₀").fill("2");
  await expect(view.getByRole("button", { name: "Insert" })).toBeDisabled();
  await view.getByRole("status").getByRole("button", { name: /^x·f/ }).click();
  await expect(view.getByRole("button", { name: "Insert" })).toBeEnabled();
  await expect(view).toContainText("x in A; value in B, D");
  await view.getByText("Sheet1!A1:D8").click();
  await view.getByLabel("Role of column C").selectOption("error");
  await view.getByLabel("Kind of error in column C").selectOption("relative");
  await view.getByLabel("Role of column D").selectOption("unused");

  await sheet.run('sheet.insertColumnBefore(2); sheet.insertRowBefore(3); sheet.setName("Mine")');
  await expect(view).toContainText("Mine!A1:E9: 7 rows");
  await expect(view.getByLabel("Kind of error in column D")).toHaveValue("relative");
  await expect(sheet.page.locator("#status")).toHaveText(/^Saved/);
  await sheet.reload();
  await sheet.select("Mine!A3");
  await expect(view.getByLabel("From Q₀")).toHaveValue(/^2/);

  await view.getByRole("button", { name: "Write into the sheet" }).click();
  await expect(view).toContainText("The rows above the table now say so");
  await expect(view.getByRole("button", { name: "Write into the sheet" })).toBeHidden();
  await expect(view).not.toContainText("holds no table");
  const [first, second, roles, header] = await sheet.values("A1:E4");
  expect(Object.fromEntries([first, second])).toEqual({ Q0: "2 GeV", input: "xf" });
  expect([roles.slice(3), header[0]]).toEqual([["role: error, relative", "role: unused"], "x"]);
  await expect(view.getByLabel("From Q₀")).toHaveValue(/^2/);
});
