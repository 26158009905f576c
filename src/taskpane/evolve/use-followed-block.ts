import { useCallback, useRef } from "react";
import { fullAddress, overlaps } from "../sheet/address";
import { attempt, messageOf } from "../state/outcome";
import { useWorkbookRead } from "../state/use-workbook-read";
import { detectTable } from "../tables/detect";
import { isEmpty, isOneCell, sameBlock, widen, withoutValues } from "../tables/pick";
import type { Block, Workbook } from "../workbook";

export interface Followed {
  block?: Block;
  /** Why the selection was not taken. */
  problem?: string;
}

/** The table that a selection points to, unless it is only a click within or beside the one that is held. */
async function selectedTable(workbook: Workbook, held: Block | undefined): Promise<Block | undefined> {
  const selection = await workbook.readSelection();
  if (isEmpty(selection)) return undefined;
  const isClick = isOneCell(selection);
  if (isClick && held && overlaps(selection, held)) return undefined;
  const block = await widen(workbook, selection);
  if (isClick && held && overlaps(block, held)) return undefined;
  if (held && fullAddress(block) === fullAddress(held)) return sameBlock(block, held) ? held : block;
  const { problem } = attempt(() => detectTable(block));
  if (problem && !isClick) throw new Error(problem);
  return problem ? undefined : block;
}

async function reread(workbook: Workbook, held: Block): Promise<Block | undefined> {
  // If its sheet is gone, so is the table.
  const block = await workbook.read(withoutValues(held)).catch(() => undefined);
  if (!block || isEmpty(block)) return undefined;
  return sameBlock(block, held) ? held : block;
}

/** The last table that was selected, with its present values. */
export function useFollowedBlock(): Followed {
  const held = useRef<Block>();
  const read = useCallback(async (workbook: Workbook): Promise<Followed> => {
    const { block, problem } = await selectedTable(workbook, held.current).then(
      (block): Followed => ({ block }),
      (error: unknown): Followed => ({ problem: messageOf(error) }),
    );
    held.current = block ?? (held.current && (await reread(workbook, held.current)));
    return { block: held.current, problem };
  }, []);
  return useWorkbookRead(read)?.value ?? {};
}
