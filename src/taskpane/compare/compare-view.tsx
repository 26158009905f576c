import { Button, Checkbox } from "@fluentui/react-components";
import { lazy, type ReactElement, type ReactNode, Suspense } from "react";
import { hasValences } from "../../analysis/open/curve";
import { insertResults } from "../sheet/result-page";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import { ChoiceField, LEVELS } from "../ui/choice-field";
import { Columns, Row, Section } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { useCalculation } from "../worker/use-calculation";
import { useChoices } from "./choices";
import { ComparisonPlot } from "./comparison-plot";
import { CurveFields, CurvePicker, FlavourField, flavourSetting, needsFlavour, useCurve } from "./curve-fields";
import { comparisonPage } from "./insert";
import { type CompareJob, comparePoints } from "./jobs";
import { useMeasurement } from "./measurement";
import { readingOf, withPins } from "./pins";
import { MeasurementFields, PointsPicker } from "./points-fields";
import { Details, Headline } from "./result";
import { TableNotices } from "./table-notices";

function Labelled({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div style={{ display: "grid", gridTemplateColumns: "48px minmax(0, 1fr)", alignItems: "baseline" }}>
      {label}
      <Section>{children}</Section>
    </div>
  );
}

const Impact = lazy(async () => ({ default: (await import("../impact/impact")).Impact }));

export function CompareView(): ReactElement {
  const workbook = useWorkbook();
  const { workbookOptions } = useOptions();
  const { choices, choose } = useChoices();
  const outcome = useCurve(choices);
  const content = outcome?.value?.content;
  const measurement = useMeasurement(
    { choices, choose },
    { hasValences: !content || hasValences(content), own: choices.curve ? "offered" : "preferred" },
  );
  const isOwn = measurement.kind === "columns";
  const curve = isOwn ? undefined : outcome?.value;
  const flavour = content && flavourSetting(content, measurement);
  const missing = [
    curve && content && !flavour && needsFlavour(content, measurement) && "which flavour to compare with",
    curve && content && !content.scales && content.groups.some(({ scale }) => !scale) && "the curve’s scale",
  ].filter((each) => typeof each === "string");

  const kinds = isOwn
    ? measurement.points.map(({ table }) =>
        table?.columns.some(({ role }) => role?.kind === "replica") ? "replicas" : "none",
      )
    : (content?.groups.map(({ uncertainty }) => uncertainty.kind) ?? []);
  const hasBand = kinds.some((kind) => kind !== "none");
  const hasLevel = kinds.some((kind) => !["none", "bounds", "errors"].includes(kind));
  const own = {
    flavour,
    level: hasLevel ? `${choices.level}%` : "",
    "curve uncertainty": hasBand && choices.curveUncertainty ? "yes" : "",
  };
  const jobWith = (table: typeof curve): CompareJob => {
    const read = table?.content && readingOf(table, { of: "curve" }, choices.pins);
    return {
      ...measurement.input!,
      curve: read?.data,
      settings: { ...read?.settings, ...measurement.settings, ...own },
    };
  };
  const job = measurement.input && (isOwn || content) && missing.length === 0 ? jobWith(curve) : undefined;
  const { value: comparison, problem, waiting, status } = useCalculation(comparePoints, job);

  const tables = [...(curve ? [curve] : []), ...measurement.tables];
  const notes = tables.flatMap((table) => table.notes);
  const { run, busy, notice } = useAction(`${comparison?.chi2} ${JSON.stringify({ ...choices, pins: {} })}`);
  const insert = async (): Promise<string> => {
    const done = await insertResults(workbook, comparisonPage(curve, measurement, own, comparison!, workbookOptions));
    choose({ pins: withPins(choices.pins, tables) });
    return done;
  };
  const tick = (label: string, name: "curveUncertainty" | "reweight" | "proposal"): ReactElement => (
    <Checkbox
      label={label}
      checked={choices[name]}
      onChange={(_, { checked }) => choose({ [name]: checked === true })}
    />
  );

  return (
    <>
      <Section>
        <Labelled label="Curve">
          <CurvePicker curve={outcome} measurement={measurement} choose={choose} />
        </Labelled>
        <Labelled label="Points">
          <PointsPicker measurement={measurement} />
        </Labelled>
        <FlavourField curve={outcome} measurement={measurement} />
        <TableNotices measurement={measurement} curve={curve} missing={missing} problem={problem} />
        {status}
        {comparison && (
          <>
            <Headline comparison={comparison} measurement={measurement} notes={notes} busy={waiting} />
            <ComparisonPlot
              comparison={comparison}
              measurement={measurement}
              bandName={hasLevel ? `${choices.level}% band` : "band"}
              busy={waiting}
            />
            <Row>
              <Button appearance="primary" disabledFocusable={busy || waiting} onClick={() => run(insert)}>
                Insert on a new sheet
              </Button>
            </Row>
            {notice}
          </>
        )}
      </Section>
      {hasLevel && job && comparison && (
        <Section>
          {tick("Impact: what the points would change", "reweight")}
          {choices.reweight && outcome?.value && (
            <Suspense>
              <Impact
                curve={outcome.value}
                job={jobWith(outcome.value)}
                settings={own}
                {...{ measurement, comparison, choices, choose }}
              />
            </Suspense>
          )}
        </Section>
      )}
      <MeasurementFields measurement={measurement} withOwn />
      <CurveFields curve={outcome} measurement={measurement} />
      {measurement.points.length > 0 && (
        <Section>
          {hasLevel && (
            <Columns>
              <ChoiceField
                label="Level of the band"
                value={String(choices.level)}
                choices={LEVELS}
                onChoose={(level) => choose({ level: Number(level) })}
              />
            </Columns>
          )}
          {hasBand && tick("The prediction’s uncertainty in χ²", "curveUncertainty")}
          {(hasBand || choices.proposal) && tick("Proposal: set the values to the prediction", "proposal")}
          {comparison && <Details comparison={comparison} notes={notes} />}
        </Section>
      )}
    </>
  );
}
