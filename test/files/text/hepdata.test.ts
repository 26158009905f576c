import { readTables } from "../../../src/files/text/read";
import { describePoints } from "../../../src/tables";
import { pointsIn } from "../../tables/support";
import { textsOf } from "../../../src/tables/notes";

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

const YAML = `independent_variables:
- header: {name: $x$}
  values: [{low: 0, high: 0.1}, {low: 0.1, high: 0.2}, {low: 0.2, high: 0.4}]
dependent_variables:
- header: {name: $Q^2$, units: GeV$^2$}
  values: [{value: 2.4}, {value: 2.4}, {value: 2.4}]
- header: {name: $xh_1^u$}
  values:
  - {value: 0.08, errors: [{label: stat, symerror: 0.02}, {label: "sys,scale", symerror: 10%}]}
  - {value: -0.2, errors: [{label: stat, asymerror: {plus: 0.04, minus: -0.02}}, {label: "sys,scale", symerror: 0.02}]}
  - {value: "-"}
- header: {name: $xh_1^d$}
  qualifiers: [{name: z, value: 0.5}]
  values:
  - {value: -0.03, errors: [{asymerror: {plus: 0.04, minus: -0.05}}]}
  - {value: -0.1, errors: [{symerror: 0.036}, {symerror: 0.048}]}
  - {value: "-"}
`;

const points = (text: string) => readTables("t.csv", text).map((table) => pointsIn(describePoints(table)));
const point = (x: number, value: number, ...errors: number[]) => ({
  x,
  q2: 2.4,
  value,
  error: expect.closeTo(Math.hypot(...errors), 9),
  correlated: [],
});

test.each([
  ["CSV", FILE],
  ["YAML", YAML],
  [
    "a spreadsheet's copy, with semicolons and decimal commas",
    FILE.replace(/,(?!scale| with)/g, ";")
      .replace(/(\d)\.(\d)/g, "$1,$2")
      .replaceAll("\n\n", "\n;;;;\n"),
  ],
])("in %s, each measured variable is a table, with each error once and per cent made absolute", (_, text) => {
  expect(points(text)).toEqual([
    [point(0.05, 0.08, 0.02, 0.008), point(0.15, -0.2, 0.03, 0.02)],
    [point(0.05, -0.03, 0.045), point(0.15, -0.1, 0.06)],
  ]);
});

test("each table keeps the DOI and its own qualifiers, and a point with no value is noted", () => {
  const [first, second] = readTables("t.csv", FILE);
  expect(second.cells).toEqual(expect.arrayContaining([["table_doi: 10.0000/example/t1"], ["Q**2 [GeV**2], 2.4"]]));
  expect(textsOf(describePoints(first).notes)).toContain("Left out, having a dash for a value: line 11.");
  expect(describePoints(readTables("t.yaml", YAML)[1]).content!.z).toMatchObject({ text: "0.5" });
});

test.each([
  ["dependent_variables: [", /cannot be parsed/],
  ["dependent_variables: []", /holds no values/],
  ["dependent_variables: [{values: [3]}]", /lack their values/],
  [YAML.replace(", {value: 2.4}]", "]"), /differ in their number of values/],
])("damaged YAML is refused with its cause (%#)", (text, message) => {
  expect(() => readTables("t.yaml", text)).toThrow(message);
});
