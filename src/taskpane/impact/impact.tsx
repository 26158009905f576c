// What the points would do to the curve: profiled, with reweighting as the cross-check.
import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Comparison } from "../../analysis";
import { chargeText } from "../../analysis/fit/charges";
import { textsOf } from "../../tables";
import { readScale } from "../../tables/scales";
import { ChargePlane } from "../charges/charge-plane";
import type { Choosing } from "../compare/choices";
import { measurementFormulas } from "../compare/insert";
import type { CompareJob } from "../compare/jobs";
import type { Measurement, Settings } from "../compare/measurement";
import { NumberTable } from "../compare/number-table";
import { argumentOf, withPins } from "../compare/pins";
import { shortName } from "../evolve/names";
import { planeResultOf } from "../fit/figure";
import { Plot } from "../plot/plot";
import { insertResults } from "../sheet/result-page";
import { useKept } from "../state/kept";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import type { AnyTable } from "../tables/sheet-table";
import { CommitField } from "../ui/commit-field";
import { Columns, Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { useCalculation } from "../worker/use-calculation";
import { impactFigure } from "./figure";
import { impactPage } from "./insert";
import { type Impacted, profilePoints } from "./jobs";

export interface ImpactProps extends Choosing {
  curve: AnyTable<unknown>;
  measurement: Measurement;
  /** That of the comparison, and those of its settings that the measurement does not give. */
  job: CompareJob;
  settings: Settings;
  /** Its notes are shown already. */
  comparison: Comparison;
}

function Plots(props: { impact: Impacted; name: string; logX: boolean; busy: boolean }): ReactElement {
  const { impact, name, logX, busy } = props;
  const figure = useMemo(() => impactFigure(impact, logX), [impact, logX]);
  const ellipses = useMemo(() => {
    const { q, charges, covariance, comparison } = impact;
    return (["before", "after"] as const).flatMap((when) => {
      const found = { q, charges: charges.map((each) => each[when]), covariance: covariance?.[when] };
      return planeResultOf({ ...found, name: `${name} ${when}`, origins: comparison.origins, notes: [] }) ?? [];
    });
  }, [impact, name]);
  return (
    <>
      <Plot figure={figure} fileName="impact" busy={busy} />
      {ellipses.length > 0 && <ChargePlane results={ellipses} scale={{ q: impact.q }} busy={busy} />}
    </>
  );
}

export function Impact({ curve, measurement, job, settings, comparison, choices, choose }: ImpactProps): ReactElement {
  const [workbook, { workbookOptions }] = [useWorkbook(), useOptions()];
  const [luminosity, setLuminosity] = useKept("luminosity", "");
  // Profiling always has the curve's uncertainty in it.
  const own = { ...settings, "curve uncertainty": "", Q: choices.impactScale, luminosity };
  const calculation = useCalculation(profilePoints, { ...job, settings: { ...job.settings, ...own } });
  const { value: impact, problem, waiting, status } = calculation;
  const { run, busy, notice } = useAction(impact?.chi2);
  const insert = async (): Promise<string> => {
    const argument = argumentOf(curve, { of: "curve" }, choices.pins);
    const page = impactPage(argument, measurementFormulas(measurement, workbookOptions), own, impact!);
    const done = await insertResults(workbook, page);
    choose({ pins: withPins(choices.pins, [curve, ...measurement.tables]) });
    return done;
  };
  const shown = [...textsOf(comparison.notes), ...comparison.method];
  const notes = impact?.notes.filter(({ kind, text }) => kind !== "reading" && !shown.includes(text)) ?? [];
  const warnings = textsOf(notes.filter(({ kind }) => kind !== "assumed" && kind !== "band"));
  // With charges, the first says what their table does.
  const remarks = textsOf(notes.filter(({ kind }) => kind === "assumed")).slice(impact?.charges.length ? 1 : 0);
  return (
    <>
      <Columns>
        <CommitField
          label="Luminosity factor"
          placeholder="1"
          value={luminosity}
          onCommit={(text) => setLuminosity(text.trim())}
        />
        <CommitField
          label="Charges at"
          value={choices.impactScale}
          onCommit={(text) => (readScale(text, "The scale"), choose({ impactScale: text }))}
        />
      </Columns>
      {status}
      {problem && <Notice intent="error">{problem}</Notice>}
      {warnings.length > 0 && <Notice intent="warning">{warnings.join(" ")}</Notice>}
      {impact && (
        <>
          {impact.charges.length > 0 && (
            <NumberTable
              label="Tensor charges, before and after"
              header={["Charge", "Before", "After"]}
              rows={impact.charges.map(({ name, before, after }) => [name, chargeText(before), chargeText(after)])}
            />
          )}
          <Hint>{remarks.join(" ")}</Hint>
          <Row>
            <Button disabledFocusable={busy || waiting} onClick={() => run(insert)}>
              Insert the impact
            </Button>
          </Row>
          {notice}
          <Plots impact={impact} name={shortName(curve.name)} logX={choices.logX} busy={waiting} />
        </>
      )}
    </>
  );
}
