import { useCallback, useMemo, useRef, useState } from "react";
import type { Describe } from "../../tables/description";
import { fullAddress, overlaps } from "../../workbook/address";
import { attempt, messageOf } from "../state/outcome";
import { useWorkbookRead } from "../state/use-workbook-read";
import type { Area, Workbook } from "../../workbook";
import type { Reading, TableKeeper } from "./held";
import { isEmpty, isOneCell, pointer, readPlace, sameBlock, withoutValues } from "./place";
import { isNumberRow } from "./region";
import { type TableOutcome, unchanged, understand, useKeeper, useUnderstood } from "./sheet-table";

export interface Followed<Content> {
  /** The last table that was selected, with its present cells. */
  table: TableOutcome<Content> | undefined;
  /** The last selection within it: see `columnAt`. */
  selection: Area | undefined;
  /** Why the present selection was not taken. */
  problem: string | undefined;
}

interface Selected {
  /** Set if it points to another table than the one before. */
  reading?: Reading;
  selection?: Area;
  problem?: string;
}

/** With fewer rows of numbers, cells were not meant as a table. */
const MIN_TABLE_ROWS = 3;

async function readSelected(
  workbook: Workbook,
  keeper: TableKeeper,
  describe: Describe<unknown>,
  { reading: before, selection: selectedBefore }: Selected,
): Promise<Selected> {
  const selected = await workbook.readSelection();
  const [at, selection] = [pointer(selected), withoutValues(selected)];
  if (isEmpty(at)) return {};
  const isWithin = before !== undefined && overlaps(at, before.block);
  // A selection that stays means the same table, even once results stand beside it.
  const stays = selectedBefore !== undefined && fullAddress(selectedBefore) === fullAddress(selection);
  if (isWithin && (stays || isOneCell(at))) return { selection };
  const reading = await keeper.pick(at);
  // A held table is taken even if it no longer reads, so that its corrections can be taken back.
  if (reading.id !== undefined || (before && sameBlock(reading.block, before.block))) return { reading, selection };
  const { problem } = attempt(() => understand(keeper, reading, describe));
  if (!problem) return { reading, selection };
  const isMeant = reading.block.values.filter(isNumberRow).length >= MIN_TABLE_ROWS || !(isWithin || isOneCell(at));
  return isMeant ? { problem } : {};
}

async function readAgain(workbook: Workbook, keeper: TableKeeper, before: Reading): Promise<Reading | undefined> {
  const id = before.id ?? (await keeper.find(before));
  if (id !== undefined) return keeper.read(id);
  const block = await readPlace(workbook, before);
  return { ...before, block, area: before.reach === "whole" ? withoutValues(block) : before.area };
}

/** Follows the selection from table to table. A click on an empty cell, or on text apart from any table, changes nothing. */
export function useFollowedTable<Content>(describe: Describe<Content>): Followed<Content> {
  const keeper = useKeeper();
  // A table that is gone is still looked for: an Undo may bring it back, or its sheet was renamed during the read.
  const followed = useRef<{ reading?: Reading; selection?: Area; isGone?: boolean }>({});
  const [, setHeldId] = useState<string>();

  const read = useCallback(
    async (workbook: Workbook): Promise<string | undefined> => {
      const before = followed.current.reading;
      const selected = await readSelected(
        workbook,
        keeper,
        describe,
        followed.current.isGone ? {} : followed.current,
      ).catch((error: unknown): Selected => ({ problem: messageOf(error) }));
      let reading = selected.reading ?? (before && (await readAgain(workbook, keeper, before).catch(() => undefined)));
      const now = followed.current;
      // It may have been corrected, and so been held, during this read.
      const heldMeanwhile = now.reading !== before ? now.reading : undefined;
      if (reading && heldMeanwhile && overlaps(reading.block, heldMeanwhile.block)) {
        reading = { ...reading, id: reading.id ?? heldMeanwhile.id };
      }
      const isMoved = selected.selection && JSON.stringify(selected.selection) !== JSON.stringify(now.selection);
      followed.current =
        reading && !isEmpty(reading.block)
          ? { reading: unchanged(reading, now.reading), selection: isMoved ? selected.selection : now.selection }
          : { ...now, isGone: true };
      return selected.problem;
    },
    [keeper, describe],
  );
  const problem = useWorkbookRead(read)?.value;

  const { reading, selection, isGone } = followed.current;
  const readings = useMemo(() => [reading && !isGone ? { value: reading } : undefined], [reading, isGone]);
  const [table] = useUnderstood(readings, describe, (id) => {
    followed.current = { ...followed.current, reading: { ...followed.current.reading!, id } };
    setHeldId(id);
  });
  return { table, selection, problem };
}
