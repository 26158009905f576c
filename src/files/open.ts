import { InputError } from "../numerics/errors";
import { decodeText } from "./bytes/decode";
import { readEntries } from "./bytes/entries";
import { checkSize, type Source } from "./bytes/source";
import type { Progress } from "./progress";
import { unlessRefused } from "./refusals";
import { assembleSet, isMember, memberNumberOf, type PdfSet, setNameOf, type TextFile } from "./sets/set";
import type { Table } from "./table";
import { readTables } from "./text/read";

export type Opened = { set: PdfSet; tables?: undefined } | { set?: undefined; tables: Table[] };

function openTables(texts: TextFile[], problems: InputError[]): Table[] {
  const tables = texts.flatMap(({ name, text }) => unlessRefused(() => readTables(name, text), problems) ?? []);
  if (tables.length === 0) throw problems[0] ?? new InputError("The archive holds no files.");
  const skipped = problems.map(({ message }) => `Left out: ${message}`);
  return tables.map((table) => ({ ...table, remarks: [...table.remarks, ...skipped] }));
}

/** Finds what the files hold, by their content: the members of a set, or else text tables. */
export async function openFiles(sources: readonly Source[], progress: Progress = {}): Promise<Opened> {
  const [infos, texts]: TextFile[][] = [[], []];
  const [members, others]: string[][] = [[], []];
  const problems: InputError[] = [];
  let first: TextFile | undefined;
  let kept = 0;
  for await (const entry of readEntries(sources, progress)) {
    const { name } = entry;
    const bytes = await entry.read();
    const text = unlessRefused(() => decodeText(name, bytes), problems);
    const isInfo = /\.info$/i.test(name);
    if (text !== undefined && !isInfo && isMember(text)) {
      members.push(name);
      if (!first || memberNumberOf(name) < memberNumberOf(first.name)) first = { name, text };
      continue;
    }
    others.push(name);
    checkSize(
      `The text in ${sources[0].name}${sources.length > 1 ? " and the other files" : ""}`,
      (kept += bytes.length),
    );
    if (text !== undefined) (isInfo ? infos : texts).push({ name, text });
  }
  if (first) {
    const set = assembleSet(sources, members, first, infos);
    const damaged = others.find((name) => setNameOf(name) === set.name);
    if (damaged) throw new InputError(`${damaged} is named as a member, but holds no grid: download it again.`);
    return { set };
  }
  if (infos.length > 0 && texts.length === 0) {
    throw new InputError(`${infos[0].name} only describes a set: give its members (the .dat files) with it.`);
  }
  return { tables: openTables(texts, problems) };
}
