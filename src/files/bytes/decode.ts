import { InputError } from "../../numerics/errors";
import type { Bytes } from "./source";

const SAMPLE_BYTES = 4096;
const OTHER_FORMATS: [signature: string, advice: string][] = [
  ["PK\x03\x04", "a workbook or a zip archive: save the sheet as CSV, or unpack the archive"],
  ["\xd0\xcf\x11\xe0", "a workbook: save the sheet as CSV"],
  ["%PDF", "a PDF document: give the table as text"],
  ["version https://git-lfs", "a Git LFS pointer: download the file that it stands for"],
];

function utf16Encoding(sample: Bytes): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf-16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, UTF-16 shows as a zero byte beside each digit.
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeAny(bytes: Bytes): string {
  try {
    return new TextDecoder(utf16Encoding(bytes.subarray(0, SAMPLE_BYTES)) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** A file's text, from UTF-8, UTF-16 or Windows-1252, with \n for every kind of line end. */
export function decodeText(name: string, bytes: Bytes): string {
  const start = String.fromCharCode(...bytes.subarray(0, 32));
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(`${name} is ${other[1]}.`);
  const text = decodeAny(bytes);
  if (text.includes("\0")) throw new InputError(`${name} is not text: give a text table or an LHAPDF6 set.`);
  // DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return whole.includes("\r") ? whole.replace(/\r\r?\n|\r/g, "\n") : whole;
}
