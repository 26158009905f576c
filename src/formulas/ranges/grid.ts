import { count, InputError } from "../../numerics/errors";
import { type GridAxis, NodeGrid, RepeatedNodeError } from "../../numerics/interpolation/grid";
import { type Argument, asRange } from "../cells";
import type { Cell } from "../../tables/cells";
import { namesX, scaleUnitMentioned, scaleUnitOf } from "../../tables/headers";
import { cellNumber } from "../../tables/numbers";
import { isRoleCell, parseRole } from "../../tables/roles";
import type { ScaleUnit } from "../../tables/scales";
import { columnsOf, everyCell, type Field, fieldBeside, fieldOf, findLayout, isBlankOrZero, widthOf } from "./layout";

const MAX_AXES = 3;

/** What a header says of an axis. */
export interface AxisHeading extends Omit<GridAxis, "nodes"> {
  /** Set for an axis of scales. */
  unit?: ScaleUnit;
  isX?: boolean;
}

export interface SheetGrid {
  grid: NodeGrid;
  axes: AxisHeading[];
  columns: Float64Array[];
  /** The header of each column of values, if they have any. */
  headers: Cell[];
  across: boolean;
}

export function readHeading(header: Cell | undefined, fallback: string): AxisHeading {
  if (typeof header !== "string" || isBlankOrZero(header)) return { name: fallback };
  const name = header.trim().slice(0, 40);
  const isX = namesX(header);
  // "Q [MeV]" and "Q2 of the bin" are scales, but "Mh [GeV]" and "ln Q2" are not.
  const isScale = [header, name.split(/[\s([]/)[0]].some((text) => scaleUnitOf(text));
  const unit = isScale ? scaleUnitMentioned(header) : undefined;
  return { name, unit: unit === "another unit" ? undefined : unit, isX, logarithmic: isX || isScale, thresholds: !isX };
}

/** The rows that are nodes. One of zeros may be an empty row, as some builds of Excel pass it, or the origin. */
function withoutEmptyRows(axes: Field, values: Field, data: number[]): number[] {
  const isZero = (row: number): boolean => everyCell([axes, values], row, isBlankOrZero);
  const zeros = data.filter(isZero);
  if (zeros.length === 0) return data;
  const others = data.filter((row) => !isZero(row));
  const withOrigin = data.filter((row) => row === zeros[0] || !isZero(row));
  const valuesOn = (axis: number, rows: number[]): number[] => rows.map((row) => cellNumber(axes.rows[row][axis]) ?? 0);
  const isSorted = (nodes: number[]): boolean =>
    [1, -1].some((sign) => nodes.every((node, i) => i === 0 || sign * node >= sign * nodes[i - 1]));
  const isOrigin =
    widthOf(axes) > 1
      ? axes.rows[0].every((_, axis) => valuesOn(axis, others).includes(0))
      : zeros[0] === data[0] ||
        (zeros.length === 1 && (isSorted(valuesOn(0, withOrigin)) || !isSorted(valuesOn(0, others))));
  return isOrigin ? withOrigin : others;
}

/** `dimensions` is the number of coordinates that each point has. */
export function readGrid(axesRange: Argument, valuesRange: Argument, dimensions: number): SheetGrid {
  const range = asRange(axesRange);
  const axes = fieldOf("axes", range, range.length === dimensions && range[0].length > dimensions);
  if (widthOf(axes) > MAX_AXES) {
    throw new InputError(`axes has ${count(widthOf(axes))} columns: give one to three, and the others as values.`);
  }
  const values = fieldBeside(axes, "values", valuesRange);
  // The second cell of a row such as "Q0, 2" above the header is no node.
  const first = { ...axes, rows: axes.rows.map((row) => (row.length > 1 ? row.slice(0, 1) : row)) };
  const { header, data } = findLayout([first, axes, values], { keepsZeros: true });
  const above = axes.rows.slice(0, (header ?? -1) + 1);
  const headings = axes.rows[0].map((_, axis) => {
    const role = above.map((row) => row[axis]).find(isRoleCell);
    return readHeading(role ? parseRole(String(role)).kind : above.at(-1)?.[axis], `axis ${axis + 1}`);
  });
  // Many tables start at x = 0, which has no logarithm.
  const rows = withoutEmptyRows(axes, values, data).filter(
    (row) => !headings.some(({ isX }, axis) => isX && cellNumber(axes.rows[row][axis]) === 0),
  );
  if (rows.length === 0) throw new InputError("axes holds no numbers: give a row for each node of the grid.");
  try {
    const grid = new NodeGrid(columnsOf(axes, rows).map((nodes, axis) => ({ ...headings[axis], nodes })));
    const headers = values.rows[header ?? -1] ?? [];
    return { grid, axes: headings, columns: columnsOf(values, rows), headers, across: values.across };
  } catch (error) {
    if (!(error instanceof RepeatedNodeError)) throw error;
    const [one, other] = error.rows.map((index) => rows[index] + 1);
    throw new InputError(
      `${axes.across ? "Columns" : "Rows"} ${one} and ${other} of axes both have ${error.node}: ` +
        "keep one of them, or give every axis of the grid.",
    );
  }
}
