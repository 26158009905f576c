// One curve and one set of points, as other people and programs write them.
import { orderRemark } from "../../src/analysis/source";
import { chooseTable } from "../../src/cli/open-table";
import { readTables } from "../../src/files/text/read";
import { evolve } from "../../src/formulas/evolve";
import { describeCurve, describePoints } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { curvesIn, pointsIn, rolesOf, sheet, WAYS } from "./support";
import { textsOf } from "../../src/tables/notes";

const X = [0.05, 0.1, 0.3, 0.6];
const U = [0.1, 0.2, 0.35, 0.12];
const D = [-0.04, -0.08, -0.14, -0.03];
const Q2 = [1.5, 2.5, 4, 9];
const LOWER = [0.08, 0.15, 0.3, 0.1];
const UPPER = [0.13, 0.26, 0.42, 0.15];
const all = (cell: Cell) => X.map(() => cell);
/** Two shares of U, which are 0.05 of it in quadrature. */
const STAT = [0.003, 0.006, 0.0105, 0.0036];
const SYS = [0.004, 0.008, 0.014, 0.0048];
const TOTAL = [0.005, 0.01, 0.0175, 0.006];

const table = (above: string, columns: Cell[][], separator = " ") =>
  [above, ...X.map((_, row) => columns.map((column) => column[row]).join(separator))].join("\n");
