// Where the parts of a shape lie: labels, some of which hold x·f as text, and under them a row for each parameter.
import { type Cell, isBlank } from "../tables/cells";
import type { Cells } from "../tables/description";
import { findFlavour, type Flavour } from "../tables/flavours";
import { cellNumber } from "../tables/numbers";
import { readHeading } from "../tables/heading";

/** A label and its value, from two cells or from one such as "# u-ubar: x^a". */
export interface LabelRow {
  key: string;
  value: Cell;
  /** Where the value is. */
  at: { row: number; column: number };
  flavour: Flavour | undefined;
}

export interface ShapeLayout {
  labels: LabelRow[];
  /** The cell that says "parameter". A shape that has only numbers in its text needs none. */
  header: { row: number; column: number } | undefined;
}

/** Room for titles and labels, and so the most rows that are looked at. */
export const MAX_LABEL_ROWS = 100;
const MAX_KEY_LENGTH = 40;
const COMMENT_MARK = /^\s*(?:#+|%+|!+|\/\/)\s*/;
const HAS_X = /(?:^|[^\p{L}\d_])x(?![\p{L}\d_])/iu;

/** Some builds of Excel pass an empty cell as 0. */
export const isEmpty = (cell: Cell | undefined): boolean => cell === 0 || isBlank(cell);

const wordOf = (cell: Cell | undefined): string =>
  typeof cell === "string" ? cell.replace(COMMENT_MARK, "").trim() : "";

/** "u-ubar", or a header that says x·f, such as "x h1 u". */
function flavourNamed(key: string): Flavour | undefined {
  if (key.length > MAX_KEY_LENGTH) return undefined;
  const { flavour, form } = readHeading(key);
  return findFlavour(key) ?? (form === "x·f" ? flavour : undefined);
}

function labelIn(cells: Cell[], row: number, column: number): LabelRow {
  const text = wordOf(cells[column]);
  const [, before, after] = /^([^:=]{1,40})[:=]\s*(\S.*)$/s.exec(text) ?? [];
  const key = (before ?? text).replace(/[\s:=]+$/, "");
  const at = { row, column: before ? column : column + 1 };
  return { key, value: after ?? cells[column + 1] ?? null, at, flavour: flavourNamed(key) };
}

/** Undefined for what is no shape. It stops at the first row that starts with a number, as a curve's rows do. */
export function findShape({ cells }: Pick<Cells, "cells">): ShapeLayout | undefined {
  const labels: LabelRow[] = [];
  let hasNumbers = false;
  for (const [row, line] of cells.slice(0, MAX_LABEL_ROWS).entries()) {
    const column = line.findIndex((cell) => !isEmpty(cell));
    if (column < 0) continue;
    if (cellNumber(line[column]) !== undefined) return undefined;
    if (/^par(?:am(?:eter)?)?s?$/i.test(wordOf(line[column])) && /^values?$/i.test(wordOf(line[column + 1]))) {
      // The same header may stand over a list of settings above a curve.
      const below = cells.slice(row + 1, row + MAX_LABEL_ROWS).map((other) => other[column]);
      const isCurve = below.some((cell) => wordOf(cell) === "x" || (cell !== 0 && cellNumber(cell) !== undefined));
      return isCurve && !labels.some(({ flavour }) => flavour) ? undefined : { labels, header: { row, column } };
    }
    hasNumbers ||= line.slice(column + 2, column + 10).some((cell) => cell !== 0 && cellNumber(cell) !== undefined);
    labels.push(labelIn(line, row, column));
  }
  const hasText = labels.some(({ flavour, value }) => flavour && HAS_X.test(wordOf(value)));
  const goesOn = cells.slice(MAX_LABEL_ROWS).some((line) => !line.every(isEmpty));
  return hasText && !hasNumbers && !goesOn ? { labels, header: undefined } : undefined;
}

export function isShape(cells: Pick<Cells, "cells">): boolean {
  return findShape(cells) !== undefined;
}
