import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import type { ScaleUnit } from "../../tables/scales";
import { valueTitle } from "../options/describe";
import { OptionsInForce } from "../options/options-in-force";
import { ScaleField, UnitChoice } from "../scales/scale-field";
import { useScale } from "../scales/use-scale";
import { useOptions } from "../state/options";
import { usePaced } from "../state/use-paced";
import { CurveSummary } from "../tables/curve-summary";
import { MIN_CURVE_POINTS } from "../tables/detect";
import { useCurve } from "../tables/use-curve";
import { replicaColumns } from "../tables/value-columns";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { compare } from "./comparison";
import { PointsSummary } from "./points-summary";
import { Result } from "./result";
import { type Pinned, usePinnedBlock } from "./use-pinned-block";
import { MIN_POINTS, usePoints } from "./use-points";

/** What a keystroke may spend on the comparison. */
const BUDGET_MS = 50;

function Pick({
  pinned,
  what,
  help,
  problem,
}: {
  pinned: Pinned;
  what: string;
  help: string;
  problem?: string;
}): ReactElement {
  const { run, notice } = useAction();
  const unreadable = pinned.problem ?? problem;
  return (
    <>
      {!pinned.block && <Hint>{help}</Hint>}
      <Row>
        <Button onClick={() => run(pinned.pin)}>Use the selection as {what}</Button>
      </Row>
      {notice}
      {unreadable && <Notice intent="error">{unreadable}</Notice>}
    </>
  );
}

export function CompareView(): ReactElement {
  const { options, workbookOptions } = useOptions();
  const curveBlock = usePinnedBlock(MIN_CURVE_POINTS);
  const pointsBlock = usePinnedBlock(MIN_POINTS);
  const { curve, correct, start, setStart, stated } = useCurve(curveBlock.block, replicaColumns);
  const points = usePoints(pointsBlock.block);
  const [unit, setUnit] = useState<ScaleUnit>("GeV");
  const from = useScale(start, unit);

  const [chosen, measurements] = [curve?.value, points?.value?.measurements];
  const work = useMemo(
    () => chosen && from && measurements && (() => compare(chosen, from, measurements, workbookOptions)),
    [chosen, from, measurements, workbookOptions],
  );
  const { outcome, waiting } = usePaced(work, BUDGET_MS);

  return (
    <>
      <Section title="Curve">
        <Pick
          pinned={curveBlock}
          what="the curve"
          help="Click in a table of x and one distribution, or of x and its replicas."
          problem={curve?.problem}
        />
        {chosen && (
          <>
            <CurveSummary curve={chosen} onCorrect={correct} />
            <UnitChoice label="The curve’s scale is typed as" unit={unit} onChange={setUnit} />
            <Columns>
              <ScaleField
                label="Given at"
                symbol="Q₀"
                unit={unit}
                value={start}
                source={stated?.source}
                onChange={setStart}
              />
            </Columns>
          </>
        )}
      </Section>
      <Section title="Measured points">
        <Pick
          pinned={pointsBlock}
          what="the points"
          help="Click in a table of x, Q or Q², the value, and one or more errors."
          problem={points?.problem}
        />
        {points?.value && <PointsSummary points={points.value} />}
      </Section>
      <Section title={outcome && "Comparison"}>
        {options && outcome?.problem && <Notice intent="error">{outcome.problem}</Notice>}
        {options && outcome?.value && (
          <Result comparison={outcome.value} yTitle={valueTitle(options)} waiting={waiting} />
        )}
        <OptionsInForce />
      </Section>
    </>
  );
}
