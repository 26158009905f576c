import { type ReactElement, useMemo, useState } from "react";
import type { FileTable } from "../../files/table";
import { counted } from "../../numerics/errors";
import { findTable, numberAt, type Table } from "../../tables";
import { isBlank } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { attempt } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { ChoiceField } from "../ui/choice-field";
import { Fold } from "../ui/fold";
import { Hint, Hints, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { ImportButton } from "./import-button";
import { importSheet, sheetOf } from "./import-sheet";
import { Preview } from "./preview";

/** The first word in a column that is mostly numbers. */
function firstFault(table: Table): string | undefined {
  const rows = table.cells.slice(table.first, table.last + 1);
  for (const column of table.names.keys()) {
    const words = [...rows.keys()].filter(
      (row) => !isBlank(rows[row][column]) && cellNumber(rows[row][column]) === undefined && !(column in table.derived),
    );
    if (words.length === 0 || 2 * words.length > rows.length) continue;
    return attempt(() => numberAt(table, table.first + words[0], column)).problem;
  }
  return undefined;
}

function TablePreview({ table }: { table: Table }): ReactElement {
  const { cells, names, first, last, header, across } = table;
  const fault = useMemo(() => firstFault(table), [table]);
  const titles = (across ? [] : cells.slice(0, header ?? first))
    .map((row) => row.filter((cell) => !isBlank(cell)).join(" "))
    .filter(Boolean);
  return (
    <>
      <Preview names={names} rows={cells.slice(first, last + 1)} />
      <Hint>
        {counted(last - first + 1, "row")}, {counted(names.length, "column")}.
      </Hint>
      {fault && <Notice intent="warning">{fault} It is imported as it is, for you to mend.</Notice>}
      {titles.length > 0 && (
        <Fold title="The file’s titles and comments">
          <Hints texts={titles} />
        </Fold>
      )}
    </>
  );
}

export function ImportTable({ tables }: { tables: FileTable[] }): ReactElement {
  const workbook = useWorkbook();
  const [chosen, setChosen] = useState(0);
  const cells = tables[chosen];
  const action = useAction(cells);
  const table = useMemo(() => attempt(() => findTable(cells)), [cells]);
  const source = tables.length > 1 ? cells.title : cells.file;

  return (
    <Section title={cells.file}>
      {tables.length > 1 && (
        <ChoiceField
          label={`Table (${tables.length} found)`}
          value={String(chosen)}
          choices={tables.map((each, index) => ({ value: String(index), label: each.title }))}
          onChoose={(value) => setChosen(Number(value))}
        />
      )}
      {table.value ? (
        <TablePreview table={table.value} />
      ) : (
        <Notice intent="warning">{table.problem} It is imported as it is, for you to mend.</Notice>
      )}
      {cells.remarks.length > 0 && <Notice intent="info">{cells.remarks.join(" ")}</Notice>}
      <ImportButton
        disabled={action.busy}
        onClick={() => action.run(() => importSheet(workbook, sheetOf(cells, table.value, source)))}
      >
        {action.notice}
      </ImportButton>
    </Section>
  );
}
