import { useCallback, useRef } from "react";
import { InputError } from "../../numerics/errors";
import type { Describe } from "../../tables/description";
import { address } from "../../workbook/address";
import { messageOf, type Outcome } from "../state/outcome";
import { useWorkbookRead } from "../state/use-workbook-read";
import { useWorkbook } from "../state/workbook";
import { columnAt } from "./geometry";
import type { Reading } from "./held";
import { isEmpty, pointer } from "./place";
import { type SheetTable, type TableOutcome, unchanged, understand, useKeeper, useUnderstood } from "./sheet-table";

const GONE = { problem: "The table’s cells are gone: choose it again." };

/** The held tables of these ids, with their present cells. One is undefined until it has been read, or without an id. */
export function useHeldTables<Content>(
  ids: readonly (string | undefined)[],
  describe: Describe<Content>,
): (TableOutcome<Content> | undefined)[] {
  const keeper = useKeeper();
  const list = [...new Set(ids)].filter(Boolean).join(" ");
  const latest = useRef(new Map<string, Outcome<Reading>>());
  const read = useCallback(async () => {
    const outcomes = new Map<string, Outcome<Reading>>();
    for (const id of list.split(" ").filter(Boolean)) {
      const before = latest.current.get(id);
      const now = await keeper.read(id).then(
        (reading): Outcome<Reading> => (reading ? { value: unchanged(reading, before?.value) } : GONE),
        (error: unknown): Outcome<Reading> => ({ problem: messageOf(error) }),
      );
      outcomes.set(id, before && before.value === now.value && before.problem === now.problem ? before : now);
    }
    return (latest.current = outcomes);
  }, [keeper, list]);
  const outcomes = useWorkbookRead(read)?.value;
  return useUnderstood(
    ids.map((id) => (id === undefined ? undefined : outcomes?.get(id))),
    describe,
  );
}

/** A function that holds the selected table, and gives it with the column that was clicked. It rejects if there is none. */
export function useTakeSelection(): <Content>(
  describe: Describe<Content>,
) => Promise<{ id: string; table: SheetTable<Content>; column: number | undefined }> {
  const [workbook, keeper] = [useWorkbook(), useKeeper()];
  return useCallback(
    async (describe) => {
      const selection = await workbook.readSelection();
      if (isEmpty(selection)) throw new InputError(`${address(selection)} is empty: click in a table first.`);
      const table = understand(keeper, await keeper.pick(pointer(selection)), describe);
      return { id: table.hold(), table, column: columnAt(table, selection) };
    },
    [workbook, keeper],
  );
}
