import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { ThemeContext } from "../state/theme";
import { download } from "../ui/download";
import { useAction } from "../ui/use-action";
import { chartOption } from "./chart-option";
import { type EChartsType, init } from "./echarts";
import type { Figure } from "./figure";
import { PALETTES } from "./palette";
import { toPng, toSvg } from "./picture";

export interface PlotProps {
  figure: Figure;
  /** Of a saved picture, without its extension. */
  fileName: string;
  /** Whether the figure waits for a calculation. */
  busy?: boolean;
  /** Controls to show beside the buttons that save. */
  children?: ReactNode;
}

const useStyles = makeStyles({
  chart: { overflow: "hidden" },
  bar: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalXS },
  save: { display: "flex", gap: tokens.spacingHorizontalXS, marginLeft: "auto" },
});

export function Plot({ figure, fileName, busy = false, children }: PlotProps): ReactElement {
  const styles = useStyles();
  const theme = useContext(ThemeContext);
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<EChartsType>();
  const [width, setWidth] = useState(0);
  const saving = useAction();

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
    const { option, height } = chartOption(figure, PALETTES[theme], width);
    if (chart.current.getWidth() !== width || chart.current.getHeight() !== height) {
      chart.current.resize({ width, height });
    }
    chart.current.setOption(option, { notMerge: true });
  }, [figure, theme, width]);

  const saveButton = (type: string, draw: (figure: Figure) => Blob | Promise<Blob>): ReactElement => (
    <Button
      size="small"
      disabledFocusable={busy}
      onClick={() => saving.run(async () => download(`${fileName}.${type.toLowerCase()}`, await draw(figure)))}
    >
      Save {type}
    </Button>
  );

  return (
    <div>
      <div role="img" aria-label={figure.description} aria-busy={busy}>
        <div ref={element} className={styles.chart} />
      </div>
      <div className={styles.bar}>
        {children}
        <div className={styles.save}>
          {saveButton("SVG", toSvg)}
          {saveButton("PNG", toPng)}
        </div>
      </div>
      {saving.notice}
    </div>
  );
}