const lines = (line: (x: number, u: number) => string) => X.map((x, row) => line(x, U[row]));

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  const curve = (above: string, ...columns: Cell[][]) => describeCurve(way(table(above, [X, ...columns])));
  const questions = ({ doubts }: { doubts: { question: string }[] }) => doubts.map(({ question }) => question).join();

  test.each([
    "x h1_JAM",
    "x JAM_h1",
    "x h1_NLO(x)",
    "x h1(x,mu=2GeV)",
    "x q(x)",
    "Transversity h1(x;Q2)",
    "# Transversity h1(x;Q2)\nx u",
    "# h_1^u(x, Q^2)",
    "# columns: x, h1(x)",
    "# The values are h1(x), not x*h1(x)",
  ])("asks whether %j is f", (above) => {
    expect(questions(curve(above, U))).toMatch(/hold f\(x\) itself/);
    expect(curvesIn(way(table(above, [X, U])))).toMatchObject([{ x: X, columns: [U] }]);
  });

  test.each(["# Transversity h1\nx xh1", "# x*h1(x)", "# made by fit_h1.py\nx u", "x JAM_xh1", "x h1*x", "u quark"])(
    "asks nothing of %j",
    (above) => expect(curve(above, U).doubts).toEqual([]),
  );

  test.each<[string, Cell[][], string]>([
    ["x xh1_up xh1_down", [U, D], "x | value, u | value, d"],
    ["x xup xdn", [U, D], "x | value, u | value, d"],
    ["x up up_err down down_err", [U, STAT, D, SYS], "x | value, u | error | value, d | error"],
    ["x up up_min up_max down", [U, LOWER, UPPER, D], "x | value, u | lower | upper | value, d"],
    ["x xh1_down xh1 xh1_up", [LOWER, U, UPPER], "x | lower | value | upper"],
    ["x JAM up dn", [U, UPPER, LOWER], "x | value | upper | lower"],
    ["x xh1 xh1_l xh1_h", [U, LOWER, UPPER], "x | value | lower | upper"],
    ["x u_p16 u_p50 u_p84", [LOWER, U, UPPER], "x | lower | value, u | upper"],
    ["x xh1 lb ub", [U, LOWER, UPPER], "x | value | lower | upper"],
    ["x xh1 CI_low CI_high", [U, LOWER, UPPER], "x | value | lower | upper"],
    ["x u u_se d d_se", [U, STAT, D, SYS], "x | value, u | error | value, d | error"],
    ["x xh1 sys (%)", [U, all(5)], "x | value | error, percent"],
    ["x xh1 norm (%)", [U, all(5)], "x | value | error, percent"],
    ["x_up y_up x_down y_down", [U, Q2.map((q) => q / 10), D], "x | value, u | x | value, d"],
    ["xA yA xB yB", [U, Q2.map((q) => q / 10), D], "x | value | x | value"],
    ["x muF2 xf", [all(4), U], "x | Q2 | value"],
    ["     Q2  xf\nx", [all(4), U], "x | Q2 | value"],
  ])("reads the curve under %j", (above, columns, roles) => {
    expect(rolesOf(curve(above, ...columns))).toBe(roles);
  });

  test.each(
    [
      lines((x, u) => `${x} ${u}`).toSpliced(2, 0, "# the valence region"),
      lines((x, u) => `${x}\t${u}`).toSpliced(2, 0, "#0.2\t0.9"),
      ["4", ...lines((x, u) => `${x} ${u}`)],
      [",x,u", ...lines((x, u) => `${Math.round(100 * u)},${x},${u}`)],
      lines((x, u) => `x: ${x}, y: ${u}`),
      ["A = [", ...lines((x, u) => `${x} ${u};`), "];"],
      lines((x, u) => `\\hline ${x} & $\\phantom{-}${u}$ \\\\`),
      [`Out[3]= {${lines((x, u) => `{${x}, ${u}}`).join(", ")}}`],
      [`double x[4] = {${X.join(", ")}};`, `double y[4] = {${U.join(", ")}};`],
    ].map((each) => each.join("\n")),
  )("finds the one curve in %j", (text) => {
    expect(curvesIn(way(text))).toMatchObject([{ x: X, columns: [U] }]);
  });

  test.each([
    table("   u  d", [[0, 1, 2, 3], U, D]),
    table(",central,lower,upper", [[0, 1, 2, 3], U, LOWER, UPPER], ","),
    table("1-x xh1", [X, U]),
    table("sqrt(x) xh1", [X, U]),
  ])("finds no x in %j", (text) => expect(() => describeCurve(way(text))).toThrow(/has no x/));

  test("asks about stacked flavours and about a factor", () => {
    expect(questions(curve("x flavour xh1", ["u", "d", "u", "d"], U))).toMatch(/different flavours/);
    expect(questions(curve("x 100*xh1", U))).toMatch(/seems to be scaled/);
  });

  test.each([
    "alpha_s(Q=91.2 GeV) = 0.118",
    "alphas = 0.118 at Q = 91.2",
    "m_q = 0.3 GeV",
    "Q0 = 1 GeV, evolved to 10 GeV",
  ])("takes no scale from %j", (title) => expect(curve(`# ${title}\nx u`, U).content!.groups[0].scale).toBeUndefined());

  test("names a title's scale that the label overrules", () => {
    expect(textsOf(curve("# Q0: 1 GeV\n# Q2: 2.4 GeV^2\nx u", U).notes)).toEqual([
      expect.stringMatching(/not the 2.4 GeV/),
    ]);
  });

  test.each<[string, string | undefined, number]>([
    ["order: LO", "order=LO", 0],
    ["Q2 = 4, order = nnlo, nf=3", "order=NNLO; nf=3", 0],
    ["options: NLO\n# order: LO", "NLO", 0],
    ["a leading-order fit", undefined, 1],
    ["order of the FFs: LO", undefined, 1],
    ["NLO fit", undefined, 0],
    ["order: LO or NNLO", undefined, 0],
  ])("takes from the title %j the options %s", (title, options, remarks) => {
    const content = curve(`# ${title}\nx u`, U).content!;
    expect([content.options?.text, orderRemark(content).length]).toEqual([options, remarks]);
    expect(orderRemark(content, { options: { order: "NLO" } })).toEqual([]);
  });

  const HEADER = "x,Q2,A";
  const expectPoints = (text: string) => {
    const description = describePoints(way(text));
    expect(description.doubts).toEqual([]);
    expect(pointsIn(description)).toMatchObject(X.map((x, at) => ({ x, q2: Q2[at], value: U[at], error: TOTAL[at] })));
  };

  test.each<[string, Cell[][]]>([
    ["estat,esys", [STAT, SYS]],
    ["dA_stat,dA_pol", [STAT, SYS]],
    ["δA_stat,δA_acc", [STAT, SYS]],
    ["$\\Delta A_{stat}$,$\\Delta A_{pol}$", [STAT, SYS]],
    ["δ_stat,δ_uncor", [STAT, SYS]],
    ["stat,sys,δ_tot", [STAT, SYS, TOTAL]],
    ["inner err,outer err", [STAT, TOTAL]],
    ["stat,sys_Q2", [STAT, SYS]],
    ["stat,sys [fraction]", [STAT, all(0.04)]],
    ["stat,rsys", [STAT, all(0.04)]],
    ["stat,sys_over_A", [STAT, all(0.04)]],
    ["stat,sys per cent", [STAT, all(4)]],
    ["stat,sys\n,,,abs,rel", [STAT, all(0.04)]],
    ["stat,sys,dA", [STAT, SYS, TOTAL]],
    ["err_p,err_m", [TOTAL, TOTAL]],
    ["errU,errD", [TOTAL, TOTAL]],
    ["dAl,dAh", [TOTAL, TOTAL]],
    ["err_above,err_below", [TOTAL, TOTAL]],
    ["stat,dilution +,dilution -", [STAT, SYS, SYS]],
    ["stat,max variation +,max variation -", [STAT, SYS, SYS]],
    ["err,Q2 +,Q2 -", [TOTAL, SYS, SYS]],
  ])("reads the errors %j", (names, errors) => expectPoints(table(`${HEADER},${names}`, [X, Q2, U, ...errors], ",")));

  test.each([
    "value,Stat U,Mc U",
    "A,stat (u),MC (u)",
    "F2,stat u,MC u",
    "xh1_u,stat_u,MC_u",
    "A,stat,MC u",
    "A,stat,theory_u",
    "A,stat,d_pol",
    "A,stat,dnorm",
    "A,stat,dilution err",
    "A,stat,err_purity",
  ])("asks whether the last of %j is an error", (names) => {
    const text = table(`x,Q2,${names}`, [X, Q2, U, STAT, SYS], ",");
    expect(questions(describePoints(way(text)))).toMatch(
      names.startsWith("F2") ? /could be the measured/ : /may be another error/,
    );
    const settled = describePoints(way(`,,,,role: error\n${text}`));
    expect(pointsIn(settled)).toMatchObject(U.map((value, at) => ({ value, error: TOTAL[at] })));
  });

  test.each(["δnorm", "Δ_lumi", "dA_norm"])("takes %j for an error, and asks whether it is correlated", (name) => {
    const description = describePoints(way(table(`${HEADER},stat,${name}`, [X, Q2, U, STAT, SYS], ",")));
    expect(questions(description)).toMatch(/shift all points/);
    expect(pointsIn(description)).toMatchObject(TOTAL.map((error) => ({ error })));
  });

  test("asks nothing of the error of a column that only goes along", () =>
    expectPoints(table(`${HEADER},err,dilution err,dilution`, [X, Q2, U, TOTAL, SYS, UPPER], ",")));

  test.each(["A_p,dA_p,A_d,dA_d", "A1,δA1,A2,δA2"])("takes %j for two quantities", (names) => {
    const description = describePoints(way(table(`x,Q2,${names}`, [X, Q2, U, TOTAL, STAT, SYS], ",")));
    expect(description.doubts).toMatchObject([{ question: expect.stringMatching(/could be the measured value/) }]);
    expect(pointsIn(description)).toMatchObject(U.map((value, at) => ({ value, error: TOTAL[at] })));
  });

  test.each(["x_from,x_to", "x start,x end", "xLeft,xRight"])("takes the middle of the bins %j", (names) => {
    const edges = [X.map((x) => x - 0.02), X.map((x) => x + 0.02)];
    const points = pointsIn(describePoints(way(table(`${names},Q2,A,err`, [...edges, Q2, U, TOTAL], ","))));
    expect(points).toMatchObject(X.map((x) => ({ x: expect.closeTo(x, 12) })));
  });

  test.each(["x_i,x_f", "xl,xu", "from,to", "low,high"])("knows bins that adjoin, under %j", (names) => {
    const edges = [
      [0.04, 0.06, 0.14, 0.46],
      [0.06, 0.14, 0.46, 0.74],
    ];
    const middles = pointsIn(describePoints(way(table(`${names},Q2,A,err`, [...edges, Q2, U, TOTAL], ","))));
    expect(middles).toMatchObject(X.map((x, at) => ({ x, value: U[at] })));
    const means = [0.045, 0.09, 0.25, 0.55];
    const points = pointsIn(
      describePoints(way(table(`${names},point x,Q2,A,err`, [...edges, means, Q2, U, TOTAL], ","))),
    );
    expect(points).toMatchObject(means.map((x, at) => ({ x, value: U[at] })));
  });

  test.each(["A,err (permille)", "A,err ‰", "log(xh1),err"])("asks whether %j are plain numbers", (names) => {
    const text = table(`x,Q2,${names}`, [X, Q2, U, TOTAL], ",");
    expect(questions(describePoints(way(text)))).toMatch(/seems to be scaled/);
  });

  test("asks for the value when errors marked u come before it", () => {
    const text = table("x,Q2,MC_u,stat_u,value", [X, Q2, SYS, STAT, U], ",");
    expect(questions(describePoints(way(text)))).toMatch(/could be the measured value/);
  });

  test.each(["pred_u", "theory_u", "u"])("takes %j after the errors for neither the value nor an error", (name) => {
    expectPoints(table(`${HEADER},stat_u,sys_u,${name}`, [X, Q2, U, STAT, SYS, UPPER], ","));
  });

  test.each([
    "# columns: x Q2 A stat sys",
    "# 1:x 2:Q2 3:A 4:stat 5:sys",
    "# column 1: x\n# column 2: Q^2 (GeV^2)\n# column 3: A\n# column 4: stat. error\n# column 5: syst. error",
    "x Q2 A +- stat +- sys",
    "x Q2 A stat err syst err",
  ])("reads the header %j", (above) => expectPoints(table(above, [X, Q2, U, STAT, SYS])));

  test.each<[string, (row: number) => string]>([
    ["an error in brackets", (row) => `${U[row]} (${TOTAL[row]})`],
    ["a common power", (row) => `(${[10, 20, 35, 12][row]} ± ${[0.5, 1, 1.75, 0.6][row]})e-2`],
    ["words after the errors", (row) => `${U[row]} +/- ${STAT[row]} stat +/- ${SYS[row]} sys`],
    ["LaTeX", (row) => `${U[row]} $\\pm$ ${TOTAL[row]}`],
  ])("reads cells with %s", (_, cell) => expectPoints(table("x Q2 A", [X, Q2, X.map((_, row) => cell(row))])));

  test.each([
    ["errors are relative", /a fraction of it/],
    ["systematic errors in percent", /a fraction of it/],
    ["asymmetries in %", /seems to be scaled/],
  ])("asks what the title %j means", (title, question) => {
    expect(questions(describePoints(way(table(`# ${title}\nx A err`, [X, U, STAT]))))).toMatch(question);
  });

  test("joins the blocks of a grid", () => {
    const text = `${table("# x Q2 xf", [X, all(4), U])}\n${table("", [X, all(9), LOWER])}`;
    expect(describeCurve(way(text)).content!.scales).toEqual({ column: 1, unit: "GeV²" });
    expect(curvesIn(chooseTable(readTables("t.dat", text), "2"))).toMatchObject([{ q: 3, columns: [LOWER] }]);
  });
});

