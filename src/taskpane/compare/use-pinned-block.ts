import { useCallback, useRef, useState } from "react";
import type { Outcome } from "../state/outcome";
import { useWorkbookRead } from "../state/use-workbook-read";
import { useWorkbook } from "../state/workbook";
import { detectTable } from "../tables/detect";
import { sameBlock, widen, withoutValues } from "../tables/pick";
import type { Area, Block, Workbook } from "../workbook";

export interface Pinned {
  block: Block | undefined;
  problem: string | undefined;
  /** Takes the table that is selected, or rejects and keeps the earlier one. */
  pin(): Promise<void>;
}

/** A table that the user has pointed to, with its present values. */
export function usePinnedBlock(minPoints: number): Pinned {
  const workbook = useWorkbook();
  const [area, setArea] = useState<Area>();
  const latest = useRef<Block>();

  const read = useCallback(
    async (host: Workbook): Promise<Block | undefined> => {
      const block = area && (await host.read(area));
      if (!block || !latest.current || !sameBlock(block, latest.current)) latest.current = block;
      return latest.current;
    },
    [area],
  );
  const outcome: Outcome<Block | undefined> | undefined = useWorkbookRead(read);

  const pin = async (): Promise<void> => {
    const block = await widen(workbook, await workbook.readSelection());
    detectTable(block, {}, minPoints);
    setArea(withoutValues(block));
  };
  return { block: outcome?.value, problem: outcome?.problem, pin };
}
