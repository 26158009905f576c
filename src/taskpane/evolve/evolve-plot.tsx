import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { Options } from "../../formulas/options/definitions";
import { count } from "../../numerics/errors";
import { DOMAINS, type Method } from "../../numerics/settings";
import { Plot } from "../plot/plot";
import type { Scale } from "../scales/scale";
import { useOptions } from "../state/options";
import { columnCells } from "../tables/table";
import type { Curve } from "../tables/use-curve";
import { Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { toPoints } from "./evolution";
import { evolveFigure, MAX_PLOTTED } from "./figure";
import { InsertButtons } from "./insert-buttons";
import { useCurves } from "./use-curves";

/** What a step of the slider may spend on the main curve, and on each overlaid one. */
const BUDGET_MS = { main: 25, overlay: 8 };
const METHODS = DOMAINS.method.words as Method[];

export interface EvolvePlotProps {
  curve: Curve;
  options: Options;
  from: Scale | undefined;
  to: Scale | undefined;
}

export function EvolvePlot({ curve, options, from, to }: EvolvePlotProps): ReactElement {
  const { workbookOptions } = useOptions();
  const [logX, setLogX] = useState(true);
  const [overlaid, setOverlaid] = useState(false);

  const shown = useMemo(
    () => ({ table: curve.table, columns: curve.columns.slice(0, overlaid ? 1 : MAX_PLOTTED) }),
    [curve, overlaid],
  );
  const inputs = useMemo(() => shown.columns.map((c) => toPoints(shown.table, columnCells(shown.table, c))), [shown]);
  const evolution = useMemo(
    () => from && to && { ...shown, from, to, workbookOptions },
    [shown, from, to, workbookOptions],
  );

  const [second, third] = METHODS.filter((method) => method !== options.method);
  const main = useCurves(evolution, options.method, BUDGET_MS.main);
  const others = [
    { method: second, ...useCurves(overlaid ? evolution : undefined, second, BUDGET_MS.overlay) },
    { method: third, ...useCurves(overlaid ? evolution : undefined, third, BUDGET_MS.overlay) },
  ];
  const evolved = main.outcome?.value;
  const overlays = others
    .filter(({ outcome }) => overlaid && !outcome?.problem)
    .map(({ method, outcome }) => ({
      method,
      points: outcome?.value && outcome.value.to === evolved?.to ? outcome.value.points[0] : [],
    }));
  const figure = evolveFigure({ curve: shown, options, logX, from, inputs, evolved, overlays });

  const notes: ReactNode = main.outcome?.problem ? (
    <Notice intent="error">{main.outcome.problem}</Notice>
  ) : (
    others.map(
      ({ method, outcome }) =>
        outcome?.problem && (
          <Hint key={method}>
            No {method}: {outcome.problem}
          </Hint>
        ),
    )
  );

  return (
    <>
      <Plot figure={figure} fileName="evolution" busy={[main, ...others].some(({ waiting }) => waiting)}>
        <Checkbox label="Log x" checked={logX} onChange={(_, { checked }) => setLogX(checked === true)} />
      </Plot>
      {notes}
      {shown.columns.length < curve.columns.length && (
        <Hint>
          The plot shows the first {overlaid ? "" : MAX_PLOTTED} of {count(curve.columns.length)}. Insert takes all.
        </Hint>
      )}
      <Row>
        <Checkbox
          label="Overlay the methods"
          checked={overlaid}
          onChange={(_, { checked }) => setOverlaid(checked === true)}
        />
      </Row>
      {overlaid && (
        <Hint>
          vogelsang drops terms of higher order that mellin and hirai keep, so its difference is real and stays at any
          precision.
        </Hint>
      )}
      <InsertButtons
        evolution={evolution && !main.outcome?.problem ? { ...evolution, columns: curve.columns } : undefined}
        options={options}
        logX={logX}
      />
    </>
  );
}
