import { OPTIONS_SETTING, toStoredOptions } from "../../../formulas/options/stored";
import type { Cell } from "../../../tables/cells";
import { isBusy, readSettled } from "../../sheet/read-back";
import { messageOf } from "../../state/outcome";
import type { Workbook } from "../../../workbook";
import { cellArea } from "../../../workbook/address";
import { ALPHAS, CASES, checkChart, checkContents, compare, isNear, largeCall, single, SIZE } from "./cases";
import { type Journal, JOURNAL_SETTING, restoreOptions, SCRATCH_SHEET, undoInterruptedCheck } from "./journal";

export interface Finding {
  name: string;
  status: "ok" | "FAILED" | "skipped";
  detail: string;
}

/** Adds the finding of one step, and says whether it went well. */
type Step = (name: string, work: () => string | Promise<string>) => Promise<boolean>;
type Read = (isDone?: (values: Cell[][]) => boolean) => Promise<Cell[][]>;

async function checkOptions(workbook: Workbook, sheet: string, before: Cell, read: Read, step: Step): Promise<void> {
  const trial = isNear(before, ALPHAS["order=LO"]) ? "order=NNLO" : "order=LO";
  const earlier = workbook.readSetting(OPTIONS_SETTING);
  const journal: Journal = { version: 1, sheet, earlier, trial: toStoredOptions(trial) };
  const awaitCell = async (isDone: (cell: Cell) => boolean): Promise<Cell> =>
    single(await read((values) => isDone(single(values, "followsOptions"))), "followsOptions");

  let isChanged = false;
  await step("A change of options", async () => {
    await workbook.saveSetting(JOURNAL_SETTING, journal);
    isChanged = true;
    await workbook.saveOptions(trial);
    return compare(await awaitCell((cell) => cell !== before && !isBusy(cell)), ALPHAS[trial]);
  });
  if (!isChanged) return;

  await step("Your options restored", async () => {
    await restoreOptions(workbook, journal)
      .catch(() => restoreOptions(workbook, journal))
      .catch((cause: unknown) => {
        throw new Error(`reopen the workbook, and look at the Options tab (${messageOf(cause)})`, { cause });
      });
    if (isBusy(before) || (await awaitCell((cell) => cell === before)) === before) return "as they were";
    throw new Error("they are stored, but the formulas have not followed: recalculate the workbook");
  });
}

/** Tries real formulas on a scratch sheet, and leaves the workbook as it was. It never rejects. */
export async function checkInstallation(users: Workbook, patienceMs?: number): Promise<Finding[]> {
  const workbook = users.withoutUndo();
  const findings: Finding[] = [];
  const step: Step = async (name, work) => {
    try {
      findings.push({ name, status: "ok", detail: await work() });
    } catch (error) {
      findings.push({ name, status: "FAILED", detail: messageOf(error) });
    }
    return findings.at(-1)!.status === "ok";
  };

  const selection = await workbook.readSelection().catch(() => undefined);
  let sheet = "";
  let values: Cell[][] = [];
  const corner = { row: 0, column: 0 };
  const read: Read = async (isDone) =>
    (await readSettled(workbook, { sheet, ...corner, ...SIZE }, isDone, patienceMs)).values;

  const isWritten = await step("A scratch sheet", async () => {
    // Or trial options that an earlier check left behind would be taken for the user's.
    await undoInterruptedCheck(workbook);
    sheet = await workbook.addSheet(SCRATCH_SHEET);
    await workbook.write({ sheet, ...corner }, checkContents());
    values = await read();
    return "written and read";
  });
  if (isWritten) {
    for (const [name, look] of Object.entries(CASES)) await step(name, () => look(values));
    await checkOptions(workbook, sheet, single(values, "followsOptions"), read, step);
    // Late, since a host that hangs on it may calculate nothing more.
    await step("A call over 20,000 cells", async () => {
      const { at, contents, expected } = largeCall(sheet);
      await workbook.write(at, contents);
      return compare((await readSettled(workbook, cellArea(at), undefined, patienceMs)).values[0][0], expected);
    });
    if (workbook.addChart) await step("A chart", () => workbook.addChart!(checkChart(sheet)).then(() => "two series"));
    else findings.push({ name: "A chart", status: "skipped", detail: "this host has no charts of its own" });
  }
  if (sheet) await step("The scratch sheet removed", () => workbook.removeSheet(sheet).then(() => `“${sheet}”`));
  if (selection) await workbook.select(selection).catch(() => {});
  return findings;
}

export function verdict(findings: Finding[]): { passed: boolean; text: string } {
  const made = findings.filter(({ status }) => status !== "skipped");
  const failed = made.filter(({ status }) => status === "FAILED").map(({ name }) => name.toLowerCase());
  if (failed.length === 0) return { passed: true, text: `All ${made.length} checks passed.` };
  return { passed: false, text: `${failed.length} of ${made.length} checks failed: ${failed.join("; ")}.` };
}

/** `about` names the add-in and the host. */
export function report(findings: Finding[], about: string[]): string {
  const lines = findings.map(({ name, status, detail }) => `${status.padEnd(8)}${name}: ${detail}`);
  return [verdict(findings).text, ...about, "", ...lines].join("\n");
}
