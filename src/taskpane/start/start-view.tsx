import { Button, makeStyles, Text, tokens } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useContext } from "react";
import { PUBLISHED_FIT } from "../examples/published-fit";
import { Plot } from "../plot/plot";
import { insertPage } from "../sheet/page";
import { useWorkbookRead } from "../state/use-workbook-read";
import { ShowViewContext } from "../state/view";
import { useWorkbook } from "../state/workbook";
import { Hint, Section } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { readExampleFigure } from "./example-figure";

const useStyles = makeStyles({
  charges: { display: "flex", flexWrap: "wrap", columnGap: tokens.spacingHorizontalL },
  ways: {
    display: "grid",
    gridTemplateColumns: "max-content 1fr",
    alignItems: "center",
    gap: `${tokens.spacingVerticalS} ${tokens.spacingHorizontalS}`,
  },
});

export interface StartViewProps {
  /** Starts a figure with JAMDiFF. */
  onPlot(): void;
  /** Why the selection is no table, if it was meant as one. */
  problem: ReactNode;
  /** The controls that choose a table. */
  children: ReactNode;
}

/** What the pane shows while its figure is empty: the first example if the workbook has it, and a way into each job. */
export function StartView({ onPlot, problem, children }: StartViewProps): ReactElement {
  const styles = useStyles();
  const [workbook, show] = [useWorkbook(), useContext(ShowViewContext)];
  const read = useWorkbookRead(readExampleFigure);
  const example = read?.value;
  const { run, notice } = useAction();
  const way = (label: string, about: string, onClick: () => void): ReactElement => (
    <>
      <Button onClick={onClick}>{label}</Button>
      <Hint>{about}</Hint>
    </>
  );
  return (
    <>
      {problem}
      {example && (
        <Section>
          <Plot figure={example.figure} fileName="example" />
          <div className={styles.charges}>
            {example.charges.map((text) => (
              <Text key={text}>{text}</Text>
            ))}
          </div>
        </Section>
      )}
      <Section title="Start here">
        <div className={styles.ways}>
          {way("Plot a published fit", "JAMDiFF, then others, at any scale.", onPlot)}
          {way("Evolve my table", "Open a file, or paste x and x·f(x) on a sheet and click in it.", () =>
            show("Files"),
          )}
          {way("Compare my points", "χ² against a published fit, or a curve of your own.", () => show("Compare"))}
          {way("Fit my points", "A curve with its band, and its tensor charges.", () => show("Fit"))}
          {read &&
            !example &&
            way("Insert an example", "JAMDiFF’s curves and charges, as two short formulas.", () =>
              run(() => insertPage(workbook, PUBLISHED_FIT)),
            )}
        </div>
        {notice}
      </Section>
      <Section title="Select a table">{children}</Section>
    </>
  );
}
