import type { Command } from "commander";
import Papa from "papaparse";
import { published } from "../analysis";
import { commentLines, writeOutput } from "./output";

/** As comma-separated text, with the labels as comments, so that it reads back as the same table. */
function asText(name: string | undefined): string {
  const rows = published(name);
  const header = name === undefined ? 0 : rows.findIndex(([label]) => label === "notes") + 1;
  const labels = rows.slice(0, header).map(([label, value]) => `${label}: ${value}`);
  return [...commentLines(labels), Papa.unparse(rows.slice(header), { newline: "\n" }), ""].join("\n");
}

export function addPublished(program: Command): void {
  program
    .command("published")
    .description("list the published tables that come with tParton, or print one")
    .argument("[NAME]", "such as JAMDiFF, PV18 or charges")
    .allowExcessArguments(false)
    .action((name: string | undefined) => writeOutput(undefined, asText(name)));
}
