import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type TextFormat, writeRange } from "../../files/export/text";
import { InputError } from "../../numerics/errors";
import { fullAddress } from "../sheet/address";
import { useWorkbook } from "../state/workbook";
import { isEmpty, widen } from "../tables/pick";
import { ChoiceField } from "../ui/choice-field";
import { copyText } from "../ui/clipboard";
import { download } from "../ui/download";
import { Hint, Row, Section } from "../ui/layout";
import { useAction } from "../ui/use-action";

const FORMATS: Record<TextFormat, { label: string; extension: string }> = {
  spaces: { label: "Spaces (.dat)", extension: "dat" },
  tabs: { label: "Tabs (.txt)", extension: "txt" },
  commas: { label: "Commas (.csv)", extension: "csv" },
};

export function ExportText(): ReactElement {
  const workbook = useWorkbook();
  const action = useAction();
  const [format, setFormat] = useState<TextFormat>("spaces");

  const deliver = (to: "file" | "clipboard"): void =>
    action.run(async () => {
      const block = await widen(workbook, await workbook.readSelection());
      if (isEmpty(block)) throw new InputError("The selection is empty: select the cells to export.");
      const text = writeRange(block.values, format);
      if (to === "clipboard") {
        await copyText(text);
        return `Copied ${fullAddress(block)}.`;
      }
      const name = `${block.sheet}.${FORMATS[format].extension}`;
      download(name, new Blob([text], { type: "text/plain" }));
      return `Saved ${fullAddress(block)} as ${name}.`;
    });

  return (
    <Section title="As text">
      <Hint>The selected cells, or the table around one cell, in full precision.</Hint>
      <ChoiceField
        label="Separator"
        value={format}
        choices={Object.entries(FORMATS).map(([value, { label }]) => ({ value, label }))}
        onChoose={(value) => setFormat(value as TextFormat)}
      />
      <Row>
        <Button onClick={() => deliver("file")}>Save as text</Button>
        <Button onClick={() => deliver("clipboard")}>Copy</Button>
      </Row>
      {action.notice}
    </Section>
  );
}
