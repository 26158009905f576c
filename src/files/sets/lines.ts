import { count, InputError } from "../../numerics/errors";
import { quote } from "../../tables/cells";
import { parseNumber } from "../../tables/numbers";
import type { Bytes } from "../bytes/input-file";

/** More than a real grid within the size limit has. */
const MAX_LINES = 2_000_000;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const SPACES = 0x20202020;
/** The bytes that are searched at once. */
const STRIDE = 16;
const HASH = 0x23;
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const LOWER_E = 0x65;
/** Powers of ten that a double holds exactly. One product or quotient with them is rounded as Number() rounds. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const decoder = new TextDecoder();

/** In each of four bytes, it sets the bit of a space, but never in a control character. */
const printable = (word: number): number => word | (word >> 1);

/** The first newline from `start` on, or -1. A browser's indexOf takes a byte at a time, and over twice as long. */
function nextNewline(bytes: Bytes, words: DataView, start: number): number {
  for (let at = start; at < bytes.length; at += STRIDE) {
    if (at + STRIDE <= bytes.length) {
      const first = printable(words.getInt32(at, true)) & printable(words.getInt32(at + 4, true));
      const second = printable(words.getInt32(at + 8, true)) & printable(words.getInt32(at + 12, true));
      if ((first & second & SPACES) === SPACES) continue;
    }
    for (let byte = at; byte < at + STRIDE && byte < bytes.length; byte++) if (bytes[byte] === NEWLINE) return byte;
  }
  return -1;
}

function lineEnds(file: string, bytes: Bytes): number[] {
  const ends: number[] = [];
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = nextNewline(bytes, words, 0); at >= 0; at = nextNewline(bytes, words, at + 1)) {
    if (ends.push(at) > MAX_LINES) {
      throw new InputError(`${file} has over ${count(MAX_LINES)} lines, which is the limit.`);
    }
  }
  if (bytes.at(-1) !== NEWLINE) ends.push(bytes.length);
  return ends;
}

/** The lines of a grid, counted from 0. A set has millions and few are needed, so they stay bytes until then. */
export class GridLines {
  private readonly ends: number[];

  constructor(
    readonly file: string,
    private readonly bytes: Bytes,
  ) {
    this.ends = lineEnds(file, bytes);
  }

  get length(): number {
    return this.ends.length;
  }

  private startOf(line: number): number {
    return line === 0 ? 0 : this.ends[line - 1] + 1;
  }

  text(line: number): string {
    return decoder.decode(this.bytes.subarray(this.startOf(line), this.ends[line])).trimEnd();
  }

  fields(line: number): string[] {
    return this.text(line).match(/\S+/g) ?? [];
  }

  /** What a line holds, judged by how it starts. */
  kind(line: number): "blank" | "comment" | "rule" | "other" {
    const { bytes } = this;
    let at = this.startOf(line);
    while (at < this.ends[line] && bytes[at] <= SPACE) at++;
    if (at === this.ends[line]) return "blank";
    if (bytes[at] === HASH) return "comment";
    return bytes[at] === MINUS && bytes[at + 1] === MINUS && this.text(line).trim() === "---" ? "rule" : "other";
  }

  error(line: number, problem: string): InputError {
    return new InputError(`In ${this.file}, line ${line + 1} ${problem}.`);
  }

  numbers(line: number): number[] {
    return (
      this.plainNumbers(line) ??
      this.fields(line).map((field) => {
        const value = parseNumber(field);
        if (value === undefined) throw this.error(line, `holds ${quote(field)}, which is not a number`);
        return value;
      })
    );
  }

  /** The values of each flavour on these lines. */
  columns(lines: number[], flavours: number): Float64Array[] {
    const all = new Float64Array(flavours * lines.length);
    lines.forEach((line, row) => {
      const values = this.numbers(line);
      if (values.length !== flavours) throw this.error(line, `has ${values.length} values for ${flavours} flavours`);
      for (let flavour = 0; flavour < flavours; flavour++) all[flavour * lines.length + row] = values[flavour];
    });
    return Array.from({ length: flavours }, (_, at) => all.subarray(at * lines.length, (at + 1) * lines.length));
  }

  /** Undefined unless every field is spelled as in -1.25E-03. */
  private plainNumbers(line: number): number[] | undefined {
    const { bytes } = this;
    const end = this.ends[line];
    const values: number[] = [];
    for (let at = this.startOf(line); at < end; at++) {
      if (bytes[at] <= SPACE) continue;
      const start = at;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      let mantissa = 0;
      let digits = 0;
      let point = -1;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) {
          mantissa = 10 * mantissa + digit;
          digits++;
        } else if (bytes[at] === POINT && point < 0) point = digits;
        else break;
      }
      let power = 0;
      if (at < end && (bytes[at] | 0x20) === LOWER_E) {
        const sign = bytes[++at];
        if (sign === MINUS || sign === PLUS) at++;
        const first = at;
        for (; at < end && bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) power = 10 * power + bytes[at] - ZERO;
        if (at === first) return undefined;
        if (sign === MINUS) power = -power;
      }
      if (digits === 0 || (at < end && bytes[at] > SPACE)) return undefined;
      if (point >= 0) power -= digits - point;
      let value: number;
      if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(power) >= POWERS.length) {
        value = Number(decoder.decode(bytes.subarray(start, at)));
        if (!Number.isFinite(value)) return undefined;
      } else {
        value = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
        if (bytes[start] === MINUS) value = -value;
      }
      values.push(value);
    }
    return values;
  }
}
