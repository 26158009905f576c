import { useState } from "react";
import type { Source } from "../../analysis/curve";
import { short } from "../../numerics/errors";
import type { Curve, Group } from "../../tables/description";
import type { ScaleUnit } from "../../tables/scales";
import { typedScale } from "../scales/scale";
import { address } from "../../workbook/address";
import { attempt } from "../state/outcome";
import { cellOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { placeOf } from "./use-group-choice";

export interface Start {
  text: string;
  /** Where it was read. */
  source: string | undefined;
  /** Whether the field holds no scale, so that nothing may be evolved from the one before. */
  isUnsettled: boolean;
  /** A bare number is read in `unit`. */
  type(text: string, unit: ScaleUnit): void;
  /** What is being typed, if anything. */
  draft: string | undefined;
}

/** The field for Q₀. What is typed there becomes a correction of that table, and of no other. */
export function useStart(
  table: SheetTable<Curve> | undefined,
  group: Group | undefined,
  source: Source | undefined,
): Start {
  const [typed, setTyped] = useState<{ place: string; text: string; stored: string | undefined; isScale: boolean }>();
  const corrected = table?.corrections.labels?.Q0;
  // The correction may have been taken back, or written into the sheet.
  const draft = table && typed?.place === placeOf(table) && typed.stored === corrected ? typed : undefined;
  const stated = (group ?? table?.content?.groups[0])?.scale ?? table?.table.labels.Q0;
  const cell = table && stated && corrected === undefined ? cellOf(table, stated) : undefined;
  const lowest = source?.grid && !stated ? `${short(source.q0)} GeV` : undefined;
  return {
    text: draft?.text ?? corrected ?? stated?.text ?? lowest ?? "",
    source: cell ? address(cell) : lowest && "the grid",
    isUnsettled: draft !== undefined && !draft.isScale,
    draft: draft?.text,
    type(text, unit) {
      if (!table) return;
      const scale = typedScale(text, unit, "Q₀")?.value;
      const isStored =
        (scale || (text.trim() === "" && corrected)) &&
        !attempt(() => table.correct({ labels: { Q0: scale?.text ?? "" } })).problem;
      setTyped({
        place: placeOf(table),
        text,
        stored: isStored ? scale?.text : corrected,
        isScale: !!(scale && isStored),
      });
    },
  };
}
