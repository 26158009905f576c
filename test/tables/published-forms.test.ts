// Forms that tables of measurements and of lattice results are published in.
import { readTables } from "../../src/files/text/read";
import { describePoints, parseCharge, textsOf } from "../../src/tables";
import { pointsIn, sheet } from "./support";

const read = (text: string) => describePoints(readTables("t.dat", text)[0]);
const withErrors = (header: string, ...rows: string[]) =>
  read(`x,Q2,A,${header}\n${[0, 1, 2].map((at) => `0.${at + 1},4,0.${at + 2}5,${rows[at] ?? rows[0]}\n`).join("")}`);

test.each<[string, string[], number, number[]]>([
  ["stat,syst MC stat", ["0.03,0.04"], 0.05, []],
  ["stat,sys (excl. norm)", ["0.03,0.04"], 0.05, []],
  ["stat,sys not incl. correlated", ["0.03,0.04"], 0.05, []],
  ["stat,syst,err", ["0.004,0.001,0.005", "0.005,0.002,0.006", "0.006,0.003,0.007"], 0.005, []],
  [
    "total,stat,syst,sys_u,norm_c",
    ["0.051,0.03,0.041,0.04,0.01", "0.063,0.032,0.054,0.05,0.02", "0.078,0.04,0.067,0.06,0.03"],
    0.05,
    [0.01],
  ],
  ["stat_u,relative_error_percent", ["0.05,20", "0.035,10", "0.09,20"], 0.05, []],
  ["stat,pol_corr", ["0.03,0.02"], 0.03, [0.02]],
  ["stat,syst_corr_pol", ["0.03,0.02"], 0.03, [0.02]],
  ["stat,rad_corr", ["0.03,0.02"], 0.03, []],
  ["stat,syst", ["0.03,N/A", "0.03,0.04", "0.03,0.04"], 0.03, []],
])("each error counts once under %j", (header, rows, error, correlated) => {
  const description = withErrors(header, ...rows);
  expect(pointsIn(description)[0]).toMatchObject({ error, correlated });
  if (header.includes("_corr")) expect(description.doubts).toMatchObject([{ assumed: expect.any(String) }]);
});

test.each([
  "x,x LOW,x HIGH,A\n,0.05,0.15,0.2\n0.2,,,0.3\n0.3,,,0.3",
  "x,A\n0.05-0.15,0.2\n0.2,0.3\n0.3,0.3",
  "target x Q2 pT A hadron\np 0.1 4 - 0.25 pi+\np 0.2 4 0.3 0.35 pi+\np 0.3 4 0.3 0.35 pi+",
  "target|x|A\n|0.1|0.25\np|0.2|0.35\np|0.3|0.35",
])("no row of %j is lost", (text) => {
  expect(pointsIn(read(text)).map(({ x }) => x)).toEqual([0.1, 0.2, 0.3]);
});

test("a scale that is written only once is not taken for a few gaps", () => {
  expect(() => pointsIn(read("x,Q2,A\n0.1,4,0.2\n0.2,,0.3\n0.3,,0.3"))).toThrow(/line 3.*empty/);
});

test("blocks that only a comment parts are said to be one table", () => {
  const [{ remarks }] = readTables("t.dat", "A x\n0.2 0.1\n0.3 0.2\n\n# pi-\n0.1 0.1\n0.2 0.2\n");
  expect(remarks).toEqual([expect.stringMatching(/comment in line 5 are taken as one table/)]);
});

test.each([
  "# mu = 2 GeV\ncharge value\ngT^u 0.784(30)(40)\ngT^d -0.204(11)(10)",
  "# mu = 2 GeV\n$\\delta u$ & 0.784(0.030)(0.040)\n$\\delta d$ & -0.204(0.011)(0.010)",
  "col,Q,obs,value,stat_u\nlattice,2,gTu,0.784,0.05\nlattice,2,gTd,-0.204,0.01",
  "Q,gTu,err,gTd,err\n2,0.784,0.05,-0.204,0.01",
  "# mu = 2 GeV\ngroup δu δd\nPNDME 0.784(30)(40) -0.204(11)(10)",
  "flavour,scale,value\nup,2 GeV,0.784(30)stat(40)syst\ndown,2 GeV,-0.204(11)stat(10)syst",
])("%j holds two charges", (text) => {
  const description = read(text);
  const { rows, charge } = description.content!;
  expect(rows.map((row) => parseCharge(description.table.cells[row][charge!])!.name)).toEqual(["u-ubar", "d-dbar"]);
  expect(pointsIn(description)[0]).toMatchObject({ x: undefined, q2: 4, value: 0.784, error: 0.05 });
});

test("charges in the columns of a sheet are not taken for x and a value", () => {
  const cells = [
    ["Q", "gTu", "err", "gTd", "err"],
    [2, 0.784, 0.03, -0.204, 0.01],
  ];
  expect(() => describePoints(sheet(cells))).toThrow(/has charges as columns/);
});

test.each(["coeff uv,coeff dv", "coefficient (u_v),coefficient (d_v)", "uv coefficient,dv coefficient"])(
  "%j are coefficients",
  (header) => {
    const { coefficients } = withErrors(`stat,${header}`, "0.05,0.11,0.03").content!;
    expect(coefficients.map(({ flavour, column }) => `${flavour.name} ${column}`)).toEqual(["uv 4", "dv 5"]);
  },
);

test("of cells that show % in part of a column, a value stays and an error is named", () => {
  const cells = [["x", "A", "err"], ...[0.1, 0.2, 0.3].map((x) => [x, 0.4, 0.05])];
  const description = describePoints({ ...sheet(cells), percent: { 1: [1], 2: [2] } });
  expect(pointsIn(description).map(({ value, error }) => [value, error].join())).toEqual([
    "0.4,0.05",
    "0.4,0.02",
    "0.4,0.05",
  ]);
  expect(textsOf(description.notes)).toEqual([expect.stringMatching(/Only some cells of column C/)]);
});
