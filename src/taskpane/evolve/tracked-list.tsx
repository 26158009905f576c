import { makeStyles, Text, tokens } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Curve } from "../../tables/description";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import type { AnyTable } from "../tables/sheet-table";
import { TableProblem, TableReading } from "../tables/table-reading";
import { ChoiceField } from "../ui/choice-field";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { RemoveButton } from "../ui/remove-button";
import type { Choosing } from "./choices";
import { panelOf } from "./figure";
import type { FigureTables, Named } from "./figure-tables";
import { treatmentOf } from "./names";
import { pointSets } from "./points";
import { groupsOf, sourcesOf } from "./sources";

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

interface ItemProps extends Named<unknown> {
  /** What follows the table's name. */
  detail: string;
  onRemove(): void;
  children?: ReactNode;
}

function TrackedItem({ outcome, name, detail, onRemove, children }: ItemProps): ReactElement {
  return (
    <li>
      <div className={useStyles().head}>
        <Text>{outcome ? [name, detail].filter(Boolean).join(": ") : "Reading…"}</Text>
        <RemoveButton what={name} onClick={onRemove} />
      </div>
      <TableProblem outcome={outcome} />
      {children}
    </li>
  );
}

function CurveState({ table, keys }: { table: AnyTable<Curve>; keys: string[] }): ReactElement {
  const { workbookOptions } = useOptions();
  if (!table.content) return <TableReading table={table} kind="curve" />;
  const { sources, unscaled } = sourcesOf(table, keys, workbookOptions);
  const treatments = [...new Set(sources.map(treatmentOf))].join("; ");
  return (
    <>
      {!table.block && (
        <Hint>
          {table.reference}. {table.about}
        </Hint>
      )}
      {treatments && <Hint>{treatments.replace(/^./, (first) => first.toUpperCase())}.</Hint>}
      {groupsOf(table, keys).length < Math.max(1, keys.length) && (
        <Notice intent="warning">A kept column is gone or renamed: click in the table, and keep it again.</Notice>
      )}
      {unscaled.length > 0 && (
        <Notice intent="warning">Its scale is not known: click in the table, and give Q₀.</Notice>
      )}
    </>
  );
}

export interface TrackedListProps extends Choosing, Pick<FigureTables, "tracked"> {
  /** The titles of the panels, if there are several. */
  panels: string[];
}

export function TrackedList({ choices, choose, tracked, panels }: TrackedListProps): ReactElement | null {
  const { curves, points } = choices;
  const styles = useStyles();
  if (curves.length + points.length === 0) return null;
  return (
    <ul className={styles.list} aria-label="Kept in the plot">
      {curves.map((curve, index) => {
        const table = tracked.curves[index].outcome?.value;
        const names = curve.groups.map((key) => key.replace(/ #\d+$/, "")).filter(Boolean);
        const remove = (): void => choose({ curves: curves.filter((other) => other !== curve) });
        return (
          <TrackedItem key={curve.id} {...tracked.curves[index]} detail={names.join(", ")} onRemove={remove}>
            {table && <CurveState table={table} keys={curve.groups} />}
          </TrackedItem>
        );
      })}
      {points.map((set, index) => {
        const table = tracked.points[index].outcome?.value;
        const { value: sets, problem } = attempt(() => (table ? pointSets(table, "", set.panel) : []));
        const remove = (): void => choose({ points: points.filter((other) => other !== set) });
        return (
          <TrackedItem key={set.id} {...tracked.points[index]} detail="points" onRemove={remove}>
            {table && <TableReading table={table} kind="points" folded />}
            {problem && <Notice intent="error">{problem}</Notice>}
            {sets?.length === 1 && panels.length > 1 && (
              <ChoiceField
                label="Panel"
                value={panelOf(sets[0], panels)}
                choices={panels}
                onChoose={(panel) =>
                  choose({ points: points.map((other) => (other === set ? { ...set, panel } : other)) })
                }
              />
            )}
          </TrackedItem>
        );
      })}
    </ul>
  );
}
