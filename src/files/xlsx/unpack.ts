import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { parseCellRef } from "hucre/xlsx";
import { count, InputError } from "../../numerics/errors";
import { MAX_FILE_BYTES } from "../../tables/limits";
import type { Bytes } from "../bytes/input-file";

/** As many as one paste may hold. */
const MAX_CELLS = 2_100_000;
/** The library fills a rectangle from A1 to each sheet's last cell. */
const MAX_SPANNED_CELLS = 20_000_000;
const MAX_PARTS = 10_000;

/** What holds cells, their looks and the add-in's settings. Pictures, charts and the like are never unpacked. */
const NEEDED =
  /^(?:\[Content_Types\]\.xml|_rels\/\.rels|xl\/(?:_rels\/)?(?:workbook|styles|sharedStrings|metadata)\w*\.xml(?:\.rels)?|xl\/(?:theme|worksheets|worksheets\/_rels|tables|webextensions)\/[^/]+\.(?:xml|rels))$/i;
const SHEET = /^xl\/worksheets\/[^/]+\.xml$/i;
/** A cell or row with a format and no content. Formatting a whole column can leave a million. */
const EMPTY_CELL = /<(?:\w+:)?c r="\w+"(?: [st]="\w+"){0,2} ?(?:\/>|><\/(?:\w+:)?c>)/g;
const CELL = /<(?:\w+:)?c(?:\s[^<>]{0,200}?\br=["'](\w+)|\s?r=["'](\w+)|[\s>/])/g;

export interface Package {
  /** The names of all its files. */
  names: string[];
  /** The text of those that are needed. */
  parts: Map<string, string>;
}

export function damaged(file: string): InputError {
  return new InputError(`${file} is a damaged workbook: download it again, or open it and save it as .xlsx.`);
}

function checkCells(file: string, sheets: string[]): void {
  let [cells, spanned] = [0, 0];
  for (const xml of sheets) {
    const last = { row: 0, col: 0 };
    for (const [, later, address = later] of xml.matchAll(CELL)) {
      if (++cells > MAX_CELLS) {
        throw new InputError(`${file} has over ${count(MAX_CELLS)} cells, which is the limit: take a part of it.`);
      }
      const { row, col } = address ? parseCellRef(address) : last;
      [last.row, last.col] = [Math.max(last.row, row), Math.max(last.col, col)];
    }
    spanned += (last.row + 1) * (last.col + 1);
    if (spanned > MAX_SPANNED_CELLS) {
      throw new InputError(
        `${file} spreads over more than ${count(MAX_SPANNED_CELLS)} cells from A1, which is the limit: ` +
          `delete what lies as far out as row ${count(last.row + 1)} or column ${count(last.col + 1)}.`,
      );
    }
  }
}

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : undefined;
  return encoding ? new TextDecoder(encoding).decode(bytes) : strFromU8(bytes);
}

/** No part grows past the size that it states, and a workbook that states too much is refused before any is unpacked. */
export function unpack(file: string, bytes: Bytes): Package {
  const names: string[] = [];
  const pathOf = (name: string): string => name.replaceAll("\\", "/");
  let size = 0;
  let unpacked;
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (NEEDED.test(pathOf(name))) size += originalSize;
        if (names.push(pathOf(name)) > MAX_PARTS) throw damaged(file);
        return false;
      },
    });
    unpacked = size <= MAX_FILE_BYTES && unzipSync(bytes, { filter: ({ name }) => NEEDED.test(pathOf(name)) });
  } catch {
    throw damaged(file);
  }
  if (!unpacked) {
    throw new InputError(`${file} unpacks to over ${MAX_FILE_BYTES / 1e6} MB, which is the limit: take a part of it.`);
  }
  const parts = new Map<string, string>();
  for (const [name, content] of Object.entries(unpacked)) {
    const text = decode(content);
    const isSheet = SHEET.test(pathOf(name));
    // The library would read the first half of a sheet that is cut short, and say nothing.
    if (isSheet && !/<\/(?:\w+:)?worksheet>\s*$/.test(text.slice(-1000))) throw damaged(file);
    parts.set(pathOf(name), isSheet && !/<(?:\w+:)?c(?! r=)[\s>/]/.test(text) ? text.replace(EMPTY_CELL, "") : text);
  }
  checkCells(file, sheetTexts({ names, parts }));
  return { names, parts };
}

export function sheetTexts({ parts }: Package): string[] {
  return [...parts].filter(([name]) => SHEET.test(name)).map(([, xml]) => xml);
}

/** For the library, which takes only a zip, and has no limit of ours. */
export function repack({ parts }: Package): Uint8Array {
  return zipSync(Object.fromEntries([...parts].map(([name, text]) => [name, strToU8(text)])), { level: 0 });
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The attributes of each element with this name, for the few parts that the library does not read. */
export function elements(xml: string, tag: string): Record<string, string>[] {
  const unescape = (text: string): string =>
    text.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(\w+));/gi, (whole, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? whole),
    );
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${tag}(\\s[^<]*)`, "g"))].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes.matchAll(/\s(?:\w+:)?(\w+)=(?:"([^"]*)"|'([^']*)')/g)].map(([, name, double, single]) => [
        name,
        unescape(double ?? single),
      ]),
    ),
  );
}
