import { type ReactElement, useState } from "react";
import { describeAnyCurve } from "../../analysis";
import { PUBLISHED } from "../../published";
import { publishedId } from "../tables/sheet-table";
import { useSelectedTable, useTables } from "../tables/use-tables";
import { ChoiceField } from "../ui/choice-field";
import { ExportSet } from "./export-set";
import { ExportText } from "./export-text";

const CHOICES = [
  { value: "", label: "The selection" },
  ...PUBLISHED.filter(({ kind }) => kind === "transversity").map(({ name }) => ({
    value: publishedId(name),
    label: name,
  })),
];

export function Export(): ReactElement {
  const [id, setId] = useState("");
  const selected = useSelectedTable(describeAnyCurve).table;
  const [published] = useTables([id], describeAnyCurve);
  const table = id ? published : selected;
  return (
    <>
      <ChoiceField label="What to export" value={id} choices={CHOICES} onChoose={setId} />
      <ExportText table={table?.value} />
      <ExportSet table={table} />
    </>
  );
}
