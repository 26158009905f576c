import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Curve } from "../../tables/description";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import type { SheetTable, TableOutcome } from "../tables/sheet-table";
import { TableProblem, TableReading } from "../tables/table-reading";
import { ChoiceField } from "../ui/choice-field";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import type { Choosing } from "./choices";
import { panelOf } from "./figure";
import { treatmentOf } from "./names";
import { showCurve, showPoints, tableName } from "./shown";
import { type Kept, keptGroups } from "./use-scene";

const useStyles = makeStyles({
  list: {
    display: "flex",
    flexDirection: "column",
    gap: tokens.spacingVerticalS,
    margin: 0,
    padding: 0,
    listStyleType: "none",
  },
  head: {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: tokens.spacingHorizontalS,
    overflowWrap: "anywhere",
  },
});

interface ItemProps {
  outcome: TableOutcome<{ name: string }> | undefined;
  /** What follows the table's name. */
  detail?: string;
  onRemove(): void;
  children?: ReactNode;
}

export function KeptItem({ outcome, detail, onRemove, children }: ItemProps): ReactElement {
  const name = outcome?.value ? tableName(outcome.value) : outcome ? "A kept table" : "Reading…";
  return (
    <div>
      <div className={useStyles().head}>
        <Text>{detail ? `${name}: ${detail}` : name}</Text>
        <Button size="small" appearance="subtle" aria-label={`Remove ${name}`} onClick={onRemove}>
          Remove
        </Button>
      </div>
      <TableProblem outcome={outcome} />
      {children}
    </div>
  );
}

function CurveState({ table, keys }: { table: SheetTable<Curve>; keys: string[] }): ReactElement {
  const { workbookOptions } = useOptions();
  if (!table.content) return <TableReading table={table} kind="curve" />;
  const groups = keptGroups(table, keys);
  const { sources, unscaled } = showCurve(table, groups, workbookOptions);
  const treatments = [...new Set(sources.map(treatmentOf))].join("; ");
  return (
    <>
      {treatments && <Hint>{treatments.replace(/^./, (first) => first.toUpperCase())}.</Hint>}
      {groups.length < keys.length && (
        <Notice intent="warning">A kept column is gone or renamed: click in the table, and keep it again.</Notice>
      )}
      {unscaled.length > 0 && (
        <Notice intent="warning">Its scale is not known: click in the table, and give Q₀.</Notice>
      )}
    </>
  );
}

/** `panels` are the titles of the panels, if there are several. */
export function KeptList({
  choices,
  choose,
  kept,
  panels,
}: Choosing & { kept: Kept; panels: string[] }): ReactElement | null {
  const styles = useStyles();
  const { curves, points } = choices;
  if (curves.length + points.length === 0) return null;
  return (
    <ul className={styles.list} aria-label="Kept in the plot">
      {curves.map((curve, index) => {
        const table = kept.curves[index]?.value;
        const names = curve.groups.map((key) => key.replace(/ #\d+$/, "")).filter(Boolean);
        return (
          <li key={curve.id}>
            <KeptItem
              outcome={kept.curves[index]}
              detail={names.join(", ")}
              onRemove={() => choose({ curves: curves.filter((other) => other !== curve) })}
            >
              {table && <CurveState table={table} keys={curve.groups} />}
            </KeptItem>
          </li>
        );
      })}
      {points.map((set, index) => {
        const table = kept.points[index]?.value;
        const shown = table && attempt(() => showPoints(table, set.panel));
        const [first, ...others] = shown?.value ?? [];
        return (
          <li key={set.id}>
            <KeptItem
              outcome={kept.points[index]}
              detail="points"
              onRemove={() => choose({ points: points.filter((other) => other !== set) })}
            >
              {table && (
                <TableReading
                  table={others.length > 0 ? { ...table, doubts: [], notes: [] } : table}
                  kind="points"
                  folded
                />
              )}
              {shown?.problem && <Notice intent="error">{shown.problem}</Notice>}
              {first && others.length === 0 && panels.length > 1 && (
                <ChoiceField
                  label="Panel"
                  value={panelOf(first, panels)}
                  choices={panels.map((title) => ({ value: title, label: title }))}
                  onChoose={(panel) =>
                    choose({ points: points.map((other) => (other === set ? { ...set, panel } : other)) })
                  }
                />
              )}
            </KeptItem>
          </li>
        );
      })}
    </ul>
  );
}
