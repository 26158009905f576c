import { namesX } from "../../tables/headers";
import type { Block, Row } from "./blocks";
import { isNumber, type Separator, splitFields } from "./fields";

export interface Header {
  row: Row;
  names: string[];
}

/** How far above the numbers the header may be, with rows of units or remarks between. */
const HEADER_REACH = 4;

/** The ways to cut a header into names, which may hold spaces, units, or commas in brackets. */
function readings({ text, fields }: Row, separator: Separator): string[][] {
  const line = text.trim();
  const words = splitFields(line, " ");
  const bracketed = line.match(/(?:[^\s,;([]|\s?\([^()]{0,40}\)|\s?\[[^[\]]{0,40}\])+/g) ?? [];
  const aligned = line.split(/\s{2,}|\t/);
  return separator === " "
    ? [bracketed, aligned, splitFields(line, ","), words]
    : [fields, fields.filter(Boolean), bracketed, aligned, words];
}

/** A name for each of `width` fields. `used` are those that hold something. */
function namesIn(row: Row, separator: Separator, width: number, used: number[]): string[] | undefined {
  if (row.fields.every(isNumber)) return undefined;
  for (const names of readings(row, separator)) {
    if (names.length === width) return names;
    if (names.length === used.length) {
      const spread = new Array<string>(width).fill("");
      used.forEach((field, index) => (spread[field] = names[index]));
      return spread;
    }
  }
  return separator !== " " && !row.isComment && row.shape.length > 1 ? row.fields : undefined;
}

/** The line above the numbers that names x, or else the last one if it fits them. A comment must name x. */
export function findHeader({ above, rows }: Block, separator: Separator): Header | undefined {
  const width = rows.reduce((most, { values }) => Math.max(most, values.length), 0);
  const filled = new Set<number>();
  for (const { values } of rows) values.forEach((value, field) => value !== null && filled.add(field));
  const used = [...filled].sort((a, b) => a - b);
  const fitting = above
    .slice(-HEADER_REACH)
    .reverse()
    .flatMap((row): Header[] => {
      const names = namesIn(row, separator, width, used);
      return names ? [{ row, names }] : [];
    });
  const last = fitting.find(({ row }) => row === above.at(-1) && !row.isComment);
  return fitting.find(({ names }) => names.some(namesX)) ?? last;
}
