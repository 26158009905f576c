import { type ReactElement, useMemo } from "react";
import { Plot } from "../plot/plot";
import { Hints } from "../ui/layout";
import { Notices } from "../ui/notice";
import { Tick } from "../ui/tick";
import { useCalculation } from "../worker/use-calculation";
import type { Choosing } from "./choices";
import { type Drawing, overlayMethods, type Scene } from "./drawing";
import { evolveFigure } from "./figure";
import { methodsFigure } from "./methods-figure";
import { chargesCaption, type TableCharges } from "./table-charges";

export interface EvolvePlotProps extends Choosing {
  drawing: Drawing;
  /** For the caption. */
  charges: TableCharges[] | undefined;
  /** The scene, if its first curve is wanted by every method. */
  overlaid: Scene | undefined;
  busy: boolean;
}

export function EvolvePlot({ drawing, charges, overlaid, busy, choices, choose }: EvolvePlotProps): ReactElement {
  const { value: overlays, waiting, status } = useCalculation(overlayMethods, overlaid);
  const isBehind = busy || waiting;
  const { panels, title, xTitle, yTitle, yRange } = choices;
  const figure = useMemo(() => {
    const plain = evolveFigure(drawing, { panels, title, xTitle, yTitle, yRange }, charges?.flatMap(chargesCaption));
    if (!overlays) return plain;
    const others = overlays.others.map((other) => (isBehind ? { ...other, points: [] } : other));
    return methodsFigure(plain, drawing, { ...overlays, others });
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Without overlays, waiting must not draw the plot again.
  }, [drawing, panels, title, xTitle, yTitle, yRange, charges, overlays, overlays && isBehind]);
  const refusals = overlays?.others.flatMap(({ method, problem }) => (problem ? `No ${method}: ${problem}` : [])) ?? [];
  return (
    <>
      <Plot figure={figure} fileName="evolution" busy={isBehind}>
        <Tick label="Log x" checked={choices.logX} onChange={(logX) => choose({ logX })} />
      </Plot>
      {status}
      <Notices intent="error" texts={drawing.problems} />
      <Notices intent="warning" texts={drawing.warnings} />
      <Hints texts={[...drawing.remarks, ...refusals]} />
    </>
  );
}
