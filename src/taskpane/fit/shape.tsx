// The shape that is fitted: a usual one, or one on a sheet.
import type { ReactElement } from "react";
import { USUAL_SHAPES, type UsualShape } from "../../analysis";
import { describeShape } from "../../analysis/shape";
import { optionsOf } from "../../analysis/source";
import { parseOptions } from "../../formulas/options/parse";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import type { Curve } from "../../tables/description";
import { findFlavour } from "../../tables/flavours";
import type { Measurement } from "../compare/measurement";
import { attempt } from "../state/outcome";
import type { AnyOutcome, AnyTable, PublishedTable } from "../tables/sheet-table";
import { TableData } from "../tables/table-data";
import { TablePicker } from "../tables/table-picker";
import { useTables } from "../tables/use-tables";
import { ChoiceField } from "../ui/choice-field";
import { type FitChoices, ON_A_SHEET, useFitChoices } from "./choices";

const ORDERS = ["LO", "NLO", "NNLO"];

const OWN_ADVICE = "For a table to start from, choose a usual shape, and edit it on a sheet.";

function tableOf({ name, advice, cells }: UsualShape): PublishedTable<Curve> {
  const data = new TableData({ sheet: "", row: 0, column: 0, rows: cells.length, columns: 3, values: cells });
  return { ...data.as(describeShape), id: name, name, data, corrections: {}, reference: "", about: advice };
}

const USUAL = USUAL_SHAPES.map(tableOf);

/** One quark's shape if all the points are values of that quark, which is u unless something says. */
function likelyShape({ points, choices }: Measurement): AnyTable<Curve> {
  const quarks = new Set(
    points.flatMap(({ table, isAsymmetry }) => {
      if (!table) return [];
      const { charge, coefficients, others, flavour = findFlavour(choices.group || "u") } = table.content;
      const isPlain = !isAsymmetry && charge === undefined && coefficients.length + others.length === 0;
      return isPlain && flavour ? [...flavour.weights.keys()].map(Math.abs) : [0];
    }),
  );
  const isOfThem = ({ content }: AnyTable<Curve>): boolean =>
    quarks.size === 1 && content!.groups.every(({ flavour }) => flavour!.weights.has([...quarks][0]));
  return USUAL.find(isOfThem) ?? USUAL[0];
}

export function useShape({ usual, shape }: FitChoices, measurement: Measurement): AnyOutcome<Curve> | undefined {
  const [own] = useTables([usual === ON_A_SHEET ? shape : ""], describeShape);
  return usual === ON_A_SHEET ? own : { value: USUAL.find(({ name }) => name === usual) ?? likelyShape(measurement) };
}

/** The asymmetry's formula is of leading order, so its fit is too, unless the user or the shape says otherwise. */
export function orderOf(
  { order }: FitChoices,
  shape: Curve | undefined,
  { kind }: Measurement,
  workbook: WorkbookOptions,
): { order: string; setting: string } {
  const own = attempt(() => parseOptions(shape?.options?.text)).value;
  const setting = order || (kind === "asymmetry" && !own?.order && !own?.preset ? "LO" : "");
  const inForce = shape && attempt(() => optionsOf(shape, { workbook })).value?.order;
  return { order: setting || (inForce ?? "NLO"), setting };
}

export function ShapeFields({ shape, order }: { shape: AnyOutcome<Curve> | undefined; order: string }): ReactElement {
  const { choose } = useFitChoices();
  const usual = USUAL.find((each) => each === shape?.value);
  return (
    <>
      <div style={{ display: "grid", gridTemplateColumns: "minmax(0, 1fr) 80px", gap: 8, alignItems: "start" }}>
        <ChoiceField
          label="Shape"
          value={usual?.name ?? ON_A_SHEET}
          choices={[...USUAL.map(({ name }) => name), { value: ON_A_SHEET, label: "my own, on a sheet" }]}
          hint={usual?.about ?? (shape ? undefined : OWN_ADVICE)}
          onChoose={(name) => choose({ usual: name })}
        />
        <ChoiceField label="Order" value={order} choices={ORDERS} onChoose={(name) => choose({ order: name })} />
      </div>
      {!usual && (
        <TablePicker
          what="the shape"
          describe={describeShape}
          chosen={shape}
          onChoose={({ id }) => choose({ shape: id })}
        />
      )}
    </>
  );
}
