import { InputError } from "../../numerics/errors";
import type { Cell } from "../../tables/cells";
import { isSettingRow } from "../../tables/labels";
import { isRoleCell } from "../../tables/roles";
import { namesVariable } from "../../tables/heading";
import type { FileTable } from "../table";
import { checkDecimalMarks, checkWidths, commasSeparate } from "./ambiguity";
import { type Block, findBlocks, isOneGrid, type Row } from "./blocks";
import { findSeparator, type Separator } from "./fields";
import { type Header, nameColumns, withSharedHeaders } from "./header";
import { isHepData, isHepDataYaml, joinBlocks, markDescription, readHepDataYaml } from "./hepdata";
import { type Draft, layOut, withCaptions } from "./layout";
import { readLines } from "./lines";
import { readShapeTable } from "./shape";

/** Of a long preamble, this many lines at each end are kept. */
const MAX_TITLES = 40;
const MAX_TITLE_LENGTH = 1000;

/** Whether a line above the numbers has cells of its own: a label and its value, roles, or a name above each curve. */
export function hasCells(row: Row, separator: Separator, header: Header | undefined): boolean {
  if (row.cells) return true;
  if (separator === " " || (row.isComment && !row.fields.some(isRoleCell))) return false;
  const isAsWide =
    header !== undefined &&
    Math.abs(row.number - header.row.number) === 1 &&
    row.fields.length === header.row.fields.length;
  return isAsWide || isSettingRow(row.values) || row.fields.some(isRoleCell);
}

function titleOf({ text, fields, isComment }: Row, separator: Separator): string {
  const whole = isComment || separator === " " ? text : fields.filter(Boolean).join(", ");
  return whole
    .slice(0, MAX_TITLE_LENGTH)
    .replace(/[,;]{2,}/g, ", ")
    .replace(/\s+/g, " ")
    .replace(/[,; ]+$/, "")
    .trim();
}

function toDraft(file: string, block: Block, separator: Separator): Draft & { isShort: boolean } {
  const { header, columns } = nameColumns(block, separator);
  checkWidths(file, block.rows, separator, header);
  checkDecimalMarks(file, block.rows);
  const remarks: string[] = [];
  const kept = new Set(columns.map(({ field }) => field));
  const isCut =
    header !== undefined &&
    separator !== " " &&
    header.row.fields.length >= block.rows[0].fields.length &&
    kept.size === columns.length;
  const empty = isCut
    ? header.row.fields.filter((name, field) => name !== "" && !kept.has(field) && !header.names.includes(name))
    : [];
  if (empty.length > 0) remarks.push(`Left out, having no values: ${empty.join(", ").slice(0, 200)}.`);
  const nearest = block.above.at(-1);
  if (
    !header &&
    nearest &&
    !nearest.isQualifier &&
    !/[=:]/.test(nearest.text) &&
    nearest.fields.slice(0, 20).some(namesVariable)
  ) {
    remarks.push(
      `Line ${nearest.number} is not taken as the header, as it has no name for each of the ${columns.length} columns.`,
    );
  }
  if (block.borrowed) remarks.push(`This table has no header, so that of line ${block.borrowed.number} is taken.`);
  if (block.caption)
    remarks.push(`The rows above and below the comment in line ${block.caption.number} are taken as one table.`);
  const footer = block.below.find(({ isComment }) => !isComment);
  if (footer) remarks.push(`The text from line ${footer.number} on is not part of the table.`);

  const under = header ? block.above[block.above.indexOf(header.row) + 1] : undefined;
  const units =
    under?.fields.length === block.rows[0].fields.length &&
    !under.isQualifier &&
    !isSettingRow(under.values) &&
    under.fields.some((field) => /^[([%]|gev|^rel/i.test(field)) &&
    !under.text.includes("=")
      ? under
      : undefined;
  const text = [...block.below, ...block.above].filter((row) => row !== header?.row && row !== units);
  const stray = block.above.find(
    (row) => text.includes(row) && !row.isComment && !isSettingRow(row.values) && row.shape.includes("nn"),
  );
  if (stray) remarks.push(`Line ${stray.number} holds numbers, but is not part of the table.`);
  const beside = (row: Row): (string | null)[] => columns.map(({ field }) => row.fields[field] || null);
  const titles = text
    .filter((_, at) => at < MAX_TITLES || at >= text.length - MAX_TITLES)
    .map((row): Cell[] =>
      !hasCells(row, separator, header)
        ? [titleOf(row, separator)]
        : isSettingRow(row.values)
          ? row.values
          : beside(row),
    )
    .filter((row) => row.some(Boolean));
  const lines = block.rows.map(({ number }) => number);
  return {
    titles,
    columns,
    units: units && beside(units).map((unit) => unit ?? ""),
    lines,
    remarks,
    isShort: empty.length > 0,
  };
}

/** The tables in a text file: one, unless text or a new start of x comes between its numbers. */
export function readTables(file: string, text: string): FileTable[] {
  const shape = readShapeTable(file, text);
  if (shape) return [shape];
  if (isHepDataYaml(text)) return withCaptions(readHepDataYaml(file, text)).map((draft) => layOut(file, draft, false));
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
  const isGrid = isOneGrid(blocks);
  const drafts = (): ReturnType<typeof toDraft>[] =>
    (isGrid ? blocks.map((block) => ({ ...block, above: blocks[0].above })) : withSharedHeaders(blocks, separator)).map(
      (block) => toDraft(file, block, separator),
    );
  if (fromHepData) return withCaptions(joinBlocks(drafts())).map((draft) => layOut(file, draft, false));
  const tables = (): FileTable[] => withCaptions(drafts()).map((draft) => layOut(file, draft, !draft.isShort));
  if (!isGrid) return tables();
  const whole = { above: blocks[0].above, rows: blocks.flatMap(({ rows }) => rows), below: blocks.at(-1)!.below };
  return [{ ...layOut(file, toDraft(file, whole, separator)), blocks: tables }];
}
