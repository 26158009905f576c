import type { ReactElement } from "react";
import { groupName } from "../../analysis/source";
import { count } from "../../numerics/errors";
import type { Curve } from "../../tables/description";
import type { SheetTable } from "../tables/sheet-table";
import { Hint, Row } from "../ui/layout";
import { Tick } from "../ui/tick";
import { groupKeys, shortName } from "./names";
import { MAX_PLOTTED } from "./sources";

/** Any other is chosen by a click in its column. */
const MAX_LISTED = 8;

export interface GroupChoiceProps {
  table: SheetTable<Curve>;
  /** By `groupKeys`. */
  chosen: string[];
  onChoose(keys: string[]): void;
}

export function GroupChoice({ table, chosen, onChoose }: GroupChoiceProps): ReactElement {
  const { groups } = table.content!;
  const listed = [...groupKeys(groups).entries()].filter(
    ([index, key]) => index < MAX_LISTED || (chosen.length <= MAX_LISTED && chosen.includes(key)),
  );
  return (
    <div role="group" aria-label="Curves" style={{ marginInline: -8 }}>
      <Row>
        {listed.map(([index, key]) => (
          <Tick
            key={index}
            label={shortName(groupName(table.table, groups[index]))}
            checked={chosen.includes(key)}
            onChange={(checked) => onChoose(checked ? [...chosen, key] : chosen.filter((other) => other !== key))}
          />
        ))}
      </Row>
      {chosen.length > MAX_PLOTTED && (
        <Hint>
          The plot shows the first {MAX_PLOTTED} of {count(chosen.length)}. Insert takes all.
        </Hint>
      )}
    </div>
  );
}
