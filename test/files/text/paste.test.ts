import fc from "fast-check";
import { splitPasted } from "../../../src/files/text/paste";

it("reads back any table of numbers, however it is separated and its lines end", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const table = fc
    .integer({ min: 1, max: 4 })
    .chain((columns) =>
      fc.array(fc.array(number, { minLength: columns, maxLength: columns }), { minLength: 1, maxLength: 5 }),
    );
  const separator = fc.constantFrom("\t", " ", "    ", " \t", ";", ",", ", ");
  const property = fc.property(table, separator, fc.constantFrom("\n", "\r\n", "\r"), (rows, between, end) => {
    const text = rows.map((row) => row.map((value) => value.toExponential(18)).join(between) + end).join("");
    expect(splitPasted(text)).toEqual(rows);
  });
  fc.assert(property, { seed: 1 });
});

it.each([
  [
    "decimal commas",
    "0,1 2,5\n0,2 3",
    [
      [0.1, 2.5],
      [0.2, 3],
    ],
  ],
  ["one column of decimal commas", "0,1\n0,25", [[0.1], [0.25]]],
  [
    "decimal commas between semicolons",
    "x;u\n0,1;2,5",
    [
      ["x", "u"],
      [0.1, 2.5],
    ],
  ],
  [
    "commas, where one line could pass for a decimal",
    "0.5,2.5\n1,0",
    [
      [0.5, 2.5],
      [1, 0],
    ],
  ],
  ["Fortran and Mathematica", "\uFEFF 1.0D-03 −1.2*^-3", [[0.001, -0.0012]]],
  [
    "a title, an empty line and a header",
    "Fit at Q = 2\n\n# x u\n0.1 2",
    [["Fit at Q = 2"], [""], ["x", "u"], [0.1, 2]],
  ],
  ["a remark with a number in it", "# Q2 4\n0.1 2", [["# Q2 4"], [0.1, 2]]],
  [
    "a word among the numbers",
    "0.1 2\n0.2 NaN\n0.3 4",
    [
      [0.1, 2],
      [0.2, "NaN"],
      [0.3, 4],
    ],
  ],
  [
    "a label before the numbers in every line",
    "HERMES 0.1 2\nCOMPASS 0.2 3",
    [
      ["HERMES", 0.1, 2],
      ["COMPASS", 0.2, 3],
    ],
  ],
  [
    "empty and quoted cells of a spreadsheet",
    'x f\t\t"a\nb"\n\t1\t2',
    [
      ["x f", "", "a\nb"],
      ["", 1, 2],
    ],
  ],
  [
    "a stray quotation mark",
    '"x\tu\n1\t2',
    [
      ['"x', "u"],
      [1, 2],
    ],
  ],
  ["spaces and tabs together", "0.1\t2 3", [[0.1, 2, 3]]],
  ["digits in groups", "1 000\t2", [["1 000", 2]]],
  ["dates and percentages, which stay text", "1-2\t5%", [["1-2", "5%"]]],
  ["prose", "two words\nand three more", [["two words"], ["and three more"]]],
  ["a formula", "=SUM(1, 2, 3, 4)", [["=SUM(1, 2, 3, 4)"]]],
])("reads %s", (_, text, rows) => {
  expect(splitPasted(text)).toEqual(rows);
});
