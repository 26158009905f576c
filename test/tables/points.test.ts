import { describePoints, errorAt, parseRoles } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { pointsIn, rolesOf, sheet, WAYS } from "./support";
import { textsOf } from "../../src/tables/notes";

/** Three rows like this one, under a header whose names are parted by " | ". */
function describe3(header: string | undefined, row: number[]) {
  const rows = [1, 1.13, 1.37].map((factor, at) =>
    row.map((value, column) => value * factor * (1 + (at * column) / 97)),
  );
  return describePoints(sheet(header ? [header.split(" | "), ...rows] : rows));
}

/** The role of one more column after x, Q², a value and its statistical error. */
const roleUnder = (name: string) =>
  rolesOf(
    describe3(`x | Q2 | A | stat | ${name}`, [0.1, 2, 0.2, 0.03, /%|pct|percent/.test(name) ? 1.7 : 0.017]),
  ).split(" | ")[4];

test.each([
  [
    "error",
    [
      "sys",
      "Syst. unc.",
      "systabs",
      "σ_sys",
      "$\\delta A_{sys}$",
      "dA",
      "ΔA",
      "δ",
      "#sigma_{syst}",
      "± sys",
      "+/-",
      "errSys",
      "Aerr",
    ],
  ],
  [
    "error",
    [
      "MC_u",
      "uncorr",
      "sys (not correlated)",
      "sys un-corr",
      "point-to-point",
      "sys,detector",
      "std",
      "eA",
      "sig",
      "e",
    ],
  ],
  [
    "error, relative",
    ["systrel", "rel. error", "relErr", "sigma_rel", "frac_sys", "dA/A", "δA/A", "sys/value", "err/|A|", "relative"],
  ],
  [
    "error, percent",
    ["sys[%]", "sys (%)", "%sys", "%syst_u", "pct_err", "sys \\%", "rel. unc. (%)", "sys percent", "dA/A (%)"],
  ],
  ["error, correlated", ["pol_c", "corr", "sys1 (correlated)", "cor_3", "norm (correlated)", "sysCorr"]],
  ["error, percent, correlated", ["%norm_c", "norm_c [%]", "sys corr (%)"]],
  ["error?", ["norm", "lumi", "sys,normalization uncertainty"]],
  ["prediction", ["prediction", "pred 2", "theory (JAM)", "calc"]],
  ["replica", ["rep_001", "replica 3"]],
  ["unused", ["W", "<p_T> (GeV/c)", "depol", "pull", "x_max", "xerr", "dx", "Q2 LOW", "Q2 err", "xup", "ymin"]],
  ["y", ["y", "<y>"]],
  ["z", ["z", "$z_h$", "mean z"]],
  ["Mh", ["Mh", "M", "$M_{\\pi\\pi}$ [GeV]", "M_inv (GeV/c^2)"]],
  ["?", ["MC", "acceptance", "model", "variance", "sys^2", "sys (90% CL)", "2 sigma", "sys × 10^3"]],
])("takes as %s the headers %j", (role, names) => {
  expect(Object.fromEntries(names.map((name) => [name, roleUnder(name)]))).toEqual(
    Object.fromEntries(names.map((name) => [name, role])),
  );
});

test.each([
  ["stat +", "stat -"],
  ["stat+", "stat−"],
  ["+stat", "-stat"],
  ["errhi", "errlo"],
  ["err up", "err down"],
  ["dA+", "dA-"],
  ["model +", "model -"],
  ["σ(+)", "σ(-)"],
  ["plus", "minus"],
  ["+1σ", "-1σ"],
  ["upper", "lower"],
])("counts %s and %s as one error, in either order", (upper, lower) => {
  for (const [names, numbers] of [
    [
      [upper, lower],
      [0.05, 0.03],
    ],
    [
      [lower, upper],
      [-0.03, 0.05],
    ],
  ] as const) {
    const description = describe3(["x", "A", ...names].join(" | "), [0.1, 0.2, ...numbers]);
    expect([description.doubts, description.content!.errors[0].columns]).toEqual([
      [],
      names[0] === upper ? [2, 3] : [3, 2],
    ]);
    expect(pointsIn(description)[0].error).toBe(0.04);
  }
});

