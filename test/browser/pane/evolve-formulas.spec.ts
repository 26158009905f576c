// What Insert writes must give the numbers of src/analysis, which the pane shows and test/analysis checks.
import { bandOf } from "../../../src/analysis/band";
import { centralOf, sourceOf, valuesAtRows } from "../../../src/analysis/curve";
import { type Cell, transpose } from "../../../src/tables/cells";
import { chargesOf, described, gridCells, members, tableCells, X } from "../../analysis/support";
import { INPUTS } from "../../support/physics";
import { expect, test } from "../support/fixtures";
import type { Sheet } from "../support/sheet";
import { button, evolveSelection, plotIn } from "./evolve-support";
import { errorOfPeak, reference } from "./support";

const { u, d } = INPUTS;
const XS = X.filter((_, row) => row % 5 === 0);
const Q = Math.sqrt(200);
const OWN = { Q0: "2 GeV", options: "order=NLO; nf=4" };
const REPLICAS = { ...OWN, errors: "replicas" };
const times =
  (factor: number, f = u) =>
  (x: number) =>
    factor * f(x);
const interleaved = (...sets: object[]) => Object.fromEntries(transpose(sets.map(Object.entries)).flat());
const GRID = {
  "uv member 0": (x, q) => u(x) / q,
  "uv member 1": (x, q) => u(x) / q ** 0.9,
  "uv member 2": (x, q) => u(x) / q ** 1.2,
};

const TABLES: Record<string, Cell[][]> = {
  "replicas of a quark and its antiquark": tableCells(
    REPLICAS,
    { ...members("u", u, [1, 0.8, 1.3]), ...members("ubar", d, [1, 2, 0.5]) },
    XS,
  ),
  "interleaved Hessian members": tableCells(
    { ...OWN, errors: "hessian 90" },
    interleaved(members("uv", u, [1, 1.1, 0.95, 1.02, 1.01]), members("dv", d, [1, 0.9, 1.2, 1.1, 0.7])),
    XS,
  ),
  "edges, and errors of f": tableCells(
    { ...OWN, input: "f" },
    {
      uv: (x) => u(x) / x,
      "uv lower": (x) => (0.9 * u(x)) / x,
      "uv upper": (x) => (1.2 * u(x)) / x,
      dv: (x) => d(x) / x,
      stat: (x) => u(x) / (20 * x),
      "sys (%)": (x) => 3 + x,
    },
    XS,
  ),
  "replicas that run across": [
    ["Q0", "2 GeV"],
    ...transpose(
      tableCells({}, Object.fromEntries([0.9, 1, 1.2].map((f, i) => [`dv replica ${i + 1}`, times(f, d)])), XS),
    ),
  ],
  "a grid that is evolved": gridCells(REPLICAS, GRID, [1, 1.5, 3, 20], XS),
  "a grid that is interpolated": gridCells({ errors: "replicas", evolve: "no" }, GRID, [1, 5, 10, 20], XS),
};

const closeTo = (value: number | undefined) => (value === undefined ? null : expect.closeTo(value, 10));

/** The columns of the inserted CURVE, by their headers. */
async function results(sheet: Sheet) {
  const rows = await sheet.values("D1:AZ60");
  const columns = transpose(rows.slice(rows.findIndex(([first]) => first === "x")));
  return Object.fromEntries(
    columns.map(([name, ...cells]) => [String(name).split(",")[0], cells.filter((cell) => typeof cell === "number")]),
  );
}

for (const [kind, cells] of Object.entries(TABLES)) {
  test(`the curves and the charges of ${kind}`, async ({ sheet }) => {
    await sheet.set("A1", cells as any);
    const description = described(cells);
    const { view } = await evolveSelection(sheet, "A1", false);
    const isEvolved = description.content!.notEvolved === undefined;
    await view.getByText("Scale variation").click();
    await view.getByLabel("Vary the scale").check();
    for (const withMembers of [false, true]) {
      await view.getByLabel("Insert every member").setChecked(withMembers);
      await expect(plotIn(view)).toHaveAttribute("aria-busy", "false");
      await button(view, "Insert").click();
      await expect(view).toContainText(`new sheet “Curves${withMembers ? " " : "”"}`);
      const inserted = await results(sheet);
      for (const group of description.content!.groups) {
        const source = sourceOf(description, group);
        const values = valuesAtRows(source, Q);
        const { central, lower, upper } = bandOf(group.uncertainty, values);
        const { name } = group.flavour!;
        const expected = {
          ...(withMembers && "members" in group.uncertainty
            ? { [`${name} member 2`]: values.members[1] }
            : { [name]: central, [`${name} lower`]: lower!, [`${name} upper`]: upper! }),
          ...(isEvolved && { [`${name} with mur=2`]: valuesAtRows(centralOf(source, { mur: 2 }), Q).central! }),
        };
        for (const [header, column] of Object.entries(expected))
          expect(inserted[header], header).toEqual([...column].map(closeTo));
      }
    }

    await view.getByText("Tensor charges").click();
    for (const range of [undefined, [1e-6, 0.3] as [number, number]]) {
      await view.getByLabel("Integrate over").fill(range?.join(" to ") ?? "");
      await view.getByLabel("Integrate over").press("Enter");
      await expect(view).toContainText(range ? "x from 0.000001 to 0.3" : "all x");
      await expect(plotIn(view)).toHaveAttribute("aria-busy", "false");
      await button(view, "Insert the charges").click();
      await expect(view).toContainText(`new sheet “Tensor charges${range ? " " : "”"}`);
      const { charges } = chargesOf(description, { q: Q, range, envelope: true });
      const rows = await sheet.values(`D6:N${5 + charges.length}`);
      expect(
        rows.map((row) => [...row.slice(2, 6), ...row.slice(8)].map((cell) => (cell === "" ? null : cell))),
      ).toEqual(
        charges.map((c) =>
          [c.central, c.sigma, c.lower, c.upper, c.extrapolated, c.envelope?.[0], c.envelope?.[1]].map(closeTo),
        ),
      );
    }
  });
}

test("the formulas follow the table's own scale and options, and not the workbook's", async ({ sheet }) => {
  await sheet.set(
    "A1",
    tableCells({ Q0: "3 GeV", options: "preset=default; order=LO" }, { "uv+dv": INPUTS["uv+dv"] }) as any,
  );
  const { view, insert } = await evolveSelection(sheet, "A9", false);
  await expect(view).toContainText("Options: LO, minus");
  await insert("C3:C174");
  await sheet.call("saveOptions", "type=plus; input=f; nf=3");
  await sheet.set("B1", [["2 GeV"], ["preset=paper"]]);
  expect(errorOfPeak(await sheet.values("A4:C174"), 2, reference("uv+dv", "preset=paper"))).toBeLessThan(2e-5);
});

test("a selected part of a table is inserted without the rows and columns around it", async ({ sheet }) => {
  const cells = tableCells(OWN, { dv: d, uv: u, "uv error": times(0.1) }, XS);
  await sheet.set(
    "A1",
    cells.map(([first, second, ...rest], row) => (row < 2 ? [first, second] : [second, first, ...rest])) as any,
  );
  const { view, insert } = await evolveSelection(sheet, "B20:D36", false);
  await view.getByLabel("To Q²").fill("4");
  await insert("on the new sheet");
  const inserted = await results(sheet);
  expect(Object.keys(inserted).slice(0, 5)).toEqual(["x", "uv", "uv lower", "uv upper", "null"]);
  expect([inserted.x, inserted.uv]).toEqual([XS.slice(16, 33), XS.slice(16, 33).map(u).map(closeTo)]);
});
