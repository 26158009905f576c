import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { shapeOf } from "../../analysis/shape";
import { type Described, type Recorded, recordedWhole } from "../../analysis/export/record";
import { type TextFormat, writeRange } from "../../files/export/text";
import { InputError } from "../../numerics/errors";
import { type Curve, describePoints } from "../../tables";
import { fullAddress } from "../../workbook/address";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import { isEmpty, widen } from "../tables/place";
import type { AnyTable } from "../tables/sheet-table";
import { useTableStore } from "../tables/use-tables";
import { ChoiceField } from "../ui/choice-field";
import { copyText } from "../ui/clipboard";
import { Hint, Row, Section } from "../ui/layout";
import { saveFile } from "../ui/save";
import { Tick } from "../ui/tick";
import { useAction } from "../ui/use-action";
import type { Block } from "../../workbook";
import { recordedBlock } from "./text-record";

const FORMATS: Record<TextFormat, { label: string; extension: string }> = {
  spaces: { label: "Spaces (.dat)", extension: "dat" },
  tabs: { label: "Tabs (.txt)", extension: "txt" },
  commas: { label: "Commas (.csv)", extension: "csv" },
};

/** `table` is the curve that was last selected, or a published one. */
export function ExportText({ table }: { table: AnyTable<Curve> | undefined }): ReactElement {
  const [workbook, store] = [useWorkbook(), useTableStore()];
  const { workbookOptions } = useOptions();
  const [format, setFormat] = useState<TextFormat>("spaces");
  const [records, setRecords] = useState(true);
  const [tabulates, setTabulates] = useState(false);
  const action = useAction(`${format} ${records} ${tabulates} ${table?.id}`);
  const isShape = table !== undefined && shapeOf(table.table) !== undefined;
  const whole = table && (!table.block || (isShape && tabulates)) ? table : undefined;

  const described = (): (Described & { block: Block }) | undefined => {
    if (table?.block) return table;
    // Points that make no curve have their corrections too.
    const points = store.getSelected(describePoints).table?.value;
    return points && { ...points, content: undefined };
  };
  const read = async (): Promise<Recorded & { name: string; what: string }> => {
    if (whole) return { ...recordedWhole(whole, workbookOptions), name: whole.name, what: whole.name };
    const block = await widen(workbook, await workbook.readSelection());
    if (isEmpty(block)) throw new InputError("The selection is empty: select the cells to export.");
    const found = recordedBlock(block, records ? described() : undefined, workbookOptions);
    return { ...found, name: block.sheet, what: fullAddress(block) };
  };
  const textOf = ({ cells, record }: Recorded): string => writeRange(cells, format, records ? record : []);
  const save = async (): Promise<string> => {
    const found = await read();
    const name = `${found.name}.${FORMATS[format].extension}`;
    return saveFile(workbook.host, name, new Blob([textOf(found)], { type: "text/plain" }));
  };
  const copy = async (): Promise<string> => {
    const reading = read();
    await copyText(reading.then(textOf));
    return `Copied ${(await reading).what}.`;
  };

  return (
    <Section title="As text">
      {!whole && <Hint>The selected cells, or the table around one cell, in full precision.</Hint>}
      <ChoiceField
        label="Separator"
        value={format}
        choices={Object.entries(FORMATS).map(([value, { label }]) => ({ value, label }))}
        onChoose={(value) => setFormat(value as TextFormat)}
      />
      <Tick label="Record the scale, options and corrections" checked={records} onChange={setRecords} />
      {isShape && <Tick label="Write the shape as a table of values" checked={tabulates} onChange={setTabulates} />}
      <Row>
        <Button onClick={() => action.run(save)}>Save as text</Button>
        <Button onClick={() => action.run(copy)}>Copy</Button>
      </Row>
      {action.notice}
    </Section>
  );
}
