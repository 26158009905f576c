import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useCallback, useState } from "react";
import { useWorkbook } from "../state/workbook";
import { picturesGoOnSheet, saveFile, savePicture } from "../ui/save";
import { useAction } from "../ui/use-action";
import { Chart } from "./chart";
import { slideCanvas, toPng, toSvg } from "./picture";
import type { Drawable } from "./sketch";

export interface PlotProps {
  figure: Drawable;
  /** Of a saved picture, without its extension. */
  fileName: string;
  /** Whether the figure waits for a calculation. */
  busy?: boolean;
  /** Controls to show beside the buttons that save. */
  children?: ReactNode;
}

const useStyles = makeStyles({
  bar: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalXS },
  buttons: { display: "flex", flexWrap: "wrap", gap: tokens.spacingHorizontalXS, marginLeft: "auto" },
  button: { minWidth: 0, paddingInline: tokens.spacingHorizontalSNudge },
  dialog: {
    boxSizing: "border-box",
    maxWidth: "100vw",
    maxHeight: "100vh",
    padding: tokens.spacingHorizontalL,
    border: "none",
    borderRadius: tokens.borderRadiusXLarge,
    boxShadow: tokens.shadow64,
    color: "inherit",
    backgroundColor: tokens.colorNeutralBackground1,
    "::backdrop": { backgroundColor: "rgba(0, 0, 0, 0.45)" },
  },
  scroller: { overflowX: "auto", marginTop: tokens.spacingVerticalS },
});

function SaveButtons({ figure, fileName, busy, children, first }: PlotProps & { first: ReactNode }): ReactElement {
  const styles = useStyles();
  const workbook = useWorkbook();
  const saving = useAction(figure.description);
  const button = (label: string, save: () => Promise<string>): ReactElement => (
    <Button size="small" className={styles.button} disabledFocusable={busy} onClick={() => saving.run(save)}>
      {label}
    </Button>
  );
  return (
    <>
      <div className={styles.bar}>
        {children}
        <div className={styles.buttons}>
          {first}
          {button(workbook.host.downloads ? "Save SVG" : "Show SVG", () =>
            saveFile(workbook.host, `${fileName}.svg`, toSvg(figure)),
          )}
          {button(picturesGoOnSheet(workbook) ? "Put on sheet" : "Save PNG", async () =>
            savePicture(workbook, `${fileName}.png`, await toPng(figure), figure.description),
          )}
        </div>
      </div>
      {saving.notice}
    </>
  );
}

/** The figure as it is saved, over the whole window. In a pane that is narrower, it scrolls. */
function Enlarged({ onClose, ...plot }: PlotProps & { onClose(): void }): ReactElement {
  const styles = useStyles();
  const open = useCallback((dialog: HTMLDialogElement | null) => dialog?.showModal(), []);
  const { width, ...lettering } = slideCanvas(plot.figure);
  const close = (
    <form method="dialog">
      <Button size="small" type="submit" appearance="primary">
        Close
      </Button>
    </form>
  );
  return (
    <dialog ref={open} className={styles.dialog} aria-label="The enlarged plot" onClose={onClose}>
      <SaveButtons {...plot} first={close} />
      <div className={styles.scroller} tabIndex={0}>
        <div style={{ width: `clamp(640px, 100vw - 64px, ${1.25 * width}px)` }}>
          <Chart figure={plot.figure} busy={plot.busy} {...lettering} />
        </div>
      </div>
    </dialog>
  );
}

export function Plot({ children, ...plot }: PlotProps): ReactElement {
  const styles = useStyles();
  const [enlarged, setEnlarged] = useState(false);
  const enlarge = (
    <Button size="small" className={styles.button} onClick={() => setEnlarged(true)}>
      Enlarge
    </Button>
  );
  return (
    <div>
      <Chart figure={plot.figure} busy={plot.busy} />
      <SaveButtons {...plot} first={enlarge}>
        {children}
      </SaveButtons>
      {enlarged && <Enlarged {...plot} onClose={() => setEnlarged(false)} />}
    </div>
  );
}
