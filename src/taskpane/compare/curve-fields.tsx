// The curve of a comparison.
import type { ReactElement } from "react";
import { describeAnyCurve } from "../../analysis";
import { groupName } from "../../analysis/source";
import { columnsOf } from "../../tables";
import type { Curve, Group } from "../../tables/description";
import { type AnyOutcome, publishedId } from "../tables/sheet-table";
import type { Chosen } from "../tables/store";
import { TablePicker } from "../tables/table-picker";
import { TableReading } from "../tables/table-reading";
import { useTables } from "../tables/use-tables";
import { ChoiceField } from "../ui/choice-field";
import { Section } from "../ui/layout";
import { type Choices, type Choosing, keysOf, type MeasurementChoices } from "./choices";
import type { Measurement } from "./measurement";
import { asPinned } from "./pins";
import { TableScale } from "./table-scale";

const USUAL_CURVE = publishedId("JAMDiFF");

const groupKeys = ({ groups }: Curve): string[] => keysOf(groups.map(({ name }) => name));

export function useCurve({ curve, pins }: Choices): AnyOutcome<Curve> | undefined {
  return asPinned(useTables([curve || USUAL_CURVE], describeAnyCurve)[0], pins);
}

export function chosenGroup(curve: Curve, { group }: MeasurementChoices): Group | undefined {
  return curve.groups[groupKeys(curve).indexOf(group)];
}

/** The setting `flavour`, where plain values need one and the user has chosen it. */
export function flavourSetting(curve: Curve, { choices, hasValues }: Measurement): string | undefined {
  const group = hasValues && curve.groups.length > 1 ? chosenGroup(curve, choices) : undefined;
  const isOnly = curve.groups.every(
    (other) => other === group || other.name.toLowerCase() !== group?.name.toLowerCase(),
  );
  return group && (isOnly || choices.group !== group.name ? choices.group : `${group.name} #1`);
}

/** Whether some plain values do not say which of several curves they are of. */
export function needsFlavour(curve: Curve, { points, hasValues }: Measurement): boolean {
  const isUnnamed = points.some(({ table, isAsymmetry }) => {
    const content = isAsymmetry ? undefined : table?.content;
    return content && !content.flavour && content.charge === undefined && content.coefficients.length === 0;
  });
  return hasValues && isUnnamed && curve.groups.length > 1;
}

export interface CurveProps {
  curve: AnyOutcome<Curve> | undefined;
  measurement: Measurement;
}

export function CurvePicker({ curve, measurement, choose }: CurveProps & Pick<Choosing, "choose">): ReactElement {
  const take = ({ id, table: { content }, column }: Chosen<Curve>): void => {
    const clicked = content?.groups.findIndex((each) => column !== each.x && columnsOf(each).includes(column!));
    const isNamed = measurement.points.some(({ table }) => table?.content.flavour);
    choose({ curve: id, group: (content && !isNamed && groupKeys(content)[clicked!]) || "" });
  };
  return (
    <TablePicker
      what="the curve"
      describe={describeAnyCurve}
      published={({ kind }) => kind === "transversity"}
      chosen={curve}
      onChoose={take}
    />
  );
}

export function FlavourField({ curve, measurement }: CurveProps): ReactElement | null {
  const { choices, choose, hasValues } = measurement;
  const table = curve?.value;
  if (!table?.content || !hasValues || table.content.groups.length < 2) return null;
  const keys = groupKeys(table.content);
  const isNeeded = needsFlavour(table.content, measurement);
  return (
    <ChoiceField
      label="Compare with"
      value={keys.includes(choices.group) ? choices.group : ""}
      choices={[
        { value: "", label: isNeeded ? "choose…" : "the flavour that the points name", disabled: isNeeded },
        ...table.content.groups.map((each, index) => ({ value: keys[index], label: groupName(table.table, each) })),
      ]}
      onChoose={(group) => choose({ group })}
    />
  );
}

/** A published curve needs nothing said. */
export function CurveFields({ curve, measurement }: CurveProps): ReactElement | null {
  const table = curve?.value;
  if (!table?.block) return null;
  const { content } = table;
  const group = content && (chosenGroup(content, measurement.choices) ?? content.groups[0]);
  return (
    <Section title="Curve">
      <TableReading table={table} kind="curve" folded withoutNotes />
      {group && !content.scales && (
        <TableScale key={table.id} table={table} scale={group.scale} label="Given at" symbol="Q₀" owner="The curve’s" />
      )}
    </Section>
  );
}
