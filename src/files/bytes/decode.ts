import { InputError } from "../../numerics/errors";
import { unlessRefused } from "../refusals";
import type { Bytes } from "./input-file";

const SAMPLE_BYTES = 4096;
const OTHER_FORMATS: [signature: RegExp, advice: string][] = [
  [/^PK.{28}mimetype.*opendocument/s, "an OpenDocument file: save it as .xlsx"],
  [/^PK[^\t\r\n -~]{2}/, "a zip archive or another kind of workbook: unpack it, or save it as .xlsx"],
  [/^\xd0\xcf.\xe0/, "an old or encrypted workbook: save it as .xlsx, without a password"],
  [/^%PDF/, "a PDF document: give the table as text"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer: download the file that it stands for"],
];

function utf16Encoding(sample: Bytes): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return "utf-16le";
  if (sample[0] === 0xfe && sample[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, UTF-16 shows as a zero byte beside each digit.
  if (!sample.includes(0)) return undefined;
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
  const start = String.fromCharCode(...bytes.subarray(0, 80));
  const other = OTHER_FORMATS.find(([signature]) => signature.test(start));
  if (other) throw new InputError(`${name} is ${other[1]}.`);
  const text = decodeAny(bytes);
  if (text.includes("\0")) throw new InputError(`${name} is not text: give a text table or an LHAPDF6 set.`);
  // DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return whole.includes("\r") ? whole.replace(/\r\r?\n|\r/g, "\n") : whole;
}

/** Text as bytes of UTF-8 in which \n ends each line. Nearly every file is that already, and comes back as it is. */
export function asUtf8(name: string, bytes: Bytes): Bytes {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const lineEnd = sample.indexOf(0x0d);
  if (!utf16Encoding(sample) && (lineEnd < 0 || bytes[lineEnd + 1] === 0x0a)) return bytes;
  return unlessRefused(() => new TextEncoder().encode(decodeText(name, bytes))) ?? bytes;
}
