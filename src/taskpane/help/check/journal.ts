import { OPTIONS_SETTING } from "../../../formulas/options/stored";
import type { Workbook } from "../../../workbook";

/** It is in the workbook only while a check has changed the options, so that even a crash can be undone. */
export const JOURNAL_SETTING = "tparton.check";
export const SCRATCH_SHEET = "tParton check";

export interface Journal {
  version: 1;
  sheet: string;
  /** The setting that holds the options, before the check and during it. */
  earlier?: unknown;
  trial: unknown;
}

function storesOptions(workbook: Workbook, setting: unknown): boolean {
  return JSON.stringify(workbook.readSetting(OPTIONS_SETTING) ?? null) === JSON.stringify(setting ?? null);
}

/** Puts back the setting itself, which may have been absent or unreadable. */
export async function restoreOptions(workbook: Workbook, { earlier }: Journal): Promise<void> {
  if (!storesOptions(workbook, earlier)) await workbook.saveSetting(OPTIONS_SETTING, earlier);
  if (!storesOptions(workbook, earlier)) throw new Error("The host kept the trial options.");
  await workbook.saveSetting(JOURNAL_SETTING, undefined);
  await workbook.recalculate();
}

/** For a workbook that was closed during a check. Options that someone has set since then stay. */
export async function undoInterruptedCheck(workbook: Workbook): Promise<void> {
  const journal = workbook.readSetting(JOURNAL_SETTING) as Journal | undefined;
  if (journal?.version !== 1) return;
  // A damaged journal must not cost a sheet of the user's.
  if (String(journal.sheet).startsWith(SCRATCH_SHEET))
    await workbook
      .withoutUndo()
      .removeSheet(journal.sheet)
      .catch(() => {});
  if (storesOptions(workbook, journal.trial)) await restoreOptions(workbook, journal);
  else await workbook.saveSetting(JOURNAL_SETTING, undefined);
}
