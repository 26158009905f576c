import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { Plot } from "../plot/plot";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { captionOf } from "./caption";
import type { Choosing } from "./choices";
import type { Drawing } from "./drawing";
import { evolveFigure } from "./figure";
import { methodsFigure } from "./methods-figure";
import type { TableCharges } from "./table-charges";
import { useOverlays } from "./use-drawing";
import { textsOf } from "../../tables/notes";

export interface EvolvePlotProps extends Choosing {
  drawing: Drawing;
  /** For the caption. */
  charges: TableCharges[] | undefined;
  overlaid: boolean;
  busy: boolean;
}

export function EvolvePlot({ drawing, charges, overlaid, busy, choices, choose }: EvolvePlotProps): ReactElement {
  const { overlays, refusals, waiting } = useOverlays(overlaid ? drawing : undefined);
  const plain = useMemo(
    () => evolveFigure(drawing, choices, captionOf(drawing, charges ?? [])),
    [drawing, choices, charges],
  );
  const notes = drawing.scene.curves.flatMap(({ name, sources }) =>
    sources.flatMap((source) =>
      textsOf(source.notes).map((note) => (drawing.scene.curves.length > 1 ? `${name}: ${note}` : note)),
    ),
  );
  return (
    <>
      <Plot
        figure={overlaid ? methodsFigure(plain, drawing, overlays) : plain}
        fileName="evolution"
        busy={busy || waiting}
      >
        <Checkbox
          label="Log x"
          checked={choices.logX}
          onChange={(_, { checked }) => choose({ logX: checked === true })}
        />
      </Plot>
      {drawing.problems.map((problem) => (
        <Notice key={problem} intent="error">
          {problem}
        </Notice>
      ))}
      {[...new Set([...notes, ...drawing.remarks, ...refusals])].map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
    </>
  );
}
