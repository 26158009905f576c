import { formatColumns, parseColumns } from "../../../src/taskpane/tables/column-list";
import { toGrid } from "../../../src/taskpane/tables/table";
import { block } from "../support";

// X5:AC10
const cells = block(Array(6).fill(Array(6).fill(1)), 4, 23);
const [down, across] = [toGrid(cells, false), toGrid(cells, true)];

test("writes and reads columns by the sheet's own letters, or rows by its numbers", () => {
  expect(formatColumns(down, [0, 2, 3, 4])).toBe("X, Z:AB");
  expect(parseColumns(down, " ab - z;x x")).toEqual([0, 2, 3, 4]);
  expect(formatColumns(across, [1, 2, 5])).toBe("6:7, 10");
  expect(parseColumns(across, "6:7, 10")).toEqual([1, 2, 5]);
});

test("refuses a column outside the table, and none", () => {
  expect(() => parseColumns(down, "Y:AD")).toThrow('"Y:AD" is not among the columns within X:AC.');
  expect(() => parseColumns(across, " ")).toThrow("Name one or more rows within 5:10.");
});
