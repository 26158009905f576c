import { readTables } from "../../../src/files/text/read";

// Made-up numbers, in the layout of hepdata-converter's CSV writer.
const FILE = `#: table_doi: 10.0000/example/t1
#: name: Table 1
#: description: Made-up points, with a description that runs on:
0.5 2.4
#: data_file: data1.yaml
#: keyword observables: ASYM
#: Q**2 [GeV**2],,,2.4
$x$,$x$ LOW,$x$ HIGH,$xh_1^u$,stat +,stat -,"sys,scale +","sys,scale -"
0.05,0.0,0.1,0.08,0.02,-0.02,10%,-10%
0.15,0.1,0.2,-0.2,0.03,-0.03,10%,-10%
0.3,0.2,0.4,-,0,0,0,0

#: Q**2 [GeV**2],,,2.4
$x$,$x$ LOW,$x$ HIGH,$xh_1^d$,error +,error -
0.05,0.0,0.1,-0.03,0.04,-0.05
0.15,0.1,0.2,-0.1,0.06,-0.06

`;

const byName = (text: string) =>
  readTables("t.csv", text).map(({ columns }) => Object.fromEntries(columns.map(({ name, values }) => [name, values])));

test("each dependent variable is a table, with errors absolute and symmetric ones once", () => {
  expect(byName(FILE)).toEqual([
    {
      $x$: [0.05, 0.15, 0.3],
      "$x$ LOW": [0, 0.1, 0.2],
      "$x$ HIGH": [0.1, 0.2, 0.4],
      "$xh_1^u$": [0.08, -0.2, null],
      "stat ±": [0.02, 0.03, 0],
      "sys,scale ±": [0.008, 0.02, 0],
    },
    {
      $x$: [0.05, 0.15],
      "$x$ LOW": [0, 0.1],
      "$x$ HIGH": [0.1, 0.2],
      "$xh_1^d$": [-0.03, -0.1],
      "error +": [0.04, 0.06],
      "error -": [-0.05, -0.06],
    },
  ]);
});

test("each table keeps the DOI and its own qualifiers, and says what was changed", () => {
  const [first, second] = readTables("t.csv", FILE);
  expect(second.notes).toEqual(expect.arrayContaining(["table_doi: 10.0000/example/t1", "Q**2 [GeV**2], 2.4"]));
  expect(first.remarks).toEqual(["The error sys,scale was in per cent, and is now absolute."]);
  expect(second.remarks[0]).toMatch(/asymmetric/);
});

test("a spreadsheet's copy, with semicolons and decimal commas, reads the same", () => {
  const resaved = FILE.replace(/,(?!scale| with)/g, ";")
    .replace(/(\d)\.(\d)/g, "$1,$2")
    .replaceAll("\n\n", "\n;;;;\n");
  expect(byName(resaved)).toEqual(byName(FILE));
});
