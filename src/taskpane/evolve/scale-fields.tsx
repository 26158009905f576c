// The fields for Q₀ and Q, their switch and the slider.
import { type ReactElement, useState } from "react";
import type { Source } from "../../analysis/curve";
import { short } from "../../numerics/errors";
import type { Curve, Group } from "../../tables/description";
import { withUnit } from "../../tables/labels";
import { parseNumber } from "../../tables/numbers";
import { parseScale, type ScaleUnit } from "../../tables/scales";
import { address, cellArea } from "../../workbook/address";
import { type Scale, typedScale, unitOf } from "../scales/scale";
import { ScaleField, type ScaleFieldProps, UnitChoice } from "../scales/scale-field";
import { ScaleSlider } from "../scales/scale-slider";
import { attempt } from "../state/outcome";
import { cellOf, type Located } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { Columns } from "../ui/layout";
import type { Choosing } from "./choices";
import { placeOf } from "./use-group-choice";

interface Field {
  text: string;
  /** Where it was read. */
  source?: string;
  type(text: string): void;
}

export interface Scales {
  unit: ScaleUnit;
  /** It is named in `unit`, whatever its text has. */
  to: Scale | undefined;
  /** Whether the field for Q₀ holds no scale, so that nothing may be evolved from the one before. */
  isUnsettled: boolean;
  start: Field;
  end: Field;
  changeUnit(unit: ScaleUnit): void;
}

/** The cell that our examples evolve to. */
function statedEnd({ block, table }: Located): Omit<Field, "type"> | undefined {
  const above = block.values.slice(0, table.across ? 0 : table.first);
  const row = above.findIndex(([label]) => /^to(?: Q)?$/i.test(String(label)));
  const value = above[row]?.[1];
  if (parseScale(value ?? null) === undefined) return undefined;
  const cell = cellArea({ sheet: block.sheet, row: block.row + row, column: block.column + 1 });
  return { text: withUnit(value, "GeV"), source: address(cell) };
}

/** What is typed for Q₀ becomes a correction of the selected table, and of no other. */
export function useScales(
  { choices, choose }: Choosing,
  table: SheetTable<Curve> | undefined,
  group: Group | undefined,
  source: Source | undefined,
): Scales {
  const stated = !choices.isToChosen && table ? statedEnd(table) : undefined;
  const end = stated ?? { text: choices.to };
  const typedEnd = typedScale(end.text, choices.unit, "Q")?.value;
  const unit = stated && typedEnd ? unitOf(typedEnd) : choices.unit;

  const [typed, setTyped] = useState<{ place: string; text: string; stored: string | undefined; isScale: boolean }>();
  const corrected = table?.corrections.labels?.Q0;
  // The correction may have been taken back, or written into the sheet.
  const draft = table && typed?.place === placeOf(table) && typed.stored === corrected ? typed : undefined;
  const own = (group ?? table?.content?.groups[0])?.scale ?? table?.table.labels.Q0;
  const cell = table && own && corrected === undefined ? cellOf(table, own) : undefined;
  const lowest = source?.grid && !own ? `${short(source.q0)} GeV` : undefined;
  const typeStart = (text: string): void => {
    const scale = typedScale(text, unit, "Q₀")?.value;
    const isStored =
      (scale || (text.trim() === "" && corrected)) &&
      !attempt(() => table!.correct({ labels: { Q0: scale?.text ?? "" } })).problem;
    const stored = isStored ? scale?.text : corrected;
    setTyped({ place: placeOf(table!), text, stored, isScale: !!(scale && isStored) });
  };
  // A bare number would mean another scale in another unit, so it gives way to the text that has its own.
  const [lastUnit, setLastUnit] = useState(unit);
  if (unit !== lastUnit) {
    setLastUnit(unit);
    if (typed?.isScale && parseNumber(typed.text) !== undefined) setTyped(undefined);
  }

  return {
    unit,
    to: typedEnd && { ...typedEnd, squared: unit === "GeV²" },
    isUnsettled: draft !== undefined && !draft.isScale,
    start: {
      text: draft?.text ?? corrected ?? own?.text ?? lowest ?? "",
      source: cell ? address(cell) : lowest && "the grid",
      type: typeStart,
    },
    end: { ...end, type: (to) => choose({ to, unit, isToChosen: true }) },
    changeUnit: (next) =>
      choose({ unit: next, to: typedEnd?.text ?? end.text, isToChosen: choices.isToChosen || !!stated }),
  };
}

export interface ScaleFieldsProps extends Scales, Pick<Choosing, "choose"> {
  withStart: boolean;
  /** A scale that the slider should reach. */
  q0: number | undefined;
}

export function ScaleFields(props: ScaleFieldsProps): ReactElement {
  const { unit, to, start, end, changeUnit, choose, withStart, q0 } = props;
  const field = ({ text, source, type }: Field): Omit<ScaleFieldProps, "label" | "symbol"> => ({
    unit,
    source,
    value: text,
    onChange: type,
  });
  return (
    <>
      <UnitChoice label="Scales are typed as" unit={unit} onChange={changeUnit} />
      <Columns>
        {withStart && <ScaleField label="From" symbol="Q₀" {...field(start)} onUnit={changeUnit} />}
        <ScaleField label="To" symbol="Q" {...field(end)} onUnit={(next) => choose({ unit: next })} />
      </Columns>
      <ScaleSlider scale={to} reach={q0} unit={unit} onChange={end.type} />
    </>
  );
}