test("a formula passes over a comment that was pasted among the rows", () => {
  const evolved = (rows: string[]) => {
    const { cells } = WAYS.pasted(rows.join("\n"));
    const [x, u] = [0, 1].map((column) => cells.map((row) => [row[column]]));
    return evolve(x, u, 2, 10).flat();
  };
  const rows = lines((x, u) => `${x} ${u}`);
  expect(evolved(rows.toSpliced(2, 0, "# a remark"))).toEqual(evolved(rows).toSpliced(2, 0, ""));
});

test("reads each table of a HEPData submission", () => {
  const document = (value: number) =>
    "independent_variables:\n- {header: {name: x}, values: [{value: 0.1}]}\n" +
    `dependent_variables:\n- {header: {name: A}, values: [{value: ${value}}]}\n`;
  const tables = readTables("t.yaml", `comment: a fit\n---\n${document(0.2)}---\n${document(0.3)}`);
  expect(tables.map(({ cells }) => cells.at(-1))).toEqual([
    [0.1, 0.2],
    [0.1, 0.3],
  ]);
});

describe("results beside a table with no header", () => {
  const exact = (count: number) => Array.from({ length: count }, (_, at) => U.map((u) => u / Math.sqrt(at + 5)));
  const cellsOf = (columns: Cell[][]) => {
    const all = [X, ...columns, ["Q = 10 GeV"]];
    return sheet(X.map((_, row) => all.map((column) => column[row] ?? null)));
  };
  const resultsIn = (description: Parameters<typeof rolesOf>[0]) => rolesOf(description).match(/result\??/g);

  test.each([1, 3])("are the last %i columns, which have all their digits", (count) => {
    const description = describeCurve(cellsOf([U, D, LOWER, UPPER, ...exact(count)]));
    expect(resultsIn(description)).toEqual(Array(count).fill("result"));
  });

  test("are asked for where the input has all its digits too", () => {
    const cells = cellsOf(exact(4));
    const asked = describeCurve(cells);
    expect(resultsIn(asked)).toEqual(["result?", "result?"]);
    const { corrections } = asked.doubts[0].answers.find(({ label }) => label === "From column E on")!;
    expect(resultsIn(describeCurve(cells, corrections))).toEqual(["result"]);
  });
});
