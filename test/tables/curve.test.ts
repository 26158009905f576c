import {
  columnsOf,
  type Corrections,
  describeCurve,
  describeGrid,
  labelRows,
  numbersOf,
  rowsOf,
} from "../../src/tables";
import { type Cell, transpose } from "../../src/tables/cells";
import { curvesIn, rolesOf, ROWS, sheet, WAYS } from "./support";
import { textsOf } from "../../src/tables/notes";

const HEADER = ["x", "u", "d"];
const curve = (cells: Cell[][], corrections?: Corrections) => describeCurve(sheet(cells), corrections);

describe("the place of the table", () => {
  const PLAIN = { across: false, x: 0, first: 0, last: 4, header: undefined, columns: [1, 2] };
  const HEADED = { ...PLAIN, first: 1, last: 5, header: 0 };

  test.each<[string, Cell[][], object]>([
    ["bare numbers", ROWS, PLAIN],
    ["a header", [HEADER, ...ROWS], HEADED],
    ["a title alone", [["My fit"], ...ROWS], { ...HEADED, header: undefined }],
    ["a label alone", [["Q0", 2], ...ROWS], { ...HEADED, header: undefined }],
    ["titles and a gap", [["My fit"], [], HEADER, [], ...ROWS], { ...PLAIN, header: 2, first: 4, last: 8 }],
    ["a row of units", [HEADER, ["-", "a.u.", "a.u."], ...ROWS], { ...HEADED, first: 2, last: 6 }],
    ["numbered columns", [["x", 1, 2], ...ROWS], HEADED],
    ["numbered columns and an empty corner", [[null, 1, 2], ...ROWS], HEADED],
    ["a setting above", [["Q0"], [2], HEADER, ...ROWS], { ...PLAIN, header: 2, first: 3, last: 7 }],
    ["a note below", [HEADER, ...ROWS, [], ["Sum"], [0.66]], HEADED],
    ["sums below", [HEADER, ...ROWS, ["Sum", 0.66, -0.14]], HEADED],
    ["empty rows within and after", [...ROWS.slice(0, 2), [], ...ROWS.slice(2), [], []], { ...PLAIN, last: 5 }],
    ["a word for an x, which is kept to be refused", ROWS.with(1, ["n/a" as any, 0.2, 0.1]), PLAIN],
    ["a word for the first x", ROWS.with(0, ["O.01" as any, 0.2, 0.1]), PLAIN],
    ["no last x", ROWS.with(4, [null as any, 0.2, 0.1]), PLAIN],
    ["numbers as text", ROWS.map((row) => row.map((n) => ` ${n}`.replace(".", ",").replace("-", "−"))), PLAIN],
    ["falling x", ROWS.toReversed(), PLAIN],
    ["an index", ROWS.map((row, index) => [index, ...row]), { ...PLAIN, x: 1, columns: [2, 3] }],
    ["a column of Q", ROWS.map((row) => [0.5, ...row]), { ...PLAIN, x: 1, columns: [2, 3] }],
    ["empty columns first", ROWS.map((row) => [null, null, ...row]), { ...PLAIN, x: 2, columns: [3, 4] }],
    ["settings at the side", ROWS.map((row, i) => [...row, null, [2, 10][i] ?? null]), PLAIN],
    ["a flavour that is zero", ROWS.map(([x, u]) => [x, u, 0]), PLAIN],
    ["errors", [["x", "u", "u err"], ...ROWS], { ...HEADED, columns: [1] }],
    ["a column for each scale", [["x", "Q = 2 GeV", "Q = 10 GeV"], ...ROWS], { ...HEADED, columns: [1] }],
    ["the result of a method", [["x", "u", "hirai"], ...ROWS], { ...HEADED, columns: [1] }],
    ["an earlier result", [["x", "u", "Q = 10 GeV"], ...ROWS], { ...HEADED, columns: [1] }],
    ["a result beside no header", [[null, null, "Q² = 10 GeV²"], ...ROWS], { ...HEADED, columns: [1] }],
    [
      "a result with no room for a header",
      ROWS.map((row, at) => [...row, at ? null : "Q = 10 GeV"]),
      { ...PLAIN, columns: [1] },
    ],
    ["a header that outweighs order", [["u", "$x_B$", "d"], ...ROWS], { ...HEADED, x: 1, columns: [0, 2] }],
    ["a layout across", transpose<Cell>([HEADER, ...ROWS]), { ...HEADED, across: true }],
    ["a layout across with no header", transpose(ROWS), { ...PLAIN, across: true }],
    [
      "labels above a layout across",
      [["Q0", 2], ...transpose<Cell>([HEADER, ...ROWS])],
      { ...HEADED, across: true, x: 1, columns: [2, 3] },
    ],
  ])("is found with %s", (_, cells, expected) => {
    const { table, content, doubts } = curve(cells);
    const { across, first, last, header } = table;
    const columns = content!.groups.map(({ central }) => central);
    expect({ across, x: content!.groups[0].x, first, last, header, columns, doubts }).toEqual({
      ...expected,
      doubts: [],
    });
  });

  test("a few points with many replicas run down", () => {
    const rows = [0.1, 0.3, 0.6].map((x) => [
      x,
      ...Array.from({ length: 1000 }, (_, r) => x * (0.6 + 0.3 * Math.sin(r))),
    ]);
    expect(curve(rows)).toMatchObject({
      table: { across: false },
      doubts: [],
      content: { groups: [{ x: 0, uncertainty: { kind: "replicas" } }] },
    });
  });

  test.each<[string, Cell[][], RegExp, object]>([
    [
      "x last",
      ROWS.map(([x, u, d]) => [u, d, x]),
      /column A is not in order, and column C could be x as well/,
      { x: 2 },
    ],
    [
      "x along either edge",
      [
        [0.1, 0.2, 0.3, 0.4],
        [0.5, 0.1, 0.1, 0.1],
        [0.3, 0.2, 0.2, 0.2],
      ],
      /row 1 could be x, and so could the first column/,
      { x: 0, central: 1 },
    ],
  ])("is asked for with %s", (_, cells, question, group) => {
    const { doubts, content } = curve(cells);
    expect([content, doubts[0].question]).toEqual([undefined, expect.stringMatching(question)]);
    expect(curve(cells, doubts[0].answers[1].corrections).content!.groups[0]).toMatchObject(group);
  });

  test("follows the user's x, also over a header's", () => {
    expect(rolesOf(curve(ROWS, { roles: { 1: { kind: "x" } } }))).toBe("value | x | value");
    expect(
      rolesOf(curve([["x", "u", "true x"], ...ROWS.map(([x, u]) => [x, u, 0.9 * x])], { roles: { 2: { kind: "x" } } })),
    ).toBe("unused | value, u | x");
  });

  test.each<[string, Cell[][], RegExp]>([
    ["one column", ROWS.map(([x]) => [x]), /no column of values/],
    ["two points", ROWS.slice(0, 2), /at least 3 values of x/],
    ["text", [HEADER, HEADER, HEADER], /holds no table/],
    ["nothing", [], /holds no table/],
    ["no x in range", ROWS.map((row) => row.map((value) => value + 5)), /has no x/],
    ["a logarithm", [["log10(x)", "xh1"], ...ROWS.map(([x, u]) => [Math.log10(x), u])], /has no x/],
    ["two tables", [HEADER, ...ROWS, HEADER, ...ROWS], /more than one table, as row 7 is text/],
  ])("is refused for %s", (_, cells, message) => {
    expect(() => curve(cells)).toThrow(message);
  });

  test("a cell that is no number is refused by its place", () => {
    const { table } = curve([
      HEADER,
      ...ROWS.with(1, [null as any, "n/a" as any, 0.1]).with(2, [null as any, 0.3, 0.1]),
    ]);
    expect(() => numbersOf(table, 0, rowsOf(table, 0))).toThrow(
      /^In the selection, row \d has no value in column A \(x\)\.$/,
    );
    expect(() => numbersOf(table, 1, [2])).toThrow('row 3 has "n/a", which is not a number, in column B (u).');
  });
});

