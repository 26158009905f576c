import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describePoints } from "../../tables";
import type { Curve, Group } from "../../tables/description";
import type { SheetTable } from "../tables/sheet-table";
import { useTakeSelection } from "../tables/use-held-tables";
import { Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import type { Choosing } from "./choices";
import { groupKeys } from "./names";
import { MAX_PLOTTED } from "./shown";

export interface KeepCurveProps extends Choosing {
  /** Undefined while there is nothing to keep. */
  table: SheetTable<Curve> | undefined;
  chosen: Group[];
}

export function KeepCurve({ table, chosen, choices: { curves }, choose }: KeepCurveProps): ReactElement {
  const groups = table?.content?.groups ?? [];
  const keys = groupKeys(groups);
  const before = curves.find(({ id }) => id === table?.id);
  const plotted = chosen.slice(0, MAX_PLOTTED);
  const wanted = keys.filter((key, index) => before?.groups.includes(key) || plotted.includes(groups[index]));
  const keep = (): void => {
    const curve = { id: table!.hold(), groups: wanted };
    choose({ curves: before ? curves.map((other) => (other === before ? curve : other)) : [...curves, curve] });
  };
  return (
    <Button disabledFocusable={wanted.every((key) => before?.groups.includes(key))} onClick={keep}>
      Keep in the plot
    </Button>
  );
}

export function KeepPoints({ label, choices: { points, curves }, choose }: Choosing & { label: string }): ReactElement {
  const take = useTakeSelection();
  const { run, notice } = useAction(points);
  const keep = async (): Promise<void> => {
    const { id } = await take(describePoints);
    const others = <T extends { id: string }>(list: T[]): T[] => list.filter((other) => other.id !== id);
    choose({ points: [...others(points), { id }], curves: others(curves) });
  };
  return (
    <>
      <Row>
        <Button size="small" onClick={() => run(keep)}>
          {label}
        </Button>
      </Row>
      {notice}
    </>
  );
}