test.each<[string | undefined, number[], string]>([
  ["x | y | err", [0.1, 0.2, 0.03], "x | value | error"],
  ["x | y | dy", [0.1, 0.2, 0.03], "x | value | error"],
  ["x | y | ex | ey", [0.1, 0.2, 0.01, 0.03], "x | value | unused | error"],
  [
    "x | y | exl | exh | eyl | eyh",
    [0.1, 0.2, 0.01, 0.01, 0.03, 0.04],
    "x | value | unused | unused | error - | error +",
  ],
  ["x | xerr | y | yerr", [0.1, 0.01, 0.2, 0.03], "x | unused | value | error"],
  [undefined, [0.1, 0.2, 0.03], "x | value | error"],
  ["x | Q2 | h1 | dh1", [0.1, 2.5, 0.2, 0.03], "x | Q2 | value | error"],
  ["Q | x | xh1 | stat ± | sys ±", [2.5, 0.1, 0.2, 0.03, 0.01], "Q | x | value | error | error"],
  [
    "x | z | pT | Q2 | A | err up | err down",
    [0.1, 0.4, 0.5, 2, 0.2, 0.03, 0.04],
    "x | z | unused | Q2 | value | error + | error -",
  ],
  ["x | Q2 | A | stat | syst | total", [0.1, 2.5, 0.2, 0.03, 0.04, 0.05], "x | Q2 | value | unused | unused | error"],
  ["x | Q2 | u | u err | d | d err", [0.1, 2.5, 0.2, 0.03, -0.1, 0.05], "x | Q2 | value, u | error | value, d | error"],
  ["x | Q2 | u | du | d | dd", [0.1, 2.5, 0.2, 0.03, -0.1, 0.05], "x | Q2 | value, u | error | value, d | error"],
  ["x | A_pi+ | err | A_pi- | err", [0.1, 0.2, 0.03, 0.1, 0.05], "x | value? | error | unused | unused"],
  [
    "x | Q2 | value | error | pull | prediction",
    [0.1, 2.5, 0.2, 0.03, 1.1, 0.2],
    "x | Q2 | value | error | unused | prediction",
  ],
  ["x | A | err | theory | theory err", [0.1, 0.2, 0.03, 0.2, 0.01], "x | value | error | prediction | unused"],
  [
    "$x$ | $x$ LOW | $x$ HIGH | $Q^2$ [GeV$^2$] | $xh_1$ | stat + | stat - | sys,total + | sys,total -",
    [0.1, 0.05, 0.15, 2.5, 0.2, 0.03, -0.04, 0.01, -0.01],
    "x | unused | unused | Q2 | value | error + | error - | error + | error -",
  ],
  [
    "x | <x> | Q2_lo | Q2_hi | Q2_mean | A | stat",
    [0.1, 0.13, 1, 3, 2, 0.2, 0.03],
    "unused | x | unused | unused | Q2 | value | error",
  ],
  ["x | QQ | A_raw | A_corr | err", [0.1, 2, 0.2, 0.21, 0.03], "x | Q2 | unused | value | error"],
  ["x | Q2 of the bin | err | A", [0.1, 2, 0.03, 0.2], "x | Q2 | error | value"],
  ["x | Q2 | sigma | dsigma", [0.1, 2, 0.2, 0.03], "x | Q2 | value | error"],
  ["Q | x | Q2 | A | err", [-1, 0.1, 2, 0.2, 0.03], "unused | x | Q2 | value | error"],
  ["x | xh1u | xh1u_min | xh1u_max", [0.1, 0.2, 0.1, 0.35], "x | value, u | lower | upper"],
  ["x | z | Mh | A | err | H1u | D1u", [0.1, 0.4, 0.7, 0.2, 0.03, -0.2, 2], "x | z | Mh | value | error | H1u | D1u"],
  ["x | Q | Q2 | A | err", [0.1, 7.7, 2, 0.2, 0.03], "x | ? | ? | ? | ?"],
  ["x | A | D | err", [0.1, 0.2, 0.8, 0.03], "x | ? | ? | error"],
  ["x | A | sys (%)", [0.1, 0.2, 0.05], "x | value | error, percent?"],
  ["x | A | sys", [0.1, 0.2, 5], "x | value | ?"],
  ["x | A (%) | err (%)", [0.1, 2.1, 0.5], "x | ? | error, percent"],
  ["x | A × 10^2 | err", [0.1, 2.1, 0.5], "x | ? | error"],
  [undefined, [0.1, 2.5, 0.2], "x | ? | ?"],
])("reads the columns under %j", (header, row, roles) => {
  expect(rolesOf(describe3(header, row))).toBe(roles);
});