describe("groups", () => {
  const groupsUnder = (names: string | undefined, above: Cell[][] = [], factors = [1, 0.9, 1.1, 1.2, 0.8, 1.3]) => {
    const header = names?.split(" | ");
    const rows = ROWS.map(([x, u]) => [x, ...factors.slice(0, header?.length ?? 4).map((factor) => factor * u)]);
    const { content, doubts } = curve([...above, ...(header ? [["x", ...header]] : []), ...rows]);
    const groups = content!.groups.map((group) =>
      `${group.flavour?.name ?? "_"} ${group.central ?? "_"} ${group.uncertainty.kind} ${columnsOf({ ...group, central: undefined })}`.trim(),
    );
    return groups.join("; ") + (doubts.length > 0 ? "?" : "");
  };

  test.each<[string | undefined, string]>([
    ["u | d | s | c", "u 1 none; d 2 none; s 3 none; c 4 none"],
    ["up | down", "u 1 none; d 2 none"],
    ["LO | NLO | NNLO", "_ 1 none; _ 2 none; _ 3 none"],
    ["pos | neg | sum", "_ 1 none; _ 2 none; _ 3 none"],
    ["y | z", "_ 1 none; _ 2 none"],
    ["stat", "_ 1 none"],
    ["u 1 | u 2 | d 1 | d 2", "u _ replicas 1,2; d _ replicas 3,4"],
    ["rep1_u | rep1_d | rep2_u | rep2_d", "u _ replicas 1,3; d _ replicas 2,4"],
    ["u member 0 | u member 1 | u member 2 | u member 3", "u 1 replicas 2,3,4?"],
    ["central | rep1 | rep2 | rep3", "_ 1 replicas 2,3,4"],
    ["mean | std | rep_000 | rep_001", "_ 1 replicas 3,4"],
    ["xuv | xuv replica 1 | xuv replica 2", "uv 1 replicas 2,3"],
    ["mean | lower | upper", "_ 1 bounds 2,3"],
    ["central | down | up", "_ 1 bounds 2,3"],
    ["q50 | q16 | q84", "_ 1 bounds 2,3"],
    ["u | u-1σ | u+1σ", "u 1 bounds 2,3"],
    ["xh1u | xh1u_lo | xh1u_hi | xh1d | xh1d_lo | xh1d_hi", "u 1 bounds 2,3; d 4 bounds 5,6"],
    ["u min | u max", "u _ bounds 1,2"],
    ["u | d | u_err | d_err", "u 1 errors 3; d 2 errors 4"],
    ["u | d | err_d | err_u", "u 1 errors 4; d 2 errors 3"],
    ["xf | stat | sys (%)", "_ 1 errors 2,3"],
    ["h1u | xh1u", "u 2 none"],
    ["u | d | u, Q = 10 GeV | u lower, Q = 10 GeV | u upper, Q = 10 GeV", "u 1 none; d 2 none"],
    ["column 2 | column 3", "_ 1 none; _ 2 none"],
    ["xf1 | xf2", "_ 1 none; _ 2 none"],
    ["column 2 | column 3 | column 4", "_ 1 none; _ 2 none; _ 3 none?"],
    [undefined, "_ 1 none; _ 2 none; _ 3 none; _ 4 none?"],
  ])("under %j are %s", (names, groups) => {
    expect(groupsUnder(names)).toBe(groups);
  });

  test.each([
    ["replicas", "u-ubar 1 replicas 2,3"],
    ["hessian 90", "u-ubar 1 hessian 2,3"],
    ["symmhessian", "u-ubar 1 symmhessian 2,3"],
    ["none", "u-ubar 1 none; u-ubar 2 none; u-ubar 3 none"],
  ])("of members follow the label errors = %s", (errors, groups) => {
    expect(groupsUnder("u-ubar member 0 | u-ubar member 1 | u-ubar member 2", labelRows({ errors }))).toBe(groups);
  });

  test("Hessian members keep their level, and half a pair gives no band", () => {
    const members = (count: number) =>
      curve([
        ["errors", "hessian 90"],
        ["x", ...Array.from({ length: count }, (_, n) => `u member ${n}`)],
        ...ROWS.map(([x, u]) => [x, ...Array(count).fill(u)]),
      ]);
    expect(members(3).content!.groups).toMatchObject([{ name: "u", uncertainty: { level: 0.9 } }]);
    expect(members(4)).toMatchObject({
      content: { groups: { length: 4 } },
      notes: [{ text: expect.stringMatching(/^Each member is a curve of its own/) }],
    });
  });

  test("three unnamed columns may be a band", () => {
    const rows = ROWS.map(([x, u]) => [x, 1.2 * u, u, 0.9 * u]);
    expect(rolesOf(curve(rows, curve(rows).doubts[0].answers[2].corrections))).toBe("x | upper | value | lower");
  });

  test("a constant error is an error, and another constant is left out and named", () => {
    const description = curve([["x", "xf", "sys (%)", "mass"], ...ROWS.map(([x, u]) => [x, u, 4, 7])]);
    expect([rolesOf(description), textsOf(description.notes)]).toEqual([
      "x | value | error, percent | unused",
      ["Left out: column D (mass)."],
    ]);
  });

  test("the shorter of two curves may be padded with nan", () => {
    const cells = [
      ["x", "u", "x", "d"],
      ...ROWS.map(([x, u, d], at) => (at < 3 ? [x, u, x, d] : [x, u, "nan", "nan"])),
    ];
    expect(curvesIn(sheet(cells)).map(({ x }) => x.length)).toEqual([5, 3]);
  });

  test("role cells count, and the user's correction counts more", () => {
    const cells = [["role: x", "role: value, d", "Role: Error, Percent"], ["a", "u", "b"], ...ROWS];
    expect(rolesOf(curve(cells))).toBe("x | value, d | error, percent");
    expect(rolesOf(curve(cells, { roles: { 2: { kind: "result" } } }))).toBe("x | value, d | result");
  });

  test.each([
    ["x1 | y1 | x2 | y2", "x | value | x | value"],
    ["X | Y | X.1 | Y.1", "x | value | x | value"],
    ["x_u | xh1_u | x_d | xh1_d", "x | value, u | x | value, d"],
    ["z | zH1u | W | zH1d", "x | value, u | unused | value, d"],
  ])("under %s each have their x", (names, roles) => {
    expect(rolesOf(curve([names.split(" | "), ...ROWS.map(([x, u, d]) => [x, u, 0.9 * x, d])]))).toBe(roles);
  });
});

