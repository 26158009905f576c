// What the dihadron asymmetry needs beside the transversity, each from its own table.
import { InputError } from "../../numerics/errors";
import { NodeGrid } from "../../numerics/interpolation/grid";
import { isBlank } from "../../tables/cells";
import type { Curve, Description, Grid, Group, Table } from "../../tables/description";
import { parseFlavour } from "../../tables/flavours";
import { numberAt } from "../../tables/values";
import { bandOf } from "../band";
import { asXf, isInterpolated, reachOf, type Source, sourceOf, valuesAt } from "../curve";
import { curveOf, type Given, isFlavour } from "../source";
import { type DescribedPoints, type Kinematics } from "./points";

export const QUARKS = ["u", "d", "s", "c"] as const;
export const FRAGMENTATION = ["H1u", "D1u", "D1s", "D1c"] as const;
export type FragmentationName = (typeof FRAGMENTATION)[number];

/** A point outside a limit is left out. */
export interface Limit {
  variable: "x" | "q" | "z" | "mh";
  range: [number, number];
  /** Such as "the unpolarised grid". */
  of: string;
  /** The column that sets it, if one does. A table that is evolved `goesOn` above its last x. */
  nodes?: { table: Table; column: number; squared?: boolean; goesOn?: boolean };
}

export function limitsOf(source: Source, of: string): Limit[] {
  const { table, group, grid, curve } = source;
  const { x, q } = reachOf(source);
  const scales = isInterpolated(source)
    ? { table, column: grid!.axis.column, squared: grid!.axis.unit !== "GeV" }
    : undefined;
  const inX: Limit = { variable: "x", range: x, of, nodes: { table, column: group.x, goesOn: !scales } };
  return curve.notEvolved === undefined ? [inX] : [inX, { variable: "q", range: q, of, nodes: scales }];
}

/** q + q̄ is the sum of its terms. */
export type Unpolarised = Partial<Record<(typeof QUARKS)[number], { source: Source; weight: number }[]>>;

/** Only the central values count, and they are interpolated: f1 does not evolve as transversity. */
export function unpolarisedOf(description: Description<Curve>, given?: Given): Unpolarised {
  const content = { ...curveOf(description), notEvolved: "" };
  const { table } = description.table.naming;
  if (!content.scales) {
    throw new InputError(
      `${table} holds one scale, and the unpolarised distributions need a grid in x and Q: import the whole grid.`,
    );
  }
  const find = (name: string): Group | undefined =>
    content.groups.find(({ flavour }) => isFlavour(flavour, parseFlavour(name)));
  const open = (group: Group): Source => {
    const central: Group = group.central === undefined ? group : { ...group, uncertainty: { kind: "none" } };
    return sourceOf({ ...description, content }, { ...central, scale: undefined }, given);
  };

  const unpolarised: Unpolarised = {};
  for (const q of QUARKS) {
    const ways: [name: string, weight: number][][] = [
      [[`${q}+${q}bar`, 1]],
      [
        [q, 1],
        [`${q}bar`, 1],
      ],
      [
        [`${q}v`, 1],
        [`${q}bar`, 2],
      ],
      [
        [q, 2],
        [`${q}v`, -1],
      ],
    ];
    const way = ways.find((terms) => terms.every(([name]) => find(name)));
    if (way) unpolarised[q] = way.map(([name, weight]) => ({ source: open(find(name)!), weight }));
    else if (q === "u" || q === "d" || ways.flat().some(([name]) => find(name))) {
      throw new InputError(
        `${table} does not give ${q} + ${q}bar: it needs a column headed ${q}+${q}bar, or both ${q} and ${q}bar.`,
      );
    }
  }
  return unpolarised;
}

export function unpolarisedAt(unpolarised: Unpolarised, x: number[], q: number[]): (number[] | undefined)[] {
  return QUARKS.map((quark) =>
    unpolarised[quark]?.reduce(
      (sum, { source, weight }) => {
        const { central } = bandOf(source.group.uncertainty, asXf(source, x, valuesAt(source, x, q)));
        return sum.map((value, point) => value + weight * central[point]);
      },
      x.map(() => 0),
    ),
  );
}

