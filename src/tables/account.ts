// Names each row and column that the content does not use, and each gap that would otherwise pass in silence.
import { isBlank } from "./cells";
import { holdsNumber } from "./compound";
import { namesVariable } from "./heading";
import { isSettingRow } from "./labels";
import { type Column, listed, type Parser } from "./parser";
import { groupBy } from "./stated/owners";
import { isAbsent } from "./values";

/** Numbers in a spelling that is not read pass for words. */
const UNREAD_NUMBER = /^\W*\d*[.,]\d|±\d/;
/** A gap in any other column is refused where its number is needed. */
const MAY_HAVE_GAPS = ["y", "z", "Mh", "level", "target", "convention", "unused"] as const;

function accountForColumns(parser: Parser): void {
  const unread = parser
    .having("label")
    .filter((each) => !each.isStated && UNREAD_NUMBER.test(`${parser.cellsOf(each)[0]}`));
  const unused = [...parser.having("unused", "result").filter(({ numbers }) => numbers.length > 0), ...unread];
  const reasonOf = ({ role, reason, heading, name, isStated }: Column): string | undefined =>
    role!.kind !== "result" ? reason : heading.isResult || !isStated || !name ? "results of an evolution" : "own";
  for (const [reason, columns] of groupBy(unused, reasonOf)) {
    if (!reason) parser.note("unused columns", `Left out: ${parser.list(columns)}.`);
    // The summary names the workings in a result of ours, which every later result would otherwise repeat.
    else if (reason !== "own") parser.note("left out", `Left out, as ${reason}: ${parser.list(columns)}.`);
  }
  const used = parser.having("value", "replica", "member", "error").filter(({ isStated }) => !isStated);
  const unnamed = used.filter(({ name }) => name === "");
  if (unnamed.length > 0 && parser.columns.some(({ name }) => namesVariable(name)))
    parser.note("assumed", `There is no header above ${parser.list(unnamed)}, so the role is a guess.`);
}

function accountForRows(parser: Parser, used: Set<number>): void {
  const { cells, first, last, header } = parser.table;
  const reasonOf = (row: number): string | undefined => {
    const filled = used.has(row) ? [] : cells[row].filter((cell) => !isBlank(cell));
    if (filled.length === 0 || row === header || parser.unitRows.includes(row)) return undefined;
    if (row < first && (isSettingRow(filled) || namesVariable(filled[0]) || !filled.some(holdsNumber)))
      return undefined;
    if (row < first || row > last) return "as no part of the table";
    return filled.some(isAbsent) ? "having a dash for a value" : "as it holds no point";
  };
  for (const [reason, rows] of groupBy([...cells.keys()], reasonOf))
    if (reason) parser.note("left out", `Left out, ${reason}: ${parser.listRows(rows)}.`);
}

/** A gap in an error is named where the error is read. */
function accountForGaps(parser: Parser, used: Set<number>): void {
  const { cells } = parser.table;
  // A few numbers at the side are no column with gaps.
  const columns = parser
    .having(...MAY_HAVE_GAPS)
    .filter(({ numbers, isWords }) => isWords || 2 * numbers.length >= used.size);
  const gaps = columns.flatMap((column) => {
    const rows = [...used].filter((row) => isAbsent(cells[row][column.column]));
    return rows.length > 0 ? [`${parser.list(column)} in ${parser.listRows(rows)}`] : [];
  });
  if (gaps.length > 0) parser.note("left out", `Empty: ${listed(gaps, String)}.`);
}

export function account(parser: Parser, used: Set<number>): void {
  accountForColumns(parser);
  accountForRows(parser, used);
  accountForGaps(parser, used);
}
