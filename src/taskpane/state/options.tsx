import { createContext, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useState } from "react";
import type { Options } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import { resolveOptions, type WorkbookOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import { attempt, type Outcome } from "./outcome";
import { useWorkbook } from "./workbook";

export interface OptionsState {
  /** What is in force. Undefined while the stored options cannot be read, and `problem` then says why. */
  options: Options | undefined;
  problem: string | undefined;
  /** The last argument of a function of src/formulas. It is a new function whenever the options change. */
  workbookOptions: WorkbookOptions;
  /** Validates, stores and recalculates. On a failure it rejects, and `options` is what is really in force. */
  save(options: Options): Promise<void>;
}

const OptionsContext = createContext<OptionsState | undefined>(undefined);

export function OptionsProvider({ children }: { children: ReactNode }): ReactElement {
  const workbook = useWorkbook();
  const [stored, setStored] = useState<Outcome<string>>(() => attempt(() => workbook.readOptions()));
  // A co-author or an opened backup can change the options without the pane.
  useEffect(() => workbook.onChange(() => setStored(attempt(() => workbook.readOptions()))), [workbook]);

  const { value: text, problem: unreadable } = stored;
  const state = useMemo((): OptionsState => {
    const workbookOptions = (): string => {
      if (text === undefined) throw new InputError(unreadable);
      return text;
    };
    const { value: options, problem } = attempt(() => resolveOptions(undefined, workbookOptions));
    const save = async (next: Options): Promise<void> => {
      const nextText = formatOptions(next);
      resolveOptions(nextText);
      try {
        await workbook.saveOptions(nextText);
      } finally {
        setStored(attempt(() => workbook.readOptions()));
      }
    };
    return { options, problem, workbookOptions, save };
  }, [workbook, text, unreadable]);

  return <OptionsContext.Provider value={state}>{children}</OptionsContext.Provider>;
}

export function useOptions(): OptionsState {
  const state = useContext(OptionsContext);
  if (!state) throw new Error("useOptions was called outside the pane.");
  return state;
}
