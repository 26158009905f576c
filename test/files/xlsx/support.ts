import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export function relations(...targets: [type: string, target: string][]) {
  const list = targets.map(([type, to], at) => `<Relationship Id="r${at}" Type="${RELATION}/${type}" Target="${to}"/>`);
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.join("")}</Relationships>`;
}

const escape = (text: string) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;");

/** A string that starts with a space or ">" is the XML of the cell after its address, as Excel would write it. */
export function sheetXml(rows: (string | number | null)[][], after = "") {
  const cell = (value: string | number | null, address: string) => {
    if (value === null) return "";
    if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
    if (/^[ >]/.test(value)) return `<c r="${address}"${value}</c>`;
    return `<c r="${address}" t="inlineStr"><is><t>${escape(value)}</t></is></c>`;
  };
  const lines = rows.map(
    (row, r) => `<row r="${r + 1}">${row.map((v, c) => cell(v, String.fromCharCode(65 + c) + (r + 1))).join("")}</row>`,
  );
  return `<worksheet ${MAIN} xmlns:r="${RELATION}"><sheetData>${lines.join("")}</sheetData>${after}</worksheet>`;
}

/** A workbook put together from its XML, without the library under test. Style 1 is a percentage, and 2 a date. */
export function workbookOf(sheets: Record<string, string>, parts: Record<string, string> = {}, names = "") {
  const list = Object.entries(sheets);
  const tabs = list.map(([name], at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at + 1}"/>`);
  const kind = (xml: string) => (xml.startsWith("<chartsheet") ? "chartsheet" : "worksheet");
  const all = {
    "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>',
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${tabs.join("")}</sheets><definedNames>${names}</definedNames></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      ["styles", "styles.xml"],
      ...list.map(([, xml], at): [string, string] => [kind(xml), `${kind(xml)}s/sheet${at}.xml`]),
    ),
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(list.map(([, xml], at) => [`xl/${kind(xml)}s/sheet${at}.xml`, xml])),
    ...parts,
  };
  const files = Object.entries(all).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(files), { level: 1 }) as Uint8Array<ArrayBuffer>;
}
