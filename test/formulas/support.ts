import { readFileSync } from "node:fs";
import { parse } from "papaparse";
import { sharedPath } from "../support/shared";

function readCsv(...path: string[]): Record<string, string>[] {
  return parse<Record<string, string>>(readFileSync(sharedPath(...path), "utf8").trim(), { header: true }).data;
}

/** These references go with other people's data, so they are read where they lie. */
export const readSharedReference = (name: string) => readCsv("reference", name);
export const readSharedData = (name: string) => readCsv("data", name);
