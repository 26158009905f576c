import type { ReactElement } from "react";
import type { Describe } from "../../tables/description";
import type { TableOutcome } from "../tables/sheet-table";
import type { Chosen } from "../tables/store";
import { TablePicker } from "../tables/table-picker";
import { Hint } from "../ui/layout";

export interface PickProps<Content> {
  what: string;
  /** Shown until there is a table. */
  help: string;
  describe: Describe<Content>;
  held: TableOutcome<Content> | undefined;
  onTake(taken: Chosen<Content>): void;
  /** Set if the table can be done without. */
  onDrop?(): void;
}

export function Pick<Content>({ what, help, describe, held, onTake, onDrop }: PickProps<Content>): ReactElement {
  return (
    <>
      {!held && <Hint>{help}</Hint>}
      <TablePicker what={what} describe={describe} chosen={held} onChoose={onTake} onRemove={onDrop} />
    </>
  );
}
