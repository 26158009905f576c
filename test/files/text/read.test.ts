import fc from "fast-check";
import { decodeText } from "../../../src/files/bytes/decode";
import type { FileTable } from "../../../src/files/table";
import { readTables } from "../../../src/files/text/read";
import { describeCurve, findTable } from "../../../src/tables";
import { transpose } from "../../../src/tables/cells";

const ROWS = [
  [0.001, 0.0123, -0.004],
  [0.1, 0.25, -0.1],
  [0.6, 0.1, -0.02],
  [0.9, 0.002, -0.0001],
];
const NAMES = ["x", "u", "d"];

const lines = (separator: string, spell: (value: number) => string = String) =>
  ROWS.map((row) => row.map(spell).join(separator));
const body = (separator: string, spell?: (value: number) => string) => lines(separator, spell).join("\n");
const withComma = (value: number) => String(value).replace(".", ",");
const exponent = (mark: string) => (value: number) => value.toExponential(3).replace(/e([+-])/, `${mark}$10`);

function read(text: string) {
  const tables = readTables("t.dat", text);
  expect(tables).toHaveLength(1);
  return { ...tables[0], ...partsOf(tables[0]) };
}

function partsOf(file: FileTable) {
  const { cells, names, first, last } = findTable(file);
  return { names, rows: cells.slice(first, last + 1) };
}