test("with no header, asks for the scale's unit and then for the errors", () => {
  const cells = sheet([
    [0.1, 4, 0.2, 0.03, -0.05, 0.03],
    [0.2, 9, 0.1, 0.02, -0.04, 0.04],
    [0.3, 9, 0.3, 0.02, -0.04, 0.04],
  ]);
  const [unit] = describePoints(cells).doubts;
  const [errors] = describePoints(cells, unit.answers[0].corrections).doubts;
  expect(errors.flag).toMatch(/^--roles "3=value; 4-6=error"/);
  const points = pointsIn(describePoints(cells, { roles: parseRoles("2=Q2; 3=value; 4-6=error", cells) }));
  expect(points[0]).toMatchObject({ q2: 4, value: 0.2, error: 0.05 });
});

test.each([
  ["0.021 ± 0.004", 0.004],
  ["0.021+/-0.004", 0.004],
  ["0,021 +- 0,004", 0.004],
  ["$0.021 \\pm 0.003 \\pm 0.004$", 0.005],
  ["0.021 ± 0.003 (stat) ± 0.004 (syst.)", 0.005],
  ["0.021(4)", 0.004],
  ["2.1(3)(4)e-2", 0.005],
  ["0.021^{+0.005}_{-0.003}", 0.004],
  ["0.021 -0.003 +0.005", 0.004],
  ["0.021 ± 10%", 0.0021],
])("reads the cell %s, and leaves the sheet's cells alone", (cell, error) => {
  const cells = [
    ["x", "A", "Q2"],
    [0.05, cell, 2.1],
    [0.1, cell, 3],
  ];
  const copy = structuredClone(cells);
  const description = describePoints(sheet(cells));
  expect(pointsIn(description)[0]).toMatchObject({ x: 0.05, q2: 2.1, value: 0.021, error });
  expect(description.table.derived).toMatchObject({ 1: 1, 3: 1 });
  expect(cells).toEqual(copy);
});

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  test.each([
    "x Q2 A stat sys\n0.05 2 0.02 ± 0.003 ± 0.004\n0.1 3 0.03 ± 0.005 ± 0.002",
    "x Q2 A\n0.05 2 0.02 ± 0.003 (stat) ± 0.004 (sys)\n0.1 3 0.03 ± 0.005 (stat) ± 0.002 (sys)",
    "x Q2 A\n0.05 2 0.02 +0.006 -0.004\n0.1 3 0.03 +0.005 -0.002",
    "x,Q2,A,,\n0.05,2,0.02,±,0.005\n0.1,3,0.03,±,0.002",
    "x & $Q^2$ & $A_{UT}^{\\sin\\phi}$ \\\\\n\\hline\n0.05 & 2 & $0.020 \\pm 0.005$ \\\\\n0.1 & 3 & $-0.031^{+0.005}_{-0.006}$ \\\\",
    "x range,<Q2>,A,err\n0.03-0.07,2,0.02,25%\n0.07-0.15,3,0.03,6%",
    "x bin\tQ2\tA\terr\n[0.03, 0.07)\t2\t0.02\t25 %\n[0.07, 0.15)\t3\t0.03\t0.001",
    "xmin xmax Q2min Q2max A err\n0.03 0.07 1 3 0.02 0.005\n0.07 0.15 3 5 0.03 0.001",
    "x,Q,A,stat\n-,GeV^2,-,%\n0.05,2,0.02,25\n0.1,3,0.03,6",
    "x Q A err\n(1) (GeV^2) (1) (1)\n0.05 2 0.02 0.005\n0.1 3 0.03 0.006",
    "x_B;Q² (GeV²);Asymmetry;Stat. unc.;Syst. unc. (%)\n0,05;2;0,02;0,003;20\n0,1;3,5;0,12;0,02;6",
    "# <Q^2> = 2 GeV^2\n# x A err\n0.05 0.02 0.005\n0.1 0.03 0.006",
    "# x = 0.05\n# Q2 A err\n2 0.02 0.005\n3 0.03 0.006",
    "x Q2 A stat sys err\n0.05 2 0.02 0.003 0.004 0.005\n0.1 3 0.03 0.006 0.008 0.01",
    "x Q2 A err err[%]\n0.05 2 0.02 0.005 25\n0.1 3 0.03 0.006 20",
  ])("reads %j", (text) => {
    const description = describePoints(way(text));
    expect(description.doubts).toEqual([]);
    expect(pointsIn(description)[0]).toMatchObject({ x: 0.05, q2: 2, value: 0.02, error: 0.005 });
  });
});

