// The light part of reading a workbook. The libraries are fetched only when there is one.
import type { Cell } from "../../tables/cells";
import type { Bytes } from "../bytes/input-file";
import type { FileTable } from "../table";

const END_BYTES = 200_000;

/** By its content: a zip whose list of files, at its end, names a workbook. */
export function isXlsx(bytes: Bytes): boolean {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return false;
  const ends = [bytes.subarray(0, END_BYTES), bytes.subarray(-END_BYTES)];
  return ends.some((end) =>
    /xl[\\/](?:workbook\w*|worksheets[\\/]\w+)\.xml/.test(new TextDecoder("latin1").decode(end)),
  );
}

/** The tables on all of a workbook's sheets, each read as the same cells would be in a text file. */
export async function readWorkbookTables(file: string, bytes: Bytes): Promise<FileTable[]> {
  return (await import("./tables")).readWorkbookTables(file, bytes);
}

/** An .xlsx of one sheet, in which text stays text. The sheet's name is mended if Excel would refuse it. */
export async function writeXlsxCells(cells: Cell[][], sheetName: string): Promise<Uint8Array> {
  return (await import("./write-book")).writeCells(cells, sheetName);
}
