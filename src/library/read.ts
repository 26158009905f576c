import { type Bytes, fileInMemory, type InputFile } from "../files/bytes/input-file";
import { openFiles } from "../files/open";
import { optionsOf, setCells, setTable } from "../files/sets/cells";
import { checkSet } from "../files/sets/check";
import { extract } from "../files/sets/extract";
import type { PdfSet } from "../files/sets/set";
import { usualChoice } from "../files/sets/usual";
import { InputError } from "../numerics/errors";
import type { Cell } from "../tables/cells";
import { MAX_INPUT_CELLS } from "../tables/limits";

/** A file's name and what it holds, where there is no file system. */
export interface FileContent {
  name: string;
  content: string | Uint8Array;
}

const LIMITS = { columns: MAX_INPUT_CELLS, values: MAX_INPUT_CELLS };

/** Node's modules are asked for only now, so that the library can be bundled for a browser. */
async function contentsAt(file: string): Promise<FileContent[]> {
  const { getBuiltinModule } = globalThis.process;
  const [fs, path] = [getBuiltinModule("node:fs/promises"), getBuiltinModule("node:path")];
  try {
    const files = (await fs.stat(file)).isDirectory()
      ? (await fs.readdir(file)).map((name) => path.join(file, name))
      : [file];
    const contents: FileContent[] = [];
    for (const each of files) contents.push({ name: path.basename(each), content: await fs.readFile(each) });
    return contents;
  } catch (error) {
    throw new InputError(`${file} cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function inMemory({ name, content }: FileContent): InputFile {
  return fileInMemory(name, typeof content === "string" ? new TextEncoder().encode(content) : (content as Bytes));
}

/** What the pane's import offers first. */
async function cellsOfSet(set: PdfSet): Promise<{ cells: Cell[][]; remarks: string[] }> {
  const check = checkSet(set);
  const choice = usualChoice(set, check);
  const options = check.verdict === "foreign" ? "" : optionsOf(check);
  const table = setTable(set, check, choice, await extract(set, choice, {}, LIMITS), options);
  return { cells: setCells(table).cells, remarks: table.notes };
}

/**
 * The cells of any file that the command reads: by its path or its folder's, or from its content. `table` chooses
 * among several in one file, from 1. What the reading assumed is in a first row, labelled `notes`.
 */
export async function readTable(file: string | FileContent | FileContent[], table?: number): Promise<Cell[][]> {
  const { set, tables } = await openFiles(
    (typeof file === "string" ? await contentsAt(file) : [file].flat()).map(inMemory),
  );
  const found = set ? await cellsOfSet(set) : tables[(table ?? (tables.length === 1 ? 1 : 0)) - 1];
  if (!found) {
    const list = tables!.map(({ title }, index) => `${index + 1} is ${title}`).join("; ");
    throw new InputError(`Choose a table by the second argument: ${list}.`);
  }
  const { cells, remarks } = found;
  if (remarks.length === 0) return cells;
  return [Array.from(cells.at(-1)!, (_, column) => ["notes", remarks.join(" ")][column] ?? null), ...cells];
}