describe("the same numbers", () => {
  test.each<[string, string, string[]?]>([
    ["spaces", body("   ")],
    ["tabs", body("\t")],
    ["commas", body(",")],
    ["commas and spaces", body(", ")],
    ["commas and tabs", body(",\t")],
    ["semicolons", body(";")],
    ["non-breaking spaces", body("\u00a0")],
    ["decimal commas and spaces", body(" ", withComma)],
    ["decimal commas and tabs", body("\t", withComma)],
    ["decimal commas and semicolons", body("; ", withComma)],
    ["decimal commas in quotes", body(",", (value) => `"${withComma(value)}"`)],
    ["decimal commas, and a comma and a space", body(", ", withComma)],
    ["Fortran's D", body(" ", exponent("D"))],
    ["Fortran's fixed widths", body("", (value) => exponent("E")(value).padStart(10))],
    ["Mathematica's *^", body("\t", exponent("*^"))],
    ["Mathematica's list", `{{${lines(", ").join("}, {")}}}`],
    ["a printed power of ten", body("  ", exponent(" × 10^"))],
    ["a typographic minus", body(" ").replaceAll("-", "−")],
    [
      "tabs that only align",
      lines("\t")
        .map((line, row) => line.replace("\t", "\t".repeat(1 + (row % 2))))
        .join("\n"),
    ],
    ["tabs on some lines, spaces on others", [...lines("\t").slice(0, 3), lines(" ")[3]].join("\n")],
    ["comments of every kind", `# a\n% b\n! c\n// d\n${lines(" ").join(" # 1 2\n# 0.5 1 1\n")}`],
    ["blank lines and bare separators", `\n${lines(",").join("\n \n")}\n,,\n,,\n`],
    ["a count above", `4\n${body(" ")}`],
    ["a title with numbers", `Fit of 2023 at Q2 = 2.4\n${body(" ")}`],
    ["a title as wide as the table", `Table 3 b\n${body(" ")}`, ["Table", "3", "b"]],
    ["a footer", `${body(" ")}\nEnd of run 12`],
    [
      "rows across, as tParton writes",
      transpose(ROWS)
        .map((row) => row.join(" "))
        .join("\n"),
    ],
    [
      "rows across, with names",
      transpose([NAMES, ...ROWS] as any)
        .map((row) => row.join(","))
        .join("\n"),
      NAMES,
    ],
    ["a header", `x u d\n${body(" ")}`, NAMES],
    ["a header in a comment", `# Our fit\n#  x  u  d\n${body(" ")}`, NAMES],
    ["dashes for units", `x,u,d\n-,-,\n${body(",")}`, NAMES],
    ["a count and a header", `4\nx u d\n${body(" ")}`, NAMES],
    ["titles and units", `Our fit,,\nVersion,2\n\nx,u,d\n(1),(a.u.),(a.u.)\n${body(",")}`, NAMES],
    ["Excel's sep line, and separators at the end", `sep=;\nx;u;d;\n${lines(";").join(";\n")};`, NAMES],
    ["names with spaces", `x    xh1 u    xh1 d\n${body("  ")}`, ["x", "xh1 u", "xh1 d"]],
    ["names with commas", `x,u(x,Q),"d, 1"\n${body(",")}`.replace('"d, 1"', "d(x,Q)"), ["x", "u(x,Q)", "d(x,Q)"]],
    ["names that are numbers", `x\t1\t2\n${body("\t")}`, ["x", "1", "2"]],
    ["names with a number", `x\tmember 1\tmember 2\n${body("\t")}`, ["x", "member 1", "member 2"]],
    ["a name on two lines", `x,"u\nquark",d\n${body(",")}`, ["x", "u quark", "d"]],
    ["Markdown", `\`\`\`\n| x | u | d |\n|---|---|---|\n| ${lines(" | ").join(" |\n| ")} |\n\`\`\``, NAMES],
    ["LaTeX", `$x$ & u & d \\\\\n\\hline\n${lines(" & ").join(" \\\\\n")} \\\\`, NAMES],
  ])("%s", (_, text, names = ["", "", ""]) => {
    expect(read(text)).toMatchObject({ rows: ROWS, names });
  });

  const text = `x u δ\n${body(" ")}\n`;
  const utf16 = (prefix: string) => Buffer.from(prefix + text, "utf16le");
  test.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", utf16("\ufeff")],
    ["UTF-16BE", utf16("\ufeff").swap16()],
    ["UTF-16LE without a mark", utf16("")],
    ["UTF-16BE without a mark", utf16("").swap16()],
    ["CR LF and Ctrl-Z", Buffer.from(`${text.replaceAll("\n", "\r\n")}\x1a`)],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ])("%s", (_, bytes) => {
    expect(read(decodeText("t", bytes))).toMatchObject({ rows: ROWS, names: ["x", "u", "δ"] });
  });

  test("Windows-1252", () => {
    expect(decodeText("t", Buffer.from("GeV²", "latin1"))).toBe("GeV²");
  });

  test("any doubles, with any separator", () => {
    const values = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 3, maxLength: 12 });
    const property = fc.property(
      values,
      fc.constantFrom(" ", "\t", ",", ";"),
      fc.boolean(),
      (column, separator, comma) => {
        const rows = column.map((value, row) => [(row + 0.5) / 16, value + 0]);
        const spell = comma && separator !== "," ? withComma : String;
        expect(read(rows.map((row) => row.map(spell).join(separator)).join("\n")).rows).toEqual(rows);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("one column", () => {
  test.each(["0\n0.25\n0.5\n0.125\n0", "0\n0,25\n0,5\n0,125\n0", "xf\n0,0\n0,25\n0,5\n0,125\n0,0"])(
    "%j is on an even grid",
    (text) => {
      const { rows, remarks } = read(text);
      expect(transpose(rows)).toEqual([
        [0, 0.25, 0.5, 0.75, 1],
        [0, 0.25, 0.5, 0.125, 0],
      ]);
      expect(remarks[0]).toMatch(/5 evenly spaced points from 0 to 1/);
    },
  );

  test("keeps the place of a value that is missing", () => {
    expect(read("0\nNaN\n0").rows[1]).toEqual([0.5, "NaN"]);
  });
});

describe("a damaged row is never dropped", () => {
  const damage = ["NaN", "#N/A", "#DIV/0!", "n/a", "*****", "0.1x", "about 0.1", "oops"];
  const places = [" ", ",", "\t"].flatMap((separator) =>
    [0, 1, 3].flatMap((row) => [0, 2].map((column) => ({ separator, row, column }))),
  );
  test.each(damage)("%s", (word) => {
    for (const { separator, row, column } of places) {
      const cells = ROWS.map((values, at) =>
        values.map((value, field) => (at === row && field === column ? word : value)),
      );
      const text = [NAMES, ...cells].map((values) => values.join(separator)).join("\n");
      if (separator === " " && word.includes(" ")) expect(() => read(text)).toThrow(`line ${row + 2} has 4 fields`);
      else expect(read(text).rows).toEqual(cells);
    }
  });

  test.each(["O.001", "０．００１", "oops"])("%s in the first row is no header", (word) => {
    expect(read(body(",").replace("0.001", word)).rows[0]).toEqual([word, 0.0123, -0.004]);
  });

  test("a column with a name and no values is mentioned", () => {
    expect(read("x,u,d\n0.1,,1\n0.2,,2").remarks).toEqual(["Left out, having no values: u."]);
  });

  test("an empty field keeps its column", () => {
    expect(read("0.1\t\t3\n0.2\t2\t\n0.3\t1\t1").rows).toEqual([
      [0.1, null, 3],
      [0.2, 2, null],
      [0.3, 1, 1],
    ]);
  });
});

describe("several tables", () => {
  test.each([
    ["headers", `x u d\n${body(" ")}\nx u d\n${body(" ")}`],
    ["titles", `Q = 2\n${body(" ")}\nQ = 5\n${body(" ")}`],
    ["comments", `# Q = 2\n${body(" ")}\n# Q = 5\n${body(" ")}`],
    ["blank lines", `${body(" ")}\n\n\n${body(" ")}`],
  ])("parted by %s", (_, text) => {
    const tables = readTables("t", text);
    expect(tables.map((table) => partsOf(table).rows)).toEqual([ROWS, ROWS]);
  });
});

test("labels stay beside their rows, and notes are kept", () => {
  const table = read("# by us\nRun 7\nset x A\nHERMES 0.1 0.02\nCOMPASS 0.2 0.03\nJLab 0.3 0.04");
  expect(table.rows[1]).toEqual(["COMPASS", 0.2, 0.03]);
  expect(table.cells.slice(0, 3)).toEqual([["by us"], ["Run 7"], ["set", "x", "A"]]);
  expect([3, 4, 5].map(table.naming.row)).toEqual(["line 4", "line 5", "line 6"]);
});

test("a header that does not fit its columns is pointed out", () => {
  expect(read(`x and the u and d quarks\n${body(" ")}`).remarks).toEqual([
    expect.stringMatching(/^Line 1 is not taken as the header/),
  ]);
});

describe("a message names the cause", () => {
  test.each([
    "0.1 0.2 0.3 0.4\n0.5 0.1 0.1 0.1\n0.3 0.2 0.2 0.2",
    [0.1, 0.2, 0.3].map((first) => [0, 1, 2, 3, 4, 5, 6].map((at) => first + at / 10).join(" ")).join("\n"),
  ])("%j is left as it lies, to be asked about", (text) => {
    expect(describeCurve(read(text)).doubts[0].question).toMatch(/line 1 could be x, and so could the first column/);
  });

  test.each([
    ["", /t.dat is empty/],
    ["x,u\n", /holds no rows of numbers/],
    ["0,1\n0,25\n0,5", /line 1 holds "0,1", whose commas could be decimal commas or separators/],
    ["x,u\n0,1,0,25\n0,2,0,5", /line 2 holds "0,1,0,25", whose commas/],
    ["0.1;1,234\n0.2;2.5", /line 1 holds "1,234", which could be a fraction or thousands/],
    ["0,1;1.234\n0,2;2,5", /line 1 holds "1.234", which could be a fraction or thousands/],
    ["0.1 1 2\n0.2 1\n0.3 1 2", /line 2 has 2 fields where the others have 3/],
    ["0.1 1\n0.2 1\n0.3", /line 3 has 1 field where the others have 2/],
    ["x,u\n0.1,1\n0.2,0,5\n0.3,1", /line 3 has 3 fields where the others have 2/],
    ["0.1,1\n0.2,1\n0.3,1\n0.4;1", /line 4 is not separated like the other lines/],
  ])("%j", (text, message) => {
    expect(() => readTables("t.dat", text)).toThrow(message);
  });

  test.each([
    ["PK\x03\x04...", /a zip archive or another kind of workbook/],
    ["\x93NUMPY\x01\x00v\x00{'descr'", /is not text/],
    ["version https://git-lfs.github.com/spec/v1", /Git LFS pointer/],
  ])("%j", (content, message) => {
    expect(() => decodeText("t", Buffer.from(content, "latin1"))).toThrow(message);
  });

  test("100,000 rows are read, and one more is refused", () => {
    expect(readTables("t", "0.5 1\n".repeat(100_000))[0].cells).toHaveLength(100_000);
    expect(() => readTables("t", "0.5 1\n".repeat(100_001))).toThrow("over 100,000 rows");
  });

  test("over a million values are refused", () => {
    expect(() => readTables("t", `${"0.5 ".repeat(2002)}\n`.repeat(500))).toThrow("over 1,000,000 values");
  });
});
