import { createTarDecoder } from "modern-tar";
import { InputError } from "../../numerics/errors";
import { checkpoint, type Progress } from "../progress";
import { type Bytes, checkSize, chunksOf, join, peek, readAll, type InputFile, streamOf } from "./input-file";

/** A file, chosen itself or found in an archive. */
export interface Entry {
  name: string;
  /** Works once. It and the bytes that it gives last only until the next entry is asked for. */
  read(): Promise<Bytes>;
}

const TAR_BLOCK = 512;
/** DecompressionStream expands a piece up to a thousandfold at once, so the pieces are small. */
const PIECE_BYTES = 1 << 17;
const SMALL_BYTES = 1 << 22;
const MAX_UNPACKED_BYTES = 4e9;
/** Hidden files and folders, and what macOS adds to an archive. The folders . and .. are not hidden. */
const HIDDEN = /(?:^|\/)(?:\.(?!\.?\/)|__MACOSX\/)/;

const isGzip = (head: Bytes): boolean => head[0] === 0x1f && head[1] === 0x8b;
const isTar = (head: Bytes): boolean => String.fromCharCode(...head.subarray(257, 262)) === "ustar";

async function* pieces(
  source: InputFile,
  whole: Bytes | undefined,
  onBytes: (count: number) => void,
): AsyncGenerator<Bytes> {
  for await (const chunk of whole ? [whole] : chunksOf(source.stream())) {
    const step = source.gunzip ? chunk.length : PIECE_BYTES;
    for (let start = 0; start < chunk.length; start += step) {
      const piece = chunk.subarray(start, start + step);
      onBytes(piece.length);
      yield piece;
    }
  }
}

function decompress(name: string, chunks: AsyncGenerator<Bytes>): AsyncIterable<Bytes> {
  if (typeof DecompressionStream === "undefined") {
    throw new InputError(`This browser cannot unpack ${name}: unpack it yourself and choose the files inside.`);
  }
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // A piece at a time: piped, Node 20 would queue the whole file.
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) await writer.write(chunk);
    await writer.close();
  };
  // A failure on this side comes out of the other.
  feed().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  return chunksOf(readable);
}

async function* gunzip(source: InputFile, chunks: AsyncGenerator<Bytes>): AsyncGenerator<Bytes> {
  let size = 0;
  for await (const chunk of source.gunzip?.(chunks) ?? decompress(source.name, chunks)) {
    size += chunk.length;
    if (size > MAX_UNPACKED_BYTES) throw new InputError(`${source.name} unpacks to over 4 GB: give a part of it.`);
    yield chunk;
  }
}

async function* untar(chunks: AsyncGenerator<Bytes>): AsyncGenerator<Entry> {
  // One buffer serves all the files that arrive in parts.
  let shared = new Uint8Array(0);
  const read = async (body: ReadableStream<Bytes>, size: number): Promise<Bytes> => {
    const parts: Bytes[] = [];
    for await (const part of chunksOf(body)) parts.push(part);
    if (parts.length > 1 && shared.length < size) shared = new Uint8Array(Math.ceil(1.1 * size));
    return join(parts, shared);
  };
  const archive = streamOf<Uint8Array>(chunks).pipeThrough(createTarDecoder({ strict: true }));
  for await (const { header, body } of chunksOf(archive)) {
    const name = header.name.split("/").at(-1)!;
    if (header.type === "file" && !HIDDEN.test(header.name)) {
      checkSize(name, header.size);
      yield { name, read: () => read(body as ReadableStream<Bytes>, header.size) };
    }
    // Cancelling a body that has fully arrived would stall the decoder on the next one.
    if (!body.locked) await body.pipeTo(new WritableStream());
  }
}

function unreadable(name: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${name} cannot be read to its end: it is damaged, cut short or no longer there.`, {
    cause: error,
  });
}

async function* entriesOf(source: InputFile, onBytes: (count: number) => void): AsyncGenerator<Entry> {
  const fail = (error: unknown): never => {
    throw unreadable(source.name, error);
  };
  const whole = source.size <= SMALL_BYTES ? await source.bytes?.().catch(fail) : undefined;
  if (whole && !isGzip(whole) && !isTar(whole)) {
    return yield { name: source.name.replace(/\.gz$/i, ""), read: async () => whole };
  }
  let [head, chunks] = await peek(pieces(source, whole, onBytes), TAR_BLOCK).catch(fail);
  try {
    if (isGzip(head)) [head, chunks] = await peek(gunzip(source, chunks), TAR_BLOCK);
    const name = source.name.replace(/\.gz$/i, "");
    const entries = isTar(head) ? untar(chunks) : [{ name, read: () => readAll(name, chunks) }];
    for await (const entry of entries) yield { name: entry.name, read: () => entry.read().catch(fail) };
  } catch (error) {
    fail(error);
  } finally {
    await chunks.return(undefined);
  }
}

/** The files one at a time, with gzip and tar opened on the way, so that memory holds one of them only. */
export async function* readEntries(sources: readonly InputFile[], progress: Progress): AsyncGenerator<Entry> {
  for (const { name, size } of sources) checkSize(name, size);
  const total = sources.reduce((sum, { size }) => sum + size, 0) || 1;
  const reached = checkpoint(progress);
  let finished = 0;
  for (const source of sources) {
    let read = 0;
    for await (const entry of entriesOf(source, (count) => (read += count))) {
      await reached((finished + read) / total);
      yield entry;
    }
    finished += source.size;
  }
}
