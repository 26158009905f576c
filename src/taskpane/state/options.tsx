import { createContext, type ReactElement, type ReactNode, useContext, useEffect, useMemo, useState } from "react";
import type { Options } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import type { OptionLayer } from "../../formulas/options/parse";
import { resolveOptions, type WorkbookOptions } from "../../formulas/options/resolve";
import { inTurn } from "../../workbook/in-turn";
import { applyLayer, checkConsistent, DEFAULT_SETTINGS } from "../../numerics/settings";
import { attempt, messageOf, orThrow, type Outcome } from "./outcome";
import { useWorkbook } from "./workbook";

export interface OptionsState {
  /** What is in force. Undefined while the stored options cannot be read, and `problem` then says why. */
  options: Options | undefined;
  problem: string | undefined;
  /** The last argument of a function of src/formulas. It is a new function whenever the options change. */
  workbookOptions: WorkbookOptions;
  /** Validates, stores and recalculates. On a failure it rejects, and `options` is what is really in force. */
  save(options: Options): Promise<void>;
  /** The same for some options, on top of what is in force once earlier changes are through. */
  change(layer: OptionLayer): Promise<void>;
}

const OptionsContext = createContext<OptionsState>(null!);

export function OptionsProvider({ children }: { children: ReactNode }): ReactElement {
  const workbook = useWorkbook();
  const [stored, setStored] = useState<Outcome<string>>(() => attempt(() => workbook.readOptions()));
  // A co-author or an opened backup can change the options without the pane.
  useEffect(
    () =>
      workbook.onChange(({ kind }) => {
        if (kind === "settings" || kind === "structure") setStored(attempt(() => workbook.readOptions()));
      }),
    [workbook],
  );

  const [queue] = useState(inTurn);
  const { value: text, problem: unreadable } = stored;
  const state = useMemo((): OptionsState => {
    const workbookOptions = (): string => orThrow({ value: text, problem: unreadable } as Outcome<string>);
    const { value: options, problem } = attempt(() => resolveOptions(undefined, workbookOptions));
    const store = async (next: Options): Promise<void> => {
      checkConsistent(next);
      try {
        await workbook.saveOptions(formatOptions(next));
      } catch (error) {
        throw new Error(`${messageOf(error)} The pane shows the options in force.`, { cause: error });
      } finally {
        setStored(attempt(() => workbook.readOptions()));
      }
    };

    const inForce = (): Options => resolveOptions(undefined, () => workbook.readOptions());
    return {
      options,
      problem,
      workbookOptions,
      save: (next) => queue(() => store(next)),
      change: (layer) => queue(() => store(applyLayer(layer.preset ? DEFAULT_SETTINGS : inForce(), layer))),
    };
  }, [workbook, queue, text, unreadable]);

  return <OptionsContext.Provider value={state}>{children}</OptionsContext.Provider>;
}

export function useOptions(): OptionsState {
  return useContext(OptionsContext);
}
