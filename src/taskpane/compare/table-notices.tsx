import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect } from "react";
import { attempt } from "../state/outcome";
import type { AnyTable } from "../tables/sheet-table";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import type { Measurement } from "./measurement";
import { driftOf, overtakenLabels } from "./pins";

export interface TableNoticesProps {
  measurement: Measurement;
  /** The curve, if one is used, and what it still needs. */
  curve?: AnyTable<unknown>;
  missing?: string[];
  /** The calculation's refusal. */
  problem?: string;
}

/** Why there is no result, or why it may not be the one that is meant. */
export function TableNotices({ measurement, curve, missing = [], problem }: TableNoticesProps): ReactElement {
  const { choices, choose } = measurement;
  const tables = [...(curve ? [curve] : []), ...measurement.tables];
  useEffect(() => {
    for (const table of tables) {
      for (const label of overtakenLabels(table, choices.pins)) {
        attempt(() => table.block && table.correct({ labels: { [label]: "" } }));
        const pin = choices.pins[table.id!]!;
        choose({ pins: { ...choices.pins, [table.id!]: { ...pin, labels: { ...pin.labels, [label]: undefined } } } });
      }
    }
  });
  const lacking = [...missing, ...measurement.missing];
  const asking = tables.filter(({ doubts }) => doubts.length > 0).map(({ name }) => name);
  const isAsked = tables.some(({ doubts }) => doubts.some(({ question }) => problem?.startsWith(question)));
  return (
    <>
      {lacking.length > 0 && <Hint>Still to be given: {lacking.join(", ")}.</Hint>}
      {asking.length > 0 && <Notice intent="warning">There is a question on {asking.join(" and ")} below.</Notice>}
      {problem && !isAsked && <Notice intent="error">{problem}</Notice>}
      {tables.map((table) => {
        const drift = driftOf(table, choices.pins);
        const release = (): void => choose({ pins: { ...choices.pins, [table.id!]: undefined } });
        return (
          drift && (
            <Notice key={table.id} intent="warning" actions={<Button onClick={release}>Read it anew</Button>}>
              {drift}
            </Notice>
          )
        );
      })}
    </>
  );
}
