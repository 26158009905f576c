// A paste is split as a file is, but nothing in it is refused or dropped: each line becomes a row.
import Papa from "papaparse";
import { parseNumber } from "../../tables/numbers";
import { unlessRefused } from "../refusals";
import { commasSeparate } from "./ambiguity";
import { type Block, findBlocks, type Row } from "./blocks";
import { findSeparator, type Separator } from "./fields";
import { nameColumns } from "./header";
import { isHepData, isHepDataYaml } from "./hepdata";
import { type Line, readLines } from "./lines";
import { hasCells, readTables } from "./read";
import { readShapeTable } from "./shape";

export type Pasted = (number | string)[][];

const NAME = "the paste";
const COMMENTED_ROW = /\d\n#[\s\d.]/;
const GROUPED_DIGITS = /^-?\d{1,3}(\s\d{3})+([.,]\d+)?$/;

const toCell = (cell: unknown): number | string =>
  typeof cell === "number" ? cell : (parseNumber(String(cell ?? "")) ?? String(cell ?? "").trim());

/** A spreadsheet's cells, which keep their places. */
function splitTabbed(text: string): Pasted {
  const quoted = Papa.parse<string[]>(text, { delimiter: "\t", newline: "\n" });
  const rows = quoted.errors.length > 0 ? text.split("\n").map((line) => line.split("\t")) : quoted.data;
  return rows.map((row) =>
    row.flatMap((field) => {
      // A file may mix spaces with its tabs. "1 000" is no such pair, but one number with its digits in groups.
      const parts = field.trim().split(/\s+/).map(toCell);
      return parts.every((part) => typeof part === "number") && !GROUPED_DIGITS.test(field.trim())
        ? parts
        : [toCell(field)];
    }),
  );
}

function findTables(lines: Line[]): { separator: Separator; blocks: Block[] } {
  const blocksAt = (separator: Separator): Block[] => findBlocks(NAME, lines, separator, false);
  const separator = findSeparator(lines);
  const blocks = blocksAt(separator);
  // Where it could be either, a comma in a number is a decimal comma.
  const isDecimal = separator === "," && !blocks.every((block) => unlessRefused(() => commasSeparate(NAME, block)));
  return isDecimal ? { separator: " ", blocks: blocksAt(" ") } : { separator, blocks };
}

function splitLines(text: string, lines: Line[]): Pasted {
  const [written, comments] = [text.split("\n"), lines.filter(({ isComment }) => isComment)];
  const rows: Pasted = written.map((line) => (line.includes("\t") ? line.split("\t").map(toCell) : [line.trim()]));
  const { separator, blocks } = findTables(lines);
  for (const block of blocks) {
    const { header, columns } = nameColumns(block, separator);
    // Empty columns keep their places, and the parts of a field move the later ones on.
    let shift = 0;
    const places = columns.map(({ field }, at) => field + (field === columns[at - 1]?.field ? ++shift : shift));
    const put = ({ number }: Row, cells: unknown[]): void => {
      rows[number - 1] = new Array<string>(places.at(-1)! + 1).fill("");
      places.forEach((place, at) => (rows[number - 1][place] = toCell(cells[at])));
    };
    block.rows.forEach((row, at) =>
      put(
        row,
        // With no header to say so, each cell keeps its per cent sign.
        columns.map(({ name, values }) =>
          !header && name === "[%]" && typeof values[at] === "number" ? `${values[at]}%` : values[at],
        ),
      ),
    );
    // Among the numbers a comment would part the table, so it moves beside them.
    const [first, last] = [block.rows[0].number, block.rows.at(-1)!.number];
    for (const { number } of comments.filter(({ number }) => number > first && number < last))
      rows[number - 1] = [...new Array<string>(places.at(-1)! + 1).fill(""), written[number - 1].trim()];
    for (const row of block.above) {
      const isUnits =
        header &&
        row.number > header.row.number &&
        row.fields.length === block.rows[0].fields.length &&
        !row.text.includes("=");
      if (hasCells(row, separator, header) || isUnits) rows[row.number - 1] = row.fields.map(toCell);
    }
    if (!header || (columns.length < 2 && separator === " ")) continue;
    put(header.row, header.names);
    // A name stays, though its column is empty.
    const isCut =
      separator !== " " && columns.every(({ field }, at) => shift > 0 || header.names[at] === header.row.fields[field]);
    for (const [field, name] of isCut ? header.row.fields.entries() : []) {
      const place =
        field + columns.filter((column, at) => column.field < field && column.field === columns[at - 1]?.field).length;
      if (!columns.some((column) => column.field === field)) rows[header.row.number - 1][place] = toCell(name);
    }
  }
  return rows;
}

/** Pasted text as rows of cells. Whatever spells a number becomes one. */
export function splitPasted(pasted: string): Pasted {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const tabs = new Set(
    text.includes("\t")
      ? text
          .replace(/"[^"\t]*"/g, "")
          .split("\n")
          .map((line) => line.split("\t").length)
      : [],
  );
  if (tabs.size === 1 && !text.includes(",\t") && !COMMENTED_ROW.test(text)) return splitTabbed(text);
  const lines = unlessRefused(() => readLines(NAME, text));
  // HEPData's blocks, Mathematica's lists and ROOT's assignments are tables whose lines are not their rows.
  const isRewritten =
    isHepData(text) ||
    isHepDataYaml(text) ||
    readShapeTable(NAME, text) !== undefined ||
    lines?.some(({ number }, at) => number === lines[at - 1]?.number);
  const tables = isRewritten && unlessRefused(() => readTables(NAME, text));
  if (tables)
    return tables.flatMap(({ cells }, at) => [...(at > 0 ? [[""]] : []), ...cells.map((row) => row.map(toCell))]);
  // Past a file's limits, numbers are still pasted.
  return splitLines(
    text,
    lines ??
      text
        .split("\n")
        .map((line, at) => ({ number: at + 1, text: line, isComment: false, followsGap: false }))
        .filter((line) => line.text.trim()),
  );
}