test.each<[string, string | undefined, string | undefined]>([
  ["$x h_1^{u_v}(x)$", "uv", "xf"],
  ["$x\\delta\\bar{u}$", "ubar", "xf"],
  ["x·h1 d", "d", "xf"],
  ["xΔ_T u", "u", "xf"],
  ["x*(u-ubar)", "u-ubar", "xf"],
  ["x(u + d)", "u+d", "xf"],
  ["xh1u − xh1d", "u-d", "xf"],
  ["x*f(x,Q2)", undefined, "xf"],
  ["u valence", "uv", undefined],
  ["u − ū", "u-ubar", undefined],
  ["JAM d", "d", undefined],
  ["fit c", undefined, undefined],
  ["y (a.u.)", undefined, undefined],
  ["Transversity x h1(x)", undefined, "xf"],
  ["JAM xu", "u", "xf"],
  ["Transversity h1(x;Q2)", undefined, "?"],
  ["JAM h1_u", "u", "?"],
  ["h1", undefined, "?"],
  ["f(x)", undefined, "?"],
  ["u(x)", "u", "?"],
  ["$h_1^{d}(x, Q^2)$", "d", "?"],
  ["δu", "u", "?"],
])("the header %s has the flavour %s and holds %s", (name, flavour, input) => {
  const { content, doubts } = curve([["x", name], ...ROWS.map((row) => row.slice(0, 2))]);
  expect([content!.groups[0].flavour?.name, doubts.length > 0 ? "?" : content!.input]).toEqual([flavour, input]);
});

