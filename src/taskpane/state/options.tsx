import {
  createContext,
  type ReactElement,
  type ReactNode,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Options } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import type { OptionLayer } from "../../formulas/options/parse";
import { resolveOptions, type WorkbookOptions } from "../../formulas/options/resolve";
import { InputError } from "../../numerics/errors";
import { applyLayer, checkConsistent, DEFAULT_SETTINGS } from "../../numerics/settings";
import { attempt, messageOf, type Outcome } from "./outcome";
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

const OptionsContext = createContext<OptionsState | undefined>(undefined);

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

  const queue = useRef(Promise.resolve());
  const { value: text, problem: unreadable } = stored;
  const state = useMemo((): OptionsState => {
    const workbookOptions = (): string => {
      if (text === undefined) throw new InputError(unreadable);
      return text;
    };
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
    const inTurn = (next: () => Options): Promise<void> => {
      const turn = queue.current.then(() => store(next()));
      queue.current = turn.catch(() => undefined);
      return turn;
    };
    const inForce = (): Options => resolveOptions(undefined, () => workbook.readOptions());
    return {
      options,
      problem,
      workbookOptions,
      save: (next) => inTurn(() => next),
      change: (layer) => inTurn(() => applyLayer(layer.preset ? DEFAULT_SETTINGS : inForce(), layer)),
    };
  }, [workbook, text, unreadable]);

  return <OptionsContext.Provider value={state}>{children}</OptionsContext.Provider>;
}

export function useOptions(): OptionsState {
  const state = useContext(OptionsContext);
  if (!state) throw new Error("useOptions was called outside the pane.");
  return state;
}
