import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import type { Cell } from "../../tables/cells";
import { bindAddIn } from "./binding";
import { type Book, type BookCell, plainSheet } from "./book";
import { Faults } from "./faults";
import { type Entry, markedIfRecord, recordSheet } from "./record";
import { withAllowedSheetNames } from "./rename-sheets";
import { freeSheetName } from "./sheet-names";
import { escapeText } from "./text";
import { isPortable, toFileFormula, Unwritable } from "./write-formula";
import { OLD_ERRORS, toWriteSheet } from "./write-sheet";

/** "live" is for Excel with the add-in. "values" opens anywhere: only plain arithmetic stays a formula. */
export type Form = "live" | "values";

/** What Excel 365 writes. A file with a lower number is calculated as it opens, perhaps before the add-in is there. */
const CALCULATION = '<calcPr calcId="191029"/>';

function isPlainArithmetic({ formula, value, spill }: BookCell): boolean {
  return !spill && typeof value === "number" && isPortable(formula!);
}

/** Adds what the library cannot write: the binding, hidden names, and errors as the results of formulas. */
function finish(bytes: Uint8Array, { names, settings }: Book, functions: string[]): Uint8Array {
  const parts = new Map(Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content)]));
  const hidden = new Set(names.filter(({ isHidden }) => isHidden).map(({ name }) => name));
  const workbook = parts
    .get("xl/workbook.xml")!
    .replace(/<calcPr [^>]*>/, CALCULATION)
    .replace(/<definedName name="([^"]*)"/g, (tag, name) => (hidden.has(name) ? `${tag} hidden="1"` : tag));
  parts.set("xl/workbook.xml", workbook);
  for (const [name, xml] of parts) {
    if (!name.startsWith("xl/worksheets/")) continue;
    const typed = xml.replace(/ t="str"(?=><f[^>]*>[^<]*<\/f><v>(#[^<]*)<)/g, (type, result) =>
      OLD_ERRORS.includes(result) ? ' t="e"' : type,
    );
    parts.set(name, typed);
  }
  bindAddIn(parts, settings, functions);
  return zipSync(Object.fromEntries([...parts].map(([name, text]) => [name, strToU8(text)])));
}

/** A formula that is written as its values is listed on a last sheet. `remarks` say what the user would not expect. */
export async function writeBook(given: Book, form: Form): Promise<{ bytes: Uint8Array; remarks: string[] }> {
  const { book, renamed } = withAllowedSheetNames(given);
  const sheetNames = new Set(book.sheets.map(({ name }) => name.toLowerCase()));
  const [faults, functions] = [new Faults(), new Set<string>()];
  const listed: Record<"cells" | "names", Entry[]> = { cells: [], names: [] };

  function spellOrList(list: Entry[], [place, formula]: Entry, isWanted: boolean): string | undefined {
    try {
      const spelled = isWanted ? toFileFormula(formula, (name) => sheetNames.has(name.toLowerCase())) : undefined;
      spelled?.match(/_xldudf_\w+(?=\()/g)?.forEach((name) => functions.add(name));
      if (spelled) return spelled;
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      faults.add(error.message, place);
    }
    list.push([place, formula]);
    return undefined;
  }

  const isLive = form === "live";
  const sheets = book.sheets.map((sheet) =>
    toWriteSheet(markedIfRecord(sheet), (cell, address) =>
      spellOrList(listed.cells, [`${sheet.name}!${address}`, cell.formula!], isLive || isPlainArithmetic(cell)),
    ),
  );
  const namedRanges = book.names.flatMap(({ name, formula, sheet }) => {
    const range = spellOrList(listed.names, [sheet ? `${sheet}!${name}` : name, formula], isLive);
    return range ? [{ name: escapeText(name), range: escapeText(range), scope: sheet }] : [];
  });
  const remarks = [...renamed].map(([old, now]) => `Excel allows no sheet named "${old}", so it is "${now}" there.`);
  if (!isLive || listed.cells.length + listed.names.length > 0) {
    sheets.push(toWriteSheet(recordSheet(book, listed.cells, listed.names)));
  }
  for (const [fault, places] of isLive ? faults.list() : []) {
    remarks.push(`Excel takes no formula with ${fault} (${places}): the file has its values, and lists it at the end.`);
  }
  const bytes = await writeXlsx({ sheets, namedRanges, activeSheet: book.activeSheet });
  return { bytes: isLive ? finish(bytes, book, [...functions].sort()) : bytes, remarks };
}

export function writeCells(values: Cell[][], name: string): Promise<Uint8Array> {
  const cells = values.map((row) => row.map((value) => ({ value })));
  return writeXlsx({ sheets: [toWriteSheet(plainSheet(freeSheetName(name, []), cells))] });
}
