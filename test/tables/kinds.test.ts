// Other spellings of the kinds of table in test/cases.
import { splitPasted } from "../../src/files/text/paste";
import { readTables } from "../../src/files/text/read";
import { describeCurve, describePoints, formatRoles, parseRoles, textsOf } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { curvesIn, pointsIn, rolesOf, ROWS, sheet, WAYS } from "./support";

const PLACES = [
  [0.1, 4],
  [0.2, 5],
  [0.3, 7],
];
const VALUES = [0.25, 0.35, 0.3];
const rowsWith = (rest: (row: number) => Cell[]) => PLACES.map((place, row) => [...place, ...rest(row)]);
const under = (header: string, rest: (row: number) => Cell[], ...below: Cell[][]) =>
  describePoints(sheet([["x", "Q2", ...header.split(" | ")], ...rowsWith(rest), ...below]));
const said = ({ notes, doubts }: ReturnType<typeof under>) =>
  [...textsOf(notes), ...doubts.map(({ question }) => question)].join(" ");
const plain = (row: number) => [VALUES[row], 0.03, 0.04];

test.each([
  "sys,K/pi separation",
  "sys e/p",
  "sys, K fraction",
  "syst (frac. of kaons)",
  "sys,acceptance corr",
  "sys,corr. for nuclear effects",
  "sys,relative luminosity",
  "sys,relative acceptance",
  "sys,pile-up/dead time",
])("%j is a plain error, with a word of it", (name) => {
  const description = under(`A | stat | ${name}`, plain);
  expect(pointsIn(description)[0]).toMatchObject({ error: 0.05, correlated: [] });
  expect(said(description)).toMatch(/not understood/);
});

test.each([
  ["F2 | dF2/F2", "error, relative"],
  ["F2 | stat/F2", "error, relative"],
  ["A | beam polarisation (correlated)", "error, correlated"],
  ["A | correlated error pol", "error, correlated"],
  ["A | acceptance err rel", "error, relative"],
  ["A | sys,3.4% polarisation", "error"],
  ["A | sys_R", "error"],
  ["A_corr | A_corr_err", "error"],
  ["A | sys low energy", "error"],
])("%j is understood", (header, role) => {
  const description = under(header, (row) => [VALUES[row], 0.01 + row / 100]);
  expect([rolesOf(description), said(description)]).toEqual([`x | Q2 | value | ${role}`, ""]);
});

test.each(["f_c", "h_c", "g_c", "q_c", "A_c", "u_c"])("%s after an error is a correlated one", (name) => {
  expect(pointsIn(under(`value | stat_u | ${name}`, plain))[0]).toMatchObject({ error: 0.03, correlated: [0.04] });
});

test.each([
  "stat | pol err | syst | acc err",
  "stat | sys_pol | sys_tot | sys_acc",
  "stat | sys pol | sys exp | sys acc",
])("under %j the third is the total of its neighbours", (header) => {
  const description = under(`A | ${header}`, (row) => [
    VALUES[row],
    0.1,
    ...[3, 5, 4].map((size) => (size * (row + 1)) / 100),
  ]);
  expect(rolesOf(description)).toBe("x | Q2 | value | error | unused | error | unused");
});

test.each([
  ["Value | Stat U | Norm C", [0, 1, 2]],
  ["norm_c | stat_u | value", [2, 1, 0]],
])("JAM's endings count in %j", (header, order) => {
  const description = under(header, (row) => order.map((at) => [VALUES[row], 0.03, 0.04 + row / 100][at]));
  expect(pointsIn(description)[0]).toMatchObject({ value: 0.25, error: 0.03, correlated: [0.04] });
});

test("an error that is smaller than its parts is no total", () => {
  const description = under("A | stat | sys,total cross section | sys,beam", (row) => [...plain(row), 0.12]);
  expect([pointsIn(description)[0].error, said(description)]).toEqual([0.13, expect.stringMatching(/not their total/)]);
});

