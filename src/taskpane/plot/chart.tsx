import { type ReactElement, useContext, useEffect, useRef, useState } from "react";
import { ThemeContext } from "../state/theme";
import { type EChartsType, init } from "./echarts";
import { PALETTES } from "./palette";
import { draw, type Drawable } from "./sketch";

export interface ChartProps {
  figure: Drawable;
  busy?: boolean;
  fontSize?: number;
  captioned?: boolean;
}

/** What changes in an option while a scale is dragged. */
const CHANGING = new Set(["data", "name", "text", "min", "max"]);

/** A figure that is out of date fades, unless the next one comes at once. */
const FADED = { opacity: 0.35, transition: "opacity 0.2s 0.5s" };

/** A figure as wide as its parent. */
export function Chart({ figure, busy = false, fontSize = 12, captioned }: ChartProps): ReactElement {
  const theme = useContext(ThemeContext);
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>();
  const lastShape = useRef("");
  const [width, setWidth] = useState(0);

  useEffect(() => {
    lastShape.current = "";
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
    const { option, height } = draw(figure, PALETTES[theme], { width, fontSize, captioned });
    if (chart.current.getWidth() !== width || chart.current.getHeight() !== height) {
      chart.current.resize({ width, height });
    }
    // Merging is several times faster, but would leave behind whatever the new option lacks.
    const shape = JSON.stringify(option, (key, value: unknown) => (CHANGING.has(key) ? typeof value : value));
    chart.current.setOption(option, { notMerge: "draw" in figure || shape !== lastShape.current });
    lastShape.current = shape;
  }, [figure, theme, width, fontSize, captioned]);

  return (
    <div role="img" aria-label={figure.description} aria-busy={busy}>
      <div ref={element} style={{ overflow: "hidden", ...(busy && FADED) }} />
    </div>
  );
}
