import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
} from "node:fs";
import { readdir, stat } from "node:fs/promises";
import path from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip, type ZlibOptions } from "node:zlib";
import { type Bytes, fileInMemory, readAll, type InputFile, streamOf } from "../files/bytes/input-file";
import { setNameOf } from "../files/sets/set";
import { InputError } from "../numerics/errors";
import { describeSystemError } from "./system-errors";

/** zlib works on another thread, and returns to this one for each chunk. */
const UNPACKED_CHUNK_BYTES = 1 << 23;

function gunzip(chunks: AsyncIterable<Bytes>): AsyncIterable<Bytes> {
  const unpacker = createGunzip({
    chunkSize: UNPACKED_CHUNK_BYTES,
    highWaterMark: 2 * UNPACKED_CHUNK_BYTES,
  } as ZlibOptions);
  // A failure also ends the iteration, which reports it.
  return pipeline(Readable.from(chunks), unpacker, () => undefined);
}

// One buffer for all of a set's members spares the system hundreds of megabytes of fresh memory.
let shared = Buffer.alloc(0);

function readWhole(file: string, size: number): Bytes {
  if (shared.length <= size) shared = Buffer.allocUnsafeSlow(2 * size + 1);
  const descriptor = openSync(file, "r");
  try {
    let length = 0;
    for (let read = 1; read > 0 && length < shared.length; length += read) {
      read = readSync(descriptor, shared, length, shared.length - length, null);
    }
    // A file that has grown since it was measured is read anew.
    return length < shared.length ? shared.subarray(0, length) : readFileSync(file);
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe can be read only once. */
async function pipedFile(name: string, chunks: AsyncIterable<Bytes>): Promise<InputFile> {
  return { ...fileInMemory(name, await readAll(name, chunks)), gunzip };
}

function fileOnDisk(file: string): InputFile | Promise<InputFile> {
  const [name, stats] = [path.basename(file), statSync(file)];
  accessSync(file, constants.R_OK);
  if (!stats.isFile()) return pipedFile(name, createReadStream(file));
  return {
    name,
    size: stats.size,
    stream: () => streamOf(createReadStream(file, { highWaterMark: 1 << 20 })[Symbol.asyncIterator]()),
    bytes: async () => readWhole(file, stats.size),
    gunzip,
  };
}

/** The set that a file belongs to by its name, as a member or as its .info. */
export function setOf(name: string): string | undefined {
  return setNameOf(name) ?? /^(.*)\.info$/.exec(name)?.[1];
}

/** The members and the .info in a folder, of the named set or of any. */
export async function setFilesIn(folder: string, set?: string): Promise<string[]> {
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

export async function inputFilesAt(file: string): Promise<InputFile[]> {
  try {
    if (file === "-") return [await pipedFile("standard input", process.stdin)];
    return await Promise.all((await filesMeantBy(file)).map(fileOnDisk));
  } catch (error) {
    throw describeSystemError(error, `${file} cannot be read`);
  }
}