test("an option settles whether h1 is f", () => {
  const cells = [["x", "h1"], ...ROWS.map((row) => row.slice(0, 2))];
  expect(curve([["options", "order=LO; input=f"], ...cells])).toMatchObject({ doubts: [], content: { input: "f" } });
  expect(curve([["input", "f"], ...cells], { labels: { options: "input=xf" } })).toMatchObject({
    doubts: [],
    content: { input: "xf" },
  });
});

describe("rows at several scales", () => {
  const long = [4, 9].flatMap((q2) => ROWS.map(([x, u]) => [q2, x, u / q2]));

  test("with no header, the axis is asked for", () => {
    const { doubts } = curve(long);
    expect(curve(long, doubts[0].answers[0].corrections).content).toMatchObject({
      scales: { column: 0, unit: "GeV²" },
      groups: [{ x: 1 }],
    });
    expect(describeGrid(sheet(long)).doubts[0].question).toMatch(/two or three of x, Q/);
  });

  test("a threshold's scale may occur twice, and a missing node is asked about", () => {
    expect(curve([["Q", "x", "u"], ...long, ...long.slice(5)]).content!.scales).toEqual({ column: 0, unit: "GeV" });
    expect(curve([["Q", "x", "u"], ...long.slice(1)]).doubts[0].question).toMatch(/no full grid/);
  });
});

