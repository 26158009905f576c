import { randomUUID } from "node:crypto";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import packageJson from "../../package.json";
import { oneLine } from "../files/export/text";
import { clearProgress } from "./progress";
import { describeSystemError } from "./system-errors";

export const VERSION_LINE = `tparton ${packageJson.version}`;

export function describeScale(q: number): string {
  return `${q} GeV (squared: ${Number((q * q).toPrecision(12))} GeV^2)`;
}

/** What was assumed, left out or doubted, for the lines above a result. */
export function recordOf({ notes, warnings }: { notes: string[]; warnings: string[] }): string[] {
  return [...notes.map((note) => `note: ${note}`), ...warnings.map((warning) => `warning: ${warning}`)];
}

export function commentLines(lines: string[]): string[] {
  return lines.map((line) => `# ${oneLine(line)}`);
}

/** One line on standard error. */
export function report(message: string): void {
  clearProgress();
  process.stderr.write(`tparton: ${oneLine(message)}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) report(`warning: ${warning}`);
}

/** Writes beside the file and renames, so that it is either all new or as it was. */
async function replaceFile(file: string, text: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  // A device or a pipe must not be replaced.
  if (existing && !existing.isFile()) return writeFile(file, text);
  if (existing) await access(file, constants.W_OK);
  const target = existing ? await realpath(file) : file;
  const temporary = path.join(path.dirname(target), `.tparton-${randomUUID()}`);
  try {
    await writeFile(temporary, text, { flag: "wx", flush: true, mode: existing?.mode });
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, target);
  } finally {
    await rm(temporary, { force: true });
  }
}

export async function writeOutput(file: string | undefined, text: string): Promise<void> {
  clearProgress();
  if (file === undefined || file === "-") {
    process.stdout.write(text);
    return;
  }
  await replaceFile(file, text).catch((error: unknown) => {
    throw describeSystemError(error, `${file} cannot be written`);
  });
}
