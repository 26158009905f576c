import { Checkbox, Select } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Comparison } from "../../analysis";
import { Plot } from "../plot/plot";
import type { Abscissa } from "./choices";
import { abscissaeOf, AXIS_TITLES, comparisonFigure, legendsOf, type PlotChoices } from "./figure";
import type { Measurement } from "./measurement";

export interface ComparisonPlotProps {
  comparison: Comparison;
  measurement: Measurement;
  bandName: string;
  busy: boolean;
}

/** Nothing, if all the points are charges. */
export function ComparisonPlot({ comparison, measurement, bandName, busy }: ComparisonPlotProps): ReactElement | null {
  const { choices, choose } = measurement;
  const abscissae = abscissaeOf(comparison);
  const against = abscissae.includes(choices.against) ? choices.against : "x";
  const logX = choices.logX && comparison.points.every(({ x }) => x === undefined || x > 0);
  const plot = JSON.stringify({ against, logX, bandName, legends: legendsOf(measurement) } satisfies PlotChoices);
  const figure = useMemo(
    () => abscissaeOf(comparison).length > 0 && comparisonFigure(comparison, JSON.parse(plot) as PlotChoices),
    [comparison, plot],
  );
  if (!figure) return null;
  return (
    <Plot figure={figure} fileName="comparison" busy={busy}>
      {abscissae.length > 1 && (
        <Select
          size="small"
          aria-label="Plot against"
          value={against}
          onChange={(_, { value }) => choose({ against: value as Abscissa })}
        >
          {abscissae.map((each) => (
            <option key={each} value={each}>
              {AXIS_TITLES[each]}
            </option>
          ))}
        </Select>
      )}
      {against === "x" && (
        <Checkbox
          label="Log x"
          checked={choices.logX}
          onChange={(_, { checked }) => choose({ logX: checked === true })}
        />
      )}
    </Plot>
  );
}