test.each<[string, (row: number) => Cell[], string]>([
  ["y | stat", (row) => [PLACES[row][1] / PLACES[row][0] / 50, 0.01], "y | error"],
  ["y | z | stat", (row) => [VALUES[row], 0.4, 0.01], "y | z | error"],
  ["y | stat", (row) => [VALUES[row], 0.01], "? | ?"],
  ["y | stat", (row) => [-VALUES[row], 0.01], "value | error"],
  ["inelasticity | stat", (row) => [VALUES[row], 0.01], "y | error"],
  ["y | Nacc | stat", (row) => [VALUES[row], 5000 + 7 * row, 0.01], "y | ? | error"],
  ["df | R | dR", (row) => [0.2 + row / 9, VALUES[row], 0.01], "unused | value | error"],
  ["A | stat | pTmin | pTmax", (row) => [VALUES[row], 0.05, row / 9, 0.4], "value | error | unused | unused"],
  ["A | stat | hadron | F2", (row) => [VALUES[row], 0.05, "pi+", 0.3], "value | error | label | unused"],
  ["<y> | stat", (row) => [VALUES[row], 0.01], "y | error"],
  ["W | y | stat", (row) => [5, VALUES[row], 0.01], "unused | ? | ?"],
  ["y | F2 | stat", (row) => [VALUES[row], 0.4, 0.01], "y | value | error"],
  ["Pb | dPb | A | dA", (row) => [0.8, 0.02, VALUES[row], 0.01], "unused | unused | value | error"],
  ["f | f_sys | R | stat", (row) => [0.2, 0.02, VALUES[row], 0.01], "unused | unused | value | error"],
])("finds the value, if any, under %j", (header, rest, roles) => {
  expect(rolesOf(under(header, rest))).toBe(`x | Q2 | ${roles}`);
});

test.each<[string, Cell[][], RegExp]>([
  ["a note", [["taken in 2010"]], /row 5/],
  ["units", [["-", "GeV²", "-", "-", "-"]], /row 5/],
  ["an average of the values", [[null, null, 0.3]], /row 5/],
  ["an average of x, further down", [[], [0.2]], /row 6/],
  ["a row of averages", [[0.2, 5.3, 0.3, 0.03, 0.04, "Average"]], /row 5/],
])("%s under the points is named, and is no point", (_, below, place) => {
  const description = under("A | stat | sys", plain, ...below);
  expect([description.content!.rows, said(description)]).toEqual([[1, 2, 3], expect.stringMatching(place)]);
});

test("a comment among the points is named, and parts nothing", () => {
  const description = under("A | stat | sys", plain, ["# the second run"], ...rowsWith(plain));
  expect([description.content!.rows.length, said(description)]).toEqual([6, "Left out, as it holds no point: row 5."]);
});

test.each([null, 0])("a side of %j takes the size of the other", (side) => {
  const description = under("A | stat + | stat -", (row) => [VALUES[row], 0.002, row === 0 ? side : -0.002]);
  expect([pointsIn(description)[0].error, said(description)]).toEqual([
    0.002,
    expect.stringMatching(/row 2.*one side/),
  ]);
});

describe("cells that show percentages", () => {
  const cells = [["x", "Q2", "A", "sys"], ...rowsWith((row) => [VALUES[row], 0.05])];
  const shown = (percent: Record<number, number[]>) => ({ ...sheet(cells), percent });
  const errors = (description: ReturnType<typeof under>) => pointsIn(description).map(({ error }) => error);

  test("count cell by cell", () => expect(errors(describePoints(shown({ 3: [1] })))).toEqual([0.0125, 0.05, 0.05]));

  test("count under a role with no size, and give the same to a formula once they are pinned", () => {
    const description = describePoints(shown({ 3: [1, 2, 3] }), { roles: { 3: { kind: "error" } } });
    const pinned = describePoints(sheet(cells), { roles: parseRoles(formatRoles(description), sheet(cells)) });
    expect([description, pinned].map(errors)).toEqual(Array(2).fill([0.0125, 0.0175, 0.015]));
  });

  test("are asked about if the value shows them too", () => {
    expect(said(describePoints(shown({ 2: [1, 2, 3], 3: [1, 2, 3] })))).toMatch(/a fraction of it, or absolute/);
  });
});

test.each(["0.0l", "NaN", null])("a last row with the value %j is refused, and not left out", (value) => {
  expect(() => curvesIn(sheet([...ROWS.map((row) => row.slice(0, 2)), [0.95, value]]))).toThrow(/row 6 has/);
});

