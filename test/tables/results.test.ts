// Our own results, and the tables that come with the product, are read with no question.
import { readFileSync } from "node:fs";
import {
  describeCurve,
  describeGrid,
  describePoints,
  errorAt,
  formatRoles,
  parseCharge,
  parseRoles,
  summaryOf,
} from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { hasShared, sharedPath } from "../support/shared";
import { pointsIn, rolesOf, ROWS, sheet, WAYS } from "./support";

const NOTES = ["notes", "Q0 is given as Q = 7 GeV; order: LO; h1 in %, errors are relative"];

/** A result as it spills, and as the file that it is saved to. */
const FORMS: Record<string, (rows: Cell[][]) => ReturnType<typeof sheet>> = {
  "a spill": (rows) => sheet(rows.map((row) => rows.at(-1)!.map((_, at) => row[at] ?? ""))),
  "a file": (rows) =>
    WAYS["as a file"](rows.map((row) => row.map((cell) => (/,/.test(`${cell}`) ? `"${cell}"` : cell))).join("\n")),
};

describe.each(Object.entries(FORMS))("%s", (_, form) => {
  test.each(["u-ubar", "xf"])("of CURVE, for %s", (name) => {
    const labels = [["name", ""], ["Q0", "2 GeV"], ["options", ""], ["reference", "A fit at Q = 1 GeV"], NOTES];
    const header = ["x", name, `${name} lower`, `${name} upper`];
    const description = describeCurve(form([...labels, header, ...ROWS.map(([x, u]) => [x, u / 9, -u, u])]));
    expect(description).toMatchObject({
      doubts: [],
      notes: [],
      table: { labels: { reference: { text: "A fit at Q = 1 GeV" } } },
      content: {
        name: "",
        options: undefined,
        groups: [{ scale: { text: "2 GeV" }, uncertainty: { kind: "bounds" } }],
      },
    });
    expect(description.content!.mentionedOrder).toBeUndefined();
  });

  test.each<[Cell[], number]>([
    [[0.1, 0.5, 0.9], 0.1],
    [["", 0.5, 0.9], 0.2],
    [["", "", ""], 0],
  ])("of CHARGES, with the errors %j", (errors, error) => {
    const header = ["charge", "Q", "value", "sigma", "lower", "upper", "from x", "to x", "extrapolated"];
    const rows = [["name", "mine"], NOTES, header, ["u", 2, 0.7, ...errors, 0.001, 0.9, 0.01]];
    const { table, content, doubts } = describePoints(form(rows));
    expect([doubts, content]).toMatchObject([[], { x: undefined, charge: 0, value: 2, rows: { length: 1 } }]);
    expect(Math.hypot(...content!.errors.map((each) => errorAt(table, each, table.first, 0.7)))).toBeCloseTo(error);
  });

  test("of COMPARE", () => {
    const labels = [["chi2", 0.25], ["points", 1], ["p-value", 0.62], NOTES];
    const header = ["x", "Q", "value", "error", "prediction", "lower", "upper", "pull"];
    const description = describePoints(form([...labels, header, [0.1, 2, 0.25, 0.1, 0.2, 0.1, 0.3, 0.5]]));
    expect([description.doubts, description.content!.predictions]).toEqual([[], [4]]);
    expect(pointsIn(description)).toMatchObject([{ x: 0.1, q2: 4, value: 0.25, error: 0.1 }]);
  });

  test("of ASYMMETRY", () => {
    const header = "x,Q2,z,Mh,A,err,f1 u+ubar,f1 d+dbar,f1 s+sbar,f1 c+cbar,H1u,D1u,D1s,D1c,factor";
    const names = [...header.split(","), "coefficient u-ubar", "coefficient d-dbar"];
    const rows = [0.1, 0.2].map((x) => names.map((_, at) => (at === 1 ? 4 : x + at / 100)));
    const description = describePoints(form([NOTES, ["role: x", "role: Q2"], names, ...rows]));
    expect([description.doubts, description.notes]).toEqual([[], []]);
    expect(description.content).toMatchObject({
      value: 4,
      errors: [{ columns: [5] }],
      coefficients: [
        { flavour: { name: "u-ubar" }, column: 15 },
        { flavour: { name: "d-dbar" }, column: 16 },
      ],
    });
  });
});

