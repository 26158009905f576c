import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Describe } from "../../tables/description";
import type { SheetTable, TableOutcome } from "../tables/sheet-table";
import { TableProblem } from "../tables/table-reading";
import { useTakeSelection } from "../tables/use-held-tables";
import { Hint, Row } from "../ui/layout";
import { useAction } from "../ui/use-action";

export interface PickProps<Content> {
  what: string;
  /** Shown until there is a table. */
  help: string;
  describe: Describe<Content>;
  held: TableOutcome<Content> | undefined;
  onTake(taken: { id: string; table: SheetTable<Content>; column: number | undefined }): void;
  /** Set if the table can be done without. */
  onDrop?(): void;
}

/** Takes the selected table. If the selection holds none, the earlier table stays. */
export function Pick<Content>({ what, help, describe, held, onTake, onDrop }: PickProps<Content>): ReactElement {
  const take = useTakeSelection();
  const { run, notice } = useAction(held);
  return (
    <>
      {!held && <Hint>{help}</Hint>}
      <Row>
        <Button onClick={() => run(async () => onTake(await take(describe)))}>Use the selection as {what}</Button>
        {held && onDrop && (
          <Button appearance="subtle" aria-label={`Remove ${what}`} onClick={onDrop}>
            Remove
          </Button>
        )}
      </Row>
      {notice}
      <TableProblem outcome={held} />
    </>
  );
}
