import { type ReactElement, useContext, useEffect, useRef, useState } from "react";
import { ThemeContext } from "../state/theme";
import { chartOption } from "./chart-option";
import { type EChartsType, init } from "./echarts";
import type { Figure } from "./figure";
import { PALETTES } from "./palette";

export interface ChartProps {
  figure: Figure;
  busy: boolean;
  fontSize?: number;
  captioned?: boolean;
}

/** A figure as wide as its parent. */
export function Chart({ figure, busy, fontSize = 12, captioned }: ChartProps): ReactElement {
  const theme = useContext(ThemeContext);
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>();
  const [width, setWidth] = useState(0);

  useEffect(() => {
    chart.current = init(element.current, null, { renderer: "svg", width: 1, height: 1 });
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(element.current!);
    return () => {
      observer.disconnect();
      chart.current?.dispose();
    };
  }, []);

  useEffect(() => {
    if (!chart.current || width === 0) return;
    const { option, height } = chartOption(figure, PALETTES[theme], { width, fontSize, captioned });
    if (chart.current.getWidth() !== width || chart.current.getHeight() !== height) {
      chart.current.resize({ width, height });
    }
    chart.current.setOption(option, { notMerge: true });
  }, [figure, theme, width, fontSize, captioned]);

  return (
    <div role="img" aria-label={figure.description} aria-busy={busy}>
      <div ref={element} style={{ overflow: "hidden" }} />
    </div>
  );
}