test.each([
  ["u-ubar", ["u", "gTu", "δu", "$g_T^u$", "\\delta u", "u_v", "u-ubar"]],
  ["uv-dv", ["u-d", "gT", "g_T", "δu − δd", "gT(u-d)", "$g_T^{u-d}$"]],
  [undefined, ["+", "pos", "ubar", "u+ubar", "", 1]],
])("the charge of %s is written %j", (name, cells) => {
  expect(cells.map((cell) => parseCharge(cell)?.name)).toEqual(cells.map(() => name));
});

test("an error at 90% is 1.645 standard deviations", () => {
  const { table, content } = describePoints(WAYS.pasted("charge,value,error,level\nu,0.4,0.1,0.9\nd,-0.1,0.2,0.68"));
  expect(content!.rows.map((row) => errorAt(table, content!.errors[0], row, 1))).toEqual([
    expect.closeTo(0.1 / 1.644854, 6),
    0.2,
  ]);
});

test("a projection has errors and no value, and flavours side by side are sets of their own", () => {
  const read = (text: string) => describePoints(WAYS.pasted(text));
  expect(read("x,Q2,stat\n0.1,4,0.01\n0.2,4,0.02").content).toMatchObject({ value: undefined, rows: [1, 2] });
  expect(read("x,xu,xd,xu err,xd err\n0.1,0.2,-0.1,0.01,0.02")).toMatchObject({
    doubts: [],
    content: {
      value: 1,
      errors: [{ columns: [3] }],
      others: [{ value: 2, flavour: { name: "d" }, errors: [{ columns: [4] }] }],
    },
  });
});

test.each(["sys", "sys (%)"])("a cell that shows 5%% is 5%% under %s", (name) => {
  const cells = {
    ...sheet([
      ["x", "A", name],
      [0.1, 0.2, 0.05],
    ]),
    percent: { 2: [1] },
  };
  const description = describePoints(cells);
  expect([description.doubts, rolesOf(description)]).toEqual([[], "x | value | error, relative"]);
});

test.each([
  ["x,xu,stat,sys (%),W\n0.1,0.2,0.01,5,3", "x in A; value (u) in B; error in C; error (percent) in D"],
  ["x,Q2,A\n0.1-0.2,4,0.2 ± 0.1", "bin (x) in A; Q2 in B; value in C; error in C; x in A"],
])("%j is summed up, and pinned", (text, summary) => {
  const cells = sheet(text.split("\n").map((line) => line.split(",")));
  const description = describePoints(cells);
  expect(summaryOf(description)).toBe(summary);
  expect(describePoints(cells, { roles: parseRoles(formatRoles(description), cells) }).content).toEqual(
    description.content,
  );
});

(hasShared ? test : test.skip).each([
  ["published/charges.csv", describePoints],
  ["published/jamdiff.csv", describeCurve],
  ["published/pv18.csv", describeCurve],
  ["published/jam22-f1.csv", describeCurve],
  ["published/jam22-g1.csv", describeGrid],
  ["published/jamdiff-fragmentation.csv", describeGrid],
  ["data/dihadron/coefficients.csv", describePoints],
  ["reference/fits/dihadron-lattice-charges.csv", describePoints],
])("%s is read whole (it needs ../shared)", (file, describe) => {
  const description = describe(WAYS["as a file"](readFileSync(sharedPath(file), "utf8")));
  expect([description.doubts, rolesOf(description)]).toEqual([[], expect.not.stringContaining("unused")]);
});
