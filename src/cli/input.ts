import { createReadStream, existsSync } from "node:fs";
import { access, constants, readdir, stat } from "node:fs/promises";
import path from "node:path";
import { memorySource, readAll, type Source, streamOf } from "../files/bytes/source";
import { setNameOf } from "../files/sets/set";
import { InputError } from "../numerics/errors";
import { describeSystemError } from "./system-errors";

async function fileSource(file: string): Promise<Source> {
  const [name, stats] = [path.basename(file), await stat(file)];
  await access(file, constants.R_OK);
  // A pipe can be read only once.
  if (!stats.isFile()) return memorySource(name, await readAll(name, createReadStream(file)));
  return { name, size: stats.size, stream: () => streamOf(createReadStream(file)[Symbol.asyncIterator]()) };
}

/** The members and the .info in a folder, of the named set or of any. */
async function setFilesIn(folder: string, set?: string): Promise<string[]> {
  const setOf = (name: string): string | undefined => setNameOf(name) ?? /^(.*)\.info$/.exec(name)?.[1];
  const names = (await readdir(folder)).filter((name) => !name.startsWith(".") && setOf(name) !== undefined);
  return names.filter((name) => set === undefined || setOf(name) === set).map((name) => path.join(folder, name));
}

/** A folder or an .info stands for its members, and a member brings the .info beside it. */
async function filesMeantBy(file: string): Promise<string[]> {
  const { dir, name, ext, base } = path.parse(file);
  if ((await stat(file)).isDirectory()) {
    const files = await setFilesIn(file);
    if (files.length === 0) throw new InputError(`${file} is a folder without an LHAPDF6 set: give a file in it.`);
    return files;
  }
  if (ext === ".info") return setFilesIn(dir || ".", name);
  const info = path.join(dir, `${setNameOf(base)}.info`);
  return setNameOf(base) !== undefined && existsSync(info) ? [file, info] : [file];
}

export async function sourcesFor(file: string): Promise<Source[]> {
  try {
    if (file === "-") return [memorySource("standard input", await readAll("standard input", process.stdin))];
    return await Promise.all((await filesMeantBy(file)).map(fileSource));
  } catch (error) {
    throw describeSystemError(error, `${file} cannot be read`);
  }
}
