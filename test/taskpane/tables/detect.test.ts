import fc from "fast-check";
import { type Cell, transpose } from "../../../src/tables/cells";
import { detectTable, isSureOfX } from "../../../src/taskpane/tables/detect";
import { replicaColumns, valueColumns } from "../../../src/taskpane/tables/value-columns";
import { block, ROWS, tableOf } from "../support";

const HEADER = ["x", "u", "d"];
const PLAIN = { across: false, x: 0, first: 0, last: 4, header: undefined, columns: [1, 2] };
const HEADED = { ...PLAIN, first: 1, last: 5, header: 0 };

const CASES: [string, Cell[][], object][] = [
  ["bare numbers", ROWS, PLAIN],
  ["a header", [HEADER, ...ROWS], HEADED],
  ["a title alone", [["My fit"], ...ROWS], { ...HEADED, header: undefined }],
  ["titles and a gap", [["My fit"], [], HEADER, [], ...ROWS], { ...PLAIN, header: 2, first: 4, last: 8 }],
  ["a row of units", [HEADER, ["-", "a.u.", "a.u."], ...ROWS], { ...HEADED, first: 2, last: 6 }],
  ["numbered columns", [["x", 1, 2], ...ROWS], HEADED],
  ["numbered columns and an empty corner", [[null, 1, 2], ...ROWS], HEADED],
  ["a setting above", [["Q0"], [2], HEADER, ...ROWS], { ...PLAIN, header: 2, first: 3, last: 7 }],
  ["a note below", [HEADER, ...ROWS, [], ["Sum"], [0.66]], HEADED],
  ["empty rows within and after", [...ROWS.slice(0, 2), [], ...ROWS.slice(2), [], []], { ...PLAIN, last: 5 }],
  ["a word for an x, which is kept for the formula to refuse", ROWS.with(1, ["n/a" as any, 0.2, 0.1]), PLAIN],
  ["numbers as text", ROWS.map((row) => row.map((n) => ` ${n}`.replace(".", ",").replace("-", "−"))), PLAIN],
  ["falling x", ROWS.toReversed(), PLAIN],
  ["x last", ROWS.map(([x, u, d]) => [u, d, x]), { ...PLAIN, x: 2, columns: [0, 1] }],
  ["an index", ROWS.map((row, index) => [index, ...row]), { ...PLAIN, x: 1, columns: [2, 3] }],
  ["a column of Q", ROWS.map((row) => [0.5, ...row]), { ...PLAIN, x: 1, columns: [2, 3] }],
  ["empty columns first", ROWS.map((row) => [null, null, ...row]), { ...PLAIN, x: 2, columns: [3, 4] }],
  ["settings at the side", ROWS.map((row, i) => [...row, null, [2, 10][i] ?? null]), PLAIN],
  ["a flavour that is zero", ROWS.map(([x, u]) => [x, u, 0]), PLAIN],
  ["errors", [["x", "u", "u err"], ...ROWS], { ...HEADED, columns: [1] }],
  ["a column for each scale", [["x", "Q = 2 GeV", "Q = 10 GeV"], ...ROWS], { ...HEADED, columns: [1] }],
  ["the result of a method", [["x", "u", "hirai"], ...ROWS], { ...HEADED, columns: [1] }],
  ["an earlier result", [["x", "u", "Q = 10 GeV"], ...ROWS], { ...HEADED, columns: [1] }],
  ["a header that outweighs order", [["u", "$x_B$", "d"], ...ROWS], { ...HEADED, x: 1, columns: [0, 2] }],
  ["a layout across", transpose<Cell>([HEADER, ...ROWS]), { ...HEADED, across: true }],
  ["a layout across with no header", transpose(ROWS), { ...PLAIN, across: true }],
];

test.each(CASES)("finds the table with %s", (_, cells, expected) => {
  const table = tableOf(cells);
  const { across, x, first, last, header } = table;
  expect({ across, x, first, last, header, columns: valueColumns(table) }).toEqual(expected);
});

test("takes a few points with many replicas as laid out down", () => {
  const rows = [0.1, 0.3, 0.6].map((x) => [
    x,
    ...Array.from({ length: 1000 }, (_, r) => x * (0.6 + 0.3 * Math.sin(r))),
  ]);
  expect(tableOf(rows)).toMatchObject({ across: false, x: 0 });
});

test("finds a headed x wherever it stands, in any order and layout", () => {
  const xs = fc.uniqueArray(fc.integer({ min: 1, max: 999 }), { minLength: 3, maxLength: 30 });
  fc.assert(
    fc.property(xs, fc.nat(3), fc.boolean(), (thousandths, place, across) => {
      const rows = thousandths.map((x, i): Cell[] => [i / 50, i / 70, i / 90].toSpliced(place, 0, x / 1000));
      const cells = [["a", "b", "c"].toSpliced(place, 0, "x"), ...rows];
      expect(tableOf(across ? transpose(cells) : cells)).toMatchObject({ across, x: place, last: rows.length });
    }),
    { seed: 1 },
  );
});

test("is unsure of an x that is neither headed nor in order", () => {
  expect(isSureOfX(tableOf(ROWS))).toBe(true);
  expect(isSureOfX(tableOf([2, 0, 4, 1, 3].map((row) => ROWS[row].slice(0, 2))))).toBe(false);
});

test("follows the user's correction", () => {
  expect(detectTable(block(ROWS), { across: false, x: 1 })).toMatchObject({ x: 1, first: 0, last: 4 });
});

test.each<[string, Cell[][]]>([
  ["one column", ROWS.map(([x]) => [x])],
  ["two points", ROWS.slice(0, 2)],
  ["text", [HEADER, HEADER, HEADER]],
  ["no x in range", ROWS.map((row) => row.map((value) => value + 5))],
])("refuses %s", (_, cells) => {
  expect(() => tableOf(cells)).toThrow(/^A1:\w+ holds no table: select at least 3 values of x/);
});

test.each<[Cell[] | undefined, number[]]>([
  [["x", "u", "d", "s", "c"], [1]],
  [
    ["x", "u 1", "u 2", "d 1", "d 2"],
    [1, 2],
  ],
  [
    ["x", "u member 0", "u member 1", "u member 2", "u member 3"],
    [2, 3, 4],
  ],
  [
    ["x", "central", "rep1", "rep2", "rep3"],
    [2, 3, 4],
  ],
  [["x", "mean", "lower", "upper", "width"], [1]],
  [undefined, [1, 2, 3, 4]],
])("takes as the replicas under %j the columns %j", (header, expected) => {
  const rows = ROWS.map(([x, u]) => [x, u, 1.1 * u, 0.9 * u, 1.2 * u]);
  expect(replicaColumns(tableOf(header ? [header, ...rows] : rows))).toEqual(expected);
});
