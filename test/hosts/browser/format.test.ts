import { formatWork, parseWork } from "../../../src/hosts/browser/storage/format";

const stored = (sheet: unknown, rest = {}) =>
  JSON.stringify({ version: 1, settings: {}, workbook: { sheetOrder: ["a"], sheets: { a: sheet } }, ...rest });

it("reads a workbook", () => {
  const sheet = { cellData: { 0: { 0: { v: 1 }, 1: null } } };
  expect(parseWork(stored(sheet), "It").workbook.sheets).toEqual({ a: sheet });
});

it("writes what JSON.stringify would", () => {
  const sheets = { 'a"': { cellData: { 0: { 0: { v: '}"' } } } }, b: { name: "B", cellData: {} } };
  const work = { settings: { a: [1] }, workbook: { sheetOrder: ['a"', "b"], sheets }, activeSheet: "b" };
  expect(JSON.parse(formatWork(work))).toEqual({ version: 1, ...work });
});

it.each([
  "",
  "null",
  "[]",
  stored({}).slice(0, -1),
  stored({}, { version: 0 }),
  stored({}, { settings: null }),
  stored({}, { workbook: { sheetOrder: [], sheets: {} } }),
  stored(undefined),
  stored({ cellData: "x" }),
  stored({ cellData: { 0: { 0: 7 } } }),
])("refuses %s", (text) => {
  expect(() => parseWork(text, "It")).toThrow("It is damaged");
});