describe.each(Object.entries(WAYS))("%s", (_, way) => {
  test.each([
    "************\n*    Row   *    x *   xh1 *\n************\n*   0 *   0.1 *   0.2 *\n*   1 *   0.2 *   0.3 *\n*   2 *   0.3 *  0.25 *\n************",
    "(* a fit *)\ndata = {{0.1, 0.2}, {0.2,\n 0.3}, {3/10, 2.5`15.*^-1}};",
    '{{"x", "xh1"}, {0.1, 0.2}, {0.2, 0.3}, {0.3, 0.25}}',
    "{\n {0.1, 0.2},\n {0.2, 0.3},\n {0.3, 0.25}\n}",
    "[[0.1  0.2 ]\n [0.2  0.3 ]\n [0.3  0.25]]",
    "array([[0.1, 0.2],\n       [0.2, 0.3],\n       [0.3, 0.25]])",
    "(0.1, 0.2)\n(0.2, 0.3)\n(0.3, 0.25)",
    ",0,1\n0,0.1,0.2\n1,0.2,0.3\n2,0.3,0.25",
    '"","x","xu"\n"1",0.1,0.2\n"2",0.2,0.3\n"3",0.3,0.25',
    "     x     u\n0  0.1   0.2\n1  0.2   0.3\n2  0.3  0.25\n\n[3 rows x 2 columns]",
    "# x  xh1 of the u quark\n0.1 2×10⁻¹\n0.2 0.3\n0.3 0.25",
    "x u\n0.1\t0.2\n0.2\t\t0.3\n0.3\t0.25",
    "xi,val\n0.1,0.2\n0.2,0.3\n0.3,0.25",
  ])("reads %j", (text) => {
    expect(describeCurve(way(text)).doubts).toEqual([]);
    expect(curvesIn(way(text))).toMatchObject([{ x: [0.1, 0.2, 0.3], columns: [[0.2, 0.3, 0.25]] }]);
  });
});
