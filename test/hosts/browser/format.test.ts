import { parseWork } from "../../../src/hosts/browser/storage/format";

const stored = (sheet: unknown, rest = {}) =>
  JSON.stringify({ version: 1, settings: {}, workbook: { sheetOrder: ["a"], sheets: { a: sheet } }, ...rest });

it("reads a workbook", () => {
  const sheet = { cellData: { 0: { 0: { v: 1 }, 1: null } } };
  expect(parseWork(stored(sheet), "It").workbook.sheets).toEqual({ a: sheet });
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
