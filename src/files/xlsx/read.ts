import { readXlsx, type Workbook } from "hucre/xlsx";
import { damaged, elements, type Package, repack } from "./unpack";

function partLike({ parts }: Package, pattern: RegExp): string {
  return [...parts].find(([name]) => pattern.test(name))?.[1] ?? "";
}

/** The names of the tabs that hold a chart, a dialogue or macros in place of cells. */
function tabsWithoutCells(unpacked: Package): string[] {
  const ids = elements(partLike(unpacked, /^xl\/_rels\/workbook/i), "Relationship")
    .filter(({ Type = "" }) => !Type.endsWith("/worksheet"))
    .map(({ Id }) => Id);
  return elements(partLike(unpacked, /^xl\/workbook/i), "sheet")
    .filter(({ id }) => ids.includes(id))
    .map(({ name }) => name);
}

export function hasPercentFormat(unpacked: Package): boolean {
  return /numFmtId="(?:9|10)"|formatCode="[^"]*%/.test(partLike(unpacked, /^xl\/styles/i));
}

/** Styles double the time that it takes. */
export async function readSheets(file: string, unpacked: Package, readStyles: boolean): Promise<Workbook> {
  const skipped = tabsWithoutCells(unpacked);
  const workbook = await readXlsx(repack(unpacked), {
    readStyles,
    sheets: ({ name }) => !skipped.includes(name),
  }).catch(() => undefined);
  if (!workbook?.sheets.length) throw damaged(file);
  return workbook;
}
