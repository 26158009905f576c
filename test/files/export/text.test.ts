import { writeRange } from "../../../src/files/export/text";
import { readTables } from "../../../src/files/text/read";

const RANGE = [
  ["Our\nfit", null, null],
  ["x", "=1+1", "Q = 10 GeV"],
  [0.1, 0.1 + 0.2, -1e-30],
  [0.2, null, "0,5"],
];

test.each([
  ["spaces", `# Our fit\n# "x" "=1+1" "Q = 10 GeV"\n0.1 0.30000000000000004 -1e-30\n0.2 nan 0.5\n`],
  ["commas", `Our fit,,\nx,"'=1+1",Q = 10 GeV\n0.1,0.30000000000000004,-1e-30\n0.2,,0.5\n`],
  ["tabs", `Our fit\t\t\nx\t"'=1+1"\tQ = 10 GeV\n0.1\t0.30000000000000004\t-1e-30\n0.2\t\t0.5\n`],
] as const)("with %s, numbers are whole and text stays text", (format, expected) => {
  const text = writeRange(RANGE, format);
  expect(text).toBe(expected);
  expect(
    readTables("t", text)[0]
      .cells.slice(-2)
      .map((row) => row[2]),
  ).toEqual([-1e-30, 0.5]);
});

test("a recorded line stays one comment, in which a spreadsheet finds no formula", () => {
  expect(writeRange([[1, 2]], "commas", ["name: a,=1+1\n\t@b"])).toBe("# name: a, '=1+1 @b\n1,2\n");
});
