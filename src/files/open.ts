import { InputError } from "../numerics/errors";
import { decodeText } from "./bytes/decode";
import { readEntries } from "./bytes/entries";
import { type Bytes, checkSize, type InputFile } from "./bytes/input-file";
import type { Progress } from "./progress";
import { unlessRefused } from "./refusals";
import { take } from "./sets/extract";
import { memberReader } from "./sets/formats";
import { type Member, scaleInside, startOf } from "./sets/member";
import { identifySet, memberNumberOf, type PdfSet, setNameOf, type Taken, type TextFile } from "./sets/set";
import type { FileTable } from "./table";
import { readTables } from "./text/read";
import { isXlsx, readWorkbookTables } from "./xlsx";

export type Opened = { set: PdfSet; tables?: undefined } | { set?: undefined; tables: FileTable[] };

/** Past this, the members are left for a second reading, which keeps only the chosen flavours. */
const MAX_KEPT_VALUES = 20_000_000;

/** Collects the members as they pass: the first whole, and one scale of each. */
class Members {
  readonly files: string[] = [];
  readonly kept = new Map<string, Taken>();
  first?: { number: number; read: () => Member };
  private keptValues = 0;

  constructor(private readonly scale: number | undefined) {}

  /** Whether the file is a member. */
  add(file: string, bytes: Bytes): boolean {
    const read = memberReader(file, bytes);
    if (!read) return false;
    this.files.push(file);
    const number = memberNumberOf(file);
    if (!this.first || number < this.first.number)
      this.first = { number, read: memberReader(file, new Uint8Array(bytes))! };
    // A faulty member is refused only if it is chosen.
    if (this.keptValues < MAX_KEPT_VALUES) unlessRefused(() => this.keep(read()));
    return true;
  }

  private keep(member: Member): void {
    const q = this.scale === undefined ? startOf(member) : scaleInside(member, this.scale);
    if (q === undefined) return;
    const taken = take(member, q);
    this.kept.set(member.file, taken);
    this.keptValues += taken.slices[0].x.length * taken.slices[0].flavours.size;
  }
}

function openTables(files: (TextFile | FileTable[])[], problems: InputError[]): FileTable[] {
  const tables = files.flatMap((file) =>
    Array.isArray(file) ? file : (unlessRefused(() => readTables(file.name, file.text), problems) ?? []),
  );
  if (tables.length === 0) throw problems[0] ?? new InputError("The archive holds no files.");
  const skipped = problems.map(({ message }) => `Left out: ${message}`);
  return tables.map((table) => ({ ...table, remarks: [...table.remarks, ...skipped] }));
}

/**
 * Finds what the files hold, by their content: the members of a set, or else tables. If a set is then taken at
 * `scale`, or at the scale that it starts from when that is left out, its files are not read again.
 */
export async function openFiles(
  sources: readonly InputFile[],
  progress: Progress = {},
  scale?: number,
): Promise<Opened> {
  const infos: TextFile[] = [];
  const files: (TextFile | FileTable[])[] = [];
  const members = new Members(scale);
  const others: string[] = [];
  const problems: InputError[] = [];
  let size = 0;
  for await (const entry of readEntries(sources, progress)) {
    const { name } = entry;
    const bytes = await entry.read();
    const isInfo = /\.info$/i.test(name);
    if (!isInfo && members.add(name, bytes)) continue;
    others.push(name);
    size += bytes.length;
    checkSize(`The text in ${sources[0].name}${sources.length > 1 ? " and the other files" : ""}`, size);
    try {
      if (isXlsx(bytes)) files.push(await readWorkbookTables(name, bytes));
      else (isInfo ? infos : files).push({ name, text: decodeText(name, bytes) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error);
    }
  }
  if (members.first) {
    const first = members.first.read();
    const set = { ...identifySet(members.files, first, infos), sources, first, kept: members.kept };
    const damaged = others.find((name) => setNameOf(name) === set.name);
    if (damaged) throw new InputError(`${damaged} is named as a member, but holds no grid: download it again.`);
    return { set };
  }
  if (infos.length > 0 && files.length === 0) {
    throw new InputError(`${infos[0].name} only describes a set: give its members (the .dat files) with it.`);
  }
  return { tables: openTables(files, problems) };
}
