import { Link } from "@fluentui/react-components";
import { type ReactElement, useCallback, useContext, useState, useSyncExternalStore } from "react";
import { Notice } from "../ui/notice";
import { WorkbookContext } from "./workbook";

/** Says so if the choices are not in the workbook. */
export function KeptNotices(): ReactElement {
  const { choices } = useContext(WorkbookContext);
  const problem = useSyncExternalStore(choices.subscribe, () => choices.problem);
  const isHeldBack = useSyncExternalStore(choices.subscribe, () => choices.isHeldBack);
  return (
    <>
      {problem && <Notice intent="warning">{problem}</Notice>}
      {isHeldBack && (
        <Notice intent="info">
          These choices are not in the workbook yet. <Link onClick={() => void choices.storeNow()}>Store them now</Link>
          , which clears Undo.
        </Notice>
      )}
    </>
  );
}

/** State that the workbook keeps, as JSON. A stored object gets the fields of `initial` that it lacks. */
export function useKept<T>(key: string, initial: T): [T, (next: T | ((now: T) => T)) => void] {
  const { choices } = useContext(WorkbookContext);
  const [first] = useState(initial);
  const value = useSyncExternalStore(choices.subscribe, () => choices.get(key, first));
  const set = useCallback(
    (next: T | ((now: T) => T)) => choices.set(key, next instanceof Function ? next(choices.get(key, first)) : next),
    [choices, key, first],
  );
  return [value, set];
}

export interface KeptFields<Fields> {
  choices: Fields;
  choose(changes: Partial<Fields>): void;
}

/** The same for a tab's choices, which change a few at a time. */
export function useKeptFields<Fields>(key: string, initial: Fields): KeptFields<Fields> {
  const [choices, set] = useKept(key, initial);
  return { choices, choose: useCallback((changes) => set((now) => ({ ...now, ...changes })), [set]) };
}
