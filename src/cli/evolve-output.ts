// What `tparton evolve` writes, in each format.
import path from "node:path";
import { commentRow, oneWord, unnamed, writeRange } from "../files/export/text";
import { unlessRefused } from "../files/refusals";
import { writeXlsxCells } from "../files/xlsx";
import type { Options } from "../formulas/options/definitions";
import { formatOptions } from "../formulas/options/format";
import { describeCurve, formatRole, type Label, labelRows, type Role, roleCell } from "../tables";
import type { Cell } from "../tables/cells";
import { checkTableSize } from "../files/table";
import { commentLines, describeScale, recordOf, VERSION_LINE } from "./output";

/** A file's columns at the new scale, with what the output records of them. */
export interface Result {
  q0: number;
  options: Options;
  /** Those that still hold at the new scale. */
  labels: Partial<Record<Exclude<Label, "Q0" | "options">, string>>;
  /** Each x is followed by the columns that lie on it. A role is given where the name may not tell it. */
  columns: { name: string; role?: Role; values: ArrayLike<number> }[];
  notes: string[];
  warnings: string[];
}

/** Enough to tell how a table is read. */
const SAMPLE_ROWS = 50;

const heightOf = ({ columns }: Result): number =>
  columns.reduce((most, { values }) => Math.max(most, values.length), 0);

function rowsOf(result: Result, stride = 1): Cell[][] {
  const length = Math.ceil(heightOf(result) / stride);
  return Array.from({ length }, (_, row) => result.columns.map(({ values }) => values[row * stride] ?? null));
}

/** The row of roles, if the columns would be read otherwise under this header alone. */
function roleRows(result: Result, header: string[]): Cell[][] {
  const roles = result.columns.map(({ role }) => role);
  if (!roles.some(Boolean)) return [];
  const sample = [...labelRows(result.labels), header, ...rowsOf(result, Math.ceil(heightOf(result) / SAMPLE_ROWS))];
  const read = unlessRefused(() => describeCurve(unnamed(sample)))?.columns;
  const isKept = (role: Role | undefined, at: number): boolean =>
    !role || (read?.[at]?.role !== undefined && formatRole(read[at].role) === formatRole(role));
  return roles.every(isKept) ? [] : [roles.map((role) => (role ? roleCell(role) : null))];
}

function recordLines(file: string, q: number, result: Result): string[] {
  return [
    VERSION_LINE,
    `file: ${file}`,
    `from: Q0 = ${describeScale(result.q0)}`,
    `to: Q = ${describeScale(q)}`,
    `options: ${formatOptions(result.options, "all")}`,
    ...labelRows(result.labels).map((cells) => cells.join(": ")),
    ...recordOf(result),
  ];
}

function asColumns(file: string, q: number, result: Result): string {
  const header = result.columns.map(({ name }) => oneWord(name));
  const lines = [
    ...commentLines(recordLines(file, q, result)),
    ...roleRows(result, header).map(commentRow),
    `# ${header.join(" ")}`,
  ];
  for (let row = 0, height = heightOf(result); row < height; row++) {
    lines.push(result.columns.map(({ values }) => values[row] ?? "nan").join(" "));
  }
  return `${lines.join("\n")}\n`;
}

function cellsOf(result: Result): Cell[][] {
  const header = result.columns.map(({ name }) => name);
  return [...roleRows(result, header), header, ...rowsOf(result)];
}

/** As the pane imports a table: the notes, an empty row, and the labels in cells that a formula can take. */
function asWorkbook(output: string, file: string, q: number, result: Result): Promise<Uint8Array> {
  checkTableSize(output, heightOf(result), result.columns.length);
  const source = `Source: ${file}, evolved from ${result.q0} GeV by ${VERSION_LINE}`;
  const labels = labelRows({ ...result.labels, Q0: `${q} GeV`, options: formatOptions(result.options, "all") });
  const notes = [source, ...recordOf(result)].map((line) => [line]);
  return writeXlsxCells([...notes, [], ...labels, ...cellsOf(result)], path.parse(output).name);
}

/** `output` is the name of the file that will hold it, if any. */
export async function formatResult(file: string, q: number, result: Result, output = ""): Promise<string | Uint8Array> {
  if (/\.xlsx$/i.test(output)) return asWorkbook(output, file, q, result);
  if (/\.csv$/i.test(output)) return writeRange(cellsOf(result), "commas", recordLines(file, q, result));
  return asColumns(file, q, result);
}
