import { tokenize, tokenTypes } from "@borgar/fx";
import type { Book } from "./book";
import { freeSheetName, isAllowedSheetName } from "./sheet-names";

/** Names that Excel would take for a number or a cell, without quotes. */
const NEEDS_QUOTES = /^(?:\d|[a-z]{1,3}\d+$|(?:r\d*)?(?:c\d*)?$)/i;

function withSheets(formula: string, renamed: Map<string, string>): string {
  if (!formula.includes("!")) return formula;
  const tokens = tokenize(formula, { mergeRefs: false }).map(({ type, value }, at, all) => {
    if (all[at + 1]?.value !== "!") return value;
    const name = type === tokenTypes.CONTEXT_QUOTE ? value.slice(1, -1).replaceAll("''", "'") : value;
    const now = renamed.get(name.toLowerCase());
    return now || NEEDS_QUOTES.test(value) ? `'${(now ?? name).replaceAll("'", "''")}'` : value;
  });
  return tokens.join("");
}

/** The book with sheet names that Excel allows, in its formulas too. `renamed` has the new name by the old one. */
export function withAllowedSheetNames(book: Book): { book: Book; renamed: Map<string, string> } {
  const all = book.sheets.map(({ name }) => name);
  const taken = all.filter(isAllowedSheetName);
  const renamed = new Map<string, string>();
  for (const name of all.filter((name) => !taken.includes(name))) {
    renamed.set(name, freeSheetName(name, [...taken, ...renamed.values()]));
  }
  const byLowerCase = new Map([...renamed].map(([old, now]) => [old.toLowerCase(), now]));
  const sheets = book.sheets.map((sheet) => ({
    ...sheet,
    name: renamed.get(sheet.name) ?? sheet.name,
    cells: sheet.cells.map((line) =>
      line.map((cell) => (cell.formula ? { ...cell, formula: withSheets(cell.formula, byLowerCase) } : cell)),
    ),
  }));
  const names = book.names.map(({ formula, sheet, ...name }) => ({
    ...name,
    formula: withSheets(formula, byLowerCase),
    sheet: sheet && (renamed.get(sheet) ?? sheet),
  }));
  return { book: { ...book, sheets, names }, renamed };
}
