// The parts that tie a workbook to the add-in, and hold what Office calls the document's settings.
import packageJson from "../../../package.json";
import type { Book } from "./book";
import { elements, type Package } from "./unpack";

/** The Id in manifest.xml. */
const ADD_IN_ID = "3d12374a-9568-4274-ba9e-401eb4a38e1c";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = "http://schemas.microsoft.com/office";
const OPEN_XML = "http://schemas.openxmlformats.org";
const RELATIONS = `xmlns:r="${OPEN_XML}/officeDocument/2006/relationships"`;
const FOLDER = "xl/webextensions";

const TASK_PANES =
  `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">` +
  '<wetp:taskpane dockstate="right" visibility="0" width="350" row="0">' +
  `<wetp:webextensionref ${RELATIONS} r:id="rIdAddIn"/></wetp:taskpane></wetp:taskpanes>`;

function relation(type: string, target: string): string {
  return `<Relationship Id="rIdAddIn" Type="${OFFICE}/2011/relationships/${type}" Target="${target}"/>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/${FOLDER}/${part}" ContentType="application/vnd.ms-office.${type}+xml"/>`;
}

/** As JSON that an attribute can hold. */
function quoted(value: unknown): string {
  return JSON.stringify(value)
    .replace(/[\uFFFE\uFFFF]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function webExtension(settings: Book["settings"], functions: string[]): string {
  const properties = Object.entries(settings)
    .filter(([name, value]) => /^tparton\.[\w.-]+$/.test(name) && value !== undefined)
    .map(([name, value]) => `<we:property name="${name}" value="${quoted(value)}"/>`);
  const extension = (uri: string, content: string): string =>
    `<a:ext xmlns:a="${OPEN_XML}/drawingml/2006/main" uri="{${uri}}">${content}</a:ext>`;
  const ids = functions.map((name) => `<we:customFunctionIds>${name}</we:customFunctionIds>`).join("");
  const extensions =
    extension("D87F86FE-615C-45B5-9D79-34F1136793EB", '<we:containsCustomFunctions val="1"/>') +
    extension("7C84B067-C214-45C3-A712-C9D94CD141B2", `<we:customFunctionIdList>${ids}</we:customFunctionIdList>`);
  return (
    `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${ADD_IN_ID.toUpperCase()}}">` +
    `<we:reference id="${ADD_IN_ID}" version="${packageJson.version}.0" store="developer" storeType="Registry"/>` +
    `<we:alternateReferences/><we:properties>${properties.join("")}</we:properties><we:bindings/>` +
    `<we:snapshot ${RELATIONS}/>${ids && `<we:extLst>${extensions}</we:extLst>`}</we:webextension>`
  );
}

/** Adds the binding as Excel writes it for a sideloaded add-in. `functions` are the `_xldudf_` names in use. */
export function bindAddIn(parts: Package["parts"], settings: Book["settings"], functions: string[]): void {
  const append = (part: string, xml: string): unknown =>
    parts.set(part, parts.get(part)!.replace(/(?=<\/\w+>\s*$)/, xml));
  append("_rels/.rels", relation("webextensiontaskpanes", `${FOLDER}/taskpanes.xml`));
  append("[Content_Types].xml", contentType("taskpanes.xml", "webextensiontaskpanes"));
  append("[Content_Types].xml", contentType("webextension1.xml", "webextension"));
  parts.set(`${FOLDER}/taskpanes.xml`, DECLARATION + TASK_PANES);
  parts.set(
    `${FOLDER}/_rels/taskpanes.xml.rels`,
    `${DECLARATION}<Relationships xmlns="${OPEN_XML}/package/2006/relationships">` +
      `${relation("webextension", "webextension1.xml")}</Relationships>`,
  );
  parts.set(`${FOLDER}/webextension1.xml`, DECLARATION + webExtension(settings, functions));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function readSettings({ parts }: Package): Book["settings"] {
  return Object.fromEntries(
    [...parts]
      .flatMap(([name, xml]) => (name.startsWith(FOLDER) ? elements(xml, "property") : []))
      .filter(({ name }) => name?.startsWith("tparton."))
      .map(({ name, value }) => [name, parseJson(value)]),
  );
}
