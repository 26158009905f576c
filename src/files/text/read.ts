import { InputError } from "../../numerics/errors";
import type { Table } from "../table";
import { checkDecimalMarks, checkWidths, commasSeparate } from "./ambiguity";
import { type Block, findBlocks, type Row } from "./blocks";
import { findSeparator, type Separator } from "./fields";
import { findHeader } from "./header";
import { isHepData, markDescription, tidyHepData } from "./hepdata";
import { layOut } from "./layout";
import { readLines } from "./lines";

const MAX_NOTES = 30;
const MAX_NOTE_LENGTH = 1000;

function noteOf({ text, fields, isComment }: Row, separator: Separator): string {
  const whole = isComment || separator === " " ? text : fields.filter(Boolean).join(", ");
  const note = whole.slice(0, MAX_NOTE_LENGTH).replace(/[,;]{2,}/g, ", ");
  return note
    .replace(/\s+/g, " ")
    .replace(/[,; ]+$/, "")
    .trim();
}

function toTable(file: string, block: Block, separator: Separator): Table {
  const header = findHeader(block, separator);
  checkWidths(file, block.rows, separator, header);
  checkDecimalMarks(file, block.rows);
  const { columns, remarks } = layOut(file, block, header);
  const footer = block.below.find(({ isComment }) => !isComment);
  if (footer) remarks.push(`The text from line ${footer.number} on is not part of the table.`);
  const text = [...block.above, ...block.below].filter((row) => row !== header?.row).slice(0, MAX_NOTES);
  return { file, columns, remarks, notes: text.map((row) => noteOf(row, separator)).filter(Boolean) };
}

/** HEPData names and credits a table once, above its first block. */
function withSharedNotes(tables: Table[]): Table[] {
  const shared = tables[0].notes.filter((note) => /^(?:table_doi|name|description|data_license):/.test(note));
  return tables.map((table, index) => (index === 0 ? table : { ...table, notes: [...shared, ...table.notes] }));
}

/** The tables in a text file: one, unless text or a new start of x comes between its numbers. */
export function readTables(file: string, text: string): Table[] {
  const fromHepData = isHepData(text);
  const lines = fromHepData ? markDescription(readLines(file, text)) : readLines(file, text);
  if (lines.length === 0) throw new InputError(`${file} is empty.`);
  let separator = findSeparator(lines);
  let blocks = findBlocks(file, lines, separator);
  if (separator === "," && !fromHepData && !blocks.every((block) => commasSeparate(file, block))) {
    separator = " ";
    blocks = findBlocks(file, lines, separator);
  }
  if (blocks.length === 0)
    throw new InputError(`${file} holds no rows of numbers: give a text table or an LHAPDF6 set.`);
  const tables = blocks.map((block) => toTable(file, block, separator));
  return fromHepData ? withSharedNotes(tables).map(tidyHepData) : tables;
}
