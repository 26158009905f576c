import { Button, Checkbox } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type TextFormat, writeRange } from "../../files/export/text";
import { InputError } from "../../numerics/errors";
import type { Curve } from "../../tables/description";
import { fullAddress } from "../../workbook/address";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import { isEmpty, widen } from "../tables/place";
import type { SheetTable } from "../tables/sheet-table";
import { ChoiceField } from "../ui/choice-field";
import { copyText } from "../ui/clipboard";
import { Hint, Row, Section } from "../ui/layout";
import { saveFile } from "../ui/save";
import { useAction } from "../ui/use-action";
import type { Block } from "../../workbook";
import { recordedBlock } from "./text-record";

const FORMATS: Record<TextFormat, { label: string; extension: string }> = {
  spaces: { label: "Spaces (.dat)", extension: "dat" },
  tabs: { label: "Tabs (.txt)", extension: "txt" },
  commas: { label: "Commas (.csv)", extension: "csv" },
};

/** `table` is the curve that was last selected. */
export function ExportText({ table }: { table: SheetTable<Curve> | undefined }): ReactElement {
  const workbook = useWorkbook();
  const { workbookOptions } = useOptions();
  const [format, setFormat] = useState<TextFormat>("spaces");
  const [records, setRecords] = useState(true);
  const action = useAction(`${format} ${records}`);

  const read = async (): Promise<{ block: Block; text: string }> => {
    const block = await widen(workbook, await workbook.readSelection());
    if (isEmpty(block)) throw new InputError("The selection is empty: select the cells to export.");
    const { cells, record } = recordedBlock(block, records ? table : undefined, workbookOptions);
    return { block, text: writeRange(cells, format, record) };
  };
  const save = async (): Promise<string> => {
    const { block, text } = await read();
    const name = `${block.sheet}.${FORMATS[format].extension}`;
    return saveFile(workbook.host, name, new Blob([text], { type: "text/plain" }));
  };
  const copy = async (): Promise<string> => {
    const reading = read();
    await copyText(reading.then(({ text }) => text));
    return `Copied ${fullAddress((await reading).block)}.`;
  };

  return (
    <Section title="As text">
      <Hint>The selected cells, or the table around one cell, in full precision.</Hint>
      <ChoiceField
        label="Separator"
        value={format}
        choices={Object.entries(FORMATS).map(([value, { label }]) => ({ value, label }))}
        onChoose={(value) => setFormat(value as TextFormat)}
      />
      <Checkbox
        label="Record the scale, options and corrections"
        checked={records}
        onChange={(_, { checked }) => setRecords(checked === true)}
      />
      <Row>
        <Button onClick={() => action.run(save)}>Save as text</Button>
        <Button onClick={() => action.run(copy)}>Copy</Button>
      </Row>
      {action.notice}
    </Section>
  );
}
