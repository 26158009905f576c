import { readFileSync } from "node:fs";
import path from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import type { HostSetup } from "./host";

export const ROOT = path.join(__dirname, "..", "..", "..", "..");
export const OFFICE_JS_FOLDER = path.join(ROOT, "node_modules", "@microsoft", "office-js", "dist");

/**
 * A file that office.js loads. That for the web talks to Excel's frame, which has no mock: the one for Windows
 * stands in, and office.js still reports the web as its platform.
 */
export const officeJsFile = (name: string) =>
  path.join(OFFICE_JS_FOLDER, name.replace("excel-web-16.00", "excel-win32-16.01"));

export const readProjectFile = (file: string) => readFileSync(path.join(ROOT, file), "utf8");

/** The elements of a manifest with this name, whatever their namespace. */
export function elements(name: string, xml = readProjectFile("manifest.xml")) {
  return [...new DOMParser().parseFromString(xml, "text/xml").getElementsByTagNameNS("*", name)];
}

/** The requirement sets that the manifest declares. */
export function declaredSets(): Record<string, string> {
  return Object.fromEntries(
    elements("Set").map((set) => [set.getAttribute("Name")!.toLowerCase(), set.getAttribute("MinVersion")!]),
  );
}

/** The oldest Excel that would load the built add-in. */
export function hostSetup(changes: Partial<HostSetup> = {}): HostSetup {
  return { sets: declaredSets(), functions: JSON.parse(readProjectFile("dist/functions.json")).functions, ...changes };
}

/** The document settings of a workbook that has these options. */
export function withOptions(options: string) {
  return { settings: { "tparton.options": JSON.stringify({ version: 1, options }) } };
}
