import { checkFinite, InputError } from "../numerics/errors";
import { OutsideGridError } from "../numerics/interpolation/grid";
import { type Argument, isOmitted, isOmittedOrZero, type Spill } from "./cells";
import { type Cell, isBlank, quote } from "../tables/cells";
import { checkResultSize } from "./limits";
import { cellNumber } from "../tables/numbers";
import { parseScale } from "../tables/scales";
import { type AxisHeading, readGrid, readHeading, type SheetGrid } from "./ranges/grid";
import { cellError, type Field, findLayout, type Layout, lineOf, numberAt, spillBeside } from "./ranges/layout";
import { checkScaleHeader } from "./ranges/scales";

/** The same cells, with each scale such as "10 GeV^2" as a number in the unit of the axis. */
function inUnitOf({ unit }: AxisHeading, field: Field): Field {
  if (!unit) return field;
  const convert = (cell: Cell): Cell => {
    const q = typeof cell === "string" && cellNumber(cell) === undefined ? parseScale(cell) : undefined;
    return q === undefined ? cell : unit === "GeV" ? q : q * Math.abs(q);
  };
  return { ...field, rows: field.rows.map((row) => (typeof row[0] === "string" ? [convert(row[0])] : row)) };
}

/** Q for Q², or the coordinates in another order than the axes, would often lie inside the grid. */
function checkHeader(axis: AxisHeading, { name, rows }: Field, { header, data }: Layout): void {
  const cell = rows[header ?? -1]?.[0];
  const own = readHeading(cell, name);
  if ((own.isX && axis.unit) || (own.unit && axis.isX)) {
    throw new InputError(`${name} is headed ${quote(cell)}, but its axis is ${axis.name}: keep the order of the axes.`);
  }
  const cells = data.map((row) => rows[row][0]);
  if (axis.unit) checkScaleHeader(name, cell, cells, axis.unit);
}

function checkCoordinates({ axes }: SheetGrid, at: Argument[]): void {
  at.forEach((argument, axis) => {
    if (axis < axes.length && isOmitted(argument)) {
      throw new InputError(`at${axis + 1} is empty: give a number or a column for ${axes[axis].name}.`);
    }
    if (axis >= axes.length && !isOmittedOrZero(argument)) {
      throw new InputError(`at${axis + 1} has no axis: give axes a column for each coordinate.`);
    }
  });
}

export function interpolate(axes: Argument, values: Argument, at1: Argument, at2?: Argument, at3?: Argument): Spill {
  const at = [at1, at2, at3];
  const sheet = readGrid(axes, values, at.findLastIndex((argument) => !isOmitted(argument)) + 1);
  checkCoordinates(sheet, at);
  const given = sheet.axes.map((_, axis) => lineOf(`at${axis + 1}`, at[axis]));
  const fields = given.map((field, axis) => inUnitOf(sheet.axes[axis], field));
  const isLine = ({ rows }: Field): boolean => rows.length > 1;
  const lines = fields.filter(isLine);
  const found = lines.length > 0 ? findLayout(lines, { keepsZeros: true }) : { length: 1, data: [0] };
  given.forEach((field, axis) => isLine(field) && checkHeader(sheet.axes[axis], field, found));

  // An empty row may arrive as zeros, which are a point only where the grid has them.
  const hasZero = sheet.grid.ranges.every(({ min, max }, axis) => !isLine(fields[axis]) || (min <= 0 && max >= 0));
  const isPoint = (row: number): boolean => hasZero || lines.some(({ rows }) => rows[row][0] !== 0);
  const data = found.data.filter(isPoint);
  if (data.length === 0) throw new InputError(`${lines[0].name} holds no point inside the grid: give one or more.`);
  const layout = { ...found, data, length: data[data.length - 1] + 1 };
  checkResultSize(layout.length, sheet.columns.length);

  const coordinates = fields.map((field) => (isLine(field) ? data : [0]).map((row) => numberAt(field, row)));
  try {
    const columns = sheet.grid.interpolate(sheet.columns, coordinates).map(checkFinite);
    const labels = columns.map((_, column) => (isBlank(sheet.headers[column]) ? "Value" : `${sheet.headers[column]}`));
    return spillBeside(layout, lines[0]?.across ?? sheet.across, labels, columns);
  } catch (error) {
    if (!(error instanceof OutsideGridError)) throw error;
    const field = given[error.axis];
    throw cellError(field, isLine(field) ? data[error.index] : 0, 0, `it ${error.reason}`);
  }
}
