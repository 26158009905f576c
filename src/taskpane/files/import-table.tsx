import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { findFault, findX, isLabels } from "../../files/columns";
import { type Column, describeTable, type Table } from "../../files/table";
import { attempt } from "../state/outcome";
import { counted } from "../tables/describe";
import { useWorkbook } from "../state/workbook";
import { ChoiceField } from "../ui/choice-field";
import { Fold } from "../ui/fold";
import { Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { importSheet } from "./import-sheet";
import { Preview } from "./preview";

/** The columns as the sheet gets them, x first and each with a name, and the first thing that is wrong with them. */
function arrange(table: Table): { columns: Column[]; warning?: string } {
  const { value: x, problem } = attempt(() => findX(table));
  const named = table.columns.map((column, index) => ({
    ...column,
    name: column.name || (column === x ? "x" : `column ${index + 1}`),
  }));
  const at = x ? table.columns.indexOf(x) : 0;
  const fault = table.columns
    .filter((column) => !isLabels(column))
    .map((column) => findFault(table, column, table.columns[at]))
    .find(Boolean);
  return {
    columns: [named[at], ...named.toSpliced(at, 1)],
    warning: problem ?? (fault && `${fault.message} It is imported as it is, for you to mend.`),
  };
}

export function ImportTable({ tables }: { tables: Table[] }): ReactElement {
  const workbook = useWorkbook();
  const action = useAction();
  const [chosen, setChosen] = useState(0);
  const table = tables[chosen];
  const { file, notes, remarks } = table;
  const { columns, warning } = useMemo(() => arrange(table), [table]);
  const source = `Source: ${tables.length > 1 ? describeTable(table) : file}`;
  const sheet = { name: file.replace(/\.\w+$/, ""), notes: [source, ...remarks], titles: notes, columns };

  return (
    <Section title={file}>
      {tables.length > 1 && (
        <ChoiceField
          label={`Table (${tables.length} found)`}
          value={String(chosen)}
          choices={tables.map((each, index) => ({ value: String(index), label: describeTable(each) }))}
          onChoose={(value) => {
            setChosen(Number(value));
            action.clear();
          }}
        />
      )}
      <Preview columns={columns} />
      <Hint>
        {counted(columns[0].values.length, "row")}, {counted(columns.length, "column")}.
      </Hint>
      {remarks.length > 0 && <Notice intent="info">{remarks.join(" ")}</Notice>}
      {warning && <Notice intent="warning">{warning}</Notice>}
      {notes.length > 0 && (
        <Fold title="The file’s titles and comments">
          {notes.map((note, index) => (
            <Hint key={index}>{note}</Hint>
          ))}
        </Fold>
      )}
      <Row>
        <Button
          appearance="primary"
          disabledFocusable={action.busy}
          onClick={() => action.run(() => importSheet(workbook, sheet))}
        >
          Import to a new sheet
        </Button>
      </Row>
      {action.notice}
    </Section>
  );
}