type Columns = Partial<Record<FragmentationName, number>>;

export interface FragmentationGrid {
  kind: "grid";
  table: Table;
  axes: Grid["axes"];
  columns: Columns;
  nodes: NodeGrid;
  rows: number[];
}

export type Fragmentation =
  FragmentationGrid | { kind: "columns"; columns: Columns } | { kind: "ratio"; ratio: number };

export const VARIABLE_OF_AXIS = { x: "x", Q: "q", Q2: "q", z: "z", Mh: "mh" } as const;

function checked(columns: Columns, { naming }: Table): Columns {
  const missing = (["H1u", "D1u"] as const).find((name) => columns[name] === undefined);
  if (missing)
    throw new InputError(
      `${naming.table} has no column of ${missing}: the fragmentation functions are H1u, D1u, and perhaps D1s and D1c.`,
    );
  return columns;
}

export function fragmentationBeside({ table, content }: DescribedPoints): Fragmentation {
  return { kind: "columns", columns: checked(content.fragmentation, table) };
}

export function fragmentationGrid({ table, columns: readings, content, doubts }: Description<Grid>): Fragmentation {
  if (!content) throw new InputError(doubts[0].question);
  const { axes } = content;
  if (axes.some(({ variable }) => variable === "x")) {
    throw new InputError(`${table.naming.table} is a grid in x, and fragmentation functions depend on z, Mh and Q.`);
  }
  const columnOf = (name: string): number | undefined => readings.find(({ role }) => role?.kind === name)?.column;
  const columns = checked(Object.fromEntries(FRAGMENTATION.map((name) => [name, columnOf(name)])), table);
  const rows: number[] = [];
  for (let row = table.first; row <= table.last; row++) {
    if (axes.some(({ column }) => !isBlank(table.cells[row][column]))) rows.push(row);
  }
  const nodes = new NodeGrid(
    axes.map(({ variable, column }) => ({
      name: variable,
      nodes: rows.map((row) => numberAt(table, row, column)),
      logarithmic: VARIABLE_OF_AXIS[variable] === "q",
    })),
  );
  return { kind: "grid", table, axes, columns, nodes, rows };
}

export function fragmentationLimits(fragmentation: Fragmentation): Limit[] {
  if (fragmentation.kind !== "grid") return [];
  return fragmentation.axes.map(({ variable, column }, axis) => {
    const { min, max } = fragmentation.nodes.ranges[axis];
    const range: Limit["range"] = variable === "Q2" ? [Math.sqrt(min), Math.sqrt(max)] : [min, max];
    const nodes = { table: fragmentation.table, column, squared: variable === "Q2" };
    return { variable: VARIABLE_OF_AXIS[variable], range, of: "the fragmentation grid", nodes };
  });
}

/** H1u, D1u, D1s and D1c at each point. */
export function fragmentationAt(
  fragmentation: Fragmentation,
  points: Table,
  at: Kinematics[],
): (ArrayLike<number> | undefined)[] {
  if (fragmentation.kind === "ratio") return [[fragmentation.ratio], [1]];
  return FRAGMENTATION.map((name) => {
    const column = fragmentation.columns[name];
    if (column === undefined) return undefined;
    if (fragmentation.kind === "columns") return at.map(({ row }) => numberAt(points, row, column));
    const { table, axes, nodes, rows } = fragmentation;
    const places = axes.map(({ variable }, axis) =>
      at.map((point) => {
        const value = point[VARIABLE_OF_AXIS[variable]]!;
        // Squaring a root may step over the grid's edge by a rounding.
        const { min, max } = nodes.ranges[axis];
        return variable === "Q2" ? Math.min(Math.max(value * value, min), max) : value;
      }),
    );
    return nodes.interpolate([rows.map((row) => numberAt(table, row, column))], places)[0];
  });
}
