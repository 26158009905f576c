import { address, columnName, reference } from "../../src/workbook/address";
import { call, textLiteral } from "../../src/taskpane/sheet/formula";

test("names columns as a sheet does", () => {
  expect([0, 25, 26, 701, 702, 16383].map(columnName)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
});

test("quotes another sheet's name, and leaves out its own", () => {
  const area = { sheet: `Ann's "fit"`, row: 1, column: 1, rows: 9, columns: 2 };
  expect(address(area)).toBe("B2:C10");
  expect(reference(area)).toBe("$B$2:$C$10");
  expect(reference({ ...area, rows: 1, columns: 1 }, "Other")).toBe(`'Ann''s "fit"'!$B$2`);
});

test("keeps text as text in a call, and the place of an argument that is left out", () => {
  expect(call("EVOLVE", "A1", 2, undefined, textLiteral('a")&("b'), undefined)).toBe(
    'TPARTON.EVOLVE(A1, 2, "", "a"")&(""b")',
  );
});
