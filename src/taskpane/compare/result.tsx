import { Button, Checkbox, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { short } from "../../numerics/errors";
import { Plot } from "../plot/plot";
import { insertPage } from "../sheet/page";
import { useWorkbook } from "../state/workbook";
import { counted } from "../tables/describe";
import { Fold } from "../ui/fold";
import { Hint, Row } from "../ui/layout";
import { useAction } from "../ui/use-action";
import type { Comparison } from "./comparison";
import { comparisonFigure } from "./figure";
import { comparisonPage } from "./page";
import { PullTable } from "./pull-table";

export interface ResultProps {
  comparison: Comparison;
  yTitle: string;
  /** Whether a newer comparison is still to come. */
  waiting: boolean;
}

export function Result({ comparison, yTitle, waiting }: ResultProps): ReactElement {
  const workbook = useWorkbook();
  const { points, chi2, curve } = comparison;
  const [logX, setLogX] = useState(true);
  const figure = useMemo(() => comparisonFigure(points, yTitle, logX), [points, yTitle, logX]);
  const { run, busy, notice } = useAction();
  const insert = async (): Promise<string> => insertPage(workbook, comparisonPage(comparison));
  const replicas = curve.columns.length;

  return (
    <>
      <Text role="status" size={400} weight="semibold">
        χ² = {short(Number(chi2.toPrecision(4)))} for {counted(points.length, "point")}
      </Text>
      <Plot figure={figure} fileName="comparison" busy={waiting}>
        <Checkbox label="Log x" checked={logX} onChange={(_, { checked }) => setLogX(checked === true)} />
      </Plot>
      <Hint>
        A pull is (value − prediction)/error, and the points count as uncorrelated.
        {replicas > 1 && ` The prediction is the mean of ${counted(replicas, "replica")}, whose band is not in χ².`}
      </Hint>
      <Fold title="Point by point">
        <PullTable points={points} />
      </Fold>
      <Row>
        <Button appearance="primary" disabledFocusable={busy || waiting} onClick={() => run(insert)}>
          Insert on a new sheet
        </Button>
      </Row>
      {notice}
    </>
  );
}
