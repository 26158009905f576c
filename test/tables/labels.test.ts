import { evolve } from "../../src/formulas/evolve";
import { band } from "../../src/formulas/statistics";
import { describeCurve, formatRole, labelRows, parseRole, parseRoles, ROLE_KINDS, roleCell } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { scaleUnitOf } from "../../src/tables/headers";
import { curvesIn, ROWS, sheet, WAYS } from "./support";
import { textsOf } from "../../src/tables/notes";

const HEADER = ["x", "u", "d"];
const under = (above: Cell[][], Q0?: string) => describeCurve(sheet([...above, ...ROWS]), { labels: Q0 ? { Q0 } : {} });
const scalesUnder = (above: Cell[][]) => under(above).content!.groups.map(({ scale }) => scale?.text);

test.each([
  ["Q = 2 GeV", "2 GeV"],
  ["Q0: 4 GeV^2", "4 GeV^2"],
  ["scale: 2 GeV", "2 GeV"],
  ["u at Q² = 4 GeV²", "4 GeV²"],
  ["# Q^2=2.4", "2.4 GeV²"],
  ["Q2 = 2,4 GeV2", "2.4 GeV²"],
  ["$Q_0^{2}$ = 1.69 GeV$^2$", "1.69 GeV²"],
  ["$\\mu^2 = 4\\,\\mathrm{GeV}^2$", "4 GeV²"],
  ["Q₀ = 500 MeV", "500 MeV"],
  ["Q**2 = 10 (GeV/c)**2", "10 GeV²"],
  ["Q**2 [GeV**2], 2.4", "2.4 GeV²"],
  ["Q = 1.140175425099138 GeV, 2023 fit", "1.140175425099138 GeV"],
])("reads the title %j as %s", (title, text) => {
  expect(under([[title], HEADER]).content!.groups[0].scale).toMatchObject({ text, at: { row: 0, column: 0 } });
});

test.each([
  "Q² = 4 GeV",
  "Q = 4 GeV²",
  "from Q = 2 GeV to Q = 10 GeV",
  "Q = 2 to 10 GeV",
  "Q2 = 1-10",
  "Q = 2 GeV -> 10 GeV",
  "Q^2 = 1.5D+01",
  "Q^2 = 1,000 GeV^2",
  "Q = 10^2 GeV",
  "Q^2 > 1 GeV^2",
  "160 GeV muons",
  "seq = 3",
])("takes no scale from the title %j", (title) => {
  expect(scalesUnder([[title], HEADER])).toEqual([undefined, undefined]);
});

test.each<[Cell[], string | undefined, boolean]>([
  [["Q0² (GeV²)", 4], "4 GeV²", false],
  [["Q0 =", 2, "GeV"], "2 GeV", true],
  [["Q0", 4, "GeV²"], "4 GeV²", false],
  [["Q0", "4 GeV^2"], "4 GeV^2", true],
  [["From Q0² (GeV²)", 4], "4 GeV²", false],
  [["Q2", 4, "GeV"], undefined, false],
  [["Q", 2, 10], undefined, false],
  [["Q0", "soon"], undefined, false],
])("reads the setting %j as %s", (setting, text, isArgument) => {
  const { content, notes } = under([setting, HEADER]);
  expect(content!.groups[0].scale).toEqual(text && { text, isArgument, at: { row: 0, column: 1 } });
  expect(notes).toHaveLength(text ? 0 : 1);
});

test("a label wins over sentences, and a column's own scale over a title, with a note", () => {
  expect(scalesUnder([["A fit from Q0 = 1 GeV to Q = 100 GeV"], ["Q0", "2 GeV"], HEADER])).toEqual(["2 GeV", "2 GeV"]);
  const above = [["Q0 = 1 GeV"], ["x", "u (4 GeV²)", "d, Q=3 GeV"]];
  expect(scalesUnder(above)).toEqual(["4 GeV²", "3 GeV"]);
  expect(textsOf(under(above).notes)).toEqual([
    expect.stringMatching(/Q0 is 1 GeV above the table, but a column says 4 GeV²/),
  ]);
});

test("the user's Q0 wins, and is pointed out if it contradicts the table's", () => {
  const above = [["Q0", "4 GeV²"], HEADER];
  const contradiction = "Q0 is given as 4 GeV, but the table says 4 GeV².";
  expect(under(above, "4")).toMatchObject({
    notes: [{ text: contradiction }],
    content: { contradiction, groups: [{ scale: { text: "4 GeV" } }, {}] },
  });
  expect(under(above, "2 GeV").notes).toEqual([]);
});

test.each([
  ["GeV", ["Q", "q [GeV]", "<Q>", "Q (GeV/c)", "Q (GeV/c²)", "μ", "Q/GeV", "Q_0 (GeV)"]],
  [
    "GeV²",
    ["Q2", "Q²", "Q^2", "Qsq", "$Q^2$ [GeV$^2$]", "Q**2 [GeV**2]", "⟨Q²⟩ (GeV/c)²", "Q [GeV^2]", "mean Q2", "Q2 GeV2"],
  ],
])("takes a constant column as the scale in %s under %j", (unit, names) => {
  for (const name of names) {
    const { content } = describeCurve(sheet([["x", "u", name], ...ROWS.map(([x, u]) => [x, u, 4])]));
    expect([name, content!.groups.map(({ scale }) => scale?.text)]).toEqual([name, [`4 ${unit}`]]);
  }
});

