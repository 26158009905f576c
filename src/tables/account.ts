// Names each row and column that the content does not use, and each gap that would otherwise pass in silence.
import { groupBy, isBlank } from "./cells";
import { holdsNumber } from "./compound";
import { namesVariable } from "./heading";
import { isSettingRow } from "./labels";
import { type Column, list, listed, type Parser } from "./parser";
import { isAbsent } from "./values";

/** Numbers in a spelling that is not read pass for words. */
const UNREAD_NUMBER = /^\W*\d*[.,]\d|±\d/;
/** A gap in an error is named where that is read. Any other is refused where its number is needed. */
const MAY_HAVE_GAPS = ["y", "z", "Mh", "level", "target", "convention", "unused"] as const;

function accountForColumns(parser: Parser): void {
  const isUnread = (column: Column): boolean => !column.isStated && UNREAD_NUMBER.test(`${parser.cellsOf(column)[0]}`);
  const unused = parser.columns.filter(
    ({ role, reason, numbers }) => numbers.length > 0 && (reason || role!.kind === "unused"),
  );
  for (const [why, some] of groupBy([...unused, ...parser.having("label").filter(isUnread)], ({ reason }) => reason))
    parser.note(why ? "left out" : "unused columns", `Left out${why ? `, as ${why}` : ""}: ${list(some)}.`);
  // The summary names the workings in a result of ours, which every later result would otherwise repeat.
  const results = parser.has("coefficient", "prediction", "charge") ? [] : parser.having("result");
  if (results.length > 0) parser.note("left out", `Left out, as results of an evolution: ${list(results)}.`);
  const unnamed = parser
    .having("value", "replica", "member", "error")
    .filter(({ name, isStated }) => !name && !isStated);
  if (unnamed.length > 0 && parser.table.names.some(namesVariable))
    parser.note("assumed", `There is no header above ${list(unnamed)}, so the role is a guess.`);
}

export function account(parser: Parser, used: Set<number>): void {
  const { cells, first, last, header } = parser.table;
  const needed = parser.having("x", "Q", "Q2", "value");
  accountForColumns(parser);
  const reasonOf = (row: number): string | undefined => {
    const filled = used.has(row) || row === header ? [] : cells[row].filter((cell) => !isBlank(cell));
    const isTitle = row < first && (isSettingRow(filled) || namesVariable(filled[0]) || !filled.some(holdsNumber));
    if (filled.length === 0 || isTitle || parser.unitRows.includes(row)) return undefined;
    if (row < first || row > last) return "as no part of the table";
    const gap = needed.find(({ column }) => isBlank(cells[row][column]));
    if (gap && filled.length > 1) return `having nothing in ${gap.label}`;
    return filled.some(isAbsent) ? "having a dash for a value" : "as it holds no point";
  };
  for (const [reason, rows] of groupBy([...cells.keys()], reasonOf))
    if (reason) parser.note("left out", `Left out, ${reason}: ${parser.listRows(rows)}.`);
  const gaps = parser.having(...MAY_HAVE_GAPS).flatMap(({ column, label }) => {
    const rows = [...used].filter((row) => isAbsent(cells[row][column]));
    // A few numbers at the side are no column with gaps.
    return rows.length > 0 && rows.length <= used.size / 2 ? [`${label} in ${parser.listRows(rows)}`] : [];
  });
  if (gaps.length > 0) parser.note("left out", `Empty: ${listed(gaps)}.`);
}
