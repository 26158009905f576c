import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { groupName } from "../../analysis/source";
import { count } from "../../numerics/errors";
import type { Curve, Group } from "../../tables/description";
import type { SheetTable } from "../tables/sheet-table";
import { Hint, Row } from "../ui/layout";
import { shortName } from "./names";
import { MAX_PLOTTED } from "./sources";

/** Any other is chosen by a click in its column. */
const MAX_LISTED = 8;

export interface GroupChoiceProps {
  table: SheetTable<Curve>;
  chosen: Group[];
  onChoose(groups: Group[]): void;
}

export function GroupChoice({ table, chosen, onChoose }: GroupChoiceProps): ReactElement {
  const { groups } = table.content!;
  const listed = groups.filter(
    (group, index) => index < MAX_LISTED || (chosen.length <= MAX_LISTED && chosen.includes(group)),
  );
  return (
    <div role="group" aria-label="Curves" style={{ marginInline: -8 }}>
      <Row>
        {listed.map((group) => (
          <Checkbox
            key={groups.indexOf(group)}
            label={shortName(groupName(table.table, group))}
            checked={chosen.includes(group)}
            onChange={(_, { checked }) =>
              onChoose(checked ? [...chosen, group] : chosen.filter((other) => other !== group))
            }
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