test.each(["", "x", "qT", "Q2 LOW", "quark", "Q [MeV]", "Q[0]"])("%j names no scale", (name) => {
  expect(scaleUnitOf(name)).toBeUndefined();
});

test("label rows are read back, and leave formulas on whole columns as they were", () => {
  const rows = labelRows({
    name: "3001",
    Q0: "2",
    options: "order=LO",
    errors: "replicas",
    evolve: "no: it is fitted",
  });
  const cells = [...rows.map((row) => [...row, null]), ["role: x", "role: replica", "role: replica"], HEADER, ...ROWS];
  expect(describeCurve(sheet(cells)).content).toMatchObject({
    name: "table 3001",
    options: { text: "order=LO", at: { row: 2, column: 1 }, isArgument: true },
    notEvolved: "it is fitted",
  });
  const columns = (all: Cell[][], from: number, to: number) => all.map((row) => row.slice(from, to));
  const results = (all: Cell[][]) =>
    [evolve(columns(all, 0, 1), columns(all, 1, 3), 2, 10), band(columns(all, 1, 3))].map((spill) => spill.slice(-5));
  expect(results(cells)).toEqual(results(ROWS));
});

test("a file's own comments are not taken for labels", () => {
  const { table, notes } = under([["errors: statistical only"], ["input: run7.txt"], ["options: -n 100"], HEADER]);
  expect([table.labels, textsOf(notes)]).toEqual([
    {},
    [expect.stringMatching(/options has "-n 100", which is not understood/)],
  ]);
});

describe("a set that version 1.0 imported", () => {
  const imported = (...remarks: string[]) =>
    describeCurve(
      sheet([
        ["Source: Made-up, 3 members, from a.tar.gz. The values are x·f(x)."],
        ["Description: fitted at Q0 = 1 GeV"],
        ...remarks.map((remark) => [remark]),
        ["Options: preset=default; order=LO"],
        [],
        ["Q = 1.14 GeV"],
        ["x", "u-ubar member 0", "u-ubar member 1", "u-ubar member 2"],
        ...ROWS.map(([x, u]) => [x, u, 1.1 * u, 0.9 * u]),
      ]),
    );

  test("keeps its scale, options and replicas", () => {
    expect(imported()).toMatchObject({
      doubts: [],
      content: {
        name: "Made-up",
        input: "xf",
        options: { text: "preset=default; order=LO", at: { row: 2, column: 0 }, isArgument: true },
        groups: [
          {
            name: "u-ubar",
            central: 1,
            uncertainty: { kind: "replicas", members: [2, 3] },
            scale: { text: "1.14 GeV" },
          },
        ],
      },
    });
  });

  test("asks for the level of Hessian members, which it did not record", () => {
    const { content, doubts } = imported(
      "The error type is hessian: the members are not plain replicas, so BAND does not apply to them.",
    );
    expect(content!.groups[0].uncertainty.kind).toBe("hessian");
    expect(doubts).toMatchObject([{ assumed: expect.stringMatching(/68%/) }]);
  });

  test("is not evolved if it does not evolve as transversity", () => {
    expect(imported("This set does not evolve as transversity: it has a gluon.").content!.notEvolved).toMatch(
      /transversity/,
    );
  });
});

test.each(Object.entries(WAYS))("the command's output, %s, is at its final scale", (_, way) => {
  const text = [
    "# tparton 1.0.0\n# file: Q=3.dat\n# from: Q0 = 2 GeV (squared: 4 GeV^2)\n# to: Q = 10 GeV (squared: 100 GeV^2)",
    "# options: order=LO; type=plus; input=f\n# note: Q = 7 GeV\n# errors: replicas\n# x u+ubar_member_1 u+ubar_member_2",
    ...ROWS.map((row) => row.join(" ")),
  ].join("\n");
  expect(curvesIn(way(text))).toMatchObject([{ name: "u+ubar", flavour: "u+ubar", kind: "replicas", q: 10 }]);
  expect(describeCurve(way(text)).content).toMatchObject({
    input: "f",
    options: { text: "order=LO; type=plus; input=f" },
  });
});

describe("roles as text", () => {
  test("are read back", () => {
    const roles = [
      ...ROLE_KINDS.map((kind) => ({ kind })),
      { kind: "error +", size: "percent", correlated: true },
      { kind: "value", flavour: "u-ubar" },
    ] as const;
    expect(roles.map((role) => parseRole(roleCell(role)))).toEqual(roles);
    expect(["q²", "Error−, Absolute", "value, u − ū"].map((text) => formatRole(parseRole(text)))).toEqual([
      "Q2",
      "error -",
      "value, u-ubar",
    ]);
  });

  test("name columns by number, span or header", () => {
    expect(parseRoles("D=error, relative; 1-2=unused;", sheet([HEADER, ...ROWS]))).toEqual({
      0: { kind: "unused" },
      1: { kind: "unused" },
      2: { kind: "error", size: "relative" },
    });
  });

  test.each([
    ["2", /give a column and its role/],
    ["4=value", /"4", which is not one of the 3 columns/],
    ["s=value", /"s", which is not one/],
    ["2=valu", /"valu" is not a role: give one of x, Q/],
    ["2=value, percent", /give a flavour/],
    ["2=error, u", /give relative, percent or correlated/],
  ])("refuse %s", (list, message) => {
    expect(() => parseRoles(list, sheet([HEADER, ...ROWS]))).toThrow(message);
  });
});
