// The controls that put a table into the figure for good.
import type { ReactElement } from "react";
import { describeAnyCurve } from "../../analysis";
import { describePoints } from "../../tables";
import { publishedId } from "../tables/sheet-table";
import { TablePicker } from "../tables/table-picker";
import { useTableStore } from "../tables/use-tables";
import { ActionButton } from "../ui/action-button";
import type { Choices, Choosing } from "./choices";
import { groupKeys } from "./names";
import { MAX_PLOTTED } from "./sources";

const without = <T extends { id: string }>(list: T[], id: string): T[] => list.filter((other) => other.id !== id);

export function withCurve({ curves, points }: Choices, id: string, groups: string[]): Partial<Choices> {
  const before = curves.find((curve) => curve.id === id);
  const curve = { id, groups: [...new Set([...(before?.groups ?? []), ...groups])] };
  return {
    curves: before ? curves.map((other) => (other === before ? curve : other)) : [...curves, curve],
    points: without(points, id),
  };
}

/** JAMDiFF's u and d, at the usual scale of tensor charges unless another was chosen. */
export function firstFigure(choices: Choices): Partial<Choices> {
  const groups = groupKeys([{ name: "u-ubar" }, { name: "d-dbar" }]);
  const scale = choices.isToChosen ? {} : ({ to: "2", unit: "GeV", isToChosen: true } as const);
  return { ...withCurve(choices, publishedId("JAMDiFF"), groups), ...scale };
}

export function withPoints({ curves, points }: Choices, id: string): Partial<Choices> {
  return { points: [...without(points, id), { id }], curves: without(curves, id) };
}

export function AddCurve({ choices, choose }: Choosing): ReactElement {
  return (
    <TablePicker
      what="a curve"
      label="Add a curve"
      describe={describeAnyCurve}
      published={({ kind }) => kind === "transversity"}
      onChoose={({ id, table }) =>
        choose(withCurve(choices, id, groupKeys(table.content?.groups ?? []).slice(0, MAX_PLOTTED)))
      }
    />
  );
}

export function KeepPoints({ choices, choose }: Choosing): ReactElement {
  const store = useTableStore();
  const take = async (): Promise<void> => choose(withPoints(choices, (await store.take(describePoints)).id));
  return (
    <ActionButton size="small" about={choices.points} work={take}>
      Keep as measured points
    </ActionButton>
  );
}
