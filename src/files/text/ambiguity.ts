import { quote } from "../../tables/cells";
import { holdsNumber } from "../../tables/compound";
import type { Block, Row } from "./blocks";
import { type Separator, splitFields } from "./fields";
import type { Header } from "./header";
import { lineError } from "./lines";

const hasPoint = ({ fields, values }: Row): boolean =>
  fields.some((field, index) => field.includes(".") && typeof values[index] === "number");

/**
 * Whether the commas of a file without a decimal point separate its columns: "0,25" is one number or two.
 * Only a header, or some lines without a comma, can tell.
 */
export function commasSeparate(file: string, { above, rows }: Block): boolean {
  const doubtful = rows.find(({ text }) => /\d,\d/.test(text) && !text.includes('"'));
  if (!doubtful || rows.some(hasPoint)) return true;
  // A decimal comma cannot follow an exponent, nor stand before a sign.
  if (rows.every(({ text }) => !/(?:^|,)\s*[+-]?\d+,\d/.test(text) || /^0,0$/.test(text.trim()))) return true;
  if (rows.every(({ text }) => /,\s/.test(text) && splitFields(text, " ").every(holdsNumber))) return false;
  const names = above.findLast(({ isComment, fields }) => !isComment || fields.length > 1)?.shape.length;
  const width = rows.reduce((most, { shape }) => Math.max(most, shape.length), 0);
  if (names === width) return true;
  if (width === 2 && (names === 1 || rows.some(({ fields }) => fields.length === 1))) return false;
  const cause = `holds ${quote(doubtful.text)}, whose commas could be decimal commas or separators`;
  throw lineError(
    file,
    doubtful.number,
    `${cause}: save the file with decimal points, or with semicolons between columns`,
  );
}

/** Refuses a number such as 1,234 where the others have a decimal point, or 1.234 where they have a comma. */
export function checkDecimalMarks(file: string, rows: Row[]): void {
  const marks = new Set<string>();
  const grouped = new Map<string, [Row, string]>();
  for (const row of rows) {
    row.fields.forEach((field, index) => {
      const mark = typeof row.values[index] === "number" ? /[.,]/.exec(field)?.[0] : undefined;
      if (!mark) return;
      marks.add(mark);
      if (!grouped.has(mark) && /^\D?[1-9]\d{0,2}[.,]\d{3}$/.test(field)) grouped.set(mark, [row, field]);
    });
  }
  if (marks.size < 2 || grouped.size === 0) return;
  const [row, field] = grouped.get(",") ?? grouped.get(".")!;
  const cause = `holds ${quote(field)}, which could be a fraction or thousands, as the file has both points and commas`;
  throw lineError(file, row.number, `${cause}: use one decimal mark, and none for thousands`);
}

/** Refuses a row of another width, unless separators and a header show which column each value is in. */
export function checkWidths(file: string, rows: Row[], separator: Separator, header: Header | undefined): void {
  if (separator !== " " && separator !== ",") return;
  const tally = new Map<number, number>();
  for (const { fields } of rows) tally.set(fields.length, (tally.get(fields.length) ?? 0) + 1);
  const [usual] = [...tally].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const named = separator === "," && header && !header.row.isComment ? header.row.fields.length : 0;
  const odd = rows.find(({ fields }) => {
    if (separator === " ") return fields.length !== usual;
    return fields.findLastIndex(Boolean) >= Math.max(usual, named) || (fields.length < usual && named === 0);
  });
  if (!odd) return;
  const cause = `has ${odd.fields.length} ${odd.fields.length === 1 ? "field" : "fields"} where the others have ${usual}`;
  throw lineError(file, odd.number, `${cause} (${quote(odd.text)}): give each row one value for each column`);
}
