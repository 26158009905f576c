import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { shapeOf } from "../../analysis/shape";
import { counted } from "../../numerics/errors";
import { type Corrections, type Label, summaryOf, textsOf } from "../../tables";
import { isBlank } from "../../tables/cells";
import { fullAddress } from "../../workbook/address";
import { attempt } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Columns, Hint, Hints, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { RoleTable, type TableKind } from "./role-table";
import type { AnyOutcome, AnyTable, SheetTable } from "./sheet-table";
import { writeDescription } from "./write-description";

const CURVE_LABELS: [Label, title: string, example: string][] = [
  ["name", "Name", ""],
  ["errors", "Members", "hessian 90"],
  ["options", "This table’s options", "LO; mc=1.4"],
];

const useStyles = makeStyles({
  reading: { display: "flex", flexDirection: "column", gap: tokens.spacingVerticalXS },
  roles: { display: "block", color: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase200 },
  summary: { cursor: "pointer", overflowWrap: "anywhere" },
});

export interface TableReadingProps {
  table: AnyTable<unknown>;
  kind: TableKind;
  /** Whether the roles are folded away while nothing is asked. */
  folded?: boolean;
  /** Set by a view that shows `table.notes` itself, with its result. */
  withoutNotes?: boolean;
}

/** Shows what a table is taken to mean, asks what is unknown, and takes corrections. A published one needs none. */
export function TableReading({ table, ...props }: TableReadingProps): ReactElement {
  return table.block ? <SheetReading {...props} table={table} /> : <Hint>{table.reference}</Hint>;
}

function SheetReading(props: TableReadingProps & { table: SheetTable<unknown> }): ReactElement {
  const { table, kind, folded, withoutNotes } = props;
  const styles = useStyles();
  const workbook = useWorkbook();
  const { roles = {}, labels = {} } = table.corrections;
  const isCorrected = Object.keys(roles).length + Object.keys(labels).length > 0;
  const { run, busy, notice } = useAction(`${table.id} ${isCorrected && JSON.stringify(table.corrections)}`);
  const [refusal, setRefusal] = useState<{ table: unknown; text?: string }>();
  const correct = (corrections: Corrections): void =>
    setRefusal({ table, text: attempt(() => table.correct(corrections)).problem });
  const { cells, first, last, across } = table.table;
  const rows = useMemo(
    () => cells.slice(first, last + 1).filter((row) => !row.every(isBlank)).length,
    [cells, first, last],
  );
  // Its columns are made from its text, and have no roles to correct.
  const isShape = shapeOf(table.table) !== undefined;
  const [isWanted, setWanted] = useState<boolean>();
  const isOpen = isWanted ?? (!folded || table.columns.some(({ role }) => !role));
  const correctRoles = (next: Corrections["roles"]): void => {
    // It must not fold away under the user's hand.
    setWanted(true);
    correct({ roles: next });
  };

  return (
    <div className={styles.reading}>
      <details open={isOpen} onToggle={({ currentTarget: { open } }) => open !== isOpen && setWanted(open)}>
        <summary className={styles.summary} aria-live="polite">
          {fullAddress(table.block)}: {isShape ? "a shape" : counted(rows, across ? "column" : "row")}
          {!isOpen && !isShape && <span className={styles.roles}>{summaryOf(table)}</span>}
        </summary>
        {!isShape && <RoleTable table={table} kind={kind} onCorrect={correctRoles} />}
        <Fold title="More about this table">
          <Columns key={table.id}>
            {!isShape && (
              <ChoiceField
                label="Points run"
                value={across ? "across" : "down"}
                choices={["down", "across"]}
                onChoose={(layout) => table.correct({ across: layout === "across" })}
              />
            )}
            {kind === "curve" &&
              CURVE_LABELS.map(([label, title, example]) => (
                <CommitField
                  key={label}
                  label={title}
                  placeholder={example}
                  value={labels[label] ?? table.table.labels[label]?.text ?? ""}
                  onCommit={(text) => table.correct({ labels: { [label]: text.trim() } })}
                />
              ))}
          </Columns>
        </Fold>
      </details>
      {refusal?.table === table && refusal.text && <Notice intent="error">{refusal.text}</Notice>}
      {table.doubts.map(({ question, answers, assumed }) => (
        <Notice key={question} intent="warning">
          {question} {assumed}
          <Row>
            {answers.map(({ label, corrections }) => (
              <Button key={label} size="small" onClick={() => correct(corrections)}>
                {label}
              </Button>
            ))}
          </Row>
        </Notice>
      ))}
      {!withoutNotes && <Hints texts={textsOf(table.notes)} />}
      {isCorrected && (
        <Row>
          <Button size="small" disabledFocusable={busy} onClick={() => run(() => writeDescription(workbook, table))}>
            Write into the sheet
          </Button>
          <Button size="small" appearance="subtle" onClick={table.forgetCorrections}>
            Undo my corrections
          </Button>
        </Row>
      )}
      {notice}
    </div>
  );
}

/** Why a table cannot be used, with a way out if its corrections may be the cause. */
export function TableProblem({ outcome }: { outcome: AnyOutcome<unknown> | undefined }): ReactElement | null {
  if (!outcome?.problem) return null;
  const { problem, forgetCorrections } = outcome;
  return (
    <Notice
      intent="error"
      actions={forgetCorrections && <Button onClick={forgetCorrections}>Undo my corrections</Button>}
    >
      {problem}
    </Notice>
  );
}
