import { randomUUID } from "node:crypto";
import { type BigIntStats, fstatSync } from "node:fs";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import path from "node:path";
import packageJson from "../../package.json";
import { oneLine } from "../files/export/text";
import { InputError } from "../numerics/errors";
import { setFilesIn, setOf } from "./input";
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

/** The same for every path to a file, links included. Undefined for what cannot be overwritten, such as a pipe. */
async function identityOf(file: string): Promise<string | undefined> {
  const read = async (): Promise<BigIntStats> =>
    file === "-" ? fstatSync(0, { bigint: true }) : stat(file, { bigint: true });
  const stats = await read().catch(() => undefined);
  if (!stats?.isFile()) return undefined;
  // Some network drives number no files.
  return stats.ino === 0n && file !== "-" ? realpath(file) : `${stats.dev}:${stats.ino}`;
}

/** All files of the set that an input stands for or belongs to, if any. */
async function setAround(input: string): Promise<string[]> {
  const set = setOf(path.basename(input));
  const files = await setFilesIn(input).catch(() =>
    set === undefined ? [] : setFilesIn(path.dirname(input), set).catch(() => []),
  );
  // Tables may be numbered as members are, but have no .info.
  return set === undefined || files.some((file) => file.endsWith(".info")) ? files : [];
}

/** Refuses an output that would take the place of an input, or of any file of an input's set. */
export async function checkOutput(output: string | undefined, inputs: string[]): Promise<void> {
  const target = output === undefined || output === "-" ? undefined : await identityOf(output);
  if (target === undefined) return;
  for (const input of inputs) {
    for (const file of [input, ...(await setAround(input))]) {
      if ((await identityOf(file)) !== target) continue;
      const what = file === input ? "the input" : `a file of the set in ${input}`;
      throw new InputError(`${output} is ${what}, which would be lost: give -o another name.`);
    }
  }
}

/** Writes beside the file and renames, so that it is either all new or as it was. */
async function replaceFile(file: string, text: string | Uint8Array): Promise<void> {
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

export async function writeOutput(file: string | undefined, text: string | Uint8Array): Promise<void> {
  clearProgress();
  if (file === undefined || file === "-") {
    process.stdout.write(text);
    return;
  }
  await replaceFile(file, text).catch((error: unknown) => {
    throw describeSystemError(error, `${file} cannot be written`);
  });
}
