import { transpose } from "../../src/tables/cells";
import { evolve, evolvePair } from "../../src/formulas/evolve";
import { xgrid } from "../../src/formulas/helpers";
import { parseNumber } from "../../src/tables/numbers";
import { InputError } from "../../src/numerics/errors";
import { column, INPUTS, missOf } from "../support/physics";

const rows = xgrid(40).map(([x]) => [x, INPUTS.u(x)]);
const run = (table, q = 10, method = null) =>
  evolve(
    column(table.map((row) => row[0])),
    table.map((row) => row.slice(1)),
    2,
    q,
    method,
  ).flat();
const clean = run(rows);
const LABEL = "Q = 10 GeV";
const replaced = (index, row) => rows.with(index, row);

describe("tables as people keep them give the clean table's numbers, row for row", () => {
  test.each([
    ["a header", [["x", "xu"]], [LABEL]],
    [
      "a title, a gap and a header",
      [
        ["2023 fit", null],
        [null, null],
        ["x", "xu"],
      ],
      ["", "", LABEL],
    ],
    [
      "the same where empty cells are 0",
      [
        ["2023 fit", 0],
        [0, 0],
        ["x", "xu"],
      ],
      ["", "", LABEL],
    ],
    ["a header with an empty corner", [[null, "xu"]], [LABEL]],
    ["the same where it is 0", [[0, "xu"]], [LABEL]],
    ["a header that is a number", [["x", 1.14]], [LABEL]],
    [
      "a gap under the header",
      [
        ["x", "xu"],
        ["", " "],
      ],
      [LABEL, ""],
    ],
    ["x = 0", [[0, 0]], [0]],
    [
      "x = 0 beside inf, under a header",
      [
        ["x", "f"],
        [0, "inf"],
      ],
      [LABEL, 0],
    ],
  ])("%s", (_, top, expected) => expect(run([...top, ...rows])).toEqual([...expected, ...clean]));

  test("empty rows", () => {
    expect(run([...rows.toSpliced(5, 0, [null, ""]), [null, null], [0, 0]])).toEqual(clean.toSpliced(5, 0, ""));
  });

  test.each([null, 0])("whole columns, with empty cells as %s", (empty) => {
    const whole = rows.concat(new Array(1_048_576 - rows.length).fill([empty, empty]));
    expect(run(whole)).toEqual(clean);
    expect(
      evolve(
        column(rows.map(([x]) => x)),
        whole.map(([, value]) => [value]),
        2,
        10,
      ).flat(),
    ).toEqual(clean);
  });

  test("x falling or unsorted", () => {
    expect(run(rows.toReversed())).toEqual(clean.toReversed());
    const order = rows.map((_, i) => (17 * i) % rows.length);
    expect(run(order.map((i) => rows[i]))).toEqual(order.map((i) => clean[i]));
  });

  test.each([0, 1e-16, -1e-12, 1e-8, -1e-7, 1e-6, -1e-5])("a row repeated, with x off by %d", (shift) => {
    for (const index of [0, 20, 38]) {
      const result = run([...rows, [rows[index][0] * (1 + shift), rows[index][1]]]);
      expect(missOf(result, [...clean, clean[index]])).toBeLessThan(1e-12 + 3 * Math.abs(shift));
    }
  });

  test("rows across, with many columns or many Q", () => {
    const [x, values] = transpose([["x", "xu"], ...rows]);
    expect(evolve([x], [values, values], 2, 10)).toEqual([
      [LABEL, ...clean],
      [LABEL, ...clean],
    ]);
    expect(evolve([x], [values], 2, [[2, 10]])).toEqual([
      ["Q = 2 GeV", ...values.slice(1)],
      [LABEL, ...clean],
    ]);
    expect(evolve(column(x), [values], 2, 10)).toEqual([[LABEL, ...clean]]);
  });

  test("numbers as text", () => {
    const text = rows.map(([x, value]) => [` ${x}\u00a0`.replace(".", ","), value.toExponential().replace("e", "D")]);
    expect(run(text)).toEqual(clean);
  });

  test("a small value at x = 1, and an x that is 1 but for rounding", () => {
    expect(missOf(run(replaced(39, [1, 1e-6])), clean)).toBeLessThan(1e-6);
    expect(run(replaced(39, [1 + 2e-16, 0]))).toEqual(clean);
    expect(run(replaced(39, [1 - 1e-16, 0]))).toEqual(clean);
  });

  test.each(["2 GeV", "4 GeV^2", "4 gev²", "2000 MeV", "4,0 GeV2", "4 (GeV/c)^2", "Q = 2 GeV", "2"])(
    "Q0 as %s",
    (q0) => {
      const [x, values] = transpose(rows).map(column);
      expect(evolve(x, values, q0, 10, 0, 0).flat()).toEqual(clean);
    },
  );
});

