import { Button, Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeCurve } from "../../tables";
import { useTakeSelection } from "../tables/use-held-tables";
import { TableReading } from "../tables/table-reading";
import { Fold } from "../ui/fold";
import { Hint, Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import type { Choosing } from "./choices";
import { KeepPoints } from "./keep-buttons";
import { KeptItem } from "./kept-list";
import type { Kept } from "./use-scene";

const GRIDS = ["f1", "g1"] as const;

export interface MoreFoldProps extends Choosing {
  kept: Kept;
  withMembers: boolean;
  onMembers(withMembers: boolean): void;
}

export function MoreFold({ kept, withMembers, onMembers, ...choosing }: MoreFoldProps): ReactElement {
  const { choices, choose } = choosing;
  const take = useTakeSelection();
  const { run, notice } = useAction(choices.f1 + choices.g1);
  const missing = GRIDS.filter((name) => !choices[name]);
  return (
    <Fold title="Scale variation, Soffer bound and more">
      <Checkbox
        label="Vary the scale: mur = ½, 1 and 2"
        checked={choices.envelope}
        onChange={(_, { checked }) => choose({ envelope: checked === true })}
      />
      <Checkbox
        label="Insert every member too"
        checked={withMembers}
        onChange={(_, { checked }) => onMembers(checked === true)}
      />
      <KeepPoints {...choosing} label="Add the selection as points" />
      <Hint>
        The Soffer bound needs two sets, each imported as a whole grid: the unpolarised f1 and the helicity g1.
      </Hint>
      {missing.length > 0 && (
        <Row>
          {missing.map((name) => (
            <Button
              key={name}
              size="small"
              onClick={() => run(async () => choose({ [name]: (await take(describeCurve)).id }))}
            >
              Use the selection as {name}
            </Button>
          ))}
        </Row>
      )}
      {notice}
      {GRIDS.map((name, index) => {
        const table = kept.grids[index]?.value;
        return (
          choices[name] && (
            <KeptItem key={name} outcome={kept.grids[index]} detail={name} onRemove={() => choose({ [name]: "" })}>
              {table && !table.content && <TableReading table={table} kind="curve" />}
            </KeptItem>
          )
        );
      })}
    </Fold>
  );
}
