import type { Grid } from "./description";
import { describer, indexOf } from "./reading";
import { findScales, FRAGMENTATION, keepOne, readFragmentation, readVariables } from "./variables";

const AXES = ["x", "Q", "Q2", "z", "Mh"] as const;

export const describeGrid = describer((reading): Grid => {
  readVariables(reading, AXES);
  for (const kind of ["x", "z", "Mh"] as const) keepOne(reading, reading.having(kind));
  findScales(reading);
  readFragmentation(reading);
  const axes = reading.having(...AXES);
  if (axes.length < 2 || axes.length > 3) {
    const found = axes.length > 0 ? `from ${reading.list(axes)}` : "from no header";
    reading.ask(`the axes are known ${found}, but a grid has two or three of x, Q, Q2, z and Mh: which are they?`, []);
  }
  for (const column of reading.open) {
    const { flavour, isError } = column.heading;
    if (!isError) reading.assign(column, { kind: "value", ...(flavour && { flavour: flavour.name }) });
  }
  const values = reading.having("value", "replica", "member", ...FRAGMENTATION).map(indexOf);
  if (values.length === 0) throw reading.refusal("gives the axes of a grid but no column of values");
  return {
    name: reading.label("name")?.text ?? "",
    axes: axes.map(({ role, column }) => ({ variable: role!.kind as (typeof AXES)[number], column })),
    values,
  };
});
