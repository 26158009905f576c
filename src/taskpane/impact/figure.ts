// The band before and after, and the ratio of their widths.
import { textsOf } from "../../tables";
import { atScale, bandSeries, titleOf } from "../fit/figure";
import type { Figure, Series } from "../plot/figure";
import type { Impacted } from "./jobs";

export function impactFigure({ bands, q, notes }: Impacted, logX: boolean): Figure {
  const curves = bands.flatMap(({ name, x, before, after }, colour) => [
    ...bandSeries(x, before, { name: `${titleOf(name)} before`, colour, outlined: true }),
    ...bandSeries(x, after, { name: `${titleOf(name)} after`, colour }),
  ]);
  const ratios = bands.map(({ name, x, ratio }, colour): Series => {
    // Where the curve ends, there is no band to narrow.
    const points = x.flatMap((at, row): [number, number][] => (at < 1 ? [[at, ratio[row]]] : []));
    return { kind: "line", name: `${titleOf(name)} after`, colour, points };
  });
  return {
    description: `Plot of the band before and after at ${atScale(q)}, with the ratio of their widths beneath`,
    title: `Before and after, at ${atScale(q)}`,
    xTitle: "x",
    logX,
    panels: [
      { yTitle: "x·f(x)", series: curves },
      { yTitle: "σ after/before", yRange: [0, 1], series: ratios },
    ],
    caption: [textsOf(notes.filter(({ kind }) => kind === "assumed" || kind === "reference")).join(" ")],
  };
}
