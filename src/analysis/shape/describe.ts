// A shape as a curve like any other: tabulated, with a symmetric Hessian member for each axis of its covariance.
import { InputError, short } from "../../numerics/errors";
import { FINENESSES, isResolved, nodesOf } from "../../numerics/fit/nodes";
import { TermIntegral } from "../../numerics/fit/integral";
import { Tabulation } from "../../numerics/fit/terms";
import { ONE_SIGMA } from "../../numerics/statistics/band";
import type { Cell } from "../../tables/cells";
import type { Cells, ColumnReading, Corrections, Curve, Description, Group, Table } from "../../tables/description";
import { note } from "../../tables/notes";
import { listOf, type Values } from "../columns";
import { type Piece, readShape, type Shape } from "./read";

const FINEST = FINENESSES.at(-1)!;

// By the cells, which a copy of a table shares.
const shapes = new WeakMap<Cell[][], Shape>();

/** The shape that a table was made from, if it was. */
export function shapeOf(table: Table): Shape | undefined {
  return shapes.get(table.cells);
}

const valuesOf = ({ parameters }: Shape): number[] => parameters.map(({ value }) => value);

function shiftsOf({ shifts, labels, tolerance = 1 }: Shape): Float64Array[] {
  if (labels.errors?.text.toLowerCase() === "none") return [];
  return shifts.map((shift) => shift.map((part) => part * Math.sqrt(tolerance)));
}

/** Those that have an error. */
function uncertain(shape: Shape): number[] {
  return [...shape.parameters.keys()].filter((at) => shiftsOf(shape).some((shift) => shift[at] !== 0));
}

/** `slopes` has the derivative by each uncertain parameter. */
function propagate(shape: Shape, central: Float64Array, slopes: Float64Array[]): Values {
  const places = uncertain(shape);
  const members = shiftsOf(shape).map((shift) =>
    central.map((value, row) => places.reduce((sum, at, k) => sum + shift[at] * slopes[k][row], value)),
  );
  return { central, members };
}

function tabulate(shape: Shape, { term, place }: Piece, x: Float64Array): Values {
  const tabulation = new Tabulation(term, x, valuesOf(shape), uncertain(shape));
  const values = propagate(shape, tabulation.values(valuesOf(shape)), tabulation.slopes());
  listOf(values).forEach((column, index) => {
    const row = column.findLastIndex((value) => !Number.isFinite(value));
    if (row < 0) return;
    throw new InputError(
      `The ${index === 0 ? "value" : "error"} of ${place} is not finite at x = ${short(x[row])}: check its text and its parameters.`,
    );
  });
  return values;
}

/** The least fineness of `nodesOf` at which a spline follows every piece, or undefined if none does. */
function finenessOf(shape: Shape, values = valuesOf(shape)): number | undefined {
  return FINENESSES.find((fineness) =>
    shape.pieces.every(({ term }) => isResolved((x) => new Tabulation(term, x, values, []).values(values), fineness)),
  );
}

/** `columns` are each piece's values at `x`. */
export function describeColumns(
  shape: Shape,
  x: Float64Array,
  columns: Values[],
  kind: "symmhessian" | "replicas" = "symmhessian",
): Description<Curve> {
  const { labels, naming, pieces } = shape;
  const names = ["x"];
  const readings: ColumnReading[] = [{ column: 0, role: { kind: "x" }, certainty: "stated" }];
  const groups = pieces.map(({ flavour }, piece): Group => {
    const [central, ...members] = listOf(columns[piece]).map((_, member) => {
      const role = member === 0 ? "value" : kind === "replicas" ? "replica" : "member";
      readings.push({ column: names.length, role: { kind: role, flavour: flavour.name }, certainty: "stated" });
      return names.push(member === 0 ? flavour.name : `${flavour.name} ${role} ${member}`) - 1;
    });
    const uncertainty = kind === "replicas" ? { kind, members } : { kind, members, level: ONE_SIGMA };
    return {
      name: flavour.name,
      flavour,
      x: 0,
      central,
      uncertainty: members.length > 0 ? uncertainty : { kind: "none" },
      scale: labels.Q0,
    };
  });
  const all = [x, ...columns.flatMap(listOf)];
  const table: Table = {
    cells: [names, ...Array.from(x, (_, row) => all.map((column) => column[row]))],
    naming: {
      table: naming.table,
      column: (column) => `the shape's ${names[column]}`,
      row: (row) => `node ${row}`,
      cell: (row, column) => `node ${row} of the shape's ${names[column]}`,
    },
    across: false,
    first: 1,
    last: x.length,
    header: 0,
    names,
    labels: { ...labels, errors: { text: columns[0].members.length > 0 ? kind : "none" } },
    derived: {},
  };
  const evolve = /^no\b[\s:,]*(.*)/is.exec(labels.evolve?.text ?? "");
  const content: Curve = {
    name: labels.name?.text ?? "",
    groups,
    scales: undefined,
    input: "xf",
    options: labels.options,
    notEvolved: evolve ? evolve[1] || "the table says so" : undefined,
  };
  return { table, columns: readings, content, doubts: [], notes: [...shape.notes] };
}

function tabulateShape(shape: Shape): Description<Curve> {
  // A value that is not finite is refused before it is taken for a rough one.
  const columnsAt = (x: Float64Array): Values[] => shape.pieces.map((piece) => tabulate(shape, piece, x));
  const coarse = columnsAt(nodesOf(FINENESSES[0]));
  const fineness = finenessOf(shape);
  const x = nodesOf(fineness ?? FINEST);
  const description = describeColumns(shape, x, fineness === FINENESSES[0] ? coarse : columnsAt(x));
  if (fineness === undefined) {
    description.notes.push(
      note("warning", "The shape has a kink, a spike or a sheer end, near which its curve is less accurate."),
    );
  }
  shapes.set(description.table.cells, shape);
  return description;
}

export function describeShape(cells: Cells, corrections?: Corrections): Description<Curve> {
  return tabulateShape(readShape(cells, corrections));
}

/** ∫₀¹ f dx at Q₀, one number for the central value and for each member. Undefined for a table that is no shape. */
export function exactIntegrals(table: Table, group: Group): Values | undefined {
  const shape = shapeOf(table);
  const piece = shape?.pieces.find(({ flavour }) => flavour.name === table.names[group.central!]);
  if (!shape || !piece) return undefined;
  const integral = new TermIntegral(piece.term, FINEST, valuesOf(shape), uncertain(shape));
  const central = Float64Array.of(integral.value(valuesOf(shape)));
  const slopes = Array.from(integral.slopes(), (slope) => Float64Array.of(slope));
  const values = propagate(shape, central, slopes);
  if (listOf(values).every(([value]) => Number.isFinite(value))) return values;
  throw new InputError(
    `The charge of ${piece.place} diverges, as x·f does not fall as a power of x towards x = 0: change it, or give a range of x.`,
  );
}
