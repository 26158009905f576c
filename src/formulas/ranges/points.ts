import { InputError } from "../../numerics/errors";
import { type Argument, asRange, scaleLabel } from "../cells";
import { readScale } from "../../tables/scales";
import { singleScale } from "../arguments";
import { readX } from "./distribution";
import { type Field, fieldBeside, findLayout, type Layout, lineOf, place, widthOf } from "./layout";
import { checkScaleHeader } from "./scales";

export interface Points {
  field: Field;
  layout: Layout;
  x: Float64Array;
  scales: number[];
  label: string;
}

/** A line of x, with one scale or one for each. */
export function readPoints(x: Argument, q: Argument): Points {
  const field = lineOf("x", x);
  const oneScale = asRange(q).flat().length === 1;
  const scaleField = fieldBeside(field, "Q", q);
  if (widthOf(scaleField) > 1) throw new InputError("Q does not lie beside x: give one scale, or one for each x.");
  const layout = findLayout(oneScale ? [field] : [field, scaleField], { keepsZeros: field.rows.length === 1 });
  if (layout.data.length === 0) throw new InputError("x holds no numbers: give the x at which you want values.");
  const points = { field, layout, x: readX(field, layout.data) };
  if (oneScale) {
    const scale = singleScale("Q", q);
    return { ...points, scales: layout.data.map(() => scale), label: scaleLabel(scale) };
  }
  const cells = layout.data.map((row) => scaleField.rows[row]?.[0]);
  checkScaleHeader("Q", scaleField.rows[layout.header ?? -1]?.[0], cells, "GeV");
  // An empty row may arrive as zeros, and x = 0 gives 0 at any scale.
  const scales = layout.data.map((row, index) =>
    points.x[index] === 0 ? NaN : readScale(cells[index], () => `The scale in ${place(scaleField, row)}`),
  );
  return { ...points, scales, label: "At each Q" };
}