test("x = 1 + 2e-16 is 1", () => {
  expect(curvesIn(sheet([...ROWS, [1 + 2.3e-16, 0, 0]]))[0].x.at(-1)).toBe(1);
});

test("pinned roles follow their headers, and are refused on an empty column", () => {
  const header = ["x", "xu", ...[1, 2].map((number) => `d replica ${number}`)];
  const cells = sheet([header, ...ROWS.map((row) => [...row, row[2] / 2])]);
  expect(formatRoles(describeCurve(cells))).toBe("x=x; xu=value, u");
  expect(() => parseRoles("2=value", sheet(ROWS.map((row) => row.toSpliced(1, 0, null as never))))).toThrow(/is empty/);
});

test("options may say that a result is not evolved", () => {
  const { content } = describeCurve(sheet([["options", "evolve=no; input=xf"], ...ROWS]));
  expect(content).toMatchObject({ notEvolved: "the table says so", options: { text: "input=xf" } });
});

test.each([
  [[0, 1, 2, 3, 4], { 4: { kind: "unused" }, 5: { kind: "unused" } }],
  [[0, 3, 4], {}],
] as const)("the Hessian members %j with the roles %j have no band", (members, roles) => {
  const rows = ROWS.map(([x, u]) => [x, ...members.map((member) => u * (1 + member / 10))]);
  const cells = sheet([["errors", "hessian"], ["x", ...members.map((member) => `uv member ${member}`)], ...rows]);
  expect(curvesIn(cells, { roles }).map(({ kind }) => kind)).toEqual(["none", "none", "none"]);
});

test.each([",", ";", "\t"])("a pasted header keeps its names over empty columns, with %j", (separator) => {
  const text = "x,Q2,A,stat,sys\n0.1,,0.2,0.01\n0.2,,0.3,0.02".replaceAll(",", separator);
  expect(splitPasted(text)[0]).toEqual(["x", "Q2", "A", "stat", "sys"]);
});

test.each(["0.1,0.2,5%", "0.1 0.2 5 %"])("%j, pasted with no header, keeps its per cent sign", (text) => {
  expect(splitPasted(text)).toEqual([[0.1, 0.2, "5%"]]);
});

test("one row with a word is a table, also under a row of units", () => {
  const cells = WAYS["as a file"]("source,Q2,x,value,err\n-,GeV^2,-,-,-\nmine,4,0.2,0.35,0.05");
  expect(pointsIn(describePoints(cells))).toMatchObject([{ x: 0.2, q2: 4, value: 0.35, error: 0.05 }]);
});

test.each([
  ["target,x,Q2,A,stat,sys\np,0.1,4,0.25,0.05,0.01\np,0.2,4,0.35,0.05", 2],
  ["# source Q2 x value err\nmine 4 0.2 0.35 0.05", 1],
  ["A title\n--\nx A err\n0.1 0.25 0.05\n0.2 0.35 0.05", 2],
])("%j is one table of %i points", (text, length) => {
  expect(readTables("t", text).map((cells) => describePoints(cells).content!.rows.length)).toEqual([length]);
});

test("a comment of quoted fields is a row of cells, nan a gap, and an apostrophe only a guard", () => {
  const text = [
    '# "role: x" "role: value, u+ubar" "role: error"',
    `# "x" "u-ubar, Q = 10 GeV" "'+stat ± ""sys"""`,
    "0.1 0.2 nan\n0.2 0.3 0.01\n0.3 0.2 0.02",
  ].join("\n");
  const description = describeCurve(WAYS["as a file"](text));
  expect(description.table.names).toEqual(["x", "u-ubar, Q = 10 GeV", '+stat ± "sys"']);
  expect([rolesOf(description), textsOf(description.notes)]).toEqual([
    "x | value, u+ubar | error",
    [expect.stringMatching(/line 3.*is empty/)],
  ]);
});

test.each(["i,j,value\n", ""])("a symmetric list under %j is a matrix", (header) => {
  const [{ cells }] = readTables("t", `${header}1,1,0.4\n1,2,0.1\n2,2,0.9`);
  expect(cells.slice(-2)).toEqual([
    [1, 0.4, 0.1],
    [2, 0.1, 0.9],
  ]);
});