test.each([
  [" 0.25 ", 0.25],
  ["0,25", 0.25],
  ["1.0D-03", 1e-3],
  ["1.2*^-3", 1.2e-3],
  ["\u22121.5e\u22122", -0.015],
  ["0.1234-101", 1.234e-102],
  ["2×10^-3", 2e-3],
  ["1,234.5", undefined],
  ["0x10", undefined],
  ["1e999", undefined],
  ["0.1-0.2", undefined],
  ["", undefined],
])("the text %j is the number %s", (text, value) => expect(parseNumber(text)).toBe(value));

describe("anything else gets one sentence that names the place and the cause", () => {
  const [x, values] = transpose(rows).map(column);
  const long = xgrid(100_000);
  test.each([
    [() => evolve(x.slice(0, -1), values, 2, 10), /pdfrange has 40 rows but xrange has 39 rows/],
    [() => evolve(rows, values, 2, 10), /xrange has 2 columns/],
    [() => run(replaced(7, [rows[7][0], "n/a"])), /row 8 of pdfrange, found "n\/a"/],
    [() => run(replaced(7, [rows[7][0], true])), /row 8 of pdfrange, found TRUE/],
    [() => run(replaced(7, [rows[7][0], null])), /row 8 of pdfrange, found an empty cell/],
    [() => run(replaced(7, [null, 0.1])), /row 8 of xrange, found an empty cell/],
    [() => run(replaced(0, [null, 0.1])), /row 1 of xrange, found an empty cell/],
    [() => run(replaced(0, ["0.000l", 0.1])), /row 1 of xrange, found "0.000l"/],
    [
      () => run([["x", "xu"], ...rows, [rows[3][0], 0.5]]),
      /Rows 5 and 42 of xrange both have x = .* two different values/,
    ],
    [() => run([...rows, [rows[30][0] * (1 + 1e-7), 1.01 * rows[30][1]]]), /two different values/],
    [() => run([...rows, [rows[30][0] * (1 + 1e-4), 2 * rows[30][1]]]), /two different values/],
    [() => run(replaced(7, [1.2, 0.1])), /row 8 of xrange, found 1.2: x must lie between 0 and 1/],
    [() => run(replaced(7, [-0.1, 0.1])), /between 0 and 1/],
    [() => run(replaced(0, [1e-13, 0.1])), /smallest x allowed is 1e-12/],
    [() => run(rows.slice(0, 2)), /at least three/],
    [() => run([["x", "xu"]]), /xrange holds no numbers/],
    [() => run(rows.map(([at], i) => [at, (-1) ** i * 1e308])), /too large/],
    [() => run(rows, "ten"), /Q is "ten"/],
    [() => run(rows, -1), /Q is -1/],
    [() => run(rows, null), /Q is empty/],
    [() => run(rows, 0.1), /Q = 0.1 GeV, is at or below the coupling's pole/],
    [() => run(rows, [[3], [null], [5]]), /Cell 2 of Q is empty/],
    [() => run(rows, 10, "order=LO"), /method is "order=LO"/],
    [() => evolve(x, values, [[2, 3]], 10), /Q0 is a range/],
    [() => evolve(x, rows, 2, [[3, 4]]), /Both pdfrange and Q hold several/],
    [() => evolvePair(x, rows, values, 2, 10), /one column each/],
    [() => evolve([...long, [0.5]], [...long, [0.5]], 2, 10), /100,001 rows of numbers/],
    [() => evolve(long, long, 2, [[3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]]), /1,100,000 cells/],
    [() => evolve(x, values, 2, 10, "hirai", "points=20000"), /over 4 seconds/],
    [() => evolve(x, values, 2, 10, "hirai", "steps=100000"), /over 4 seconds/],
    [() => evolve(x, values, 2, 10, "hirai", "zgrid=log; zpoints=100000"), /over 4 seconds/],
    [() => evolve(long, long, 2, 10, "vogelsang", "degree=5"), /over 4 seconds/],
  ])("%#", (call, message) => {
    expect(call).toThrow(message);
    expect(call).toThrow(InputError);
    expect(call).toThrow(/^(?!.*\. [A-Z]).{20,254}\.$/);
  });
});
