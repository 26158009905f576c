import type { ReactElement } from "react";
import { type Choice, ChoiceField } from "../ui/choice-field";
import type { TableChoices } from "./detect";
import { columnLabel, columnWord, numberColumns, type Table } from "./table";

const LAYOUTS = [
  { value: "down", label: "down" },
  { value: "across", label: "across" },
];

export function columnChoices(table: Table): Choice[] {
  return numberColumns(table).map((column) => ({ value: String(column), label: columnLabel(table, column) }));
}

export interface LayoutFieldsProps {
  table: Table;
  onCorrect(choices: TableChoices): void;
}

/** Corrects the two guesses that all others follow from. */
export function LayoutFields({ table, onCorrect }: LayoutFieldsProps): ReactElement {
  const { across, x } = table;
  return (
    <>
      <ChoiceField
        label="Points run"
        value={across ? "across" : "down"}
        choices={LAYOUTS}
        onChoose={(layout) => onCorrect({ across: layout === "across" })}
      />
      <ChoiceField
        label={`x ${columnWord(table)}`}
        value={String(x)}
        choices={columnChoices(table)}
        onChoose={(column) => onCorrect({ across, x: Number(column) })}
      />
    </>
  );
}
