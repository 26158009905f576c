// What a verb's result records of itself.
import type { Origin } from "../analysis/origin";
import { formatOptions } from "../formulas/options/format";
import { type Note, textsOf } from "../tables";
import { describeScale, recordOf, report, warn, writeOutput } from "./output";

export function sorted(all: Note[]): { notes: string[]; warnings: string[] } {
  const warnings = textsOf(all.filter(({ kind }) => kind === "warning"));
  return { notes: textsOf(all).filter((text) => !warnings.includes(text)), warnings };
}

export function originLines(origins: Origin[], options: "changed" | "all"): string[] {
  const lines = origins.flatMap(({ evolution }) =>
    evolution
      ? [`from: Q0 = ${describeScale(evolution.q0)}`, `options: ${formatOptions(evolution.options, options)}`]
      : ["note: The values are the file's own, and are not evolved."],
  );
  return [...new Set(lines)];
}

/** Prints a table, whose `#` lines hold the notes, and repeats the warnings on standard error. */
export async function printTable(notes: Note[], table: (record: string[]) => string): Promise<void> {
  await writeOutput(undefined, table(recordOf(sorted(notes))));
  warn(sorted(notes).warnings);
}

/** The notes go to standard error. */
export async function printJson(all: Note[], value: object): Promise<void> {
  const { notes, warnings } = sorted(all);
  await writeOutput(undefined, `${JSON.stringify(value, null, 2)}\n`);
  for (const note of notes) report(`note: ${note}`);
  warn(warnings);
}
