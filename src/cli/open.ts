// A file, or a published table's name, as the input of a verb.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { CallSettings, TableInput } from "../analysis";
import { openCurve } from "../analysis/open/curve";
import { type Opened as Files, openFiles } from "../files/open";
import { optionsOf, setCells, setTable } from "../files/sets/cells";
import { type Check, checkSet } from "../files/sets/check";
import { type Choice, extract } from "../files/sets/extract";
import { describeCheck } from "../files/sets/findings";
import { ON_A_NODE, startOf } from "../files/sets/member";
import type { PdfSet } from "../files/sets/set";
import { standaloneOptions } from "../files/sets/stated";
import { fitMembersOf } from "../files/sets/uncertainty";
import { flavoursOfF1, flavoursOfH1 } from "../files/sets/usual";
import type { FileTable } from "../files/table";
import { InputError } from "../numerics/errors";
import { findPublished, PUBLISHED, publishedCells } from "../published";
import { note } from "../tables";
import { parseFlavours } from "../tables/flavours";
import { type CurveFlags, refuseFlags, scaleFlag, settingsOf } from "./flags";
import { inputFilesAt } from "./input";
import {
  chooseMembers,
  COMMAND_LIMITS,
  givesOptions,
  isInterpolated,
  optionsOver,
  refuseTableFlags,
  scaleOfSet,
  warningsOn,
} from "./open-set";
import { chooseTable, layerOf, refuseContradiction, withRemarks } from "./open-table";
import { READING } from "./progress";

/** The flags that are used up in taking a part of a set. */
const OF_A_SET = ["from", "options", "method", "members", "flavours"];

/** A file wins over a published table of its name. */
function publishedName(file: string): string | undefined {
  return file === "-" || existsSync(file) ? undefined : findPublished(file)?.name;
}

export async function openFile(file: string, flags: CurveFlags = {}): Promise<Files> {
  // Both may be refused, and that should not wait for a long read.
  const from = scaleFlag(flags.from, "--from");
  layerOf(flags);
  const name = publishedName(file);
  if (name) return { tables: [{ ...publishedCells(name), file: name, title: name, remarks: [] }] };
  if (/^[^./\\]{2,}$/.test(file) && !existsSync(file)) {
    const names = PUBLISHED.map((table) => `"${table.name}"`).join(", ");
    throw new InputError(`${file} cannot be read: no such file, and the published tables are ${names}.`);
  }
  return openFiles(await inputFilesAt(file), READING, from);
}

async function readSet(
  set: PdfSet,
  check: Check,
  choice: Choice,
  options: string,
  warnings: string[],
): Promise<TableInput> {
  const table = setTable(set, check, choice, await extract(set, choice, READING, COMMAND_LIMITS), options);
  const notes = [...table.notes.map((text) => note("assumed", text)), ...warnings.map((text) => note("warning", text))];
  return { ...setCells(table), notes };
}

async function curveOfSet(set: PdfSet, flags: CurveFlags & { flavour?: string }, at?: number): Promise<TableInput> {
  refuseTableFlags(set, flags);
  const check = checkSet(set);
  const from = scaleFlag(flags.from, "--from");
  const list = flags.flavour ?? flags.flavours;
  const choice: Choice = {
    q: from === undefined ? startOf(set.first) : scaleOfSet(set, from, "--from"),
    flavours: list === undefined ? flavoursOfH1(set) : parseFlavours(list),
    members: flags.members === undefined ? fitMembersOf(set) : chooseMembers(set, flags.members),
  };
  if (isInterpolated(check, flags)) {
    const q = at === undefined ? "grid" : scaleOfSet(set, at, "--to", ON_A_NODE);
    return readSet(set, check, { ...choice, q }, "", [`${describeCheck(check)} So its own grid is interpolated.`]);
  }
  const options = optionsOver(check, flags);
  const isFitted = optionsOf(check) !== "" && !check.best && !givesOptions(flags);
  const warnings = isFitted ? [`${describeCheck(check)} Those are used.`] : warningsOn(check, options);
  return readSet(set, check, choice, standaloneOptions(options), warnings);
}

/**
 * The curve in a file, with the command's settings for it. `at` is the one scale at which values are needed, if there
 * is one: a set that is not evolved then comes at that scale, and not whole.
 */
export async function readCurve(
  file: string,
  command: Command,
  at?: number,
): Promise<{ curve: TableInput; settings: CallSettings }> {
  const flags = command.opts<CurveFlags>();
  const settings = settingsOf(command);
  const { set, tables } = await openFile(file, flags);
  if (set) return { curve: await curveOfSet(set, flags, at), settings: settingsOf(command, OF_A_SET) };
  return { curve: curveAmong(tables, file, flags, settings), settings };
}

/** The curve of a file that is no set. */
export function curveAmong(tables: FileTable[], file: string, flags: CurveFlags, settings: CallSettings): TableInput {
  const name = publishedName(file);
  if (!name) refuseFlags(flags, ["flavours", "members"], `${tables[0].file} is not an LHAPDF6 set`);
  const curve = name ?? withRemarks(chooseTable(tables, flags.table));
  refuseContradiction(openCurve(curve, settings).content, flags);
  return curve;
}

/** A table that is no set. `choice` is the value of `flag`, which chooses among the tables of a file. */
export async function readTable(
  file: string,
  what: string,
  choice?: string,
  flag = "a file of its own",
): Promise<TableInput> {
  const { set, tables } = await openFile(file);
  if (set) throw new InputError(`${set.name} is a set, not ${what}.`);
  return publishedName(file) ?? withRemarks(chooseTable(tables, choice, flag));
}

/** A table of nodes, or the central member of a set of f1. */
export async function readUnpolarised(file: string): Promise<TableInput> {
  const { set, tables } = await openFile(file);
  if (tables) return publishedName(file) ?? withRemarks(chooseTable(tables, undefined, "a file of its own"));
  const choice: Choice = { q: "grid", flavours: flavoursOfF1(set), members: fitMembersOf(set).slice(0, 1) };
  return readSet(set, checkSet(set), choice, "", []);
}
