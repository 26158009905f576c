import { Button, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useRef, useState } from "react";
import { PUBLISHED } from "../../published";
import type { Describe } from "../../tables/description";
import { orThrow } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { Hint, Row } from "../ui/layout";
import { RemoveButton } from "../ui/remove-button";
import { useAction } from "../ui/use-action";
import { type AnyOutcome, publishedId } from "./sheet-table";
import type { Chosen } from "./store";
import { type Listed, listTables } from "./table-list";
import { TableProblem } from "./table-reading";
import { useTableStore } from "./use-tables";

const useStyles = makeStyles({
  list: {
    display: "flex",
    flexDirection: "column",
    maxHeight: "280px",
    overflowY: "auto",
    padding: tokens.spacingHorizontalXS,
    borderRadius: tokens.borderRadiusMedium,
    boxShadow: tokens.shadow4,
  },
  item: { display: "block", flexShrink: 0, textAlign: "start", fontWeight: tokens.fontWeightRegular },
  detail: { display: "block", color: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase200 },
});

export interface TablePickerProps<Content> {
  /** Such as "the curve". */
  what: string;
  describe: Describe<Content>;
  /** Which published tables are offered. Left out, none. */
  published?(table: (typeof PUBLISHED)[number]): boolean;
  /** The table in use, whose name the button shows. Its problem is shown too. */
  chosen?: AnyOutcome<Content>;
  /** The button's text while nothing is chosen. */
  label?: string;
  /** If it throws, that is shown. */
  onChoose(chosen: Chosen<Content>): void;
  /** Set if the table can be done without. */
  onRemove?(): void;
}

/** Chooses a table from a list of the workbook's and the published ones, or by the selection. */
export function TablePicker<Content>(props: TablePickerProps<Content>): ReactElement {
  const { what, describe, published = () => false, chosen, label = `Choose ${what}`, onChoose, onRemove } = props;
  const styles = useStyles();
  const [workbook, store] = [useWorkbook(), useTableStore()];
  const { run, notice } = useAction(chosen);
  const opener = useRef<HTMLButtonElement>(null);
  const [isOpen, setOpen] = useState(false);
  const [listed, setListed] = useState<Listed[]>();

  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  // The workbook is searched only now, so that no edit pays for it.
  const open = (): void => {
    setListed(undefined);
    setOpen(true);
    void listTables(workbook, describe).then(setListed, () => setListed([]));
  };
  const item = (name: string, detail: string, take: () => Promise<Chosen<Content>>): ReactElement => (
    <Button
      key={name + detail}
      size="small"
      appearance="subtle"
      className={styles.item}
      onClick={() => (close(), run(async () => onChoose(await take())))}
    >
      {name} <span className={styles.detail}>{detail}</span>
    </Button>
  );
  const takePublished = async (id: string): Promise<Chosen<Content>> => ({
    id,
    table: orThrow(store.get(id, describe)!),
  });
  const name = chosen?.value?.name;

  return (
    <>
      <Row>
        <Button
          ref={opener}
          size="small"
          aria-label={name ? `${label}: ${name}` : label}
          aria-expanded={isOpen}
          onClick={isOpen ? close : open}
        >
          {name ?? label} ▾
        </Button>
        <Button
          size="small"
          aria-label={`Use the selection as ${what}`}
          onClick={() => (setOpen(false), run(async () => onChoose(await store.take(describe))))}
        >
          Use the selection
        </Button>
        {chosen && onRemove && <RemoveButton what={what} onClick={onRemove} />}
      </Row>
      {isOpen && (
        <div
          role="group"
          aria-label={`Tables for ${what}`}
          className={styles.list}
          onKeyDown={({ key }) => key === "Escape" && close()}
        >
          {PUBLISHED.some(published) && <Hint>Published</Hint>}
          {PUBLISHED.filter(published).map((each) =>
            item(each.name, each.reference, () => takePublished(publishedId(each.name))),
          )}
          <Hint>In this workbook{listed?.length === 0 && ": none found. Click in one, and use the selection."}</Hint>
          {listed?.map((each) => item(each.name, each.detail, () => store.take(describe, each.cell))) ?? (
            <Spinner size="tiny" aria-label="Searching" />
          )}
        </div>
      )}
      {notice}
      <TableProblem outcome={chosen} />
    </>
  );
}
