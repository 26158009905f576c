import { Fragment, type ReactElement } from "react";
import { InputError } from "../../numerics/errors";
import { describeCurve, describePoints } from "../../tables";
import { TablePicker } from "../tables/table-picker";
import { TableReading } from "../tables/table-reading";
import { Fold } from "../ui/fold";
import { Hint } from "../ui/layout";
import { Tick } from "../ui/tick";
import { withPoints } from "./add-tables";
import type { Choosing } from "./choices";
import { type FigureTables, gridId, GRIDS, wantsSoffer } from "./figure-tables";

const ABOUT = { f1: "The unpolarised f1", g1: "The helicity g1" };

export interface MoreFoldProps extends Choosing, Pick<FigureTables, "grids"> {
  withMembers: boolean;
  onMembers(withMembers: boolean): void;
}

export function MoreFold({ choices, choose, grids, withMembers, onMembers }: MoreFoldProps): ReactElement {
  return (
    <Fold title="Points, scale variation and Soffer bound">
      <TablePicker
        what="points"
        label="Add points"
        describe={describePoints}
        onChoose={({ id }) => choose(withPoints(choices, id))}
      />
      <Tick
        label="Vary the scale: mur = ½, 1 and 2"
        checked={choices.envelope}
        onChange={(envelope) => choose({ envelope })}
      />
      <Tick label="Insert every member" checked={withMembers} onChange={onMembers} />
      <Tick label="Soffer bound" checked={wantsSoffer(choices)} onChange={(soffer) => choose({ soffer })} />
      {grids.map((grid, index) => {
        const [name, other] = [GRIDS[index], GRIDS[1 - index]];
        const take = (id: string): void => {
          if (id === gridId(choices, other))
            throw new InputError(`That table is ${other} already: choose another for ${name}.`);
          choose({ [name]: id, soffer: true });
        };
        return (
          <Fragment key={name}>
            <Hint>{ABOUT[name]}, as a grid in x and Q</Hint>
            <TablePicker
              what={name}
              describe={describeCurve}
              published={({ kind }) => kind === name}
              chosen={grid}
              onChoose={({ id }) => take(id)}
            />
            {grid?.value && !grid.value.content && <TableReading table={grid.value} kind="curve" />}
          </Fragment>
        );
      })}
    </Fold>
  );
}
