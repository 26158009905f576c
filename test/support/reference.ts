import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The rows of a file in test/reference, as objects of strings. */
export function readReference(name: string): Record<string, string>[] {
  const lines = readFileSync(join(__dirname, "../reference", name), "utf8")
    .trim()
    .split(/\r?\n/);
  const [header, ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(header.map((column, index) => [column, row[index]])));
}
