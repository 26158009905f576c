import { MAX_FILE_BYTES } from "../../tables/limits";
import { InputError } from "../../numerics/errors";

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file that can be read more than once. A browser's File is one. */
export interface InputFile {
  name: string;
  size: number;
  stream(): ReadableStream<Bytes>;
  /**
   * All of a small file: a set has a thousand, and a stream for each costs more than its reading. The next such call,
   * on any file, may overwrite them.
   */
  bytes?(): Promise<Bytes>;
  /** Unpacks gzip, where the host has a faster way than DecompressionStream. */
  gunzip?(chunks: AsyncIterable<Bytes>): AsyncIterable<Bytes>;
}

export function checkSize(name: string, size: number): void {
  if (size <= MAX_FILE_BYTES) return;
  const advice = /\.(tar|tgz|gz)$/i.test(name) ? "unpack it and choose the files inside" : "give a smaller file";
  throw new InputError(`${name} is over the limit of 100 MB: ${advice}.`);
}

/** Safari's streams are not iterable themselves. */
export async function* chunksOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // A stream that has failed rejects again here, and its error is already on its way.
    await reader.cancel().catch(() => undefined);
  }
}

export function streamOf<T>(chunks: AsyncIterator<T>): ReadableStream<T> {
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    async cancel() {
      await chunks.return?.();
    },
  });
}

/** `room` is used if there are several chunks, and must then hold them all. */
export function join(chunks: Bytes[], room?: Bytes): Bytes {
  if (chunks.length === 1) return chunks[0];
  const bytes = room ?? new Uint8Array(chunks.reduce((size, { length }) => size + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes.subarray(0, offset);
}

/** All of a file, given up as soon as it passes the limit. */
export async function readAll(name: string, chunks: AsyncIterable<Bytes>): Promise<Bytes> {
  const parts: Bytes[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    checkSize(name, (size += chunk.length));
    parts.push(chunk);
  }
  return join(parts);
}

/** At least the first `length` bytes, if there are so many, and the whole stream again. */
export async function peek(chunks: AsyncGenerator<Bytes>, length: number): Promise<[Bytes, AsyncGenerator<Bytes>]> {
  const parts: Bytes[] = [];
  let size = 0;
  while (size < length) {
    const next = await chunks.next();
    if (next.done) break;
    parts.push(next.value);
    size += next.value.length;
  }
  async function* again(): AsyncGenerator<Bytes> {
    try {
      yield* parts;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return [join(parts), again()];
}

export function fileInMemory(name: string, bytes: Bytes): InputFile {
  return { name, size: bytes.length, stream: () => new Blob([bytes]).stream() };
}
