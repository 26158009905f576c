import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import { checkFit } from "../../analysis/fit";
import type { Curve } from "../../tables/description";
import { readScale } from "../../tables/scales";
import { useChoices } from "../compare/choices";
import { ComparisonPlot } from "../compare/comparison-plot";
import { FlavourField, flavourSetting, needsFlavour } from "../compare/curve-fields";
import { measurementFormulas } from "../compare/insert";
import { paneSettings } from "../compare/jobs";
import { isProjection, type Measurement, useMeasurement } from "../compare/measurement";
import { withPins } from "../compare/pins";
import { MeasurementFields, PointsPicker } from "../compare/points-fields";
import { Details, Headline } from "../compare/result";
import { TableNotices } from "../compare/table-notices";
import { shortName } from "../evolve/names";
import { Plot } from "../plot/plot";
import { insertResults } from "../sheet/result-page";
import { useOptions } from "../state/options";
import { useWorkbook } from "../state/workbook";
import type { AnyTable } from "../tables/sheet-table";
import { useTableStore } from "../tables/use-tables";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { useAction } from "../ui/use-action";
import { useCalculation } from "../worker/use-calculation";
import { ON_A_SHEET, useFitChoices } from "./choices";
import { curveFigure } from "./figure";
import { fitPage, writeShape } from "./insert";
import { fitInput, fitPoints } from "./jobs";
import { Charges, FitPlane, Parameters, VerdictNotice } from "./result";
import { orderOf, ShapeFields, useShape } from "./shape";

/** A published result goes by its own name, not its table's. */
function nameOf({ points }: Measurement, order: string): string {
  const names = points.map(({ table, choices }) =>
    shortName(table!.block ? table!.name : String(choices.rows.name ?? table!.name)),
  );
  return `${order} fit: ${names.join(" + ")}`;
}

export function FitView(): ReactElement {
  const [workbook, store, { workbookOptions }] = [useWorkbook(), useTableStore(), useOptions()];
  const { choices, choose } = useFitChoices();
  const shared = useChoices();
  const measurement = useMeasurement(shared, { hasValences: true });
  const outcome = useShape(choices, measurement);
  const shape = outcome?.value;
  const content = shape?.content;
  const { order, setting } = orderOf(choices, content, measurement, workbookOptions);
  const flavour = content && flavourSetting(content, measurement);
  const missing = [
    choices.usual === ON_A_SHEET && !choices.shape && "the shape",
    isProjection(measurement) && "measured values (for a proposal, see Impact in the Compare tab)",
    content && !flavour && needsFlavour(content, measurement) && "which curve to compare with",
  ].filter((each) => typeof each === "string");

  // A proposal's values would be those of the start, so the Compare tab's tick does not count here.
  const { replicas, seed, scale } = choices;
  const own = { flavour, order: setting, Q: scale, replicas, seed, proposal: "" };
  const job =
    measurement.input && shape && missing.length === 0
      ? {
          ...measurement.input,
          shape: shape.data,
          name: nameOf(measurement, order),
          settings: { ...measurement.settings, ...own },
        }
      : undefined;
  const { value: fitted, problem, waiting, status } = useCalculation(fitPoints, job);
  const { logX } = shared.choices;
  const figure = useMemo(() => fitted && curveFigure(fitted, logX), [fitted, logX]);

  const { run, busy, notice } = useAction(`${fitted?.chi2} ${replicas}`);
  const onSheet = async (): Promise<AnyTable<Curve>> => {
    if (shape!.block) return shape!;
    const { id, table } = await writeShape(workbook, store, shape!);
    choose({ usual: ON_A_SHEET, shape: id });
    return table;
  };
  const insert = async (): Promise<string> => {
    const formulas = measurementFormulas(measurement, workbookOptions);
    // Unlike the pane, a formula has a limit on its time: what is too large is refused before anything is written.
    checkFit(fitInput(job!), paneSettings(job!.settings, workbookOptions));
    const done = await insertResults(workbook, fitPage(await onSheet(), formulas, own, fitted!));
    measurement.choose({ pins: withPins(shared.choices.pins, measurement.tables) });
    return done;
  };
  const field = (name: "replicas" | "seed", label: string, placeholder: string): ReactElement => (
    <CommitField
      {...{ label, placeholder }}
      value={choices[name]}
      onCommit={(text) => choose({ [name]: text.trim() })}
    />
  );
  // The first note is the verdict.
  const notes = [...(fitted?.notes.slice(1) ?? []), ...measurement.tables.flatMap((table) => table.notes)];

  return (
    <>
      <Section>
        <PointsPicker measurement={measurement} />
        <ShapeFields shape={outcome} order={order} />
        <FlavourField curve={outcome} measurement={measurement} />
        <Fold title={replicas ? `Replicas: ${replicas}` : "Replicas, scale and starts"}>
          <Columns>
            {field("replicas", "Replicas", "none")}
            {field("seed", "Seed", "1")}
            <CommitField
              label="Charges and curve at"
              value={scale}
              onCommit={(text) => (readScale(text, "The scale"), choose({ scale: text }))}
            />
          </Columns>
          <Hint>Each replica is a fit to resampled points. Their spread then gives the band and the charges.</Hint>
          {shape && !shape.block && (
            <Row>
              <Button size="small" disabledFocusable={busy} onClick={() => run(async () => void (await onSheet()))}>
                Edit the shape on a sheet
              </Button>
            </Row>
          )}
        </Fold>
        <TableNotices measurement={measurement} missing={missing} problem={problem} />
        {status}
        {fitted && figure && (
          <>
            <VerdictNotice verdict={fitted.verdict} />
            <Headline
              comparison={{ ...fitted.comparison, pValue: fitted.pValue ?? NaN }}
              {...{ measurement, notes }}
              busy={waiting}
            />
            <Charges fitted={fitted} />
            <ComparisonPlot
              comparison={fitted.comparison}
              measurement={measurement}
              bandName="68% band"
              busy={waiting}
            />
            <Row>
              <Button appearance="primary" disabledFocusable={busy || waiting} onClick={() => run(insert)}>
                Insert on a new sheet
              </Button>
            </Row>
          </>
        )}
        {notice}
      </Section>
      {fitted && figure && (
        <Section title="The fitted curve">
          <Plot figure={figure} fileName="fit" busy={waiting} />
          <Parameters fitted={fitted} />
          <FitPlane fitted={fitted} busy={waiting} />
        </Section>
      )}
      <MeasurementFields measurement={measurement} />
      {fitted && (
        <Section>
          <Details comparison={fitted.comparison} notes={notes} />
        </Section>
      )}
    </>
  );
}
