import { Link } from "@fluentui/react-components";
import {
  createContext,
  type ReactElement,
  type ReactNode,
  useCallback,
  useContext,
  useState,
  useSyncExternalStore,
} from "react";
import { Notice } from "../ui/notice";
import { KeptChoices } from "./kept-choices";
import { useWorkbook } from "./workbook";

const KeptContext = createContext<KeptChoices | undefined>(undefined);

export function KeptProvider({ children }: { children: ReactNode }): ReactElement {
  const workbook = useWorkbook();
  const [choices] = useState(() => new KeptChoices(workbook));
  const problem = useSyncExternalStore(choices.subscribe, () => choices.problem);
  const isHeldBack = useSyncExternalStore(choices.subscribe, () => choices.isHeldBack);
  return (
    <KeptContext.Provider value={choices}>
      {children}
      {problem && <Notice intent="warning">{problem}</Notice>}
      {isHeldBack && (
        <Notice intent="info">
          These choices are not in the workbook yet. <Link onClick={() => void choices.storeNow()}>Store them now</Link>
          , which clears Undo.
        </Notice>
      )}
    </KeptContext.Provider>
  );
}

export function useKeptChoices(): KeptChoices {
  const choices = useContext(KeptContext);
  if (!choices) throw new Error("useKept was called outside the pane.");
  return choices;
}

/** State that the workbook keeps, as JSON. A stored object gets the fields of `initial` that it lacks. */
export function useKept<T>(key: string, initial: T): [T, (next: T | ((now: T) => T)) => void] {
  const choices = useKeptChoices();
  const [first] = useState(initial);
  const value = useSyncExternalStore(choices.subscribe, () => choices.get(key, first));
  const set = useCallback(
    (next: T | ((now: T) => T)) => choices.set(key, next instanceof Function ? next(choices.get(key, first)) : next),
    [choices, key, first],
  );
  return [value, set];
}
