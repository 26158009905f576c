// The controls that choose a measurement: one row above a result, and the rest beneath it.
import { Checkbox } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { describeMatrix } from "../../analysis/measurement/covariance";
import { describePoints } from "../../tables";
import type { Points } from "../../tables/description";
import type { Chosen } from "../tables/store";
import { TablePicker } from "../tables/table-picker";
import { TableReading } from "../tables/table-reading";
import { ChoiceField } from "../ui/choice-field";
import { Fold } from "../ui/fold";
import { Section } from "../ui/layout";
import { AsymmetryFields } from "./asymmetry-fields";
import { NO_TABLE, OF_THE_POINTS, type TableChoices, tablesOf, withTables } from "./choices";
import { type ChosenPoints, type Measurement, ownPredictionOf, predictionNames } from "./measurement";
import { firstRows, RowFields } from "./row-fields";
import { TableScale } from "./table-scale";

export interface MeasurementProps {
  measurement: Measurement;
}

function replace({ choices, choose }: Measurement, index: number, ...tables: TableChoices[]): void {
  choose(withTables(tablesOf(choices).toSpliced(index, 1, ...tables)));
}

/** Chooses the table of points at this place, or a further one. */
export function PointsPicker({ measurement, index = 0 }: MeasurementProps & { index?: number }): ReactElement {
  const { choices, choose, points } = measurement;
  const take = ({ id, table }: Chosen<Points>): void => {
    if (points[index]?.choices.points === id) return;
    if (points.some((other) => other.choices.points === id)) throw new Error("Those points are in use already.");
    const { rows, against } = firstRows(table);
    if (index === 0) choose({ ...OF_THE_POINTS, against });
    // Points that name their flavours need no choice of one.
    if (table.content?.flavour) choose({ group: "" });
    replace(measurement, index, { ...NO_TABLE, points: id, rows });
  };
  const isNew = index > 0 && index === points.length;
  return (
    <TablePicker
      what={index === 0 ? "the points" : isNew ? "more points" : `points ${index + 1}`}
      label={isNew ? "Add points" : undefined}
      describe={describePoints}
      published={({ kind }) => kind === "charges"}
      chosen={points[index]?.outcome}
      onChoose={take}
      onRemove={choices.more.length > 0 ? () => replace(measurement, index) : undefined}
    />
  );
}

function TableFields({ measurement, index }: MeasurementProps & { index: number }): ReactElement {
  const { kind, points } = measurement;
  const chosen: ChosenPoints = points[index];
  const { outcome, table, matrix, choices } = chosen;
  const change = (changes: Partial<TableChoices>): void => replace(measurement, index, { ...choices, ...changes });
  const scale = table?.content.scale;
  const predictions = table && kind === "columns" ? predictionNames(table) : [];
  return (
    <Section title={points.length > 1 ? `Points ${index + 1}` : "Points"}>
      {index > 0 && <PointsPicker measurement={measurement} index={index} />}
      {table && (
        <RowFields
          table={table}
          rows={choices.rows}
          onRows={(rows) => change({ rows })}
          onAbscissa={(against) => measurement.choose({ against })}
        />
      )}
      {outcome?.value && <TableReading table={outcome.value} kind="points" folded withoutNotes />}
      {table?.block && kind !== "columns" && !(scale && "column" in scale) && (
        <TableScale key={table.id} table={table} scale={scale} label="All at" symbol="Q" owner="The points’" />
      )}
      {predictions.length > 1 && (
        <ChoiceField
          label="Prediction"
          value={ownPredictionOf(chosen)!}
          choices={predictions.map((name) => ({ value: name, label: name }))}
          onChoose={(prediction) => change({ prediction })}
        />
      )}
      <Fold
        title={`Covariance matrix${matrix?.value ? `: ${matrix.value.name}` : ""}`}
        open={matrix?.problem ? true : undefined}
      >
        <TablePicker
          what={index === 0 ? "the matrix" : `matrix ${index + 1}`}
          describe={describeMatrix}
          chosen={matrix}
          onChoose={({ id }) => change({ matrix: id })}
          onRemove={() => change({ matrix: "" })}
        />
      </Fold>
    </Section>
  );
}

/** All but the first `PointsPicker`. `withOwn` offers the points' own prediction. */
export function MeasurementFields({
  measurement,
  withOwn,
}: MeasurementProps & { withOwn?: boolean }): ReactElement | null {
  const { choices, choose, points, kind } = measurement;
  if (points.length === 0) return null;
  const hasOwn = withOwn && points.every(({ table }) => table?.content.predictions.length);
  const kinds = [
    { value: "curve", label: "the curve itself" },
    { value: "asymmetry", label: "the dihadron asymmetry" },
    ...(hasOwn ? [{ value: "columns", label: "my prediction beside them" }] : []),
  ];
  return (
    <>
      {points.map(({ choices: { points: id } }, index) => (
        <TableFields key={id} measurement={measurement} index={index} />
      ))}
      <Section>
        <PointsPicker measurement={measurement} index={points.length} />
        <ChoiceField
          label="Set them against"
          value={kind}
          choices={kinds}
          onChoose={(value) => choose({ kind: value as typeof kind })}
        />
        {kind === "asymmetry" && <AsymmetryFields measurement={measurement} />}
        {(choices.uncorrelated || points.some(({ table }) => table?.content.errors.some((e) => e.correlated))) && (
          <Checkbox
            label="Correlated sources in χ²"
            checked={!choices.uncorrelated}
            onChange={(_, { checked }) => choose({ uncorrelated: !checked })}
          />
        )}
      </Section>
    </>
  );
}
