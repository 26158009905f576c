import type { Describe, Grid } from "./description";
import { readFragmentation } from "./points";
import { Reading } from "./reading";
import { findScales, keepOne, namesError, readVariables } from "./variables";

const AXES = ["x", "Q", "Q2", "z", "Mh"] as const;

export const describeGrid: Describe<Grid> = (cells, corrections) => {
  const reading = new Reading(cells, corrections);
  readVariables(reading, AXES);
  for (const kind of ["x", "z", "Mh"] as const) keepOne(reading, reading.having(kind));
  findScales(reading);
  readFragmentation(reading);
  const axes = reading.having(...AXES);
  if (axes.length < 2 || axes.length > 3) {
    const found = axes.length > 0 ? `${reading.list(axes)} ${axes.length > 1 ? "are" : "is"}` : "no column is";
    reading.ask(`${found} headed as an axis, but a grid has two or three of x, Q, Q2, z and Mh: which are they?`, []);
  }
  for (const column of reading.isBlocked ? [] : reading.open) {
    const flavour = column.heading.flavour?.name;
    if (!namesError(column)) reading.assign(column, { kind: "value", ...(flavour && { flavour }) });
  }
  return reading.finish(() => {
    const values = reading.having("value", "replica", "member", "H1u", "D1u", "D1s", "D1c").map(({ column }) => column);
    if (values.length === 0) throw reading.refusal("gives the axes of a grid but no column of values");
    return {
      name: reading.label("name")?.text ?? "",
      axes: axes.map(({ role, column }) => ({ variable: role!.kind as (typeof AXES)[number], column })),
      values,
    };
  });
};
