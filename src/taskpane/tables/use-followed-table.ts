import { useCallback, useMemo, useRef, useState } from "react";
import type { Describe } from "../../tables/description";
import { overlaps } from "../sheet/address";
import { attempt, messageOf } from "../state/outcome";
import { useWorkbookRead } from "../state/use-workbook-read";
import type { Area, Block, Workbook } from "../workbook";
import type { Reading } from "./held";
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

/** Follows the selection from table to table. A click on an empty cell, or on text apart from any table, changes nothing. */
export function useFollowedTable<Content>(describe: Describe<Content>): Followed<Content> {
  const keeper = useKeeper();
  const followed = useRef<{ reading?: Reading; selection?: Area }>({});
  const [, setHeldId] = useState<string>();

  const read = useCallback(
    async (workbook: Workbook): Promise<string | undefined> => {
      const before = followed.current.reading;
      const again = async (): Promise<Reading | undefined> => {
        if (!before) return undefined;
        const id = before.id ?? (await keeper.find(before));
        if (id !== undefined) return keeper.read(id);
        const block = await readPlace(workbook, before);
        return { ...before, block, area: before.reach === "whole" ? withoutValues(block) : before.area };
      };
      let [reading, problem]: [Reading?, string?] = [];
      let { selection } = followed.current;
      try {
        const selected = await workbook.readSelection();
        const at = pointer(selected);
        const isWithin = isOneCell(at) && before && overlaps(at, before.block);
        if (!isEmpty(at) && !isWithin) {
          const picked = await keeper.pick(at);
          const isKnown = before && sameBlock(picked.block, before.block);
          if (!isKnown) problem = attempt(() => understand(keeper, picked, describe)).problem;
          // What is held keeps its corrections in view, even if they no longer fit.
          if (!problem || picked.id !== undefined) [reading, problem] = [picked, undefined];
          else if (isOneCell(at) && !holdsNumbers(picked.block)) problem = undefined;
        }
        if (reading || (isWithin && !isEmpty(at))) selection = withoutValues(selected);
      } catch (error) {
        problem = messageOf(error);
      }
      // If its sheet is gone, so is the table.
      reading ??= await again().catch(() => undefined);
      if (reading && isEmpty(reading.block)) reading = undefined;
      const now = followed.current.reading;
      // It may have been corrected, and so been held, during this read.
      if (reading && now?.id && before && !before.id && overlaps(reading.block, now.block)) reading.id ??= now.id;
      const isSameSelection = JSON.stringify(selection) === JSON.stringify(followed.current.selection);
      followed.current = {
        reading: reading && unchanged(reading, now),
        selection: isSameSelection ? followed.current.selection : selection,
      };
      return problem;
    },
    [keeper, describe],
  );
  const problem = useWorkbookRead(read)?.value;

  const { reading, selection } = followed.current;
  const readings = useMemo(() => [reading && { value: reading }], [reading]);
  const [table] = useUnderstood(readings, describe, (id) => {
    followed.current = { ...followed.current, reading: { ...followed.current.reading!, id } };
    setHeldId(id);
  });
  return { table, selection, problem };
}

function holdsNumbers({ values }: Block): boolean {
  return values.filter(isNumberRow).length > 2;
}
