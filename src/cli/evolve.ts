import packageJson from "../../package.json";
import { oneLine, oneWord } from "../files/export/text";
import { openFiles } from "../files/open";
import { formatOptions } from "../formulas/options/format";
import { parseOptions } from "../formulas/options/parse";
import { readScale } from "../tables/scales";
import { evolveSet } from "./evolve-set";
import { evolveTable } from "./evolve-table";
import { sourcesFor } from "./input";
import type { EvolveFlags, Result } from "./job";

function describeScale(q: number): string {
  return `${q} GeV (squared: ${Number((q * q).toPrecision(12))} GeV^2)`;
}

function format(file: string, q: number, { q0, options, x, columns, notes, warnings }: Result): string {
  const comments = [
    `tparton ${packageJson.version}`,
    `file: ${file}`,
    `from: Q0 = ${describeScale(q0)}`,
    `to: Q = ${describeScale(q)}`,
    `options: ${formatOptions(options, "all")}`,
    ...notes.map((note) => `note: ${note}`),
    ...warnings.map((warning) => `warning: ${warning}`),
    ["x", ...columns.map(({ name }) => oneWord(name))].join(" "),
  ];
  const rows = x.map((value, row) => [value, ...columns.map(({ values }) => values[row])].join(" "));
  return `${[...comments.map((comment) => `# ${oneLine(comment)}`), ...rows].join("\n")}\n`;
}

/** The text that `tparton evolve` writes, and its warnings. */
export async function evolveFile(file: string, flags: EvolveFlags): Promise<{ text: string; warnings: string[] }> {
  const [q0, q] = [readScale(flags.from, "--from"), readScale(flags.to, "--to")];
  // Before a long read.
  parseOptions(flags.options);
  const { set, tables } = await openFiles(await sourcesFor(file));
  const result = set ? await evolveSet(set, q0, q, flags) : evolveTable(tables, q0, q, flags);
  return { text: format(file, q, result), warnings: result.warnings };
}