const under = (header: string, ...rows: Cell[][]) => describePoints(sheet([header.split(" | "), ...rows]));

test("counts a pair once, skips empty rows, and lets a cell's unit decide", () => {
  const description = under(
    "x | Q2 | A | stat + | stat - | sys",
    [0.1, 9, "0,8", 2, -4, 4],
    [],
    [0.2, "9 GeV", 0.3, 1, -1, null],
  );
  expect(pointsIn(description)).toMatchObject([
    { q2: 9, value: 0.8, error: 5 },
    { q2: 81, error: 1 },
  ]);
  expect(description.content!.rows).toEqual([1, 3]);
});

test("a correlated shift keeps its sign, and a relative one takes the value's", () => {
  const { table, content } = under(
    "x | A | stat | a_c | %b_c",
    [0.1, -0.2, 0.01, -0.03, 10],
    [0.2, 0.3, 0.02, 0.01, 10],
  );
  expect(content!.errors.map((source) => errorAt(table, source, 1, -0.2))).toEqual([0.01, -0.03, -0.02]);
});

test("a total gives way to its parts where they say what is correlated", () => {
  const description = under("x | A | stat | corr | total", [0.1, 0.2, 0.03, 0.04, 0.05], [0.2, 0.3, 0.06, 0.08, 0.1]);
  expect(pointsIn(description)[0]).toMatchObject({ error: 0.03, correlated: [0.04] });
  expect(textsOf(description.notes)).toEqual(["Left out, as its parts are given: column E (total)."]);
});

test("a normalisation that is the same at every point may be a fraction, and is asked about", () => {
  expect(under("x | A | stat | norm_c", [0.1, 0.2, 0.03, 0.05], [0.2, 0.3, 0.02, 0.05]).doubts[0].flag).toMatch(
    /"4=error, relative, correlated"/,
  );
});

test("signed distances around a small value are not taken for edges in silence", () => {
  const description = under("x | A | low | high", [0.1, 0.01, -0.03, 0.03], [0.2, 0.02, -0.04, 0.04]);
  expect([description.doubts[0].assumed, pointsIn(description)[0].error]).toEqual([
    "They are taken as distances.",
    0.03,
  ]);
});

test("finds a covariance matrix, and refuses correlations in its place", () => {
  const rows = (matrix: number[][]) => matrix.map((row, at) => [0.1 + at / 10, 0.2 - at / 7, ...row]);
  const matrix = [
    [4e-4, 1e-4, 0],
    [1e-4, 9e-4, -1e-4],
    [0, -1e-4, 1e-4],
  ];
  for (const names of ["cov 1 | cov 2 | cov 3", "a | b | c"]) {
    expect(under(`x | A | ${names}`, ...rows(matrix)).content).toMatchObject({
      value: 1,
      errors: [],
      covariance: [2, 3, 4],
    });
  }
  expect(() =>
    under(
      "x | A | corr1 | corr2 | corr3",
      ...rows([
        [1, 0.2, 0],
        [0.2, 1, 0.1],
        [0, 0.1, 1],
      ]),
    ),
  ).toThrow("has correlations from column C");
  expect(() => under("x | A | cov1 | cov2", ...rows(matrix.map((row) => row.slice(1))))).toThrow(
    "2 columns of a covariance matrix for 3 points",
  );
});

test("the user's value takes its own errors, and the user's labels count", () => {
  const cells = sheet([
    ["x", "xu", "dxu", "xd", "dxd"],
    [0.1, 0.2, 0.03, -0.1, 0.05],
  ]);
  expect(describePoints(cells, { roles: { 3: { kind: "value" } }, labels: { Q0: "3", target: "d" } })).toMatchObject({
    doubts: [],
    content: {
      value: 3,
      flavour: { name: "d" },
      input: "xf",
      errors: [{ columns: [4] }],
      scale: { text: "3 GeV" },
      target: { text: "d" },
    },
  });
});

test.each([
  ["x | Q2 (MeV^2) | A | err", /another unit than GeV/],
  ["z | Mh | A | prediction", /has no x/],
  ["x | Q2 | W | pT", /no column of measured values/],
])("refuses %s", (header, message) => {
  expect(() => describe3(header, [0.1, 0.5, 0.2, 0.03])).toThrow(message);
});
