import { type ReactElement, useState } from "react";
import type { Statement } from "../../tables/description";
import type { ScaleUnit } from "../../tables/scales";
import { typedScale } from "../scales/scale";
import { ScaleField, UnitChoice } from "../scales/scale-field";
import { address } from "../../workbook/address";
import { attempt } from "../state/outcome";
import { cellOf } from "../tables/geometry";
import type { SheetTable } from "../tables/sheet-table";
import { Columns } from "../ui/layout";

export interface TableScaleProps {
  table: SheetTable<unknown>;
  /** In force: the table's own, or what was typed for it. */
  scale: Statement | undefined;
  label: string;
  symbol: "Q" | "Q₀";
  /** Whose it is, such as "The curve’s". */
  owner: string;
}

/** One scale for a whole table. What is typed stays with that table. */
export function TableScale({ table, scale, label, symbol, owner }: TableScaleProps): ReactElement {
  const [unit, setUnit] = useState<ScaleUnit>("GeV");
  // The text as it is typed, for as long as it is what the table's correction came from.
  const [last, setDraft] = useState<{ text: string; correction: string }>();
  const draft = last?.correction === (table.corrections.labels?.Q0 ?? "") ? last : undefined;
  const type = (text: string, bare: ScaleUnit): void => {
    const correction = typedScale(text, bare, symbol)?.value?.text ?? "";
    attempt(() => table.correct({ labels: { Q0: correction } }));
    setDraft({ text, correction });
    setUnit(bare);
  };
  const cell = scale && cellOf(table, scale);
  return (
    <div onBlur={() => draft?.text === "" && setDraft(undefined)}>
      {(!cell || draft) && (
        <UnitChoice
          label={`${owner} scale is typed as`}
          unit={unit}
          onChange={(next) => (draft ? type(draft.text, next) : setUnit(next))}
        />
      )}
      <Columns>
        <ScaleField
          label={label}
          symbol={symbol}
          unit={unit}
          value={draft?.text ?? scale?.text ?? ""}
          source={cell && address(cell)}
          onChange={(text) => type(text, unit)}
        />
      </Columns>
    </div>
  );
}
