// How views read the store. A hidden view keeps no table up to date, and hears of no change.
import { useContext, useEffect, useState, useSyncExternalStore } from "react";
import type { Describe } from "../../tables/description";
import { ViewShownContext } from "../state/view";
import { WorkbookContext } from "../state/workbook";
import type { AnyOutcome } from "./sheet-table";
import type { Selected, TableStore, Watcher } from "./store";

const deaf = () => (): void => {};

export function useTableStore(): TableStore {
  return useContext(WorkbookContext).tables;
}

function useShownStore(): [TableStore, shown: boolean] {
  const [store, shown] = [useTableStore(), useContext(ViewShownContext)];
  useSyncExternalStore(shown ? store.subscribe : deaf, () => store.version);
  return [store, shown];
}

/** The tables of these ids, tracked or published. One is undefined until it has been read, or if its id is empty. */
export function useTables<Content>(
  ids: readonly (string | undefined)[],
  describe: Describe<Content>,
): (AnyOutcome<Content> | undefined)[] {
  const [store, shown] = useShownStore();
  const list = JSON.stringify(ids.filter(Boolean));
  useEffect(() => (shown ? store.watch(JSON.parse(list) as string[]) : undefined), [store, shown, list]);
  return ids.map((id) => (id ? store.get(id, describe) : undefined));
}

/** The table that the user has last clicked in, or selected part of. */
export function useSelectedTable<Content>(
  describe: Describe<Content>,
  more?: Omit<Watcher, "describe">,
): Selected<Content> {
  const [watcher] = useState({ describe, ...more });
  const [store, shown] = useShownStore();
  useEffect(() => (shown ? store.watchSelected(watcher) : undefined), [store, shown, watcher]);
  return store.getSelected(describe);
}
