import { useCallback, useMemo } from "react";
import { fullAddress } from "../sheet/address";
import { attempt, type Outcome } from "../state/outcome";
import { useCorrection } from "../state/use-correction";
import type { Block } from "../workbook";
import { detectTable, type TableChoices } from "./detect";
import { type StatedScale, statedScale } from "./stated-scale";
import type { Table } from "./table";

/** A table of a distribution, and which of its columns to use. */
export interface Curve {
  table: Table;
  columns: number[];
}

export interface CurveChoices extends TableChoices {
  columns?: number[];
}

export interface CurveState {
  /** Undefined until there is a block. */
  curve: Outcome<Curve> | undefined;
  /** Throws, and changes nothing, if the choices leave no table. */
  correct(choices: CurveChoices): void;
  /** The text of the field for Q₀. */
  start: string;
  setStart(text: string): void;
  /** Set while Q₀ is what the sheet says. */
  stated: StatedScale | undefined;
}

/** The curve in a block and its scale: as they are found, or as the user has corrected them. */
export function useCurve(block: Block | undefined, guessColumns: (table: Table) => number[]): CurveState {
  const place = block ? fullAddress(block) : "";
  const [choices, setChoices] = useCorrection<CurveChoices>(place);
  const curve = useMemo(() => {
    if (!block) return undefined;
    return attempt(() => {
      const table = detectTable(block, choices);
      return { table, columns: choices?.columns ?? guessColumns(table) };
    });
  }, [block, choices, guessColumns]);

  const stated = useMemo(() => curve?.value && statedScale(curve.value.table, curve.value.columns), [curve]);
  const [typed, setStart] = useCorrection<string>(stated ? `${place} ${stated.text}` : "");
  const correct = useCallback(
    (next: CurveChoices): void => {
      if (block) detectTable(block, next);
      setChoices(next);
    },
    [block, setChoices],
  );
  return {
    curve,
    correct,
    start: typed ?? stated?.text ?? "",
    setStart,
    stated: typed === undefined ? stated : undefined,
  };
}
